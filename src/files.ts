// The files that a user names: reading and writing them, with a plain cause when that fails.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from './errors.js';

const LARGEST_TEXT = 256 * 1024 * 1024;
const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  ERR_BUFFER_TOO_LARGE: 'it is larger than 256 MiB',
};

const causeOf = (error: unknown): string => CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

/** Reads a text file as an editor or a shell saved it: UTF-8 or UTF-16, gzipped or not. */
export function readText(file: string, what: string): string {
  try {
    if (fs.statSync(file).size > LARGEST_TEXT) throw new Error(CAUSES.ERR_BUFFER_TOO_LARGE);
    const raw = fs.readFileSync(file);
    const gzipped = GZIP_MAGIC.equals(raw.subarray(0, GZIP_MAGIC.length));
    return decodeText(gzipped ? gunzipSync(raw, { maxOutputLength: LARGEST_TEXT }) : raw);
  } catch (error) {
    throw new InputError(`Cannot read the ${what} ${file}: ${causeOf(error)}.`);
  }
}

const decodeText = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** UTF-16 shows by its byte-order mark, or by the zero that is half of an ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

export function writeText(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}

/** The path from `folder` to a file inside it, with forward slashes. Undefined for a file outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const parts = relative.split(path.sep);
  return parts[0] === '..' || path.isAbsolute(relative) ? undefined : parts.join('/');
}
