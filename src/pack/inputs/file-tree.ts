import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { join, posix } from 'node:path';
import { unique } from '../../collections.js';
import { InputError, messageOf } from '../../errors.js';
import { decodeText, inFile } from '../documents.js';
import { LIMITS } from '../limits.js';
import type { Archive, PackFiles } from '../types.js';
import { openArchive } from '../zip.js';

export interface FileTree extends PackFiles {
  isFile(path: string): boolean;
  /** Throws `InputError` for a file that is no archive. */
  open(path: string): Archive;
}

/** A path in normal form, or undefined if it could lead out of the folder that it is relative to. */
export function containedPath(path: string): string | undefined {
  const normal = posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
  const isAbsolute = /^(?:\/|[a-z]:)/i.test(normal);
  const climbs = normal === '..' || normal.startsWith('../');
  return isAbsolute || climbs || normal.includes('\0') ? undefined : normal;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function readFile(path: string): Uint8Array | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > LIMITS.entryBytes) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${messageOf(error)}.`);
  }
}

function listFolder(path: string): string[] | undefined {
  try {
    return readdirSync(path).sort();
  } catch {
    return undefined;
  }
}

export function folderTree(root: string): FileTree {
  const at = <T>(path: string, use: (path: string) => T): T | undefined => {
    const inside = containedPath(path);
    return inside === undefined ? undefined : use(join(root, inside));
  };
  return {
    read: (path) => at(path, readFile),
    list: (path) => at(path, listFolder),
    isFile: (path) => at(path, statOf)?.isFile() ?? false,
    open: (path) => openArchive(join(root, path), path),
  };
}

/** Where a file's bytes are: at a path on disk, or in an archive. */
export type Place = string | { archive: Archive; name: string };

/** Files gathered from several places. Nothing is unpacked to disk. */
export function gatheredTree(places: ReadonlyMap<string, Place>): FileTree {
  const placeOf = (path: string) => places.get(containedPath(path) ?? '');
  const read = (path: string): Uint8Array | undefined => {
    const place = placeOf(path);
    return typeof place === 'string' ? readFile(place) : place?.archive.read(place.name);
  };
  return {
    read,
    isFile: (path) => placeOf(path) !== undefined,
    list(path) {
      const folder = containedPath(path);
      if (folder === undefined) return undefined;
      const prefix = folder === '.' ? '' : `${folder}/`;
      const inside = [...places.keys()].filter((name) => name.startsWith(prefix));
      const names = unique(inside.map((name) => name.slice(prefix.length).split('/')[0]!));
      return names.length > 0 ? names.sort() : undefined;
    },
    open(path) {
      const place = placeOf(path);
      return openArchive(typeof place === 'string' ? place : (read(path) ?? new Uint8Array()), path);
    },
  };
}

/** An archive's files under a folder such as `overrides/`, by their paths within it. */
export function* placesUnder(archive: Archive, prefix: string): Iterable<[string, Place]> {
  for (const name of archive.names()) {
    const path = containedPath(name);
    if (path?.startsWith(prefix)) yield [path.slice(prefix.length), { archive, name }];
  }
}

/** Parses a text file, if it is there. Throws an `InputError` that names it. */
export function readDocument<T>(files: PackFiles, path: string, parse: (text: string) => T): T | undefined {
  const bytes = files.read(path);
  return bytes && inFile(path, () => parse(decodeText(bytes)));
}
