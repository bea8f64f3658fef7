import { groupBy, unique } from '../collections.js';
import { listed } from '../english.js';
import { LOADER_NAMES, type Platform } from './platform.js';
import type { Mod, PackProblem } from './types.js';

/** A dependency or incompatibility that stops the loader. */
export interface Unmet {
  kind: 'needs' | 'breaks';
  mod: Mod;
  id: string;
  /** The versions meant, for a reader; empty for any. */
  range: string;
  /** What the pack has under that id: a mod, or the version of the game or loader. */
  found: Mod | string | undefined;
}

/** Why a mod that was not seen may be there all the same. */
export interface Gaps {
  /** Jars that could not be read, each of which has its own finding. */
  unreadable: string[];
  /** In words, if only a part of the pack is at hand. */
  partial: string | undefined;
}

const FABRIC_API = /^(?:fabric|fabric-api(?:-base)?|fabric-[\w-]+-v\d+|fabric-renderer-indigo)$/;
const QUILT_LIBRARIES = /^(?:qsl|quilted_fabric_\w+|quilt_(?!loader$)\w+)$/;
const MOST_NAMES = 4;

/** The download that brings an id: Fabric API and Quilt's libraries are each dozens of modules. */
export const productOf = (id: string): string =>
  FABRIC_API.test(id) ? 'fabric-api' : QUILT_LIBRARIES.test(id) ? 'quilted_fabric_api' : id;

const outermost = (mod: Mod): Mod => (mod.parent ? outermost(mod.parent) : mod);
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');

const inWords = (names: string[]): string => listed(names, 'and', MOST_NAMES);

const quoted = (ids: string[]): string => inWords(ids.map((id) => `"${id}"`));

function wordingOf(group: Unmet[], platform: Platform): Pick<PackProblem, 'message' | 'advice'> {
  const { kind, id, found } = group[0]!;
  const names = unique(group.map(({ mod }) => outermost(mod).name));
  const files = unique(group.map(({ mod }) => mod.file));
  const who = inWords(names);
  const remove = files.length > 2 ? 'remove those mods' : `remove ${inWords(files)}`;
  const needs = `${who} ${names.length > 1 ? 'need' : 'needs'}`;
  const ranges = inWords(unique(group.map(({ range }) => range).filter(Boolean)));
  if (found === undefined) {
    const products = groupBy(group, (each) => productOf(each.id));
    const wanted = [...products].map(([product, same]) =>
      same.every((each) => each.id === same[0]!.id) ? same[0]!.id : product,
    );
    const versions = group.length === 1 && ranges ? ` ${ranges}` : '';
    return {
      message: `${needs} ${quoted(wanted)}${versions}, which ${wanted.length > 1 ? 'are' : 'is'} not installed.`,
      advice: `Install ${quoted([...products.keys()])}, or ${remove}.`,
    };
  }
  const builtIn = id === 'minecraft' ? 'Minecraft' : `the ${LOADER_NAMES[platform.loader]} loader`;
  const [name, version] = typeof found === 'string' ? [builtIn, found] : [found.name, found.version];
  const advice =
    id === 'minecraft'
      ? `Use a build for Minecraft ${version}, or ${remove}.`
      : `Use versions of ${name} and ${who} that fit each other, or ${remove}.`;
  const relation = kind === 'needs' ? needs : `${who} ${names.length > 1 ? 'refuse' : 'refuses'} to run with`;
  return { message: `${relation} ${name}${ranges && ` ${ranges}`}, but the pack has ${version}.`, advice };
}

function conditionOf({ found }: Unmet, platform: Platform, { partial, unreadable }: Gaps): string | undefined {
  if (typeof found === 'string' && platform.inferred)
    return `the pack does not state its versions; ${found} was inferred`;
  if (found !== undefined) return undefined;
  return (
    partial ?? (unreadable.length > 0 ? `it may be in ${inWords(unreadable)}, which could not be read` : undefined)
  );
}

function causeOf({ kind, id, found, mod }: Unmet): string {
  if (found === undefined) return productOf(id);
  // Each jar for another game version is a mistake of its own.
  return `${kind} ${id} ${id === 'minecraft' ? mod.file : ''}`;
}

/** Absent mods that stop just the same jars count as one cause: mostly they are one download and what it bundles. */
function byCause(unmet: Unmet[]): Unmet[][] {
  const keyOf = (group: Unmet[]): string =>
    group[0]!.found === undefined
      ? unique(group.map(({ mod }) => mod.file))
          .sort()
          .join()
      : causeOf(group[0]!);
  return [...groupBy(groupBy(unmet, causeOf).values(), keyOf).values()].map((groups) => groups.flat());
}

/** One problem for each cause, however many mods it stops. */
export function unmetProblems(unmet: Unmet[], platform: Platform, gaps: Gaps): PackProblem[] {
  const forOtherGame = new Set(unmet.filter(({ id }) => id === 'minecraft').map(({ mod }) => mod.file));
  const damaged = gaps.unreadable.map((file) => lettersOf(file.slice(file.lastIndexOf('/') + 1)));
  const follows = ({ id, found, mod }: Unmet): boolean =>
    (id !== 'minecraft' && forOtherGame.has(mod.file)) ||
    (found === undefined && damaged.some((name) => name.startsWith(lettersOf(productOf(id)))));
  return byCause(unmet.filter((each) => !follows(each))).map((group) => {
    const first = group[0]!;
    const condition = conditionOf(first, platform, gaps);
    const others = typeof first.found === 'object' ? [first.found.id] : [];
    return {
      rule: 'unmet-dependency',
      effect: 'crash',
      ...(condition && { condition }),
      ...wordingOf(group, platform),
      mods: unique([...group.map(({ mod }) => mod.id), ...others]),
      file: first.mod.file,
    };
  });
}
