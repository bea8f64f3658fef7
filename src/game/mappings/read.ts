import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { asBuffer } from '../../classfile/bytes.js';
import { InputError, messageOf } from '../../errors.js';
import { decodeText, encodingOf } from '../../pack/documents.js';
import { LIMITS } from '../../pack/limits.js';
import { openArchive } from '../../pack/zip.js';
import { parseMappings } from './formats.js';
import type { MappingTable } from './table.js';

/** Where Fabric's jars and MCPConfig's zips keep theirs, then any file that looks like mappings. */
const ENTRIES = [/^mappings\/mappings\.tiny$/, /^config\/joined\.tsrg$/, /\.(?:tiny|tsrg|srg)$/];
const GZIP_START = '\x1f\x8b';
const ZIP_START = 'PK\x03\x04';

function unwrap(bytes: Buffer, file: string): Buffer {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith(GZIP_START)) return gunzipSync(bytes, { maxOutputLength: LIMITS.entryBytes });
  if (start !== ZIP_START) return bytes;
  const archive = openArchive(bytes, file);
  const names = [...archive.names()];
  const entry = ENTRIES.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean);
  if (!entry) throw new Error('it is an archive with no .tiny, .tsrg or .srg file');
  return asBuffer(archive.read(entry)!);
}

/** PowerShell's `>` writes UTF-16. */
function decode(bytes: Buffer): string {
  if (encodingOf(bytes) === 'utf-8' && !isUtf8(bytes)) throw new Error('it is not text in UTF-8');
  return decodeText(bytes);
}

/** Reads a mappings file, which may be gzipped or inside a jar. Throws `InputError`. */
export function readMappings(file: string): MappingTable {
  try {
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error('there is no such file');
    return parseMappings(decode(unwrap(fs.readFileSync(file), file)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The mappings ${file} cannot be read: ${messageOf(error)}.`, { cause: error });
  }
}
