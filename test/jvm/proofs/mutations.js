// Ways to damage one method. Each takes `pick`, which chooses from a list, so that a mutant is a function of numbers.
import * as Acc from '../../../src/classfile/access.js';
import { copyInsn } from '../../../src/classfile/copy.js';
import { impliesSlot, insnLength, isOneByte, isShortJump, takesSlot } from '../../../src/classfile/insn-layout.js';
import * as make from '../../../src/classfile/make.js';
import * as Op from '../../../src/classfile/opcodes.js';
import { readClass } from '../../../src/classfile/read.js';
import { FULL, SAME1_EXTENDED, UNINITIALIZED_TAG } from '../../../src/classfile/stack-map.js';
import { assemble } from '../../../src/jvm/assemble.js';
import { findAttribute, splitClassFile } from '../../../src/jvm/verifier/class-file.js';
import { MethodCode } from '../../../src/jvm/verifier/method-code.js';

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const lengthOf = (op) => insnLength(Uint8Array.of(op, 0, 0, 0, 0), 0);
const OPCODES = range(0, Op.JSR_W + 1);
const SIMPLE = OPCODES.filter((op) => isOneByte(op) && !impliesSlot(op));
const NUDGES = [-3, -2, -1, 1, 2, 3];
const TYPE_TAGS = range(0, UNINITIALIZED_TAG + 1);
const LONG_FRAME_KINDS = range(SAME1_EXTENDED, FULL + 1);

/** JDK 17 refuses bytes after a count of zero and JDK 25 does not, so there is no one right verdict. */
function keepSomeFrames({ bytes, at }) {
  if (bytes.readUInt16BE(at) === 0) bytes[at + 1] = 1;
}

/** These edit bytes in place, and leave the frames as they were. */
const BYTE_EDITS = {
  opcode({ code, starts }, pick) {
    const at = pick(starts);
    const alike = OPCODES.filter((op) => lengthOf(op) === code.lengths[at]);
    code.bytes[at] = pick(pick([alike, alike.filter((op) => Math.abs(op - code.bytes[at]) <= 4)]));
  },
  operand({ code, starts }, pick) {
    const at = pick(starts.filter((start) => code.lengths[start] > 1));
    code.bytes[at + pick(range(1, code.lengths[at]))] += pick(NUDGES);
  },
  constant({ code, starts, file: { pool } }, pick) {
    const at = pick(
      starts.filter(
        (start) => code.bytes[start] >= Op.GETSTATIC && code.lengths[start] > 2 && code.bytes[start] <= Op.INSTANCEOF,
      ),
    );
    const tag = pool.tag(code.bytes.readUInt16BE(at + 1));
    code.bytes.writeUInt16BE(pick(range(1, pool.count).filter((index) => pool.tag(index) === tag)), at + 1);
  },
  jump({ code, starts }, pick) {
    const at = pick(starts.filter((start) => isShortJump(code.bytes[start])));
    code.bytes.writeInt16BE(pick(starts) - at, at + 1);
  },
  erase({ code, starts }, pick) {
    const at = pick(starts);
    code.bytes.fill(Op.NOP, at, at + code.lengths[at]);
  },
  limit({ file, attribute }, pick) {
    file.pool.bytes[attribute.at + pick([1, 3])] += pick([-1, -1, 1]);
  },
  frame({ code: { stackMap } }, pick) {
    const at = pick(stackMap ? range(stackMap.at, stackMap.end) : []);
    stackMap.bytes[at] = pick([stackMap.bytes[at] + pick(NUDGES), pick(TYPE_TAGS)]);
    keepSomeFrames(stackMap);
  },
  handler({ file, attribute, code, starts }, pick) {
    const entry = attribute.at + 10 + code.bytes.length + 8 * pick(range(0, code.handlers.length));
    file.pool.bytes.writeUInt16BE(pick(starts), entry + pick([0, 2, 4]));
  },
};

/** Changes up to three bytes of one stack map, so that one fault may hide another. */
function scramble({ code: { stackMap } }, pick) {
  for (let edits = pick([1, 2, 3]); edits > 0; edits--) {
    const at = pick(stackMap ? range(stackMap.at, stackMap.end) : []);
    const nudged = NUDGES.map((by) => stackMap.bytes[at] + by);
    stackMap.bytes[at] = pick([...nudged, ...TYPE_TAGS, ...TYPE_TAGS, ...LONG_FRAME_KINDS]);
  }
  keepSomeFrames(stackMap);
}

const realInsns = (code) => [...code.insns].filter(({ op }) => op >= 0);
const labelsOf = (code) => [...code.insns].filter(({ kind }) => kind === 'label');
const sameLabels = (code) => new Map(labelsOf(code).map((label) => [label, label]));

