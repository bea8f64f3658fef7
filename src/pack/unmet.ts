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
interface Gaps {
  /** Jars that could not be read, each of which has its own finding. */
  unreadable: string[];
  /** In words, if only a part of the pack is at hand. */
  partial: string | undefined;
}

const FABRIC_API = /^(?:fabric|fabric-api(?:-base)?|fabric-[\w-]+-v\d+|fabric-renderer-indigo)$/;
const QUILT_LIBRARIES = /^(?:qsl|quilted_fabric_\w+|quilt_(?!loader$)\w+)$/;
const MOST_NAMES = 4;

/** The download that brings an id: Fabric API and Quilt's libraries are each dozens of modules. */
export function productOf(id: string): string {
  if (FABRIC_API.test(id)) return 'fabric-api';
  return QUILT_LIBRARIES.test(id) ? 'quilted_fabric_api' : id;
}

const outermost = (mod: Mod): Mod => (mod.parent ? outermost(mod.parent) : mod);
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');

const inWords = (names: string[]): string => listed(names, 'and', MOST_NAMES);

const quoted = (ids: string[]): string => inWords(ids.map((id) => `"${id}"`));

type Wording = Pick<PackProblem, 'message' | 'advice'>;

/** What the sentences about one cause are made of. */
function phrasesOf(group: Unmet[]) {
  const names = unique(group.map(({ mod }) => outermost(mod).name));
  const files = unique(group.map(({ mod }) => mod.file));
  const who = inWords(names);
  return {
    who,
    needs: `${who} ${names.length > 1 ? 'need' : 'needs'}`,
    refuses: `${who} ${names.length > 1 ? 'refuse' : 'refuses'} to run with`,
    remove: files.length > 2 ? 'remove those mods' : `remove ${inWords(files)}`,
    ranges: inWords(group.map(({ range }) => range).filter(Boolean)),
  };
}

function absenceWording(group: Unmet[]): Wording {
  const { needs, remove, ranges } = phrasesOf(group);
  const products = groupBy(group, ({ id }) => productOf(id));
  const wanted = [...products].map(([product, [first, ...rest]]) =>
    rest.every(({ id }) => id === first.id) ? first.id : product,
  );
  const versions = group.length === 1 && ranges ? ` ${ranges}` : '';
  return {
    message: `${needs} ${quoted(wanted)}${versions}, which ${wanted.length > 1 ? 'are' : 'is'} not installed.`,
    advice: `Install ${quoted([...products.keys()])}, or ${remove}.`,
  };
}

function wordingOf(group: Unmet[], platform: Platform): Wording {
  const { kind, id, found } = group[0]!;
  if (found === undefined) return absenceWording(group);
  const { who, needs, refuses, remove, ranges } = phrasesOf(group);
  const builtIn = id === 'minecraft' ? 'Minecraft' : `the ${LOADER_NAMES[platform.loader]} loader`;
  const { name, version } = typeof found === 'string' ? { name: builtIn, version: found } : found;
  const wanted = ranges ? `${name} ${ranges}` : name;
  const remedy =
    id === 'minecraft'
      ? `Use a build for Minecraft ${version}`
      : `Use versions of ${name} and ${who} that fit each other`;
  return {
    message: `${kind === 'needs' ? needs : refuses} ${wanted}, but the pack has ${version}.`,
    advice: `${remedy}, or ${remove}.`,
  };
}

function conditionOf({ found }: Unmet, platform: Platform, { partial, unreadable }: Gaps): string | undefined {
  if (typeof found === 'string' && platform.inferred) {
    return `the pack does not state its versions; ${found} was inferred`;
  }
  if (found !== undefined) return undefined;
  if (partial !== undefined) return partial;
  return unreadable.length > 0 ? `it may be in ${inWords(unreadable)}, which could not be read` : undefined;
}

function causeOf({ kind, id, found, mod }: Unmet): string {
  if (found === undefined) return productOf(id);
  // Each jar for another game version is a mistake of its own.
  return `${kind} ${id} ${id === 'minecraft' ? mod.file : ''}`;
}

/** Absent mods that stop just the same jars count as one cause: mostly they are one download and what it bundles. */
function byCause(unmet: Unmet[]): Unmet[][] {
  const keyOf = (group: [Unmet, ...Unmet[]]): string => {
    if (group[0].found !== undefined) return causeOf(group[0]);
    const stopped = unique(group.map(({ mod }) => mod.file));
    return stopped.sort().join();
  };
  const causes = groupBy(unmet, causeOf).values();
  return [...groupBy(causes, keyOf).values()].map((groups) => groups.flat());
}

/** One problem for each cause, however many mods it stops. */
export function unmetProblems(unmet: Unmet[], platform: Platform, gaps: Gaps): PackProblem[] {
  const forOtherGame = new Set(unmet.filter(({ id }) => id === 'minecraft').map(({ mod }) => mod.file));
  const damaged = gaps.unreadable.map((file) => lettersOf(file.slice(file.lastIndexOf('/') + 1)));
  // What follows from a jar for another game version, or from the damaged jar of that very mod, is not reported.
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
