import { inMebibytes, LimitError, LIMITS } from '../limits.js';
import { findDirectory } from './extent.js';
import { HEADER, readLong } from './records.js';
import type { ByteSource } from './source.js';

const ENCRYPTED = 1;
/** The tag of the extra field with an entry's 64-bit values, and what stands in their usual places. */
const ZIP64_EXTRA = 1;
const IN_ZIP64 = 0xffffffff;
const SLASH = '/'.charCodeAt(0);
const FNV_PRIME = 16777619;

export interface Entry {
  encrypted: boolean;
  method: number;
  crc: number;
  compressedSize: number;
  size: number;
  /** Where its local header starts in the source. */
  position: number;
}

function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
  return hash ^ (hash >>> 15);
}

/** Holds the name being looked up, so that a look-up allocates nothing. No zip name is longer. */
const wanted = Buffer.allocUnsafeSlow(0x10004);

/**
 * An archive's central directory, kept as raw bytes under a hash table of offsets: a large pack has hundreds of
 * thousands of entries, and few are ever asked for. Of two entries with one name the later counts, as in Java.
 */
export class Directory {
  readonly bytes: Buffer;
  private readonly prefix: number;
  /** Where each file's header starts in `bytes`; -1 for one that a later entry replaces. */
  private readonly headers: Int32Array;
  /** Indexes into `headers`, plus one. */
  private readonly table: Int32Array;

  constructor(source: ByteSource) {
    const extent = findDirectory(source);
    if (extent.size > LIMITS.directoryBytes) {
      throw new LimitError(`its table of contents is over the limit of ${inMebibytes(LIMITS.directoryBytes)}`);
    }
    this.bytes = source.read(extent.start, extent.size);
    this.prefix = extent.prefix;
    this.headers = this.findHeaders();
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(this.headers.length * 2 + 1)));
    this.headers.forEach((header, index) => {
      const slot = this.slotOf(this.bytes, header + HEADER.size, this.nameLength(header));
      if (this.table[slot] !== 0) this.headers[this.table[slot]! - 1] = -1;
      this.table[slot] = index + 1;
    });
  }

  *names(): Iterable<string> {
    for (const header of this.headers) {
      if (header < 0) continue;
      const start = header + HEADER.size;
      const name = this.bytes.toString('utf8', start, start + this.nameLength(header));
      // A name that is not valid UTF-8 could be listed, but never read.
      if (!name.includes('\ufffd') || this.has(name)) yield name;
    }
  }

  has(name: string): boolean {
    return this.headerOf(name) !== undefined;
  }

  entry(name: string): Entry | undefined {
    const header = this.headerOf(name);
    if (header === undefined) return undefined;
    const { bytes } = this;
    let wide = this.zip64Values(header);
    const field = (offset: number): number => {
      const value = bytes.readUInt32LE(header + offset);
      if (value !== IN_ZIP64 || wide < 0 || wide + 8 > bytes.length) return value;
      wide += 8;
      return readLong(bytes, wide - 8);
    };
    return {
      encrypted: (bytes.readUInt16LE(header + HEADER.flags) & ENCRYPTED) !== 0,
      method: bytes.readUInt16LE(header + HEADER.method),
      crc: bytes.readUInt32LE(header + HEADER.crc),
      // The zip64 values come in this order.
      size: field(HEADER.inflatedSize),
      compressedSize: field(HEADER.compressedSize),
      position: field(HEADER.position) + this.prefix,
    };
  }

  private findHeaders(): Int32Array {
    const { bytes } = this;
    const headers: number[] = [];
    let at = 0;
    while (at + HEADER.size <= bytes.length && bytes.readUInt32LE(at) === HEADER.signature) {
      const nameEnd = at + HEADER.size + this.nameLength(at);
      const isFolder = bytes[nameEnd - 1] === SLASH;
      if (!isFolder && headers.push(at) > LIMITS.entriesPerArchive) {
        throw new LimitError(`it has more than the limit of ${LIMITS.entriesPerArchive} entries`);
      }
      at = nameEnd + bytes.readUInt16LE(at + HEADER.extraLength) + bytes.readUInt16LE(at + HEADER.commentLength);
    }
    if (at !== bytes.length) throw new Error('its table of contents is damaged');
    return Int32Array.from(headers);
  }

  private nameLength(header: number): number {
    return this.bytes.readUInt16LE(header + HEADER.nameLength);
  }

  private headerOf(name: string): number | undefined {
    const index = this.table[this.slotOf(wanted, 0, wanted.write(name))]!;
    return index === 0 ? undefined : this.headers[index - 1];
  }

  /** The slot that holds this name, or the free one where it belongs. */
  private slotOf(name: Buffer, start: number, length: number): number {
    const mask = this.table.length - 1;
    for (let slot = hashOf(name, start, start + length) & mask; ; slot = (slot + 1) & mask) {
      const index = this.table[slot]!;
      if (index === 0 || this.isNamed(this.headers[index - 1]!, name, start, length)) return slot;
    }
  }

  private isNamed(header: number, name: Buffer, start: number, length: number): boolean {
    if (this.nameLength(header) !== length) return false;
    // Backwards, as names share their beginnings.
    for (let at = length - 1; at >= 0; at--) {
      if (this.bytes[header + HEADER.size + at] !== name[start + at]) return false;
    }
    return true;
  }

  /** Where the entry's 64-bit values start, or -1. */
  private zip64Values(header: number): number {
    let at = header + HEADER.size + this.nameLength(header);
    const end = at + this.bytes.readUInt16LE(header + HEADER.extraLength);
    for (; at + 4 <= end; at += 4 + this.bytes.readUInt16LE(at + 2)) {
      if (this.bytes.readUInt16LE(at) === ZIP64_EXTRA) return at + 4;
    }
    return -1;
  }
}
