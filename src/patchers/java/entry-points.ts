import { slashed } from '../../classfile/descriptor.js';
import { classNameOf } from '../../game/class-index.js';
import { ifReadable, listOf, readText, tableOf, textOf } from '../../pack/documents.js';
import { MANIFEST, readManifest } from '../../pack/manifest.js';
import { isLegacyForge } from '../../pack/platform.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import type { Transformer } from '../types.js';
import { editsClasses, type JarConstants } from './constants.js';

/** A class from which a transformer's code is reached. */
export interface EntryPoint extends Pick<Transformer, 'system' | 'runs'> {
  name: string;
}

const SERVICES = Object.entries({
  'cpw.mods.modlauncher.api.ITransformationService': 'transformation service',
  'cpw.mods.modlauncher.serviceapi.ILaunchPluginService': 'launch plugin',
  'net.neoforged.neoforgespi.coremod.ICoreMod': 'NeoForge coremod',
  'net.neoforged.neoforgespi.transformation.ClassProcessorProvider': 'class processor',
  'net.neoforged.neoforgespi.transformation.ClassProcessor': 'class processor',
}).map(([service, system]) => ({ path: `META-INF/services/${service}`, system }));

const AGENT_ATTRIBUTES = ['Premain-Class', 'Agent-Class', 'Launcher-Agent-Class'];
const LEGACY_ATTRIBUTES = ['FMLCorePlugin', 'TweakClass'];
const CLASS_TRANSFORMER = 'net/minecraft/launchwrapper/IClassTransformer';
const JAVASSIST = 'javassist/CtClass';
/** Javassist has no entry point. Where a jar bundles it, only classes with such names are opened. */
const PATCHING_NAME = /patch|transform|inject|hook|agent|assist|launch/i;
/** A shorter manifest has room for its version and nothing that matters here. */
const BARE_MANIFEST = 40;

const before =
  (system: string) =>
  (name: string): EntryPoint => ({ system, runs: 'before', name });

function manifestClasses(archive: Archive, attributes: readonly string[]): string[] {
  if ((archive.info(MANIFEST)?.size ?? 0) < BARE_MANIFEST) return [];
  const manifest = ifReadable(() => readManifest(archive));
  return attributes.flatMap((attribute) => manifest?.get(attribute) ?? []).map(slashed);
}

export const agentsOf = (archive: Archive): string[] => manifestClasses(archive, AGENT_ATTRIBUTES);

function services(archive: Archive): EntryPoint[] {
  return SERVICES.filter(({ path }) => archive.has(path)).flatMap(({ path, system }) => {
    const providers = ifReadable(() => readText(archive, path))?.replace(/#.*/g, '');
    return (providers?.match(/\S+/g) ?? []).map(slashed).map(before(system));
  });
}

/** A loading plugin or tweaker names its transformers, itself or through a helper. */
function legacyTransformers(jar: JarConstants): EntryPoint[] {
  const isTransformer = (name: string) => jar.implements(name, CLASS_TRANSFORMER);
  return manifestClasses(jar.archive, LEGACY_ATTRIBUTES)
    .flatMap((plugin) => jar.reachedFrom(plugin, (next) => editsClasses(next) || isTransformer(next.name)))
    .filter(({ name }) => isTransformer(name))
    .filter(({ name }, _, all) => !all.some(({ supertypes }) => supertypes.includes(name)))
    .map(({ name }) => before('IClassTransformer')(name));
}

function fabricEntries({ metadata }: Mod, key: string): string[] {
  const entries = listOf(tableOf(metadata.root.entrypoints)[key]);
  return entries.flatMap((entry) => textOf(tableOf(entry).value ?? entry)?.split('::', 1) ?? []).map(slashed);
}

function javassistUsers(jar: JarConstants): EntryPoint[] {
  if (!jar.archive.has(`${JAVASSIST}.class`)) return [];
  return [...jar.archive.names()]
    .flatMap((entry) => classNameOf(entry) ?? [])
    .filter((name) => !name.startsWith('javassist/') && !name.startsWith('org/reflections/'))
    .filter((name) => PATCHING_NAME.test(name) && jar.of(name)?.classes.includes(JAVASSIST))
    .map(before('Javassist'));
}

/** The transformers that a jar's manifest, service files and metadata point to. */
export function entryPointsOf(jar: JarConstants, mod: Mod | undefined, pack: Pack): EntryPoint[] {
  const { archive } = jar;
  const isForge = pack.loader === 'forge' || pack.loader === 'neoforge';
  const early = mod ? fabricEntries(mod, 'mm:early_risers').map(before('Fabric ASM')) : [];
  const loaded = isLegacyForge(pack) ? legacyTransformers(jar) : isForge ? services(archive) : early;
  // An agent sees a class as it is defined, which is after Mixin. Only a file on disk can be one.
  const agents = archive.label.includes('!/') ? [] : agentsOf(archive);
  const declared = [...loaded, ...agents.map((name): EntryPoint => ({ system: 'Java agent', runs: 'after', name }))];
  const all = (declared.length > 0 ? declared : javassistUsers(jar)).filter(({ name }) => jar.of(name));
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
}
