import { describe, expect, it } from 'vitest';
import { copyClass } from '../../src/classfile/copy.js';
import { poolHasText, poolReferences, readHeader } from '../../src/classfile/header.js';
import { MemberMap } from '../../src/classfile/member-map.js';
import { ClassFormatError } from '../../src/classfile/model.js';
import { decodeModifiedUtf8 } from '../../src/classfile/modified-utf8.js';
import { readClass } from '../../src/classfile/read.js';
import { Renamer } from '../../src/classfile/rename.js';
import { writeClass } from '../../src/classfile/write.js';
import { proveRobustness } from '../jvm/proofs/corruption.js';
import { constants, sampleBytes, sampleClass } from './sample.js';

const bytes = sampleBytes();

function decoded() {
  const node = readClass(bytes);
  for (const method of node.methods) method.code = method.peekCode();
  return node;
}

describe('reading and writing', () => {
  it('keeps every declaration', () => {
    const withoutCode = (node) => {
      for (const method of node.methods) method.code = undefined;
      return node;
    };
    expect(withoutCode(readClass(bytes))).toEqual(withoutCode(sampleClass()));
  });

  it('keeps constants exactly', () => {
    const loads = [...decoded().methods[0].code.insns].filter(({ kind }) => kind === 'ldc');
    expect(loads.map(({ constant }) => constant)).toEqual(constants());
  });

  it('puts a label, its lines and then its frame before an instruction', () => {
    const kinds = [...decoded().methods[0].code.insns].map(({ kind }) => kind);
    expect(kinds.slice(0, 10).join(' ')).toBe('label line var field switch label line line frame indy');
  });

  it('writes the same bytes from decoded code, and the same code from copied bytes', () => {
    expect(writeClass(decoded())).toEqual(bytes);
    const node = readClass(bytes);
    node.interfaces.push('added/Marker');
    const rewritten = readClass(writeClass(node));
    expect(node.methods[0].encoded).toBeDefined();
    expect(rewritten.interfaces.pop()).toBe('added/Marker');
    rewritten.methods[0].code = rewritten.methods[0].peekCode();
    expect(writeClass(rewritten)).toEqual(bytes);
  });

  it('refuses every truncation', () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => readClass(bytes.subarray(0, length))).toThrow(ClassFormatError);
    }
  });

  it('answers corruption with nothing but ClassFormatError', () => {
    const { failures, refused } = proveRobustness([bytes], { count: 3000 });
    expect(failures).toEqual([]);
    expect(refused).toBeGreaterThan(1000);
  });
});

describe('quick looks', () => {
  it('reads a header', () => {
    expect(readHeader(new Uint8Array(bytes))).toMatchObject({
      name: 'old/Thing',
      superName: 'old/Base',
      methods: [{ name: 'oldMethod', desc: '(Lold/Thing;)V' }],
      permittedSubclasses: ['old/Thing$Part'],
    });
  });

  it('lists references', () => {
    const { classes, fields } = poolReferences(bytes);
    expect(classes).toContain('old/Failure');
    expect(fields).toEqual([{ owner: 'old/Thing', name: 'oldField', desc: 'I' }]);
  });

  it('finds whole texts only', () => {
    expect([constants()[0].value, 'oldField', 'oldFiel'].map((text) => poolHasText(bytes, text))).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe('copying and renaming', () => {
  const renew = (name) => name.replace(/^old/, 'new');
  const member = (owner, name) => (owner.startsWith('old/') ? renew(name) : undefined);
  const renamer = new Renamer({ className: renew, fieldName: member, methodName: member });

  it('renames every mention in a copy, and none in the original', () => {
    const original = decoded();
    const copy = copyClass(original);
    renamer.class(copy);
    expect(writeClass(copy).toString('latin1')).toBe(bytes.toString('latin1').replaceAll('old', 'new'));
    expect(writeClass(original)).toEqual(bytes);
  });

  it('tells classes from type variables in a signature', () => {
    expect(renamer.signature('<Lold:Lold/A;>(ITLold;Lold/B<*>.Lold<[Lold/C;>;)V^Lold/D;')).toBe(
      '<Lold:Lnew/A;>(ITLold;Lnew/B<*>.Lold<[Lnew/C;>;)V^Lnew/D;',
    );
  });
});

describe('shared names', () => {
  it('keeps apart texts that have the same hash', () => {
    const texts = ['aA', 'BB', 'aA', '', 'Aä'];
    const decoded = texts.map((text) => Buffer.from(text)).map((bytes) => decodeModifiedUtf8(bytes, 0, bytes.length));
    expect(decoded).toEqual(texts);
  });

  it('keeps apart members that differ in their descriptors alone', () => {
    const [short, long, absent] = ['()V', '(J)V', '(I)V'].map((desc) => ({ name: 'tick', desc }));
    const members = new MemberMap();
    members.set(short, 1);
    members.set(long, 2);
    members.set(short, undefined);
    expect([short, long, absent].map((member) => members.get(member))).toEqual([undefined, 2, undefined]);
    expect([short, long, absent].map((member) => members.has(member))).toEqual([true, true, false]);
  });
});
