import { PRIMITIVES, slashed } from '../../classfile/descriptor.js';
import { MappingTable } from './table.js';

/** Takes in one line. Throws `SyntaxError` with what is wrong with it. */
type LineReader = (line: string, table: MappingTable) => void;

function unknownLine(): never {
  throw new SyntaxError('it is no class, field or method');
}

const tiny1: LineReader = (line, table) => {
  const [kind, ...cells] = line.split('\t');
  if (kind === 'v1') table.namespaces = cells.filter(Boolean);
  else if (kind === 'CLASS') table.addClass(cells);
  else if (kind === 'FIELD' || kind === 'METHOD') {
    table.enter(cells[0] ?? '');
    table.addMember(cells.slice(2), cells[1]);
  } else unknownLine();
};

/** Deeper lines hold parameters, variables and comments, and those after the header properties. */
const tiny2: LineReader = (line, table) => {
  const cells = line.split('\t');
  if (cells[0] === 'tiny') table.namespaces = cells.slice(3).filter(Boolean);
  else if (cells[0] === 'c') table.addClass(cells.slice(1));
  else if (cells[0] !== '') unknownLine();
  else if (cells[1] === 'f' || cells[1] === 'm') table.addMember(cells.slice(3), cells[2]);
};

/** `owner/old owner/new`, or the same with a descriptor after each, which a method must have. */
function addSrgMember(kind: string, words: string[], table: MappingTable): void {
  const isDescribed = words.length === 4;
  if (!isDescribed && (kind === 'MD:' || words.length !== 2)) throw new SyntaxError('it has the wrong number of words');
  const qualified = [words[0]!, words[isDescribed ? 2 : 1]!];
  const owners = qualified.map((name) => name.slice(0, name.lastIndexOf('/')));
  const names = qualified.map((name) => name.slice(name.lastIndexOf('/') + 1));
  table.addClass(owners);
  table.addMember(names, isDescribed ? words[1] : undefined);
}

const srg: LineReader = (line, table) => {
  const [kind, ...words] = line.trim().split(/\s+/);
  if (kind === 'CL:') table.addClass(words);
  else if (kind === 'FD:' || kind === 'MD:') addSrgMember(kind, words, table);
  else if (kind !== 'PK:') unknownLine();
};

/** Lines indented twice hold parameters, and a name that ends in a slash is a package's. */
const tsrg: LineReader = (line, table) => {
  const words = line.trim().split(/\s+/);
  if (line.startsWith('tsrg2 ')) table.namespaces = words.slice(1);
  else if (line.startsWith('\t\t')) return;
  else if (/^\s/.test(line)) {
    const [desc] = words.length > table.namespaces.length ? words.splice(1, 1) : [];
    table.addMember(words, desc);
  } else if (!words[0]!.endsWith('/')) table.addClass(words);
};

const KEYWORDS = new Map(Object.entries(PRIMITIVES).map(([letter, { keyword }]) => [keyword, letter]));
const PROGUARD_CLASS = /^(\S+) -> (\S+):\s*$/;
const LINES_BEFORE = /(?:\d+:\d+:)?/.source;
const TYPE_AND_NAME = /(\S+) ([^\s(]+)/.source;
const PARAMETERS = /(?:\(([^)]*)\))?/.source;
const LINES_AFTER = /(?::\d+){0,2}/.source;
/** As in `3:7:void bite(Wolf,int[]):12:16 -> a`. */
const PROGUARD_MEMBER = new RegExp(`^\\s+${LINES_BEFORE}${TYPE_AND_NAME}${PARAMETERS}${LINES_AFTER} -> (\\S+)\\s*$`);

function descriptorOf(type: string): string {
  if (type.endsWith('[]')) return `[${descriptorOf(type.slice(0, -2))}`;
  return KEYWORDS.get(type) ?? `L${slashed(type)};`;
}

const proguard: LineReader = (line, table) => {
  table.complete = true;
  const type = PROGUARD_CLASS.exec(line);
  if (type) return table.addClass([slashed(type[1]!), slashed(type[2]!)]);
  const [, result, name, parameters, obfuscated] = PROGUARD_MEMBER.exec(line) ?? unknownLine();
  // A qualified name is another class's method, inlined here.
  if (name!.includes('.')) return;
  const list =
    parameters === undefined ? '' : `(${parameters.split(/,\s*/).filter(Boolean).map(descriptorOf).join('')})`;
  table.addMember([name!, obfuscated!], list + descriptorOf(result!));
};

const FORMATS: [firstLine: RegExp, LineReader][] = [
  [/^v1\t\S+\t\S/, tiny1],
  [/^tiny\t2\t\d+\t\S+\t\S/, tiny2],
  [/^(?:PK|CL|FD|MD): /, srg],
  [PROGUARD_CLASS, proguard],
  [/^tsrg2(?: \S+){2,}\s*$/, tsrg],
  // TSRG 1 has no header, and starts with the two names of a class.
  [/^(?!(?:v1|tiny)\s)[\w$/.-]+ [\w$/.-]+\s*$/, tsrg],
];

const NO_CONTENT = /^\s*(?:#|$)/;

/** Not `trimEnd`, as a tab at the end stands for an empty cell. */
const withoutTrailingSpaces = (line: string): string => (line.endsWith(' ') ? line.replace(/(?<! ) +$/, '') : line);

/** Reads Tiny 1 or 2, SRG, TSRG 1 or 2, or ProGuard, told by the first line. Throws `SyntaxError`. */
export function parseMappings(text: string): MappingTable {
  const lines = text.split(/\r\n?|\n/);
  const first = lines.find((line) => !NO_CONTENT.test(line));
  if (first === undefined) throw new SyntaxError('it is empty');
  const reader = FORMATS.find(([start]) => start.test(first))?.[1];
  if (!reader) throw new SyntaxError('its first line is not that of a Tiny, SRG, TSRG or ProGuard file');
  const table = new MappingTable();
  lines.forEach((line, index) => {
    try {
      if (!NO_CONTENT.test(line)) reader(withoutTrailingSpaces(line), table);
    } catch (error) {
      throw error instanceof SyntaxError
        ? new SyntaxError(`line ${index + 1} is not valid, as ${error.message}`)
        : error;
    }
  });
  if (table.classes.size === 0) throw new SyntaxError('it lists no class');
  return table;
}
