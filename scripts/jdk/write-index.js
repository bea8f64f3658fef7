// Writes src/jvm/jdk-index.json. Usage: npm run jdk-index -- <home of JDK 17> <home of JDK 25>
import fs from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import * as Acc from '../../src/classfile/access.js';
import { packageOf } from '../../src/classfile/descriptor.js';
import { readHeader } from '../../src/classfile/header.js';
import { compareText, groupBy } from '../../src/collections.js';
import { inProject } from '../folders.js';
import { jdkClasses } from './classes.js';

/** The classes that mods may use. */
const API = [
  /^javax?\//,
  /^org\/(w3c|xml)\//,
  /^sun\/misc\//,
  /^sun\/reflect\/\w+$/,
  /^com\/sun\/(management|net\/httpserver)\//,
  /^jdk\/(jfr|net)\//,
];
const LEFT_OUT = [/^javax\/swing\/(plaf|text\/html)\//, /^javax\/(print|smartcardio|sql\/rowset)\//, /\/internal\//];
const MODULES = '(java\\.[a-z.]+|jdk\\.(unsupported|management|httpserver|jfr|net))/.*';

const isApi = (name) => API.some((form) => form.test(name)) && !LEFT_OUT.some((form) => form.test(name));
const isVisible = (member) => Acc.has(member, Acc.PUBLIC | Acc.PROTECTED);

/** The public classes and everything above them. */
function apiOf(home) {
  const classes = jdkClasses(home, MODULES);
  const api = new Map();
  const add = (name) => {
    if (!name || api.has(name) || !classes.has(name)) return;
    const header = readHeader(classes.get(name));
    api.set(name, header);
    [header.superName, ...header.interfaces].forEach(add);
  };
  for (const [name, bytes] of classes) {
    if (isApi(name) && isVisible(readHeader(bytes))) add(name);
  }
  return api;
}

/** Where versions differ the more permissive one counts, since a pack may run on either. */
function mergeAccess(versions) {
  const restrictions = Acc.FINAL | Acc.ABSTRACT;
  const shared = versions.reduce((access, version) => access & version.access, restrictions);
  const widest = versions.toSorted((a, b) => Acc.visibilityRank(a.access) - Acc.visibilityRank(b.access)).at(-1);
  return (widest.access & ~restrictions) | shared;
}

const sortedGroups = (items, keyOf) => [...groupBy(items, keyOf)].sort(([a], [b]) => compareText(a, b));

/** One class, from its header in each JDK. src/jvm/jdk.ts reads this format. */
function lineOf(versions) {
  const { name, superName } = versions.at(-1);
  const interfaces = new Set(versions.flatMap((version) => version.interfaces));
  const visible = versions.flatMap(({ fields, methods }) => [...fields, ...methods]).filter(isVisible);
  const members = sortedGroups(visible, (member) => `${member.name} ${member.desc}`);
  return [
    [name, mergeAccess(versions), superName ?? '', ...interfaces].join(' '),
    ...members.map(([key, same]) => `${mergeAccess(same)} ${key}`),
  ].join('\t');
}

const homes = process.argv.slice(2);
if (homes.length === 0) throw new Error('Name the homes of the JDKs to index, the oldest first.');
const headers = homes.flatMap((home) => [...apiOf(home).values()]);
const classes = sortedGroups(headers, ({ name }) => name);
const packages = sortedGroups(classes, ([name]) => packageOf(name)).map(([name, members]) => {
  const text = members.map(([, versions]) => lineOf(versions)).join('\n');
  return [name, deflateRawSync(text, { level: 9 }).toString('base64')];
});
const index = { major: headers[0].major, packages: Object.fromEntries(packages) };
fs.writeFileSync(inProject('src/jvm/jdk-index.json'), `${JSON.stringify(index, null, 2)}\n`);
console.log(`Indexed ${classes.length} classes in ${packages.length} packages.`);
