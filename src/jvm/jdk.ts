import { inflateRawSync } from 'node:zlib';
import { packageOf } from '../classfile/descriptor.js';
import type { ClassHeader, MemberHeader } from '../classfile/model.js';
import index from './jdk-index.json' with { type: 'json' };

// The index is made by scripts/jdk/write-index.js. Each package is deflated on its own, with one line for each class:
// `name access superclass interfaces`, then a tab before each `access name descriptor` of a member.

const PACKAGES: Readonly<Record<string, string>> = index.packages;
const inflated = new Map<string, Map<string, string>>();
const headers = new Map<string, ClassHeader>();

/** Whether the index covers this package (an internal name). It may still lack classes of newer JDKs. */
const isJdkPackage = (name: string): boolean => Object.hasOwn(PACKAGES, name);

/**
 * A class of the JDK's API with its public and protected members, as the union of JDK 17 and 25.
 * Undefined means unknown, not absent.
 */
export function jdkHeader(name: string): ClassHeader | undefined {
  let header = headers.get(name);
  if (header) return header;
  const line = linesOf(packageOf(name))?.get(name);
  if (line) headers.set(name, (header = parseClass(line)));
  return header;
}

function linesOf(packageName: string): Map<string, string> | undefined {
  let lines = inflated.get(packageName);
  if (!lines && isJdkPackage(packageName)) {
    const text = inflateRawSync(Buffer.from(PACKAGES[packageName]!, 'base64')).toString();
    lines = new Map(text.split('\n').map((line) => [line.slice(0, line.indexOf(' ')), line]));
    inflated.set(packageName, lines);
  }
  return lines;
}

function parseClass(line: string): ClassHeader {
  const [declaration, ...declared] = line.split('\t');
  const [name, access, superName, ...interfaces] = declaration!.split(' ');
  const members = declared.map(parseMember);
  return {
    major: index.major,
    access: Number(access),
    name: name!,
    superName: superName || undefined,
    interfaces,
    fields: members.filter(({ desc }) => desc[0] !== '('),
    methods: members.filter(({ desc }) => desc[0] === '('),
  };
}

function parseMember(text: string): MemberHeader {
  const [access, name, desc] = text.split(' ');
  return { access: Number(access), name: name!, desc: desc! };
}
