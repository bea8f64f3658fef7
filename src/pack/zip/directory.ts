import { LIMITS, LimitError, inMebibytes } from '../limits.js';
import type { ByteSource } from './source.js';

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_SIZE = 20;
const ZIP64_END = 0x06064b50;
const ZIP64_END_SIZE = 56;
const ZIP64_EXTRA = 1;
const IN_ZIP64 = 0xffffffff;
const HEADER = 0x02014b50;
const HEADER_SIZE = 46;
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

interface Extent {
  start: number;
  size: number;
  /** The length of whatever precedes the archive, such as a launch script. Stored offsets leave it out. */
  prefix: number;
}

const readLong = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function extentEndingAt(source: ByteSource, end: number, size: number, offset: number): Extent | undefined {
  const start = end - size;
  if (start < offset) return undefined;
  if (size > 0 && (size < HEADER_SIZE || source.read(start, 4).readUInt32LE(0) !== HEADER)) return undefined;
  return { start, size, prefix: start - offset };
}

function zip64Extent(source: ByteSource, end: number): Extent | undefined {
  const locatorAt = end - ZIP64_LOCATOR_SIZE;
  if (locatorAt < ZIP64_END_SIZE) return undefined;
  const locator = source.read(locatorAt, ZIP64_LOCATOR_SIZE);
  if (locator.readUInt32LE(0) !== ZIP64_LOCATOR) return undefined;
  for (const at of [locatorAt - ZIP64_END_SIZE, readLong(locator, 8)]) {
    if (at + ZIP64_END_SIZE > locatorAt) continue;
    const record = source.read(at, ZIP64_END_SIZE);
    if (record.readUInt32LE(0) !== ZIP64_END) continue;
    return extentEndingAt(source, at, readLong(record, 40), readLong(record, 48));
  }
  return undefined;
}

function searchTail(source: ByteSource, length: number): Extent | undefined {
  const tailStart = Math.max(0, source.size - length);
  const tail = source.read(tailStart, length);
  for (let from = tail.length - END_SIZE; from >= 0;) {
    const at = tail.lastIndexOf(END, from);
    if (at < 0) break;
    const end = tailStart + at;
    const extent =
      zip64Extent(source, end) ?? extentEndingAt(source, end, tail.readUInt32LE(at + 12), tail.readUInt32LE(at + 16));
    // A cut-off jar may still hold the end record of a jar stored inside it.
    const endsFile = at + END_SIZE + tail.readUInt16LE(at + 20) === tail.length;
    if (extent && (endsFile || extent.prefix === 0)) return extent;
    from = at - 1;
  }
  return undefined;
}

function whyNoArchive(source: ByteSource): string {
  const start = source.read(0, 64).toString('latin1');
  if (start === '') return 'the file is empty';
  if (start.startsWith('version https://git-lfs')) return 'it is a Git LFS pointer; `git lfs pull` fetches the file';
  if (start.startsWith('PK')) return 'its end is missing or damaged, as after an interrupted download';
  if (/^\s*<(!doctype|html|\?xml)/i.test(start)) return 'it is a web page, as after a failed download';
  return 'it is not a zip archive';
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
    const extent = searchTail(source, 512) ?? searchTail(source, END_SIZE + LONGEST_COMMENT);
    if (!extent) throw new Error(whyNoArchive(source));
    if (extent.size > LIMITS.directoryBytes) {
      throw new LimitError(`its table of contents is over the limit of ${inMebibytes(LIMITS.directoryBytes)}`);
    }
    this.bytes = source.read(extent.start, extent.size);
    this.prefix = extent.prefix;
    this.headers = this.findHeaders();
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(this.headers.length * 2 + 1)));
    this.headers.forEach((header, index) => {
      const slot = this.slotOf(this.bytes, header + HEADER_SIZE, this.nameLength(header));
      if (this.table[slot] !== 0) this.headers[this.table[slot]! - 1] = -1;
      this.table[slot] = index + 1;
    });
  }

  *names(): Iterable<string> {
    for (const header of this.headers) {
      if (header < 0) continue;
      const start = header + HEADER_SIZE;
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
      return readLong(bytes, (wide += 8) - 8);
    };
    return {
      encrypted: (bytes.readUInt16LE(header + 8) & 1) !== 0,
      method: bytes.readUInt16LE(header + 10),
      crc: bytes.readUInt32LE(header + 16),
      // The zip64 values come in this order.
      size: field(24),
      compressedSize: field(20),
      position: field(42) + this.prefix,
    };
  }

  private findHeaders(): Int32Array {
    const { bytes } = this;
    const headers: number[] = [];
    let at = 0;
    while (at + HEADER_SIZE <= bytes.length && bytes.readUInt32LE(at) === HEADER) {
      const nameEnd = at + HEADER_SIZE + this.nameLength(at);
      const isFolder = bytes[nameEnd - 1] === 0x2f;
      if (!isFolder && headers.push(at) > LIMITS.entriesPerArchive) {
        throw new LimitError(`it has more than the limit of ${LIMITS.entriesPerArchive} entries`);
      }
      at = nameEnd + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
    }
    if (at !== bytes.length) throw new Error('its table of contents is damaged');
    return Int32Array.from(headers);
  }

  private nameLength(header: number): number {
    return this.bytes[header + 28]! | (this.bytes[header + 29]! << 8);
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
      if (this.bytes[header + HEADER_SIZE + at] !== name[start + at]) return false;
    }
    return true;
  }

  /** Where the entry's 64-bit values start, or -1. */
  private zip64Values(header: number): number {
    let at = header + HEADER_SIZE + this.nameLength(header);
    const end = at + this.bytes.readUInt16LE(header + 30);
    for (; at + 4 <= end; at += 4 + this.bytes.readUInt16LE(at + 2)) {
      if (this.bytes.readUInt16LE(at) === ZIP64_EXTRA) return at + 4;
    }
    return -1;
  }
}
