import { closeSync, openSync, readSync, statSync } from 'node:fs';

/** Random access to an archive's bytes. A read past the end comes back short. */
export interface ByteSource {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return { size: buffer.length, read: (position, length) => buffer.subarray(position, position + length) };
}

export function windowOf(source: ByteSource, start: number, size: number): ByteSource {
  return {
    size,
    read: (position, length) => source.read(start + position, Math.max(0, Math.min(length, size - position))),
  };
}

const MOST_OPEN_FILES = 64;
const descriptors = new Map<FileSource, number>();

function close(source: FileSource, descriptor: number): void {
  descriptors.delete(source);
  closeSync(descriptor);
}

/** Descriptors are pooled, and closed when the event loop next turns, so that archives need no `close`. */
function descriptorOf(source: FileSource): number {
  const open = descriptors.get(source);
  if (open !== undefined) return open;
  const descriptor = openSync(source.path, 'r');
  const [oldest] = descriptors;
  if (!oldest) setImmediate(() => descriptors.forEach((each, owner) => close(owner, each))).unref();
  else if (descriptors.size >= MOST_OPEN_FILES) close(...oldest);
  descriptors.set(source, descriptor);
  return descriptor;
}

export class FileSource implements ByteSource {
  readonly size: number;

  constructor(readonly path: string) {
    const stats = statSync(path);
    // Opening a pipe would block for ever.
    if (!stats.isFile()) throw new Error('it is not a regular file');
    this.size = stats.size;
  }

  read(position: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position)));
    let filled = 0;
    while (filled < buffer.length) {
      const count = readSync(descriptorOf(this), buffer, filled, buffer.length - filled, position + filled);
      if (count === 0) return buffer.subarray(0, filled);
      filled += count;
    }
    return buffer;
  }
}
