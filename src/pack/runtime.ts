import { isLegacyForge, type Platform } from './platform.js';
import type { MixinRuntime, Pack } from './types.js';
import { compareVersions, parseSemantic, rowFor } from './versions/semantic.js';

/** The behaviour levels of Fabric's fork of Mixin, by the version that brought each. */
export const LEVEL = {
  '0.9.2': 9002,
  '0.10.0': 10000,
  '0.14.0': 14000,
  '0.16.5': 16005,
  '0.17.0': 17000,
  '0.17.1': 17001,
};
export const OLDEST_LEVEL = LEVEL['0.9.2'];
export const NEWEST_LEVEL = LEVEL['0.17.1'];
const NEWEST_EXTRAS = '0.5.4';

const fork = (version: string, compatibility: number, extrasVersion?: string): MixinRuntime => ({
  flavour: 'fabric',
  version,
  compatibility,
  extrasVersion,
});
/** Upstream has had the newer search for local variables since 0.8.4. */
const upstream = (version: string, extrasVersion?: string): MixinRuntime => ({
  flavour: 'upstream',
  version,
  compatibility: LEVEL['0.10.0'],
  extrasVersion,
});

const ASSUMED = fork('0.8.7', NEWEST_LEVEL, NEWEST_EXTRAS);

/** MixinBooter's Mixin descends from Fabric's fork, and has this class of it. */
const MIXIN_BOOTER = fork('0.8.7', LEVEL['0.14.0']);
const FORK_MARKER = 'org/spongepowered/asm/mixin/FabricUtil.class';

type Table = [since: string, runtime: MixinRuntime][];

// Where a row spans several bundled versions it names the newest, which asks least of the mods.

const BY_FABRIC_LOADER: Table = [
  ['0.19.0', ASSUMED],
  ['0.18.4', fork('0.8.7', LEVEL['0.17.0'], '0.5.3')],
  ['0.17.3', fork('0.8.7', LEVEL['0.16.5'], '0.5.0')],
  ['0.17.0', fork('0.8.7', LEVEL['0.14.0'], '0.5.0')],
  ['0.16.0', fork('0.8.7', LEVEL['0.14.0'], '0.4.1')],
  ['0.15.0', fork('0.8.5', LEVEL['0.10.0'], '0.3.5')],
  ['0.12.0-', fork('0.8.5', LEVEL['0.10.0'])],
  ['0', fork('0.8.2', OLDEST_LEVEL)],
];

const BY_QUILT_LOADER: Table = [
  ['0.29.0-', ASSUMED],
  ['0.26.4-', fork('0.8.7', LEVEL['0.14.0'], '0.4.1')],
  ['0.23.0-', fork('0.8.5', LEVEL['0.10.0'], '0.3.5')],
  ['0', fork('0.8.5', LEVEL['0.10.0'])],
];

const NEOFORGE_BY_GAME: Table = [
  ['1.21.9', ASSUMED],
  ['1.20.5', fork('0.8.7', LEVEL['0.14.0'], NEWEST_EXTRAS)],
  ['1.20.3', fork('0.8.5', LEVEL['0.10.0'], '0.3.5')],
  ['1.20.2', upstream('0.8.5', '0.3.1')],
  ['0', upstream('0.8.5')],
];

/** On 1.12 and before, Mixin comes from a mod. */
const FORGE_BY_GAME: Table = [
  ['1.21', upstream('0.8.7')],
  ['1.17', upstream('0.8.5')],
  ['1.13', upstream('0.8.4')],
];

export function bundledRuntime({ loader, loaderVersion, minecraft }: Platform): MixinRuntime {
  const look = (table: Table, version: string | undefined) =>
    version === undefined ? undefined : rowFor(table, version);
  // Where a pack does not say which Forge it uses, the newest Mixin is assumed.
  if (loader === 'forge') return look(FORGE_BY_GAME, loaderVersion ? minecraft : undefined) ?? upstream('0.8.7');
  if (loader === 'neoforge') return look(NEOFORGE_BY_GAME, minecraft) ?? ASSUMED;
  return look(loader === 'fabric' ? BY_FABRIC_LOADER : BY_QUILT_LOADER, loaderVersion) ?? ASSUMED;
}

function extrasVersionIn({ archive, mod }: Pack['archives'][number]): string[] {
  if (!archive.has('com/llamalad7/mixinextras/MixinExtrasBootstrap.class')) return [];
  if (mod?.id === 'mixinextras' && parseSemantic(mod.version)) return [mod.version];
  return [/mixinextras[a-z-]*-(\d+\.\d+\.\d+)[^/]*$/i.exec(archive.label)?.[1] ?? NEWEST_EXTRAS];
}

/** The loader's Mixin, with the newest MixinExtras that it or a mod brings. */
export function runtimeOf(platform: Platform, archives: Pack['archives']): MixinRuntime {
  const bringsFork = isLegacyForge(platform) && archives.some(({ archive }) => archive.has(FORK_MARKER));
  const bundled = bringsFork ? MIXIN_BOOTER : bundledRuntime(platform);
  const versions = [bundled.extrasVersion ?? [], ...archives.map(extrasVersionIn)].flat();
  return { ...bundled, extrasVersion: versions.sort(compareVersions).at(-1) };
}
