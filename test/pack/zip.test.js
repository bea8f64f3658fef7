import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { readManifest } from '../../src/pack/manifest.js';
import { openArchive } from '../../src/pack/zip.js';
import { jar, tempFolder } from '../support/jars.js';

const text = (bytes) => Buffer.from(bytes).toString();

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => Buffer.from(value.toString(16).padStart(size * 2, '0'), 'hex').reverse()),
  );
}

/** One stored entry, with every size and offset in its zip64 place. */
function zip64(name, content) {
  const [wide, size] = [0xffffffff, content.length];
  const local = Buffer.concat([
    littleEndian([4, 0x04034b50], [22, 0], [2, name.length], [2, 0]),
    Buffer.from(name + content),
  ]);
  const header = littleEndian(
    [4, 0x02014b50],
    [16, 0],
    [4, wide],
    [4, wide],
    [2, name.length],
    [2, 28],
    [10, 0],
    [4, wide],
  );
  const central = Buffer.concat([
    header,
    Buffer.from(name),
    littleEndian([2, 1], [2, 24], [8, size], [8, size], [8, 0]),
  ]);
  const end64 = littleEndian([4, 0x06064b50], [8, 44], [12, 0], [8, 1], [8, 1], [8, central.length], [8, local.length]);
  const locator = littleEndian([4, 0x07064b50], [4, 0], [8, local.length + central.length], [4, 1]);
  return Buffer.concat([
    local,
    central,
    end64,
    locator,
    littleEndian([4, 0x06054b50], [4, 0], [4, wide], [4, wide], [4, wide], [2, 0]),
  ]);
}

describe('archives', () => {
  it.each([0, 6])('lists, reads and nests at level %i', (level) => {
    const archive = openArchive(
      jar({ 'dir/': '', 'dir/é.txt': '123456789', empty: '', 'in.jar': jar({ a: 'inner' }) }, { level }),
      'x.jar',
    );
    expect([...archive.names()]).toEqual(['dir/é.txt', 'empty', 'in.jar']);
    expect([text(archive.read('dir/é.txt')), text(archive.read('empty')), archive.read('nope')]).toEqual([
      '123456789',
      '',
      undefined,
    ]);
    expect(archive.info('dir/é.txt')).toMatchObject({ crc: 0xcbf43926, size: 9 });
    expect([archive.open('in.jar').label, text(archive.open('in.jar').read('a'))]).toEqual(['x.jar!/in.jar', 'inner']);
  });

  it.each([
    ['zip64', zip64('a', 'x')],
    ['a script before it', Buffer.concat([Buffer.from('#!/bin/sh\n'), jar({ a: 'x' })])],
    ['a script before zip64', Buffer.concat([Buffer.from('#!/bin/sh\n'), zip64('a', 'x')])],
    ['padding after it', Buffer.concat([jar({ a: 'x' }), Buffer.alloc(2000)])],
  ])('reads a jar with %s', (_, bytes) => {
    expect(text(openArchive(bytes).read('a'))).toBe('x');
  });

  it('takes the later of two entries with one name', () => {
    const bytes = Buffer.from(jar({ name1: 'first', name2: 'second' }, { level: 0 })).toString('latin1');
    const archive = openArchive(Buffer.from(bytes.replaceAll('name2', 'name1'), 'latin1'));
    expect([[...archive.names()], text(archive.read('name1'))]).toEqual([['name1'], 'second']);
  });

  it('does not mistake a cut-off jar for the jar stored in it', () => {
    const bytes = jar({ 'in.jar': jar({ a: 'x' }), more: 'y'.repeat(100) }, { level: 0 });
    expect(() => openArchive(bytes.subarray(0, -150))).toThrow(/interrupted download/);
  });

  it.each([
    [10, /cannot be read/],
    [0x7fffffff, /over the limit/],
  ])('inflates no more than a stated size of %i allows', (size, message) => {
    const bytes = Buffer.from(jar({ bomb: new Uint8Array(1 << 20) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect(() => openArchive(bytes).read('bomb')).toThrow(message);
  });

  it('reads from more files than it keeps open', () => {
    const names = Array.from({ length: 150 }, (_, at) => `${at}.jar`);
    const root = tempFolder(Object.fromEntries(names.map((name) => [name, jar({ name })])));
    const archives = names.map((name) => openArchive(path.join(root, name)));
    expect(archives.map((archive) => text(archive.read('name')))).toEqual(names);
    expect(new Set(archives.map((archive) => archive.fingerprint())).size).toBe(150);
  });

  it('reads the main section of a manifest, wrapped inside a character', () => {
    const bytes = Buffer.from('Title: caf\xc3\r\n \xa9\r\n\r\nName: a\r\nTitle: other\r\n', 'latin1');
    expect(readManifest(openArchive(jar({ 'META-INF/MANIFEST.MF': bytes }))).get('TITLE')).toBe('café');
  });
});

it('does not list an entry whose name is not valid UTF-8, as it could not be read', () => {
  const bytes = Buffer.from(jar({ 'damaged.class': 'a', 'sound.class': 'b' }));
  bytes[bytes.lastIndexOf('damaged')] = 0xff;
  expect([...openArchive(bytes).names()]).toEqual(['sound.class']);
});
