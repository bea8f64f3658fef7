import { posix } from 'node:path';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import {
  decodeText,
  inFile,
  isTable,
  parseJsonTable,
  requiredText,
  tableOf,
  tablesOf,
  textOf,
  textsOf,
  type Table,
} from '../../pack/documents.js';
import type { Archive, Mod, Pack, PackFiles } from '../../pack/types.js';
import { openArchive } from '../../pack/zip.js';
import type { Sources } from './lua/library.js';

export const ALLIUM = 'allium';
const MANIFEST = 'manifest.json';

export interface Script {
  id: string;
  name: string;
  version: string;
  /** The path of its `mixin` entry point. */
  entry: string | undefined;
  sources: Sources;
  /** The mod that embeds it, or else its own folder or archive in the pack. */
  home: Mod | string;
}

function sourcesIn(files: Pick<PackFiles, 'read'>, folder: string, prefix: string): Sources {
  return { read: (path) => files.read(posix.join(folder, path)), label: (path) => prefix + posix.join(folder, path) };
}

function scriptFrom(manifest: Table, sources: Sources, home: Script['home']): Script {
  const [id = '', name = '', version = ''] = ['id', 'name', 'version'].map((key) => requiredText(manifest, key));
  if (!/^[\w-]+(?:\.[\w-]+)*$/.test(id)) throw new InputError(`"${id}" is no usable id`);
  if (!isTable(manifest.entrypoints)) throw new InputError('"entrypoints" is missing');
  return { id, name, version, entry: textOf(manifest.entrypoints.mixin), sources, home };
}

/** Something that may be a script. Opening it throws `InputError` where it is a faulty one. */
type Candidate = () => Script | undefined;

function withManifest(sources: Sources, home: Script['home']): Script | undefined {
  const bytes = sources.read(MANIFEST);
  return bytes && inFile(sources.label(MANIFEST), () => scriptFrom(parseJsonTable(decodeText(bytes)), sources, home));
}

function childrenOf(archive: Archive, folder: string): string[] {
  const inside = [...archive.names()].filter((name) => name.startsWith(folder));
  return unique(inside.flatMap((name) => name.slice(folder.length).split('/', 1)));
}

/** A zipped script may lie in one folder within the archive. */
function zipped(bytes: Uint8Array, label: string, home: Script['home']): Script | undefined {
  const archive = openArchive(bytes, label);
  const top = childrenOf(archive, '');
  return withManifest(sourcesIn(archive, top.length === 1 ? top[0]! : '', `${label}!/`), home);
}

function inFolder(files: Pick<PackFiles, 'read'>, path: string, prefix: string, home: Script['home']): Candidate {
  return () => {
    const bytes = /\.(?:zip|jar)$/i.test(path) ? files.read(path) : undefined;
    return bytes ? zipped(bytes, prefix + path, home) : withManifest(sourcesIn(files, path, prefix), home);
  };
}

function embedded(mod: Mod): Candidate[] {
  const { archive, id, name, version, metadata } = mod;
  const { scripts, paths } = tableOf(tableOf(metadata.root.custom)[ALLIUM]);
  const prefix = `${archive.label}!/`;
  const listed = (entry: Table) => () =>
    inFile(prefix + metadata.file, () =>
      scriptFrom({ id, name, version, ...entry }, sourcesIn(archive, '', prefix), mod),
    );
  const folders = textsOf(paths).map((path) => posix.join(path, '/'));
  return [
    ...tablesOf(scripts).map(listed),
    ...folders.flatMap((folder) =>
      childrenOf(archive, folder).map((child) => inFolder(archive, folder + child, prefix, mod)),
    ),
  ];
}

/** The scripts in the pack's `allium` folder, then those that mods embed. Nothing is read yet. */
export function scriptCandidates({ files, mods }: Pack): Candidate[] {
  const paths = (files.list(ALLIUM) ?? []).map((name) => `${ALLIUM}/${name}`);
  return [...paths.map((path) => inFolder(files, path, '', path)), ...mods.flatMap(embedded)];
}
