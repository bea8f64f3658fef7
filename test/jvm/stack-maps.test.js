import { describe, expect, it } from 'vitest';
import { jump, variable } from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { FULL, OBJECT_TAG, SAME_EXTENDED, UNINITIALIZED_TAG } from '../../src/classfile/stack-map.js';
import { assemble } from '../../src/jvm/assemble.js';
import { findAttribute, readAttributes, splitClassFile } from '../../src/jvm/verifier/class-file.js';
import { INT, LONG } from '../../src/jvm/verifier/types.js';
import { verifyClass } from '../../src/jvm/verifier/verify.js';
import { itAgreesWithHotSpot } from './agreement.js';
import { classOf, methodOf, withLabels } from './build.js';
import { hierarchyOf } from './proofs/hotspot.js';

const hierarchy = hierarchyOf();
const u2 = (value) => [value >> 8, value & 0xff];

/** Two locals, room for one value on the stack, and a jump to this offset. */
const TARGET = 4;
const branching = (name) =>
  withLabels((start, end) => {
    const method = methodOf([start, variable(Op.ILOAD, 0), jump(Op.IFEQ, end), end, Op.RETURN], {
      name,
      desc: '(II)V',
    });
    method.code.localVariables = [{ name: 'flag', desc: 'I', start, end, slot: 0 }];
    return method;
  });
const soundClass = (major, names = ['run']) => assemble(classOf(names.map(branching), { major }), hierarchy).bytes;

/** A copy in which an attribute of a method's code has this content. */
function withAttribute(bytes, name, content, methodIndex = 0) {
  const { methods, pool } = splitClassFile(bytes);
  const code = findAttribute(methods[methodIndex].attributes, 'Code');
  const input = code.fork();
  input.skip(4); // The maximums
  input.skip(input.u4());
  input.skip(2); // No handlers
  const old = findAttribute(readAttributes(input, pool), name);
  const changed = Buffer.concat([bytes.subarray(0, old.at), Buffer.from(content), bytes.subarray(old.end)]);
  for (const { at, end } of [code, old]) changed.writeUInt32BE(end - at + changed.length - bytes.length, at - 4);
  return changed;
}

const NO_TYPE = 9;
const RESERVED_FRAME = 200;
const NO_NEW = [UNINITIALIZED_TAG, u2(0)];
const mapOf = (...frames) => [u2(frames.length), frames].flat(Infinity);
const full = (locals, stack) => [FULL, u2(TARGET), u2(locals.length), locals, u2(stack.length), stack];
const append = (...locals) => [SAME_EXTENDED + locals.length, u2(TARGET), locals];
const chop = (count) => [SAME_EXTENDED - count, u2(TARGET)];

const FORGIVEN = {
  'no content': [],
  'a frame inside an instruction': mapOf(TARGET - 1),
  'too many locals': mapOf(full([INT, INT, INT], [])),
  'a new object without its NEW': mapOf(full([NO_NEW], [])),
  'too many locals, then no type on the stack': mapOf(full([INT, INT, INT], [NO_TYPE])),
  'a long that overflows the locals, then no type on the stack': mapOf(full([INT, LONG], [NO_TYPE])),
  'a long that overflows the locals, then the end': mapOf(full([INT, LONG], [])).slice(0, -1),
  'a long that overflows the stack, then a reserved frame': mapOf(full([], [LONG]), RESERVED_FRAME),
  'a local without its NEW, then no type on the stack': mapOf(full([NO_NEW], [NO_TYPE])),
  'too many appended locals, then a reserved frame': mapOf(append(INT), RESERVED_FRAME),
  'too many chopped locals, then a reserved frame': mapOf(chop(3), RESERVED_FRAME),
  'a frame inside an instruction, then bytes to spare': [...mapOf(TARGET - 1), 0],
};
const CORRUPT = {
  'half a count': [0],
  'a reserved frame': mapOf(RESERVED_FRAME),
  'bytes to spare': [...mapOf(TARGET), 0],
  'a class that is not in the pool': mapOf(full([[OBJECT_TAG, u2(0)]], [])),
  'too many locals, of which the last is no type': mapOf(full([INT, INT, NO_TYPE], [])),
  'a local without its NEW, then no type in the locals': mapOf(full([NO_NEW, NO_TYPE], [])),
  'a value without its NEW, then no type on the stack': mapOf(full([], [NO_NEW, NO_TYPE])),
  'an appended local without its NEW, then the end': mapOf(append(NO_NEW, INT)).slice(0, -1),
  'a wrong type, then a reserved frame': mapOf(full([LONG], []), RESERVED_FRAME),
};

function withMisalignedVariable(bytes) {
  const entry = Buffer.from([u2(1), u2(0), u2(TARGET)].flat());
  const changed = Buffer.from(bytes);
  changed.writeUInt16BE(TARGET - 1, bytes.lastIndexOf(entry) + 4);
  return changed;
}

function casesFor(major) {
  const withMap = (map) => withAttribute(soundClass(major), 'StackMapTable', map);
  const forgives = major === 50;
  const each = (maps, isSound) => Object.entries(maps).map(([title, map]) => ({ title, bytes: withMap(map), isSound }));
  return [
    { title: 'the right frame', bytes: withMap(mapOf(full([INT, INT], []))), isSound: true },
    ...each(FORGIVEN, forgives),
    ...each(CORRUPT, false),
    { title: 'a misaligned variable', bytes: withMisalignedVariable(soundClass(major)), isSound: forgives },
    {
      title: 'a misaligned variable, and a reserved frame',
      bytes: withMisalignedVariable(withMap(mapOf(RESERVED_FRAME))),
      isSound: forgives,
    },
  ];
}

describe.each([50, 51])('a stack map in class file version %i', (major) => {
  const cases = casesFor(major);

  it.each(cases)('with $title is sound: $isSound', ({ bytes, isSound }) => {
    expect(verifyClass(bytes, hierarchy).faults).toHaveLength(isSound ? 0 : 1);
  });

  itAgreesWithHotSpot(cases);
});

it.each([
  [0, 1],
  [1, 0],
])('holds nothing against Java 6 where method %i has a corrupt map and %i a wrong one', (corrupt, wrong) => {
  const bytes = withAttribute(soundClass(50, ['first', 'second']), 'StackMapTable', mapOf(RESERVED_FRAME), corrupt);
  expect(verifyClass(bytes, hierarchy).faults).toHaveLength(1);
  expect(verifyClass(withAttribute(bytes, 'StackMapTable', mapOf(TARGET - 1), wrong), hierarchy).faults).toEqual([]);
});
