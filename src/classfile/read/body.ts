import * as Acc from '../access.js';
import { ByteReader, u2At } from '../bytes.js';
import { typeOfClass } from '../descriptor.js';
import { insnLength } from '../insn-layout.js';
import { InsnList } from '../insn-list.js';
import type { FrameType, Insn, Label } from '../insn.js';
import * as make from '../make.js';
import { ClassFormatError, type Code, type EncodedCode, type LocalVariable, type MemberHeader } from '../model.js';
import * as Op from '../opcodes.js';
import type { ConstantPool } from '../pool.js';
import { corruptFrame, OBJECT_TAG, readStackMap, SIMPLE_TYPES, UNINITIALIZED_TAG } from '../stack-map.js';
import { decodeInsn, type DecodeContext } from './insns.js';
import { visitAnnotatedRanges } from './type-annotations.js';

/** The content of a Code attribute, in place in its class file. */
export class EncodedBody implements EncodedCode {
  private readonly desc: string;
  private readonly isStatic: boolean;

  constructor(
    readonly pool: ConstantPool,
    readonly start: number,
    readonly end: number,
    readonly owner: string,
    method: MemberHeader,
  ) {
    this.desc = method.desc;
    this.isStatic = Acc.isStatic(method);
  }

  decode(): Code {
    return new BodyDecoder(this.pool, new ByteReader(this.pool.bytes, this.start, this.end)).decode();
  }

  /** Whether the method still has the parameters that these bytes and their frames were made for. */
  fits(method: MemberHeader): boolean {
    return method.desc === this.desc && Acc.isStatic(method) === this.isStatic;
  }
}

class BodyDecoder implements DecodeContext {
  readonly code: Buffer;
  private readonly maxStack: number;
  private readonly maxLocals: number;
  /** By offset: the instruction that starts there. */
  private readonly insns: (Insn | undefined)[];
  /** By offset: the label, with the line markers that follow it chained by `next`. */
  private readonly labels: (Label | undefined)[];
  private readonly frames: { offset: number; frame: Insn }[] = [];
  private readonly targets: number[] = [];
  private readonly variables: LocalVariable[] = [];

  constructor(
    readonly pool: ConstantPool,
    private readonly input: ByteReader,
  ) {
    this.maxStack = input.u2();
    this.maxLocals = input.u2();
    this.code = pool.bytes.subarray(input.skip(input.u4()), input.at);
    this.insns = new Array<Insn | undefined>(this.code.length);
    this.labels = new Array<Label | undefined>(this.code.length + 1);
  }

  decode(): Code {
    const { input, pool, maxStack, maxLocals } = this;
    this.readInsns();
    const tryCatches = input.list(() => ({
      start: this.target(input.u2()),
      end: this.target(input.u2()),
      handler: this.target(input.u2()),
      type: pool.optionalClassName(input.u2()),
    }));
    this.readAttributes();
    if (!this.targets.every((offset) => this.isBoundary(offset))) throw strayTarget();
    return { insns: this.link(), tryCatches, localVariables: this.variables, maxStack, maxLocals };
  }

  target(offset: number): Label {
    if (offset < 0 || offset > this.code.length) throw strayTarget();
    this.targets.push(offset);
    return this.label(offset);
  }

  private label(offset: number): Label {
    return (this.labels[offset] ??= make.label());
  }

  private isBoundary(offset: number): boolean {
    return offset === this.code.length || this.insns[offset] !== undefined;
  }

  private readInsns(): void {
    for (let offset = 0; offset < this.code.length;) {
      const length = insnLength(this.code, offset);
      if (length === 0) throw new ClassFormatError(`a method has an invalid instruction at offset ${offset}`);
      this.insns[offset] = decodeInsn(this, offset);
      offset += length;
    }
  }

  private readAttributes(): void {
    const signatures: ByteReader[] = [];
    for (let count = this.input.u2(); count > 0; count--) {
      const name = this.pool.utf8(this.input.u2());
      const content = this.input.slice(this.input.u4());
      if (name === 'LineNumberTable') this.readLines(content);
      else if (name === 'LocalVariableTable') this.readVariables(content);
      else if (name === 'StackMapTable') this.readFrames(content);
      else if (name === 'LocalVariableTypeTable') signatures.push(content);
      else if (name === 'RuntimeVisibleTypeAnnotations' || name === 'RuntimeInvisibleTypeAnnotations') {
        visitAnnotatedRanges(content, (offset) => this.isBoundary(offset) && this.label(offset));
      }
    }
    for (const content of signatures) this.readSignatures(content);
  }

  private readLines(input: ByteReader): void {
    for (let count = input.u2(); count > 0; count--) {
      const offset = input.u2();
      const marker = make.line(input.u2());
      if (!this.insns[offset]) continue;
      // Until the list is linked, a label's `prev` is the end of its chain.
      const label = this.label(offset);
      (label.prev ?? label).next = marker;
      label.prev = marker;
    }
  }

  private readVariables(input: ByteReader): void {
    for (let count = input.u2(); count > 0; count--) {
      const from = input.u2();
      const to = from + input.u2();
      const name = this.pool.utf8(input.u2());
      const desc = this.pool.utf8(input.u2());
      const slot = input.u2();
      if (!this.isBoundary(from) || !this.isBoundary(to)) continue;
      this.variables.push({ name, desc, signature: undefined, start: this.label(from), end: this.label(to), slot });
    }
  }

  private readSignatures(input: ByteReader): void {
    for (let count = input.u2(); count > 0; count--) {
      const start = this.labels[input.u2()];
      input.skip(4); // Its length and name
      const signature = this.pool.utf8(input.u2());
      const slot = input.u2();
      const variable = this.variables.find((candidate) => candidate.start === start && candidate.slot === slot);
      if (variable) variable.signature = signature;
    }
  }

  private readFrames(input: ByteReader): void {
    // ASM labels the NEW of any three bytes that look like an uninitialised type, and Mixin counts its labels.
    for (let at = input.at + 2; at < input.end - 2; at++) {
      if (input.bytes[at] !== UNINITIALIZED_TAG) continue;
      const offset = u2At(input.bytes, at + 1);
      if (this.insns[offset]?.op === Op.NEW) this.label(offset);
    }
    const readType = (): FrameType => {
      const tag = input.u1();
      if (tag === OBJECT_TAG) return typeOfClass(this.pool.className(input.u2()));
      if (tag === UNINITIALIZED_TAG) return this.target(input.u2());
      return SIMPLE_TYPES[tag] ?? corruptFrame();
    };
    const readTypes = (count: number): FrameType[] => input.list(readType, count);
    readStackMap<FrameType>(input, 'top', readTypes, (offset, form, locals, stack) => {
      if (!this.insns[offset]) return;
      // ASM has passed the first instruction's label by the time it reads the first frame.
      if (offset > 0) this.label(offset);
      this.frames.push({ offset, frame: make.frame(form, locals, stack) });
    });
  }

  private link(): InsnList {
    const list = new InsnList();
    let frames = 0;
    for (let offset = 0; offset <= this.code.length; offset++) {
      for (let node: Insn | undefined = this.labels[offset]; node;) {
        const following: Insn | undefined = node.next;
        list.push(node);
        node = following;
      }
      const insn = this.insns[offset];
      if (!insn) continue;
      if (this.frames[frames]?.offset === offset) list.push(this.frames[frames++]!.frame);
      list.push(insn);
    }
    return list;
  }
}

function strayTarget(): ClassFormatError {
  return new ClassFormatError('a jump or exception handler points to where no instruction starts');
}
