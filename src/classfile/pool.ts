import { asBuffer, ByteReader, s4At, u2At } from './bytes.js';
import type { Bootstrap, Constant, MemberRef, MethodHandle } from './insn.js';
import { ClassFormatError } from './model.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';
import * as Tag from './pool-tags.js';

export const MAGIC = 0xcafebabe;
/** Where the first entry starts, after the magic number, the version and the count. */
export const POOL_START = 10;

/** The size of an entry by its tag, without the tag and a Utf8's text. Zero for a tag that does not exist. */
const ENTRY_SIZES = [0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** With its tag. */
const SHORTEST_ENTRY = 3;

/** Bounds the dynamic constants within one constant, which a corrupt class can make circular. */
const MAX_NESTED_BOOTSTRAPS = 256;

/** A class file's constant pool, read in place. Each text is decoded once, when first asked for. */
export class ConstantPool {
  readonly bytes: Buffer;
  readonly minor: number;
  readonly major: number;
  /** One more than the last index. */
  readonly count: number;
  /** Where the rest of the class file starts. */
  readonly end: number;
  /** Where each bootstrap method starts, and where the last one ends. Set by `readBootstraps`. */
  bootstrapBounds: number[] = [];
  /** Where each entry's content starts, just after its tag. */
  private readonly starts: (number | undefined)[];
  private readonly texts: (string | undefined)[];

  constructor(bytes: Uint8Array) {
    this.bytes = asBuffer(bytes);
    const input = new ByteReader(this.bytes);
    if (bytes.length < 4 || input.u4() !== MAGIC) throw new ClassFormatError('it is not a class file');
    this.minor = input.u2();
    this.major = input.u2();
    this.count = input.u2();
    this.starts = new Array<number | undefined>(this.count);
    this.texts = new Array<string | undefined>(this.count);
    input.skip(this.findEntries() - POOL_START);
    this.end = input.at;
  }

  /** A reader of what follows the pool. */
  rest(): ByteReader {
    return new ByteReader(this.bytes, this.end);
  }

  /** Zero for an index that is no entry. */
  tag(index: number): number {
    const start = this.starts[index];
    return start === undefined ? 0 : this.bytes[start - 1]!;
  }

  /** Where the content of an entry starts, which must be of this kind. */
  start(index: number, tag: number): number {
    if (this.tag(index) !== tag) throw wrongEntry(index);
    return this.starts[index]!;
  }

  /** The first two bytes of an entry, such as a member's class. */
  first(index: number): number {
    return u2At(this.bytes, this.starts[index]!);
  }

  /** The next two bytes of an entry, such as a member's name and type. */
  second(index: number): number {
    return u2At(this.bytes, this.starts[index]! + 2);
  }

  utf8(index: number): string {
    return this.texts[index] ?? this.decodeText(index);
  }

  /** The text of an entry if something has asked for it. */
  decodedText(index: number): string | undefined {
    return this.texts[index];
  }

  optionalUtf8(index: number): string | undefined {
    return index === 0 ? undefined : this.utf8(index);
  }

  className(index: number): string {
    return this.utf8(u2At(this.bytes, this.start(index, Tag.CLASS)));
  }

  optionalClassName(index: number): string | undefined {
    return index === 0 ? undefined : this.className(index);
  }

  /** The name in a NameAndType entry. */
  name(index: number): string {
    return this.utf8(u2At(this.bytes, this.start(index, Tag.NAME_AND_TYPE)));
  }

  /** The descriptor in a NameAndType entry. */
  desc(index: number): string {
    return this.utf8(u2At(this.bytes, this.start(index, Tag.NAME_AND_TYPE) + 2));
  }

  isMember(index: number): boolean {
    const tag = this.tag(index);
    return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
  }

  member(index: number): MemberRef {
    if (!this.isMember(index)) throw wrongEntry(index);
    const nameAndType = this.second(index);
    return { owner: this.className(this.first(index)), name: this.name(nameAndType), desc: this.desc(nameAndType) };
  }

  int(index: number): number {
    return s4At(this.bytes, this.start(index, Tag.INTEGER));
  }

  float(index: number): number {
    return this.bytes.readFloatBE(this.start(index, Tag.FLOAT));
  }

  long(index: number): bigint {
    return this.bytes.readBigInt64BE(this.start(index, Tag.LONG));
  }

  double(index: number): number {
    return this.bytes.readDoubleBE(this.start(index, Tag.DOUBLE));
  }

  /** A loadable constant, as a new object that the caller may edit. */
  constant(index: number, budget?: { left: number }): Constant {
    switch (this.tag(index)) {
      case Tag.INTEGER:
        return { type: 'int', value: this.int(index) };
      case Tag.FLOAT:
        return { type: 'float', value: this.float(index) };
      case Tag.LONG:
        return { type: 'long', value: this.long(index) };
      case Tag.DOUBLE:
        return { type: 'double', value: this.double(index) };
      case Tag.STRING:
        return { type: 'string', value: this.utf8(this.first(index)) };
      case Tag.CLASS:
        return { type: 'class', value: this.className(index) };
      case Tag.METHOD_TYPE:
        return { type: 'method-type', value: this.utf8(this.first(index)) };
      case Tag.METHOD_HANDLE:
        return { type: 'handle', value: this.handle(index) };
      default:
        return { type: 'dynamic', value: this.dynamic(index, Tag.DYNAMIC, budget) };
    }
  }

  /** A dynamic constant or call site. */
  dynamic(
    index: number,
    tag: number,
    budget = { left: MAX_NESTED_BOOTSTRAPS },
  ): { name: string; desc: string; bootstrap: Bootstrap } {
    const bootstrapIndex = u2At(this.bytes, this.start(index, tag));
    if (bootstrapIndex + 1 >= this.bootstrapBounds.length) throw new ClassFormatError('a bootstrap method is missing');
    if (budget.left-- === 0) throw new ClassFormatError('dynamic constants are nested too deeply');
    const input = new ByteReader(this.bytes, this.bootstrapBounds[bootstrapIndex]);
    const bootstrap = { handle: this.handle(input.u2()), args: input.list(() => this.constant(input.u2(), budget)) };
    return { name: this.name(this.second(index)), desc: this.desc(this.second(index)), bootstrap };
  }

  /** Takes in the content of the BootstrapMethods attribute. */
  readBootstraps(input: ByteReader): void {
    this.bootstrapBounds = input.list(() => {
      const start = input.skip(2);
      input.skip(2 * input.u2());
      return start;
    });
    this.bootstrapBounds.push(input.at);
  }

  private handle(index: number): MethodHandle {
    const start = this.start(index, Tag.METHOD_HANDLE);
    const reference = u2At(this.bytes, start + 1);
    const { owner, name, desc } = this.member(reference);
    return { tag: this.bytes[start]!, owner, name, desc, isInterface: this.tag(reference) === Tag.INTERFACE_METHOD };
  }

  private decodeText(index: number): string {
    const start = this.start(index, Tag.UTF8) + 2;
    return (this.texts[index] = decodeModifiedUtf8(this.bytes, start, start + this.first(index)));
  }

  /** Notes where each entry starts, and returns where the last one ends, which is past the end of a cut-off file. */
  private findEntries(): number {
    const { bytes, starts, count } = this;
    let at = POOL_START;
    for (let index = 1; index < count; index++) {
      if (at + SHORTEST_ENTRY > bytes.length) return at + SHORTEST_ENTRY;
      const tag = bytes[at++]!;
      const size = ENTRY_SIZES[tag];
      if (!size) throw new ClassFormatError(`constant pool entry ${index} is of the unknown kind ${tag}`);
      starts[index] = at;
      at += tag === Tag.UTF8 ? size + u2At(bytes, at) : size;
      if (Tag.isWide(tag)) index++;
    }
    return at;
  }
}

function wrongEntry(index: number): ClassFormatError {
  return new ClassFormatError(`constant pool entry ${index} is missing or of the wrong kind`);
}
