import { MAX_U2, type ByteWriter } from '../bytes.js';
import { classOfType } from '../descriptor.js';
import type { Frame, Insn, Label, LineMarker } from '../insn.js';
import { TooLargeError, type Code, type LocalVariable, type MemberHeader } from '../model.js';
import {
  FULL,
  OBJECT_TAG,
  SAME1_EXTENDED,
  SAME_EXTENDED,
  SHORT_FRAMES,
  SIMPLE_TYPES,
  UNINITIALIZED_TAG,
} from '../stack-map.js';
import { AttributeWriter } from './attributes.js';
import type { EncodedInsns } from './insns.js';
import type { PoolWriter } from './pool-writer.js';

/** A compressed frame at the node with this index. An uninitialised type is its NEW, or a label just before that. */
export interface PlacedFrame {
  index: number;
  form: Frame['form'];
  locals: readonly (string | Insn)[];
  stack: readonly (string | Insn)[];
}

/** Everything that a Code attribute is written from. */
export interface Body {
  code: Code;
  encoded: EncodedInsns;
  frames: readonly PlacedFrame[];
  maxStack: number;
  maxLocals: number;
}

interface Range {
  from: number;
  to: number;
}

/** Writes the content of a Code attribute. Table entries that cover no instruction are left out. */
export function writeBody(out: ByteWriter, pool: PoolWriter, method: MemberHeader, body: Body): void {
  const { code, encoded, maxStack, maxLocals } = body;
  const { bytes, offsets } = encoded;
  checkSize(method, body);
  // A label that is not in the method has no offset, so that its range is left out too.
  const offsetOf = (label: Label): number => offsets[code.insns.indexOf(label)] ?? NaN;
  const placed = <T extends { start: Label; end: Label }>(items: readonly T[]): (Range & { item: T })[] =>
    items
      .map((item) => ({ item, from: offsetOf(item.start), to: offsetOf(item.end) }))
      .filter(({ from, to }) => from < to);

  out.u2(maxStack).u2(maxLocals).u4(bytes.length).append(bytes);
  out.list(placed(code.tryCatches), ({ item, from, to }) =>
    out.u2(from).u2(to).u2(offsetOf(item.handler)).u2(pool.className(item.type)),
  );
  const attributes = new AttributeWriter(out, pool);
  writeFrames(attributes, body.frames, offsets);
  const isPlacedLine = (insn: Insn): insn is LineMarker => insn.kind === 'line' && offsets[insn.index]! < bytes.length;
  const lines = code.insns.toArray().filter(isPlacedLine);
  attributes.list('LineNumberTable', lines, ({ index, line }) => out.u2(offsets[index]!).u2(line));
  writeVariables(attributes, placed(code.localVariables));
}

function checkSize({ name, desc }: MemberHeader, { encoded, maxStack, maxLocals }: Body): void {
  const fail = (what: string): never => {
    throw new TooLargeError(`the method ${name} ${what}`, name + desc);
  };
  if (encoded.bytes.length > MAX_U2) fail(`has ${encoded.bytes.length} bytes of code, where ${MAX_U2} are allowed`);
  if (Math.max(maxStack, maxLocals) > MAX_U2) fail(`needs room for more than ${MAX_U2} values`);
  if (encoded.farBranches.length > 0) fail('has a branch too long to be written with the frames that it has');
}

type PlacedVariable = Range & { item: LocalVariable };

function isFirstOfItsKind({ item, from, to }: PlacedVariable, index: number, all: readonly PlacedVariable[]): boolean {
  for (let before = 0; before < index; before++) {
    const other = all[before]!;
    if (other.from === from && other.to === to && other.item.slot === item.slot && other.item.name === item.name) {
      return false;
    }
  }
  return true;
}

function writeVariables(attributes: AttributeWriter, all: readonly PlacedVariable[]): void {
  const { out, pool } = attributes;
  // The JVM refuses an entry that repeats another, which two can come to do when dead code goes.
  const variables = all.filter(isFirstOfItsKind);
  const write = ({ item, from, to }: PlacedVariable, type: string): void => {
    out.u2(from).u2(to - from);
    out.u2(pool.utf8(item.name)).u2(pool.utf8(type)).u2(item.slot);
  };
  attributes.list('LocalVariableTable', variables, (variable) => write(variable, variable.item.desc));
  const generic = variables.filter(({ item }) => item.signature !== undefined);
  attributes.list('LocalVariableTypeTable', generic, (variable) => write(variable, variable.item.signature!));
}

function writeFrames(attributes: AttributeWriter, frames: readonly PlacedFrame[], offsets: readonly number[]): void {
  const { out, pool } = attributes;
  const writeType = (type: string | Insn): unknown => {
    if (typeof type !== 'string') return out.u1(UNINITIALIZED_TAG).u2(offsets[type.index]!);
    const tag = SIMPLE_TYPES.indexOf(type);
    return tag >= 0 ? out.u1(tag) : out.u1(OBJECT_TAG).u2(pool.className(classOfType(type)));
  };
  let previous = -1;
  attributes.list('StackMapTable', frames, ({ index, form, locals, stack }) => {
    const distance = offsets[index]! - previous - 1;
    previous = offsets[index]!;
    switch (form) {
      case 'same':
        return distance < SHORT_FRAMES ? out.u1(distance) : out.u1(SAME_EXTENDED).u2(distance);
      case 'same1':
        if (distance < SHORT_FRAMES) out.u1(SHORT_FRAMES + distance);
        else out.u1(SAME1_EXTENDED).u2(distance);
        return stack.forEach(writeType);
      case 'chop':
        return out.u1(SAME_EXTENDED - locals.length).u2(distance);
      case 'append':
        out.u1(SAME_EXTENDED + locals.length).u2(distance);
        return locals.forEach(writeType);
      case 'full':
        return out.u1(FULL).u2(distance).list(locals, writeType).list(stack, writeType);
    }
  });
}
