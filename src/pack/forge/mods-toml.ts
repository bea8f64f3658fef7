import { InputError } from '../../errors.js';
import {
  listOf,
  parseToml,
  requiredText,
  tableOf,
  tablesOf,
  textOf,
  textsOf,
  TomlSyntaxError,
  type Table,
} from '../documents.js';
import type { Manifest } from '../manifest.js';
import type { Side } from '../types.js';
import { parseMavenRange } from '../versions/maven.js';
import type { VersionRange } from '../versions/range.js';
import type { Dialect } from './dialect.js';

/** What `${file.jarVersion}` gives where the manifest has no version. */
export const NO_VERSION = '0.0NONE';

export interface Dependency {
  id: string;
  range: VersionRange;
  type: string;
  ordering: string;
  /** Undefined for both. */
  side: Side | undefined;
}

interface ModEntry {
  id: string;
  name: string;
  version: string;
  dependencies: Dependency[];
  entry: Table;
}

export interface ConfigEntry {
  name: string;
  requiredMods: string[];
  behaviorVersion: string | undefined;
}

export const LAXER_TOML = "the loader's parser accepts some TOML that the standard does not";
const MOST_DROPPED_LINES = 20;

/** The loaders' parser is laxer than the standard, so lines that ours refuses are left out, and the first is named. */
export function parseForgivingly(text: string): { root: Table; fault: string | undefined } {
  const lines = text.split(/\r\n|\n|\r/);
  let first: TomlSyntaxError | undefined;
  for (let dropped = 0; dropped <= MOST_DROPPED_LINES; dropped++) {
    try {
      return { root: parseToml(lines.join('\n')), fault: first?.message };
    } catch (error) {
      if (!(error instanceof TomlSyntaxError)) throw error;
      first ??= error;
      lines[error.line - 1] = '';
    }
  }
  throw first;
}

type Syntax = Pick<Dialect, 'neo' | 'readsMandatory'>;

function dependencyOf(table: Table, { neo, readsMandatory }: Syntax): Dependency {
  const word = (key: string) => textOf(table[key])?.toLowerCase();
  const id = requiredText(table, 'modId');
  if (!neo && typeof table.mandatory !== 'boolean') {
    throw new InputError(`its dependency on "${id}" lacks "mandatory", which Forge requires`);
  }
  const side = word('side');
  const impliedType = readsMandatory && table.mandatory === false ? 'optional' : 'required';
  return {
    id,
    range: parseMavenRange(textOf(table.versionRange) ?? ''),
    type: (neo ? word('type') : undefined) ?? impliedType,
    ordering: word('ordering') ?? 'none',
    side: side === 'client' || side === 'server' ? side : undefined,
  };
}

function versionOf(entry: Table, root: Table, manifest: Manifest): string {
  return (textOf(entry.version) ?? '1').replace(/\$\{file\.(\w+)\}/g, (whole, key: string) =>
    key === 'jarVersion'
      ? (manifest.get('Implementation-Version') ?? NO_VERSION)
      : (textOf(tableOf(root.properties)[key]) ?? whole),
  );
}

/** A `[table]` in the place of `[[tables]]` counts as none. */
const arrayOfTables = (value: unknown): Table[] => (Array.isArray(value) ? tablesOf(value) : []);

/** Throws `InputError` for what the loader refuses. */
export function modEntriesOf(root: Table, manifest: Manifest, syntax: Syntax): ModEntry[] {
  const entries = arrayOfTables(root.mods);
  if (entries.length === 0) throw new InputError('it has no [[mods]] table');
  return entries.map((entry) => {
    const id = requiredText(entry, 'modId');
    const dependencies = arrayOfTables(tableOf(root.dependencies)[id]).map((table) => dependencyOf(table, syntax));
    return {
      id,
      name: textOf(entry.displayName) || id,
      version: versionOf(entry, root, manifest),
      dependencies,
      entry,
    };
  });
}

/** NeoForge's `[[mixins]]`. One malformed entry discards them all. */
export function configEntriesOf(root: Table): ConfigEntry[] {
  const entries = listOf(root.mixins).map(tableOf);
  if (!entries.every((entry) => typeof entry.config === 'string')) return [];
  return entries.map((entry) => ({
    name: requiredText(entry, 'config'),
    requiredMods: textsOf(entry.requiredMods),
    behaviorVersion: textOf(entry.behaviorVersion),
  }));
}
