import { METADATA } from '../loading.js';
import type { Platform } from '../platform.js';
import { bundledRuntime } from '../runtime.js';
import { compareVersions, rowFor } from '../versions/semantic.js';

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
  nestedJars: boolean;
  clientSideOnly: boolean;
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
  ['26', 17001],
  ['1.21.11', 16005],
  ['1.21.9', 14000],
] as const;

export function dialectOf(platform: Platform): Dialect {
  const { loader, loaderVersion, minecraft } = platform;
  const before = (version: string): boolean => minecraft !== undefined && compareVersions(minecraft, version) < 0;
  const since = (version: string): boolean => minecraft !== undefined && !before(version);
  // NeoForge for 1.20.1 is Forge in all but name.
  const neo = loader === 'neoforge' && !before('1.20.2');
  const ownId = neo ? 'neoforge' : 'forge';
  const [olderGame, olderLoader] = PREDECESSORS.get(`${ownId} ${minecraft}`) ?? [];
  const versions = (actual?: string, older?: string): string[] => (actual ? (older ? [actual, older] : [actual]) : []);
  const neoFiles = before('1.20.5')
    ? [METADATA.forge]
    : since('1.20.5')
      ? [METADATA.neoforge]
      : [METADATA.neoforge, METADATA.forge];
  return {
    metadataFiles: neo ? neoFiles : [METADATA.forge],
    neo,
    readsMandatory: !neo || !since('1.21'),
    strictMixins: neo && since('1.21.9'),
    sortsForMixin: !before('1.20'),
    nestedJars: !before('1.18.2'),
    clientSideOnly: !neo && !before('1.20.1'),
    defaultLevel: (neo && minecraft && rowFor(DEFAULT_LEVELS, minecraft)) || bundledRuntime(platform).compatibility,
    builtIns: new Map([
      ['minecraft', versions(minecraft, olderGame)],
      [ownId, versions(loaderVersion, olderLoader)],
    ]),
  };
}
