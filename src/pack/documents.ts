import { parse, TomlError } from 'smol-toml';
import { InputError, messageOf } from '../errors.js';
import { LIMITS, LimitError, inMebibytes } from './limits.js';
import type { Archive } from './types.js';

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
/** An array as it is, one value as an array of one, and nothing as an empty one. */
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value == null ? [] : [value]);
export const tablesOf = (value: unknown): Table[] => listOf(value).filter(isTable);
export const textsOf = (value: unknown): string[] => listOf(value).filter((each) => typeof each === 'string');

export function requiredText(table: Table, key: string): string {
  const text = textOf(table[key]);
  if (!text) throw new InputError(`"${key}" is missing or is not a string`);
  return text;
}

/** UTF-8, or the encoding that a byte-order mark names. */
export function decodeText(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** A metadata entry's text; empty if there is no such entry. */
export function readText(archive: Archive, name: string): string {
  if ((archive.info(name)?.size ?? 0) > LIMITS.metadataBytes) {
    throw new LimitError(`${archive.label}!/${name} is over the limit of ${inMebibytes(LIMITS.metadataBytes)}.`);
  }
  return decodeText(archive.read(name) ?? new Uint8Array());
}

/** Rewrites what Gson's strict mode lets pass: raw control characters and `\'` in strings, and text after the value. */
function standardJson(text: string): string {
  let [result, copied, depth, inString] = ['', 0, 0, false];
  // eslint-disable-next-line no-control-regex
  for (const { 0: token, index } of text.matchAll(/\\[^]|["[\]{}\x00-\x1f]/g)) {
    if (token === '"') inString = !inString;
    else if (inString && (token < ' ' || token === "\\'" || token === '\\\n')) {
      result += text.slice(copied, index) + JSON.stringify(token.at(-1)).slice(1, -1);
      copied = index + token.length;
    } else if (!inString && '[{'.includes(token) && ++depth > LIMITS.metadataDepth) {
      throw new LimitError(`it is nested deeper than the limit of ${LIMITS.metadataDepth}`);
    } else if (!inString && ']}'.includes(token) && --depth === 0) return result + text.slice(copied, index + 1);
  }
  return result + text.slice(copied);
}

export function parseJson(text: string): unknown {
  const standard = standardJson(text);
  try {
    return JSON.parse(standard);
  } catch (error) {
    throw new InputError(`it is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')})`);
  }
}

export function parseJsonTable(text: string): Table {
  const value = parseJson(text);
  if (!isTable(value)) throw new InputError('it is not a JSON object');
  return value;
}

export class TomlSyntaxError extends InputError {
  readonly line: number;

  constructor(cause: TomlError) {
    const [reason] = cause.message.replace('Invalid TOML document: ', '').split('\n');
    super(`it is not valid TOML (line ${cause.line}: ${reason})`);
    this.line = cause.line;
  }
}

export function parseToml(text: string): Table {
  try {
    return parse(text.replace(/\r(?!\n)/g, '\n'), { maxDepth: LIMITS.metadataDepth, integersAsBigInt: 'asNeeded' });
  } catch (error) {
    throw error instanceof TomlError ? new TomlSyntaxError(error) : error;
  }
}

/** Runs `read`, and puts the file's name before the reason of any `InputError`. */
export function inFile<T>(label: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) error.message = `${label} cannot be used: ${error.message}.`;
    throw error;
  }
}

/** Undefined where the input is at fault. For hints, whose faults are reported elsewhere or do not matter. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
