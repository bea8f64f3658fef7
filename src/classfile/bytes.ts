import { ClassFormatError } from './model.js';

export const MAX_U1 = 0xff;
export const MAX_U2 = 0xffff;

export const fitsS1 = (value: number): boolean => value >= -0x80 && value < 0x80;
export const fitsS2 = (value: number): boolean => value >= -0x8000 && value < 0x8000;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

// Unchecked big-endian reads, for positions already known to be in range.
export const s1At = (bytes: Uint8Array, at: number): number => (bytes[at]! << 24) >> 24;
export const u2At = (bytes: Uint8Array, at: number): number => (bytes[at]! << 8) | bytes[at + 1]!;
export const s2At = (bytes: Uint8Array, at: number): number => (u2At(bytes, at) << 16) >> 16;
export const s4At = (bytes: Uint8Array, at: number): number => (u2At(bytes, at) << 16) | u2At(bytes, at + 2);

/** Reads big-endian values from a range of bytes, and never past its end. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
    readonly end = bytes.length,
  ) {}

  /** Moves on, and returns the position before. */
  skip(count: number): number {
    const start = this.at;
    if (start + count > this.end) throw new ClassFormatError('the class file or one of its parts is cut short');
    this.at = start + count;
    return start;
  }

  u1(): number {
    return this.bytes[this.skip(1)]!;
  }

  u2(): number {
    return u2At(this.bytes, this.skip(2));
  }

  u4(): number {
    return s4At(this.bytes, this.skip(4)) >>> 0;
  }

  /** The next `length` bytes as a reader of their own. */
  slice(length: number): ByteReader {
    const start = this.skip(length);
    return new ByteReader(this.bytes, start, start + length);
  }

  /** A reader of the same bytes that moves on its own. */
  fork(): ByteReader {
    return new ByteReader(this.bytes, this.at, this.end);
  }

  /** Reads `count` items, by default as many as the next two bytes say. */
  list<T>(item: () => T, count = this.u2()): T[] {
    const items = new Array<T>(count);
    for (let index = 0; index < count; index++) items[index] = item();
    return items;
  }

  skipAttributes(): void {
    for (let count = this.u2(); count > 0; count--) {
      this.skip(2);
      this.skip(this.u4());
    }
  }
}

/** A growing buffer of big-endian values. */
export class ByteWriter {
  length = 0;
  private bytes: Buffer;

  constructor(capacity = 256) {
    this.bytes = Buffer.allocUnsafe(capacity);
  }

  u1(value: number): this {
    const at = this.claim(1);
    this.bytes[at] = value;
    return this;
  }

  u2(value: number): this {
    this.setU2(this.claim(2), value);
    return this;
  }

  u4(value: number): this {
    this.setU4(this.claim(4), value);
    return this;
  }

  append(bytes: Uint8Array): this {
    const at = this.claim(bytes.length);
    this.bytes.set(bytes, at);
    return this;
  }

  /** One byte for each character, which must be below 256. */
  latin1(text: string): this {
    const at = this.claim(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[at + i] = text.charCodeAt(i);
    return this;
  }

  /** A two-byte count, then each item. */
  list<T>(items: readonly T[], write: (item: T) => unknown): this {
    this.u2(items.length);
    for (let index = 0; index < items.length; index++) write(items[index]!);
    return this;
  }

  setU2(at: number, value: number): void {
    this.bytes[at] = value >> 8;
    this.bytes[at + 1] = value;
  }

  setU4(at: number, value: number): void {
    this.setU2(at, value >> 16);
    this.setU2(at + 2, value);
  }

  /** What has been written, without a copy. */
  view(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private claim(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      const grown = Buffer.allocUnsafe(this.length * 2);
      this.bytes.copy(grown, 0, 0, at);
      this.bytes = grown;
    }
    return at;
  }
}
