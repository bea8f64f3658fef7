import { parse, TomlError } from 'smol-toml';
import { InputError, messageOf } from '../errors.js';
import { inMebibytes, LimitError, LIMITS } from './limits.js';
import type { Archive } from './types.js';

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** An array as it is, one value as an array of one, and nothing as an empty one. */
export function listOf(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export const tablesOf = (value: unknown): Table[] => listOf(value).filter(isTable);
export const textsOf = (value: unknown): string[] => listOf(value).filter((each) => typeof each === 'string');

export function requiredText(table: Table, key: string): string {
  const text = textOf(table[key]);
  if (!text) throw new InputError(`"${key}" is missing or is not a string`);
  return text;
}

/** UTF-8, or the encoding that a byte-order mark names. Unlike for a user's own files, nothing is guessed. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Drops a byte-order mark. */
export const decodeText = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** A metadata entry's text; empty if there is no such entry. */
export function readText(archive: Archive, name: string): string {
  if ((archive.info(name)?.size ?? 0) > LIMITS.metadataBytes) {
    throw new LimitError(`${archive.label}!/${name} is over the limit of ${inMebibytes(LIMITS.metadataBytes)}.`);
  }
  return decodeText(archive.read(name) ?? new Uint8Array());
}

/** An escape, a quote, a bracket or a control character. */
// eslint-disable-next-line no-control-regex
const JSON_TOKEN = /\\[^]|["[\]{}\x00-\x1f]/g;

const isLaxInString = (token: string): boolean => token < ' ' || token === "\\'" || token === '\\\n';

/** Rewrites what Gson's strict mode lets pass: raw control characters and `\'` in strings, and text after the value. */
function standardJson(text: string): string {
  let result = '';
  let copied = 0;
  let depth = 0;
  let inString = false;
  for (const { 0: token, index } of text.matchAll(JSON_TOKEN)) {
    if (token === '"') inString = !inString;
    else if (inString) {
      if (!isLaxInString(token)) continue;
      result += text.slice(copied, index) + JSON.stringify(token.at(-1)).slice(1, -1);
      copied = index + token.length;
    } else if (token === '[' || token === '{') {
      depth++;
      if (depth > LIMITS.metadataDepth) {
        throw new LimitError(`it is nested deeper than the limit of ${LIMITS.metadataDepth}`);
      }
    } else if (token === ']' || token === '}') {
      depth--;
      if (depth === 0) return result + text.slice(copied, index + 1);
    }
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
