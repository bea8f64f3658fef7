// A case is three files: `<name>.case` (sources), `.json` (what the real Mixin did) and `.pack` (compiled).
import { unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { jar, writeFiles } from '../../test/support/jars.js';
import { inProject } from '../folders.js';

export const CORPUS = inProject('corpus');
export const CASES = path.join(CORPUS, 'cases');
export const PATCHER_CASES = path.join(CORPUS, 'other-patchers');

const SOURCE_DIGEST = 'source.sha256';
const INSIDE_JAR = '!/';

function filesUnder(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).map((name) => name.replaceAll(path.sep, '/'));
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();
}

/** A pack folder's files by path, with each jar's entries in place of the jar. */
export function flatten(folder) {
  const entries = filesUnder(folder).flatMap((name) => {
    const bytes = fs.readFileSync(path.join(folder, name));
    if (!name.endsWith('.jar')) return [[name, bytes]];
    return Object.entries(unzipSync(bytes)).map(([entry, content]) => [name + INSIDE_JAR + entry, content]);
  });
  return Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes)]));
}

/** The reverse of `flatten`. Returns the folder. */
export function writePack(folder, files) {
  const plain = {};
  const jars = { 'game.jar': {} };
  for (const [name, bytes] of Object.entries(files)) {
    const [file, entry] = name.split(INSIDE_JAR);
    if (entry === undefined) plain[file] = bytes;
    else (jars[file] ??= {})[entry] = bytes;
  }
  for (const [file, entries] of Object.entries(jars)) plain[file] = jar(entries);
  return writeFiles(folder, plain);
}

export class Case {
  /** `name` is the file's path under `root`, without the extension. */
  constructor(name, root = CASES) {
    this.name = name;
    this.base = path.join(root, name);
    this.source = fs.readFileSync(`${this.base}.case`, 'utf8').replaceAll('\r\n', '\n');
    this.header = this.source.split(/^-- /m)[0];
    this.side = this.option('side') ?? 'client';
    /** For each finding that must be there, the rules that it may have. */
    this.reports = (this.option('reports')?.split(/\s*,\s*/) ?? []).map((rules) => rules.split(/\s*\|\s*/));
  }

  option(key) {
    return new RegExp(`^${key}: (.*)$`, 'm').exec(this.header)?.[1].trim();
  }

  outcome() {
    return JSON.parse(fs.readFileSync(`${this.base}.json`, 'utf8'));
  }

  /** Covers what decides the pack and its outcome, so a description or `reports:` can change freely. */
  digest() {
    const options = ['side', 'game-javac', 'mod-javac'].map((key) => this.option(key));
    const sections = this.source.slice(this.header.length);
    return createHash('sha256')
      .update(JSON.stringify([options, sections]))
      .digest('hex');
  }

  isRecorded() {
    const exist = fs.existsSync(`${this.base}.json`) && fs.existsSync(`${this.base}.pack`);
    return exist && this.#stored()[SOURCE_DIGEST].toString() === this.digest();
  }

  /** The compiled pack, as `flatten` gives it. */
  compiled() {
    if (!this.isRecorded()) throw new Error(`${this.name} is new or changed: run npm run record`);
    const { [SOURCE_DIGEST]: _digest, ...files } = this.#stored();
    return files;
  }

  /** One Brotli stream over a zip of uncompressed files is a third the size of the jars. */
  saveCompiled(files) {
    const zip = jar({ ...files, [SOURCE_DIGEST]: this.digest() }, { level: 0 });
    fs.writeFileSync(`${this.base}.pack`, brotliCompressSync(zip));
  }

  /** Writes game.jar, mods/ and config/ into `folder`, and returns it. */
  unpack(folder) {
    return writePack(folder, this.compiled());
  }

  #stored() {
    const files = unzipSync(brotliDecompressSync(fs.readFileSync(`${this.base}.pack`)));
    return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)]));
  }
}

/** The cases under `root` whose names start with one of the prefixes; all of them without a prefix. */
export function listCases(prefixes = [], root = CASES) {
  return filesUnder(root)
    .filter((file) => file.endsWith('.case'))
    .map((file) => file.slice(0, -'.case'.length))
    .filter((name) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix)))
    .map((name) => new Case(name, root));
}
