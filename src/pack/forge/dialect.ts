import { METADATA } from '../loading.js';
import type { Platform } from '../platform.js';
import { bundledRuntime, LEVEL } from '../runtime.js';
import { isAtLeast, rowFor } from '../versions/semantic.js';

/** How one version of Forge or NeoForge differs from the others. */
export interface Dialect {
  /** The metadata files that it reads, the preferred one first. */
  metadataFiles: string[];
  /** Whether it knows NeoForge's additions: `[[mixins]]`, `[[accessTransformers]]`, dependency types. */
  neo: boolean;
  /** Whether `mandatory = false` makes a dependency optional. NeoForge stopped reading it with 1.21. */
  readsMandatory: boolean;
  /** From FML 10: no manifest configs in mods, `behaviorVersion`, and a repeated config name is fatal. */
  strictMixins: boolean;
  /** Whether Mixin gets the jars in load order. Forge before 1.20 hands them over before it sorts them. */
  sortsForMixin: boolean;
  /** Whether it reads `META-INF/jarjar`. */
  nestedJars: boolean;
  /** Whether it reads the key of that name. */
  clientSideOnly: boolean;
  /** Mixin's behaviour level for a config that asks for none. */
  defaultLevel: number;
  /** The versions that each built-in id passes for, the true one first. None means unknown. */
  builtIns: Map<string, string[]>;
}

/** Game versions that also accept mods for their predecessor: its version, and its last loader's. */
const PREDECESSORS = new Map([
  ['forge 1.16.5', ['1.16.4', '35.1.37']],
  ['forge 1.18.1', ['1.18', '38.0.17']],
  ['forge 1.19.2', ['1.19.1', '42.0.9']],
  ['forge 1.20.1', ['1.20', '46.0.14']],
  ['forge 1.21.1', ['1.21', '51.0.33']],
  ['neoforge 1.21.1', ['1.21', '21.0.166']],
  ['neoforge 1.21.8', ['1.21.7', '21.7.26-beta']],
]);

const DEFAULT_LEVELS = [
  ['26', LEVEL['0.17.1']],
  ['1.21.11', LEVEL['0.16.5']],
  ['1.21.9', LEVEL['0.14.0']],
] as const;

function neoForgeFiles(minecraft: string | undefined): string[] {
  if (minecraft === undefined) return [METADATA.neoforge, METADATA.forge];
  return [isAtLeast(minecraft, '1.20.5') ? METADATA.neoforge : METADATA.forge];
}

function passingFor(actual: string | undefined, older: string | undefined): string[] {
  if (!actual) return [];
  return older ? [actual, older] : [actual];
}

export function dialectOf(platform: Platform): Dialect {
  const { loader, loaderVersion, minecraft } = platform;
  // Neither holds where the game's version is unknown.
  const before = (version: string): boolean => minecraft !== undefined && !isAtLeast(minecraft, version);
  const since = (version: string): boolean => minecraft !== undefined && isAtLeast(minecraft, version);
  // NeoForge for 1.20.1 is Forge in all but name.
  const neo = loader === 'neoforge' && !before('1.20.2');
  const ownId = neo ? 'neoforge' : 'forge';
  const [olderGame, olderLoader] = PREDECESSORS.get(`${ownId} ${minecraft}`) ?? [];
  const fixedLevel = neo && minecraft ? rowFor(DEFAULT_LEVELS, minecraft) : undefined;
  return {
    metadataFiles: neo ? neoForgeFiles(minecraft) : [METADATA.forge],
    neo,
    readsMandatory: !neo || !since('1.21'),
    strictMixins: neo && since('1.21.9'),
    sortsForMixin: !before('1.20'),
    nestedJars: !before('1.18.2'),
    clientSideOnly: !neo && !before('1.20.1'),
    defaultLevel: fixedLevel ?? bundledRuntime(platform).compatibility,
    builtIns: new Map([
      ['minecraft', passingFor(minecraft, olderGame)],
      [ownId, passingFor(loaderVersion, olderLoader)],
    ]),
  };
}