/** These edit instructions and get new frames, as a mixin's faults do. */
const TREE_EDITS = {
  remove: ({ code }, pick) => code.insns.remove(pick(realInsns(code))),
  insert({ code }, pick) {
    code.insns.insertBefore(pick(realInsns(code)), [make.simple(pick(pick([SIMPLE, range(Op.POP, Op.SWAP + 1)])))]);
  },
  move({ code }, pick) {
    const insn = pick(realInsns(code));
    code.insns.insertAfter(pick(realInsns(code)), [copyInsn(insn, sameLabels(code))]);
    if (pick([true, false])) code.insns.remove(insn);
  },
  variable({ code }, pick) {
    pick(realInsns(code).filter(({ op }) => takesSlot(op))).slot = pick(range(0, code.maxLocals + 1));
  },
  store({ code }, pick) {
    const [zero, store] = pick([
      [Op.ICONST_0, Op.ISTORE],
      [Op.LCONST_0, Op.LSTORE],
      [Op.ACONST_NULL, Op.ASTORE],
    ]);
    const slot = pick(range(0, code.maxLocals + 1));
    code.insns.insertBefore(pick(realInsns(code)), [make.simple(zero), make.variable(store, slot)]);
  },
  cast({ code }, pick, node) {
    const type = pick([
      node.name,
      node.superName,
      'java/lang/Object',
      'java/lang/Runnable',
      'java/io/Serializable',
      '[I',
      '[Ljava/lang/String;',
    ]);
    code.insns.insertAfter(pick(realInsns(code).filter(({ op }) => op === Op.ALOAD)), [make.type(Op.CHECKCAST, type)]);
  },
  owner({ code }, pick, node) {
    const insn = pick(realInsns(code).filter(({ owner }) => owner));
    insn.owner = pick([node.name, node.superName, 'java/lang/Object', ...node.interfaces]);
    if (insn.op === Op.INVOKEVIRTUAL) insn.op = pick([Op.INVOKEVIRTUAL, Op.INVOKESPECIAL]);
  },
  protectedCall({ code }, pick) {
    const clone = make.call(Op.INVOKEVIRTUAL, 'java/lang/Object', 'clone', '()Ljava/lang/Object;');
    const load = pick(realInsns(code).filter(({ op }) => op === Op.ALOAD));
    code.insns.insertAfter(load, [make.simple(Op.DUP), clone, make.simple(Op.POP)]);
  },
  branch({ code }, pick) {
    code.insns.insertBefore(pick(realInsns(code)), [
      make.simple(Op.ICONST_0),
      make.jump(Op.IFEQ, pick(labelsOf(code))),
    ]);
  },
  guard({ code }, pick, node) {
    const [start, end, handler] = [make.label(), make.label(), make.label()];
    const insns = realInsns(code);
    const first = pick(range(0, insns.length));
    code.insns.insertBefore(insns[first], [start]);
    code.insns.insertAfter(pick(insns.slice(first)), [end]);
    code.insns.append([handler, make.simple(Op.ATHROW)]);
    code.tryCatches.push({ start, end, handler, type: pick([undefined, 'java/lang/Error', node.name]) });
  },
  modifier(method, pick, node) {
    // FINAL is left out: it can break a subclass, which is a fault of linking.
    const flags = [
      Acc.PUBLIC,
      Acc.PRIVATE,
      Acc.PROTECTED,
      Acc.STATIC,
      Acc.SYNCHRONIZED,
      Acc.BRIDGE,
      Acc.NATIVE,
      Acc.ABSTRACT,
    ];
    pick([method, pick([method, ...node.fields])]).access ^= pick(flags);
  },
  duplicate(method, pick, node) {
    const members = pick([node.fields, node.methods]);
    members.push(pick(members));
  },
};

export const MUTATIONS = [...Object.keys(BYTE_EDITS), ...Object.keys(TREE_EDITS)];

/** A damaged copy of a class file. `pick` throws where the class has nothing that this mutation needs. */
export function mutate(original, mutation, pick, hierarchy) {
  if (mutation in TREE_EDITS) {
    const node = readClass(original);
    TREE_EDITS[mutation](pick(node.methods.filter(({ encoded }) => encoded)), pick, node);
    return assemble(node, hierarchy).bytes;
  }
  const file = splitClassFile(Buffer.from(original));
  const method = pick(file.methods.filter(({ attributes }) => findAttribute(attributes, 'Code')));
  const attribute = findAttribute(method.attributes, 'Code');
  const code = new MethodCode(file, method, attribute.fork());
  const starts = range(0, code.bytes.length).filter((offset) => code.startsInstruction(offset));
  ({ ...BYTE_EDITS, scramble })[mutation]({ file, attribute, code, starts }, pick);
  return file.pool.bytes;
}
