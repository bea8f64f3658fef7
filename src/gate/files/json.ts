import { Ajv, type ErrorObject, type SchemaObject } from 'ajv';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { listed } from '../../english.js';
import { InputError } from '../../errors.js';
import { readText } from '../../files.js';
import { suggestion } from '../../suggestion.js';

/** The version of the settings and baseline formats that this mixcheck reads and writes. */
export const FORMAT_VERSION = 1;

const DEEPEST_NESTING = 100;

/** Reads a file that users keep. Comments and trailing commas are allowed; a fault is reported with its line. */
export function readJsonFile<Content>(file: string, what: string, schema: SchemaObject): Content {
  const text = readText(file, what);
  const fault = (offset: number, cause: string) =>
    new InputError(
      `The ${what} ${file} cannot be used: line ${text.slice(0, offset).split(/\r\n?|\n/).length}: ${cause}.`,
    );
  if (text.trim() === '') throw new InputError(`The ${what} ${file} is empty.`);
  if (text.includes('\ufffd'))
    throw fault(text.indexOf('\ufffd'), 'it has a letter that is not in UTF-8; save it as UTF-8');
  if (new RegExp(`([[{][^[\\]{}]{0,20}){${DEEPEST_NESTING}}`).test(text)) throw fault(0, 'it is nested too deeply');

  const syntaxErrors: ParseError[] = [];
  const tree = parseTree(text, syntaxErrors, { allowTrailingComma: true });
  const [syntaxError] = syntaxErrors;
  if (syntaxError || !tree) throw fault(syntaxError?.offset ?? 0, `it is not JSON (${inWords(syntaxError)})`);
  const repeated = repeatedKey(tree);
  if (repeated) throw fault(repeated.offset, `"${repeated.value}" is given twice`);

  // Cloned, since the parser's objects have no prototype.
  const content = structuredClone(getNodeValue(tree));
  if (content?.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `The ${what} ${file} has format version ${content.formatVersion}, which needs a newer mixcheck.`,
    );
  }
  const validate = new Ajv({ verbose: true, allErrors: true, validateSchema: false, strict: false }).compile<Content>(
    schema,
  );
  if (validate(content)) return content;
  // A misspelt key is also a missing one, and the spelling is what helps.
  const error = validate.errors!.find(({ keyword }) => keyword === 'additionalProperties') ?? validate.errors!.at(-1)!;
  const location = [...error.instancePath.split('/').slice(1), ...[error.params.additionalProperty ?? []].flat()];
  const node = findNodeAtLocation(
    tree,
    location.map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
  );
  throw fault(node?.offset ?? 0, describe(error));
}

const inWords = (error: ParseError | undefined): string =>
  error
    ? printParseErrorCode(error.error)
        .replace(/\B(?=[A-Z])/g, ' ')
        .toLowerCase()
    : 'no value';

function repeatedKey(node: Node): Node | undefined {
  const keys = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined;
    if (key && keys.size === keys.add(key.value).size) return key;
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}

function describe({ keyword, instancePath, params, parentSchema, message }: ErrorObject): string {
  const path = instancePath
    .slice(1)
    .replace(/\/(\d+)/g, '[$1]')
    .replaceAll('/', '.');
  const subject = path ? `"${path}"` : 'the file';
  const quoted = (values: unknown[]) =>
    listed(
      values.map((value) => JSON.stringify(value)),
      'or',
    );
  switch (keyword) {
    case 'additionalProperties':
      return `${subject} has no key "${params.additionalProperty}"${suggestion(params.additionalProperty, Object.keys(parentSchema?.properties))}`;
    case 'required':
      return `${subject} needs "${params.missingProperty}"${params.missingProperty === 'formatVersion' ? `: ${FORMAT_VERSION}` : ''}`;
    case 'anyOf':
      return `${subject} needs ${quoted(parentSchema?.anyOf.flatMap((branch: SchemaObject) => branch.required))}`;
    case 'enum':
      return `${subject} must be ${quoted(params.allowedValues)}`;
    case 'const':
      return `${subject} must be ${quoted([params.allowedValue])}`;
    case 'pattern':
      return `${subject} must not be empty`;
    case 'type':
      return `${subject} must be ${/^[aeiou]/.test(params.type) ? 'an' : 'a'} ${params.type}`;
    default:
      return `${subject} ${message}`;
  }
}
