import * as Acc from '../../classfile/access.js';
import { MAX_U2, type ByteReader } from '../../classfile/bytes.js';
import { insnLength } from '../../classfile/insn-layout.js';
import { JAVA_5 } from '../../classfile/versions.js';
import { findAttribute, readAttributes, type ClassFile, type Member } from './class-file.js';
import { reject } from './rejection.js';
import * as T from './types.js';

interface Handler {
  start: number;
  end: number;
  target: number;
  type: T.Type;
}

/** A method's Code attribute, with its tables checked against where its instructions start. */
export class MethodCode {
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly bytes: Buffer;
  readonly handlers: Handler[];
  readonly stackMap: ByteReader | undefined;
  /** The types of the locals on entry, by slot. */
  readonly parameters: T.Type[] = [];
  readonly result: T.Type;
  /** By offset: the length of the instruction that starts there. */
  readonly lengths: (number | undefined)[];
  /** The first variable whose debug entry starts or ends inside an instruction. Only type checking minds that. */
  misalignedVariable: string | undefined;

  constructor(
    private readonly file: ClassFile,
    readonly method: Member,
    input: ByteReader,
  ) {
    this.maxStack = input.u2();
    this.maxLocals = input.u2();
    this.bytes = input.bytes.subarray(input.skip(input.u4()), input.at);
    if (this.bytes.length === 0) reject('the method has no instructions');
    if (this.bytes.length > MAX_U2) reject(`the method has more than ${MAX_U2} bytes of code`);
    this.lengths = new Array<number | undefined>(this.bytes.length);
    this.findInstructions();
    this.result = this.readSignature();
    this.handlers = input.list(() => this.readHandler(input));
    const attributes = readAttributes(input, file.pool);
    this.stackMap = findAttribute(attributes, 'StackMapTable');
    for (const { name, content } of attributes) {
      if (name === 'LineNumberTable') this.checkLines(content);
      else if (name === 'LocalVariableTable') this.checkVariables(content);
    }
  }

  startsInstruction(offset: number): boolean {
    return this.lengths[offset] !== undefined;
  }

  private isRange(start: number, end: number): boolean {
    return this.startsInstruction(start) && (end === this.bytes.length || this.startsInstruction(end));
  }

  private findInstructions(): void {
    const { bytes, lengths } = this;
    for (let offset = 0; offset < bytes.length;) {
      const length = insnLength(bytes, offset);
      if (length === 0) reject('the code has an invalid instruction', offset);
      lengths[offset] = length;
      offset += length;
    }
  }

  private readSignature(): T.Type {
    const { method, parameters } = this;
    const signature = T.signatureOf(method.desc);
    if (!Acc.isStatic(method) && method.name !== '<clinit>') {
      const self = T.named(this.file.name);
      parameters.push(method.name === '<init>' && self !== T.OBJECT ? T.UNINITIALIZED_THIS : self);
    }
    parameters.push(...T.inSlots(signature.parameters));
    if (parameters.length > this.maxLocals) reject('the method has no room for its parameters');
    return signature.result;
  }

  private readHandler(input: ByteReader): Handler {
    const start = input.u2();
    const end = input.u2();
    const target = input.u2();
    const name = this.file.pool.optionalClassName(input.u2());
    if (start >= end || !this.isRange(start, end) || !this.startsInstruction(target)) {
      reject('an exception handler does not line up with the instructions');
    }
    return { start, end, target, type: name === undefined ? T.THROWABLE : T.named(name) };
  }

  private checkLines(input: ByteReader): void {
    for (let count = input.u2(); count > 0; count--) {
      if (input.u2() >= this.bytes.length) reject('a line number is given for code that is not there');
      input.skip(2);
    }
  }

  private checkVariables(input: ByteReader): void {
    const { pool, major } = this.file;
    const seen: number[] = [];
    for (let count = input.u2(); count > 0; count--) {
      const start = input.u2();
      const end = start + input.u2();
      const name = input.u2();
      const desc = pool.utf8(input.u2());
      const slot = input.u2();
      const slots = T.isWide(T.ofDescriptor(desc)) ? 2 : 1;
      if (start >= this.bytes.length || end > this.bytes.length || slot + slots > this.maxLocals) {
        rejectVariable(pool.utf8(name));
      }
      if (!this.isRange(start, end)) this.misalignedVariable ??= pool.utf8(name);
      const range = packed(start, end);
      const variable = packed(name, slot);
      if (major >= JAVA_5 && holdsPair(seen, range, variable)) {
        reject(`the variable ${pool.utf8(name)} has the same debug entry twice`);
      }
      seen.push(range, variable);
    }
  }
}

export function rejectVariable(name: string): never {
  reject(`the debug entry of the variable ${name} does not fit the code`);
}

/** Two 16-bit values as one number. */
const packed = (high: number, low: number): number => (high << 16) | low;

function holdsPair(pairs: readonly number[], first: number, second: number): boolean {
  for (let at = 0; at < pairs.length; at += 2) if (pairs[at] === first && pairs[at + 1] === second) return true;
  return false;
}
