import { Ajv, type SchemaObject } from 'ajv';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { InputError } from '../../errors.js';
import { readText } from '../../files.js';
import { describeViolation, locationOf, mostTelling } from './violations.js';

/** The version of the settings and baseline formats that this mixcheck reads and writes. */
export const FORMAT_VERSION = 1;

/** What a decoder puts in place of bytes that are not UTF-8. */
const REPLACEMENT_CHARACTER = '\ufffd';

type Fault = (offset: number, cause: string) => InputError;

/** Reads a file that users keep. Comments and trailing commas are allowed; a fault is reported with its line. */
export function readJsonFile<Content>(file: string, what: string, schema: SchemaObject): Content {
  const text = readText(file, what);
  const refusal = (reason: string) => new InputError(`The ${what} ${file} ${reason}.`);
  const fault: Fault = (offset, cause) => refusal(`cannot be used: line ${lineAt(text, offset)}: ${cause}`);
  if (text.trim() === '') throw refusal('is empty');
  const misread = text.indexOf(REPLACEMENT_CHARACTER);
  if (misread >= 0) throw fault(misread, 'it has a letter that is not in UTF-8; save it as UTF-8');

  const { tree, content } = parse(text, fault);
  const version = findNodeAtLocation(tree, ['formatVersion'])?.value;
  if (version > FORMAT_VERSION) throw refusal(`has format version ${version}, which needs a newer mixcheck`);

  const ajv = new Ajv({ verbose: true, allErrors: true, validateSchema: false, strict: false });
  const validate = ajv.compile<Content>(schema);
  if (validate(content)) return content;
  const violation = mostTelling(validate.errors!);
  throw fault(findNodeAtLocation(tree, locationOf(violation))?.offset ?? 0, describeViolation(violation));
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

function parse(text: string, fault: Fault): { tree: Node; content: unknown } {
  try {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error) throw fault(error.offset, `it is not JSON (${inWords(printParseErrorCode(error.error))})`);
    if (!tree) throw fault(0, 'it is not JSON (no value)');
    const repeated = repeatedKey(tree);
    if (repeated) throw fault(repeated.offset, `"${repeated.value}" is given twice`);
    // Cloned, since the parser's objects have no prototype.
    return { tree, content: structuredClone(getNodeValue(tree)) };
  } catch (error) {
    // Each step above recurses, and may run out of stack.
    throw error instanceof RangeError ? fault(0, 'it is nested too deeply') : error;
  }
}

/** `comma expected` for `CommaExpected`. */
const inWords = (code: string): string => code.replace(/\B(?=[A-Z])/g, ' ').toLowerCase();

function repeatedKey(node: Node): Node | undefined {
  const keys = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined;
    if (key && keys.has(key.value)) return key;
    if (key) keys.add(key.value);
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}
