import { packageOf } from '../classfile/descriptor.js';
import { poolReferences } from '../classfile/header.js';
import type { Pack } from '../pack/types.js';
import { unlessDamaged, type ClassIndex, type Source } from './class-index.js';
import { isMinecraftClass, isPlatformClass, MINECRAFT_SERVER } from './packages.js';
import type { Absence } from './types.js';

/** An add-on may put a few classes into another mod's package, or bundle its API; this many make a package its own. */
const CLASSES_OF_AN_OWNER = 50;

const plain = (word: string): string => word.toLowerCase().replace(/[-_]/g, '');

/** A package and those around it, innermost first. */
function* enclosing(name: string): Iterable<string> {
  for (let inner = packageOf(name); inner !== ''; inner = packageOf(inner)) yield inner;
}

function classesPerPackage(index: ClassIndex): Map<Source, Map<string, number>> {
  const counts = new Map<Source, Map<string, number>>();
  for (const [name, source] of index.classes) {
    let packages = counts.get(source);
    if (!packages) counts.set(source, (packages = new Map()));
    const home = packageOf(name);
    packages.set(home, (packages.get(home) ?? 0) + 1);
  }
  return counts;
}

/** The packages under which no other jar would bring classes. `com/github` is none, though a jar has classes below. */
function rootsOf({ owner }: Source, direct: Map<string, number>): string[] {
  if (owner === 'game') return [...direct.keys()];
  if (owner === 'library') return [];
  const below = new Map<string, number>();
  let total = 0;
  for (const [name, count] of direct) {
    total += count;
    for (const outer of enclosing(`${name}/`)) below.set(outer, (below.get(outer) ?? 0) + count);
  }
  const enough = Math.min(total / 2, CLASSES_OF_AN_OWNER);
  const bearsId = (name: string): boolean => plain(name.slice(name.lastIndexOf('/') + 1)) === plain(owner.id);
  return [...below]
    .filter(([name, count]) => (direct.has(name) && count >= enough) || bearsId(name))
    .map(([name]) => name);
}

const ownedPackages = (index: ClassIndex): Set<string> =>
  new Set([...classesPerPackage(index)].flatMap(([source, direct]) => rootsOf(source, direct)));

const mentionsMinecraft = ({ minecraft, loader, mods }: Pack): boolean =>
  minecraft !== undefined || loader !== 'fabric' || mods.some(({ requires }) => requires.includes('minecraft'));

/** Says why a class is in no jar. What it needs for that is gathered on first use. */
export class Absences {
  private roots: Set<string> | undefined;
  private usedByGame: Set<string> | undefined;
  private readonly gameClasses: string[];

  /** `lacksClient` says that the client is checked against a dedicated server's jar. */
  constructor(
    private readonly pack: Pack,
    private readonly index: ClassIndex,
    private readonly lacksClient: boolean,
  ) {
    this.gameClasses = index.gameClasses();
  }

  of(name: string): Absence {
    const hasGame = this.gameClasses.length > 0;
    if (isMinecraftClass(name)) return hasGame && !this.lacksClient ? 'missing' : 'game-not-given';
    if (isPlatformClass(name)) return 'unknown';
    if (this.hasOwner(name)) return 'missing';
    // Fabric loads other games too, whose packages only their jars can tell.
    if (!hasGame) return mentionsMinecraft(this.pack) ? 'absent-mod' : 'game-not-given';
    this.usedByGame ??= this.librariesOfGame();
    return this.usedByGame.has(packageOf(name)) ? 'unknown' : 'absent-mod';
  }

  private hasOwner(name: string): boolean {
    const roots = (this.roots ??= ownedPackages(this.index));
    return [...enclosing(name)].some((outer) => roots.has(outer));
  }

  /** Minecraft's libraries are known by name; those of another game are the packages that its classes mention. */
  private librariesOfGame(): Set<string> {
    if (this.gameClasses.includes(MINECRAFT_SERVER)) return new Set();
    const mentioned = (name: string): string[] =>
      unlessDamaged(() => poolReferences(this.index.read(name)!).classes) ?? [];
    return new Set(this.gameClasses.flatMap((name) => mentioned(name).map(packageOf)));
  }
}
