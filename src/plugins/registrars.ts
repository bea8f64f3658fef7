import { dotted, slashed } from '../classfile/descriptor.js';
import { readSupertypes } from '../classfile/header.js';
import { CLASS, classNameOf, unlessDamaged } from '../game/class-index.js';
import type { ClassPath } from '../game/types.js';
import { ifReadable } from '../pack/documents.js';
import { readManifest } from '../pack/manifest.js';
import type { Archive, Mod, Pack } from '../pack/types.js';
import { stringsIn } from './jdk/collections/containers.js';
import { mapOf } from './jdk/collections/tables.js';
import { FILE } from './jdk/io/paths.js';
import { booterContext } from './loaders/legacy-forge.js';
import { hasLegacyApi } from './sandbox/models.js';
import type { Sandbox } from './sandbox/sandbox.js';
import { box, type Value } from './vm/values.js';

// Code that registers configs before Mixin selects any: connectors, coremods and MixinBooter's loaders.

const BOOTER = 'zone/rong/mixinbooter';
const LATE_LOADER = `${BOOTER}/ILateMixinLoader`;
const LOADER_INTERFACES = [`${BOOTER}/IEarlyMixinLoader`, LATE_LOADER];

interface Registrar {
  kind: 'connector' | 'coremod' | 'late-loader';
  mod: Mod;
  /** Internal name. */
  name: string;
}

const looksLikeConfig = (name: string) =>
  name.endsWith('.json') && /mixin/i.test(name) && !/^(assets|data)\/|refmap/.test(name);
const configsIn = (archive: Archive) => [...archive.names()].filter(looksLikeConfig);

function lateLoaders({ archive }: Mod): string[] {
  if (configsIn(archive).length === 0) return [];
  const isLoader = (name: string) =>
    unlessDamaged(() => readSupertypes(archive.read(name + CLASS)!).interfaces.includes(LATE_LOADER));
  return [...archive.names()].flatMap((entry) => classNameOf(entry) ?? []).filter(isLoader);
}

export function findRegistrars(pack: Pack, classPath: ClassPath): Registrar[] {
  if (pack.loader === 'fabric' || pack.loader === 'quilt') return [];
  const byJar = new Map<Archive, Mod>();
  for (const { archive, mod } of pack.archives) if (mod) byJar.set(archive, { ...mod, archive });
  const mods = [...byJar.values()];
  const inManifests = (kind: Registrar['kind'], attribute: string) =>
    mods.flatMap((mod) => {
      const name = slashed(ifReadable(() => readManifest(mod.archive).get(attribute)) ?? '');
      return name && classPath.header(name) ? [{ kind, mod, name }] : [];
    });
  const connectors = inManifests('connector', 'MixinConnector');
  if (!hasLegacyApi(pack)) return connectors;
  const coremods = inManifests('coremod', 'FMLCorePlugin').filter(({ mod }) => configsIn(mod.archive).length > 0);
  return [
    ...connectors,
    ...coremods,
    ...mods.flatMap((mod) => lateLoaders(mod).map((name) => ({ kind: 'late-loader' as const, mod, name }))),
  ];
}

export function runRegistrar(sandbox: Sandbox, { kind, mod, name }: Registrar): void {
  const { vm } = sandbox;
  const actor = { mod: mod.id, plugin: dotted(name) };
  const outcome = sandbox.evaluate(actor, () => {
    const instance = vm.construct(name);
    if (kind === 'connector') vm.call(instance, 'connect', '()V');
    if (kind === 'coremod') vm.call(instance, 'injectData', '(Ljava/util/Map;)V', coremodData(sandbox, mod));
    const isLoader = LOADER_INTERFACES.some((type) => vm.classOf(instance).names.has(type));
    return {
      instance,
      listed: isLoader ? stringsIn(vm, vm.call(instance, 'getMixinConfigs', '()Ljava/util/List;')) : [],
    };
  });
  if (!outcome.known) return configsIn(mod.archive).forEach((config) => sandbox.registerConfig(config, outcome.reason));
  const { instance, listed } = outcome.value;
  for (const config of listed) {
    const queued = sandbox.evaluate(actor, () =>
      vm.call(instance, 'shouldMixinConfigQueue', `(L${BOOTER}/Context;)Z`, booterContext(sandbox, config)),
    );
    if (!queued.known || queued.value) sandbox.registerConfig(config, queued.known ? undefined : queued.reason);
  }
}

const coremodData = (sandbox: Sandbox, mod: Mod): Value =>
  mapOf(sandbox.vm, [
    ['mcLocation', sandbox.gamePath('', FILE)],
    ['coremodLocation', sandbox.gamePath(mod.file, FILE)],
    ['runtimeDeobfuscationEnabled', box('Z', true)],
  ]);
