import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { asBuffer } from '../../classfile/bytes.js';
import { InputError, messageOf } from '../../errors.js';
import { LIMITS } from '../../pack/limits.js';
import { openArchive } from '../../pack/zip.js';
import { parseMappings, type MappingTable } from './formats.js';

/** Where Fabric's jars and MCPConfig's zips keep theirs, then any file that looks like mappings. */
const ENTRIES = [/^mappings\/mappings\.tiny$/, /^config\/joined\.tsrg$/, /\.(?:tiny|tsrg|srg)$/];

function unwrap(bytes: Buffer, file: string): Buffer {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\x1f\x8b')) return gunzipSync(bytes, { maxOutputLength: LIMITS.entryBytes });
  if (start !== 'PK\x03\x04') return bytes;
  const archive = openArchive(bytes, file);
  const names = [...archive.names()];
  const entry = ENTRIES.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean);
  if (!entry) throw new Error('it is an archive with no .tiny, .tsrg or .srg file');
  return asBuffer(archive.read(entry)!);
}

/** PowerShell's `>` writes UTF-16. The decoders drop a byte-order mark. */
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decode(Buffer.from(bytes).swap16());
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (!isUtf8(bytes)) throw new Error('it is not text in UTF-8');
  return new TextDecoder().decode(bytes);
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
