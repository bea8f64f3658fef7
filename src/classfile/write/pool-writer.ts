import { ByteWriter, MAX_U2, u2At } from '../bytes.js';
import type { Bootstrap, Constant, MemberRef, MethodHandle } from '../insn.js';
import { TooLargeError } from '../model.js';
import { encodeModifiedUtf8 } from '../modified-utf8.js';
import * as Tag from '../pool-tags.js';
import { POOL_START, type ConstantPool } from '../pool.js';

const scratch = Buffer.alloc(8);

/** Builds a constant pool. On top of one that was read, every index keeps its meaning, so its code can be copied. */
export class PoolWriter {
  private count: number;
  private readonly added = new ByteWriter(2048);
  private readonly texts = new Map<string, number>();
  /** By tag, then by the one or two 16-bit values that are an entry's content. */
  private readonly references: Map<number, number>[] = [];
  /** By tag and content. */
  private readonly others = new Map<string, number>();
  private readonly bootstraps = new Map<string, number>();
  private readonly bootstrapBytes = new ByteWriter(64);
  private bootstrapCount = 0;

  constructor(readonly base?: ConstantPool) {
    this.count = base?.count ?? 1;
    if (base) this.adopt(base);
  }

  utf8(text: string): number {
    let index = this.texts.get(text);
    if (index === undefined) {
      const encoded = encodeModifiedUtf8(text);
      if (encoded.length > MAX_U2) throw new TooLargeError(`a text is longer than ${MAX_U2} bytes`);
      this.added.u1(Tag.UTF8).u2(encoded.length).latin1(encoded);
      this.texts.set(text, (index = this.claim(1)));
    }
    return index;
  }

  optionalUtf8(text: string | undefined): number {
    return text === undefined ? 0 : this.utf8(text);
  }

  /** Zero for no class. */
  className(name: string | undefined): number {
    return name === undefined ? 0 : this.reference(Tag.CLASS, this.utf8(name));
  }

  nameAndType(name: string, desc: string): number {
    return this.reference(Tag.NAME_AND_TYPE, this.utf8(name), this.utf8(desc));
  }

  member({ owner, name, desc, isInterface }: MemberRef & { isInterface?: boolean }): number {
    const methodTag = isInterface ? Tag.INTERFACE_METHOD : Tag.METHOD;
    return this.reference(desc[0] === '(' ? methodTag : Tag.FIELD, this.className(owner), this.nameAndType(name, desc));
  }

  constant(constant: Constant): number {
    switch (constant.type) {
      case 'int':
        return this.reference(Tag.INTEGER, constant.value >>> 16, constant.value & MAX_U2);
      case 'float':
        scratch.writeFloatBE(constant.value);
        return this.reference(Tag.FLOAT, u2At(scratch, 0), u2At(scratch, 2));
      case 'long':
        return this.fromScratch(Tag.LONG, scratch.writeBigInt64BE(BigInt.asIntN(64, constant.value)));
      case 'double':
        return this.fromScratch(Tag.DOUBLE, scratch.writeDoubleBE(constant.value));
      case 'string':
        return this.reference(Tag.STRING, this.utf8(constant.value));
      case 'class':
        return this.className(constant.value);
      case 'method-type':
        return this.reference(Tag.METHOD_TYPE, this.utf8(constant.value));
      case 'handle':
        return this.handle(constant.value);
      case 'dynamic':
        return this.dynamic(Tag.DYNAMIC, constant.value);
    }
  }

  /** A dynamic constant or call site. */
  dynamic(tag: number, site: { name: string; desc: string; bootstrap: Bootstrap }): number {
    return this.reference(tag, this.bootstrap(site.bootstrap), this.nameAndType(site.name, site.desc));
  }

  hasBootstraps(): boolean {
    return this.bootstrapCount > 0;
  }

  writeBootstraps(out: ByteWriter): void {
    out.u2(this.bootstrapCount).append(this.bootstrapBytes.view());
  }

  /** The count and the entries, in pieces. */
  finish(): Uint8Array[] {
    const inherited = this.base ? [this.base.bytes.subarray(POOL_START, this.base.end)] : [];
    return [new ByteWriter(2).u2(this.count).view(), ...inherited, this.added.view()];
  }

  private handle(handle: MethodHandle): number {
    const member = this.member(handle);
    scratch.writeUInt8(handle.tag);
    return this.fromScratch(Tag.METHOD_HANDLE, scratch.writeUInt16BE(member, 1));
  }

  private bootstrap({ handle, args }: Bootstrap): number {
    const content = [this.handle(handle), args.length, ...args.map((argument) => this.constant(argument))];
    const key = content.join();
    if (!this.bootstraps.has(key)) {
      for (const value of content) this.bootstrapBytes.u2(value);
      this.bootstraps.set(key, this.bootstrapCount++);
    }
    return this.bootstraps.get(key)!;
  }

  /** An entry whose content is one or two 16-bit values. */
  private reference(tag: number, first: number, second?: number): number {
    const known = this.references[tag]?.get(pairKey(first, second));
    if (known !== undefined) return known;
    this.added.u1(tag).u2(first);
    if (second !== undefined) this.added.u2(second);
    return this.remember(this.claim(1), tag, first, second);
  }

  private remember(index: number, tag: number, first: number, second?: number): number {
    (this.references[tag] ??= new Map()).set(pairKey(first, second), index);
    return index;
  }

  /** An entry whose content has just been written to `scratch`, up to `size`. */
  private fromScratch(tag: number, size: number): number {
    const content = scratch.toString('latin1', 0, size);
    const key = `${tag} ${content}`;
    if (!this.others.has(key)) {
      this.added.u1(tag).latin1(content);
      this.others.set(key, this.claim(Tag.isWide(tag) ? 2 : 1));
    }
    return this.others.get(key)!;
  }

  private claim(slots: number): number {
    this.count += slots;
    if (this.count > MAX_U2) throw new TooLargeError(`the class needs more than ${MAX_U2 - 1} constants`);
    return this.count - slots;
  }

  /** Only entries whose texts were decoded are reused: the others are seldom wanted, and a double does no harm. */
  private adopt(base: ConstantPool): void {
    const hasText = (index: number): boolean => base.decodedText(base.first(index)) !== undefined;
    for (let index = 1; index < base.count; index++) {
      const tag = base.tag(index);
      if (tag === Tag.UTF8) {
        const text = base.decodedText(index);
        if (text !== undefined) this.texts.set(text, index);
      } else if (tag === Tag.CLASS || tag === Tag.STRING) {
        if (hasText(index)) this.remember(index, tag, base.first(index));
      } else if (tag === Tag.NAME_AND_TYPE || base.isMember(index)) {
        const nameAndType = tag === Tag.NAME_AND_TYPE ? index : base.second(index);
        if (hasText(nameAndType)) this.remember(index, tag, base.first(index), base.second(index));
      }
    }
    const bounds = base.bootstrapBounds;
    this.bootstrapCount = Math.max(0, bounds.length - 1);
    if (this.bootstrapCount > 0) this.bootstrapBytes.append(base.bytes.subarray(bounds[0], bounds.at(-1)));
  }
}

const pairKey = (first: number, second = 0): number => (second << 16) | first;
