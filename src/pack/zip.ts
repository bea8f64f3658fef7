import { createHash } from 'node:crypto';
import { constants, inflateRawSync } from 'node:zlib';
import { InputError, messageOf } from '../errors.js';
import { inMebibytes, LimitError, LIMITS } from './limits.js';
import type { Archive, EntryInfo } from './types.js';
import { Directory, type Entry } from './zip/directory.js';
import { LOCAL_HEADER } from './zip/records.js';
import { FileSource, memorySource, windowOf, type ByteSource } from './zip/source.js';

/** Room for a local header's name and extra field, so that one read nearly always gets an entry. */
const LOCAL_HEADER_SLACK = 256;
const STORED = 0;
const DEFLATED = 8;
const BEST_DEFLATE_RATIO = 1032;

function dataOffset(local: Buffer): number {
  if (local.length < LOCAL_HEADER.size || local.readUInt32LE(0) !== LOCAL_HEADER.signature) {
    throw new Error('its header is damaged');
  }
  return LOCAL_HEADER.size + local.readUInt16LE(LOCAL_HEADER.nameLength) + local.readUInt16LE(LOCAL_HEADER.extraLength);
}

function checkReadable({ encrypted, method, size, compressedSize, position }: Entry, source: ByteSource): void {
  if (encrypted) throw new Error('it is encrypted');
  if (method !== STORED && method !== DEFLATED) throw new Error(`Java cannot unpack its compression method ${method}`);
  if (Math.max(size, compressedSize) > LIMITS.entryBytes) {
    throw new LimitError(`its ${inMebibytes(size)} are over the limit of ${inMebibytes(LIMITS.entryBytes)}`);
  }
  if (position + compressedSize > source.size) throw new Error('it lies beyond the end of the file');
  if (size > (compressedSize + 1) * BEST_DEFLATE_RATIO) throw new Error('its stated size is impossible');
}

function unpack(entry: Entry, source: ByteSource): Buffer {
  checkReadable(entry, source);
  const { position, compressedSize, size } = entry;
  const block = source.read(position, LOCAL_HEADER.size + LOCAL_HEADER_SLACK + compressedSize);
  const start = dataOffset(block);
  const end = start + compressedSize;
  const data = end <= block.length ? block.subarray(start, end) : source.read(position + start, compressedSize);
  // One spare byte lets zlib see the end of the stream without allocating a second chunk.
  const options = { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 };
  const bytes = entry.method === STORED ? data : inflateRawSync(data, options);
  if (bytes.length !== size) throw new Error('it is not of its stated size');
  return bytes;
}

class ZipArchive implements Archive {
  private readonly directory: Directory;
  private digest: string | undefined;

  constructor(
    private readonly source: ByteSource,
    readonly label: string,
  ) {
    this.directory = new Directory(source);
  }

  names(): Iterable<string> {
    return this.directory.names();
  }

  has(name: string): boolean {
    return this.directory.has(name);
  }

  info(name: string): EntryInfo | undefined {
    return this.directory.entry(name);
  }

  fingerprint(): string {
    return (this.digest ??= createHash('sha1').update(this.directory.bytes).digest('hex'));
  }

  read(name: string): Uint8Array | undefined {
    const entry = this.directory.entry(name);
    return entry && explaining(`${this.label}!/${name}`, () => unpack(entry, this.source));
  }

  open(name: string): Archive | undefined {
    const entry = this.directory.entry(name);
    const label = `${this.label}!/${name}`;
    return entry && explaining(label, () => new ZipArchive(this.sourceOf(entry), label));
  }

  private sourceOf(entry: Entry): ByteSource {
    if (entry.method !== STORED) return memorySource(unpack(entry, this.source));
    checkReadable(entry, this.source);
    const start = entry.position + dataOffset(this.source.read(entry.position, LOCAL_HEADER.size));
    return windowOf(this.source, start, entry.compressedSize);
  }
}

function explaining<T>(label: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const Failure = error instanceof LimitError ? LimitError : InputError;
    throw new Failure(`${label} cannot be read: ${messageOf(error)}.`);
  }
}

/** Opens a zip from a path or from bytes, reading only its table of contents. Throws `InputError` if it is none. */
export function openArchive(from: string | Uint8Array, label = typeof from === 'string' ? from : 'archive'): Archive {
  return explaining(label, () => {
    const source = typeof from === 'string' ? new FileSource(from) : memorySource(from);
    return new ZipArchive(source, label);
  });
}
