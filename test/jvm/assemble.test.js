import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { inTemporaryFolder } from '../../scripts/folders.js';
import { call, field, iinc, jump, ldc, variable } from '../../src/classfile/make.js';
import { TooLargeError } from '../../src/classfile/model.js';
import * as Op from '../../src/classfile/opcodes.js';
import { readClass } from '../../src/classfile/read.js';
import { assemble } from '../../src/jvm/assemble.js';
import { verifyClass } from '../../src/jvm/verifier/verify.js';
import { jdk } from '../support/tools.js';
import { classOf, methodOf, withLabels } from './build.js';
import { hierarchyOf } from './proofs/hotspot.js';

const hierarchy = hierarchyOf();
const insnsOf = (bytes) => [...readClass(bytes).methods[0].code.insns];
const nops = (count) => new Array(count).fill(Op.NOP);
const from = (origin, insn) => Object.assign(insn, { origin });

/** `return flag ? a : b` */
const choosing = (a, b, result = 'Ljava/lang/Object;', options = {}) =>
  withLabels((other, end) => {
    const first = [variable(Op.ILOAD, 0), jump(Op.IFEQ, other), variable(Op.ALOAD, 1), jump(Op.GOTO, end)];
    const insns = [...first, other, variable(Op.ALOAD, 2), end, Op.ARETURN];
    return classOf(methodOf(insns, { desc: `(Z${a}${b})${result}` }), options);
  });

describe('assemble', () => {
  it.each([
    ['Ljava/lang/Integer;', 'Ljava/lang/Long;', 'Ljava/lang/Number;'],
    ['[Ljava/lang/Integer;', '[Ljava/lang/Long;', '[Ljava/lang/Number;'],
    ['Ljava/util/ArrayList;', 'Ljava/util/List;', 'Ljava/lang/Object;'],
    ['[[I', '[Ljava/lang/String;', '[Ljava/lang/Object;'],
    ['[I', '[J', 'Ljava/lang/Object;'],
  ])('merges %s and %s to %s', (a, b, merged) => {
    const { bytes, guessedFrames } = assemble(choosing(a, b), hierarchy);
    expect(insnsOf(bytes).findLast(({ kind }) => kind === 'frame').stack).toEqual([merged]);
    expect(guessedFrames.size).toBe(0);
  });

  it('merges an unknown class to Object, and says so for the verifier', () => {
    const { bytes, guessedFrames } = assemble(
      choosing('Lgame/Count;', 'Ljava/lang/Long;', 'Ljava/lang/Number;'),
      hierarchy,
    );
    expect([...guessedFrames.values()]).toEqual([['game/Count']]);
    expect(verifyClass(bytes, hierarchy).faults).toHaveLength(1);
    expect(verifyClass(bytes, hierarchy, { guessedFrames }).faults).toEqual([]);
  });

  it('copies a body that was not decoded, but gives it frames when the version is raised', () => {
    const node = readClass(assemble(choosing('[I', '[J', undefined, { major: 49 }), hierarchy).bytes);
    const [method] = node.methods;
    expect(assemble(node, hierarchy).isRewritten(method)).toBe(false);
    node.major = 52;
    expect(assemble(node, hierarchy).isRewritten(method)).toBe(true);
    expect(verifyClass(assemble(node, hierarchy).bytes, hierarchy).faults).toEqual([]);
  });

  it('drops dead code and the handlers that guard only that', () => {
    const node = withLabels((start, end, handler) =>
      classOf(methodOf([Op.RETURN, start, Op.POP, end, handler, Op.ATHROW], { tryCatches: [{ start, end, handler }] })),
    );
    expect(insnsOf(assemble(node, hierarchy).bytes).map(({ op }) => op)).toEqual([Op.RETURN]);
  });

  it('traces a fault back to whoever added the instruction', () => {
    const mod = { mod: 'alpha' };
    const { bytes, originAt, originNear } = assemble(
      classOf(methodOf([Op.NOP, from(mod, ldc({ type: 'string', value: '' })), Op.IRETURN], { desc: '()I' })),
      hierarchy,
    );
    const [{ method, offset }] = verifyClass(bytes, hierarchy).faults;
    expect([originAt(method, 0), originAt(method, 1), originAt(method, offset)]).toEqual([undefined, mod, undefined]);
    expect(originNear(method, offset)).toBe(mod);
  });

  it('reports code that has no frames, with its origin', () => {
    const mod = { mod: 'alpha' };
    const node = withLabels((end) =>
      classOf(methodOf([Op.ICONST_0, jump(Op.IFEQ, end), from(mod, ldc({ type: 'int', value: 7 })), end, Op.RETURN])),
    );
    expect(assemble(node, hierarchy).faults).toEqual([
      { method: 'run()V', message: expect.stringContaining('different numbers of values'), origin: mod },
    ]);
  });

  it('names a method that is too large', () => {
    const write = () => assemble(classOf(methodOf([...nops(0xffff), Op.RETURN])), hierarchy);
    expect(write).toThrow(TooLargeError);
    expect(write).toThrow(expect.objectContaining({ method: 'run()V' }));
  });

  it('refuses a pool that is too large', () => {
    const loads = (index) =>
      Array.from({ length: 9000 }, (_, i) => [ldc({ type: 'double', value: index + i / 9000 }), Op.POP2]).flat();
    const methods = [0, 1, 2, 3].map((index) => methodOf([...loads(index), Op.RETURN], { name: `run${index}` }));
    expect(() => assemble(classOf(methods), hierarchy)).toThrow(/more than 65534 constants/);
  });

  jdk.it('writes jumps beyond 16 bits and wide locals that run', () => {
    const insns = withLabels((loop, done) => [
      ...[Op.ICONST_0, variable(Op.ISTORE, 300), loop],
      ...[variable(Op.ILOAD, 300), ldc({ type: 'int', value: 2500 }), jump(Op.IF_ICMPGE, done)],
      ...[iinc(300, 1000), ...nops(40_000), jump(Op.GOTO, loop), done],
      field(Op.GETSTATIC, 'java/lang/System', 'out', 'Ljava/io/PrintStream;'),
      ...[variable(Op.ILOAD, 300), call(Op.INVOKEVIRTUAL, 'java/io/PrintStream', 'print', '(I)V'), Op.RETURN],
    ]);
    const node = classOf(methodOf(insns, { name: 'main', desc: '([Ljava/lang/String;)V' }), { name: 'Far' });
    const { bytes } = assemble(node, hierarchy);
    expect(verifyClass(bytes, hierarchy).faults).toEqual([]);
    expect([...node.methods[0].code.insns]).toHaveLength(insns.length);
    inTemporaryFolder((folder) => {
      fs.writeFileSync(path.join(folder, 'Far.class'), bytes);
      expect(execFileSync(jdk.bin('java'), ['-cp', folder, 'Far'], { encoding: 'utf8' })).toBe('3000');
    });
  });
});
