import { groupBy, unique } from '../../collections.js';
import { groupedOrder } from '../../jvm/java-order.js';
import { fatalCopy, unusedCopy } from '../problems.js';
import type { PackProblem } from '../types.js';
import { compareMavenVersions } from '../versions/maven.js';
import type { Coordinate } from './jar-jar.js';
import type { ModFile } from './scan.js';

type Nested = ModFile & { coordinate: Coordinate };

const isNested = (file: ModFile): file is Nested => file.coordinate !== undefined;

function irreconcilable(copies: Nested[]): PackProblem {
  const holders = copies.map(({ mods, owner }) => (mods.length > 0 ? owner.parent! : owner));
  const wishes = copies.map(
    ({ coordinate }, at) =>
      `${holders[at]!.name} needs ${coordinate.range.text || 'any'} and brings ${coordinate.version}`,
  );
  return {
    rule: 'unmet-dependency',
    effect: 'crash',
    message: `No bundled version of ${copies[0]!.coordinate.artifact} suits every mod: ${wishes.join('; ')}.`,
    advice: 'Update these mods until they agree on a version, or remove one.',
    mods: unique(holders.map(({ id }) => id)),
    file: holders[0]!.file,
  };
}

/** The loader takes any copy that suits every range, in an order that cannot be told beforehand. We take the newest. */
function chooseCopy(copies: Nested[], problems: PackProblem[]): Nested {
  const newestFirst = copies.toSorted((a, b) => compareMavenVersions(b.coordinate.version, a.coordinate.version));
  const suitable = newestFirst.filter((copy) =>
    copies.every(({ coordinate }) => coordinate.range.accepts(copy.coordinate.version)),
  );
  if (suitable.length === 0 && copies.length > 1) problems.push(irreconcilable(copies));
  const recommended = suitable.find((copy) =>
    copies.some(({ coordinate }) => coordinate.recommended === copy.coordinate.version),
  );
  return recommended ?? suitable[0] ?? newestFirst[0]!;
}

/**
 * A file's first mod id, or a slash and a library's file name. The loader names a library by its module, which nested
 * copies under other coordinates share.
 */
const keyOf = ({ mods, archive }: ModFile): string =>
  mods[0]?.mod.id ?? archive.label.slice(archive.label.lastIndexOf('/'));

function withoutClashes(files: ModFile[], problems: PackProblem[]): ModFile[] {
  const holders = new Map<string, ModFile>();
  return files.filter((file) => {
    const clash = file.mods.find(({ mod }) => holders.has(mod.id))?.mod;
    if (clash) problems.push(fatalCopy(clash.id, holders.get(clash.id)!.owner, clash));
    else for (const { mod } of file.mods) holders.set(mod.id, file);
    return !clash;
  });
}

/** One file per nested artifact and per first mod id, in the order of the loader's hash map; libraries last. */
export function selectFiles(found: ModFile[], problems: PackProblem[]): ModFile[] {
  const topLevel = found.filter((file) => !isNested(file));
  const topLevelIds = new Set(topLevel.flatMap(({ mods }) => mods.map(({ mod }) => mod.id)));
  const contenders = found.filter(isNested).filter((file) => !topLevelIds.has(keyOf(file)));
  const nested = [...groupBy(contenders, ({ coordinate }) => coordinate.artifact).values()].map((copies) =>
    chooseCopy(copies, problems),
  );
  const groups = groupBy([...topLevel, ...nested], keyOf);
  const newestOf = (key: string): ModFile => {
    const [used, ...unused] = groups
      .get(key)!
      .toSorted((a, b) => compareMavenVersions(b.owner.version, a.owner.version));
    problems.push(...unused.filter((file) => !isNested(file)).map(({ owner }) => unusedCopy(owner, used!.owner)));
    return used!;
  };
  const keys = [...groups.keys()];
  // The game and the loader are in the map as well, and count towards its size.
  const modKeys = groupedOrder(['minecraft', 'forge', ...keys.filter((key) => !key.startsWith('/'))]);
  const ordered = new Set([...modKeys.filter((key) => groups.has(key)), ...keys]);
  return withoutClashes([...ordered].map(newestOf), problems);
}
