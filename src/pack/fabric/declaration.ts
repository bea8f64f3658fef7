import { InputError } from '../../errors.js';
import { isTable, listOf, requiredText } from '../documents.js';
import type { Mod, Side } from '../types.js';
import type { VersionRange } from '../versions/range.js';

export interface Relation {
  id: string;
  range: VersionRange;
}

/** Mods of which one must be there or, under `breaks`, which must not all be there. */
export interface Requirement {
  relations: Relation[];
  /** Void when one of these is there. */
  unless: Relation[];
}

/** What `fabric.mod.json` or `quilt.mod.json` says. A side of undefined means both. */
export interface Declaration {
  id: string;
  name: string;
  version: string;
  side: Side | undefined;
  provides: { id: string; version: string }[];
  depends: Requirement[];
  breaks: Requirement[];
  configs: { name: string; side: Side | undefined }[];
  wideners: string[];
  jars: string[];
  metadata: Mod['metadata'];
}

/** A mod that the loader may choose. */
export interface Candidate extends Declaration {
  mod: Mod;
  parent: Candidate | undefined;
  depth: number;
}

/** Its own id and those that it provides. */
export const idsOf = (candidate: Declaration): string[] => [candidate.id, ...candidate.provides.map(({ id }) => id)];

export const versionAs = (candidate: Declaration, id: string): string =>
  candidate.provides.find((provided) => provided.id === id)?.version ?? candidate.version;

export function sideOf(environment: unknown): Side | undefined {
  const name = typeof environment === 'string' ? environment.toLowerCase() : (environment ?? '*');
  if (name === 'client') return 'client';
  if (name === 'server' || name === 'dedicated_server') return 'server';
  if (name === '*' || name === '' || name === 'universal') return undefined;
  throw new InputError(`${JSON.stringify(environment)} is no environment; "*", "client" or "server" is expected`);
}

/** A list of names and `{ config, environment }` objects. */
export const configsOf = (value: unknown): Declaration['configs'] =>
  listOf(value).flatMap((each) => {
    if (isTable(each)) return [{ name: requiredText(each, 'config'), side: sideOf(each.environment) }];
    return typeof each === 'string' ? [{ name: each, side: undefined }] : [];
  });
