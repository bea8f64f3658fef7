import fs from 'node:fs';
import path from 'node:path';
import { unique } from '../../collections.js';
import { decodeText, tableOf, type Table } from '../../pack/documents.js';
import { statOf } from '../../pack/inputs/file-tree.js';
import { compareVersions } from '../../pack/versions.js';

// Looks at a launcher's files. What is absent or unreadable is simply not there.

/** The files of one game, before they are opened. */
export interface GameFiles {
  /** Earlier ones override later ones. */
  jars: string[];
  /** What to call the jar, where its path says nothing. */
  label?: string;
  libraries: string[];
  /** Server bundles of which only the libraries are wanted. */
  bundles?: string[];
  /** Set where the jars are not yet in their run-time names. */
  needsMappings?: boolean;
}

function orElse<T>(action: () => T, fallback: T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;

export const readText = (file: string): string => orElse(() => decodeText(fs.readFileSync(file)), '');

export const readJson = (file: string): Table => orElse(() => tableOf(JSON.parse(readText(file))), {});

/** The names in a folder, the highest version first. */
export const newestFirst = (folder: string): string[] =>
  orElse(() => fs.readdirSync(folder), []).sort((a, b) => compareVersions(b, a));

/** Where `group:artifact:version[:classifier]` lies in a Maven repository, with forward slashes. */
export function mavenPath(coordinates: string): string {
  const [group = '', artifact, version, classifier] = coordinates.split('@')[0]!.split(':');
  const file = `${[artifact, version, classifier].filter(Boolean).join('-')}.jar`;
  return [...group.split('.'), artifact, version, file].join('/');
}

/** The first of the roots that has this library. */
export function findLibrary(roots: string[], coordinates: string): string | undefined {
  return roots.map((root) => path.join(root, 'libraries', mavenPath(coordinates))).find(isFile);
}

/** The versions of `group:artifact` that the roots have, the highest of the nearest root first. */
export function libraryVersions(roots: string[], groupAndArtifact: string): string[] {
  const folders = groupAndArtifact.split(/[.:]/);
  return unique(roots.flatMap((root) => newestFirst(path.join(root, 'libraries', ...folders))));
}
