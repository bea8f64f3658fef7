import { slashed } from '../../classfile/descriptor.js';
import { uniqueBy } from '../../collections.js';
import { CLASS } from '../../game/class-index.js';
import { ifReadable, listOf, readText, tableOf, textOf } from '../../pack/documents.js';
import { MANIFEST, readManifest } from '../../pack/manifest.js';
import { isLegacyForge } from '../../pack/platform.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import type { Transformer } from '../types.js';
import { editsClasses, type Constants, type JarConstants } from './constants.js';

/** A class from which a transformer's code is reached. */
interface EntryPoint extends Pick<Transformer, 'system' | 'runs'> {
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
const INSIDE_JAR = '!/';
const JAVASSIST = 'javassist/CtClass';
/** Javassist itself, and a library that only reads classes with it. */
const JAVASSIST_LIBRARIES = /^(?:javassist|org\/reflections)\//;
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
function transformersOf(plugin: Constants, jar: JarConstants): string[] {
  const isTransformer = (name: string) => jar.implements(name, CLASS_TRANSFORMER);
  const isTable = (next: Constants) => plugin.classes.includes(next.name) && jar.isSelfContained(next);
  const reached = jar.reachedFrom(
    plugin.name,
    (next) => editsClasses(next) || isTransformer(next.name) || isTable(next),
  );
  const named = reached.map(({ name }) => name).filter(isTransformer);
  // Some put the name together as they run.
  return named.length > 0 ? named : jar.names().filter((name) => name.endsWith('Transformer') && isTransformer(name));
}

function legacyTransformers(jar: JarConstants): EntryPoint[] {
  const plugins = manifestClasses(jar.archive, LEGACY_ATTRIBUTES).flatMap((name) => jar.of(name) ?? []);
  const found = plugins.flatMap((plugin) => transformersOf(plugin, jar));
  const bases = new Set(found.flatMap((name) => jar.of(name)?.supertypes ?? []));
  return found.filter((name) => !bases.has(name)).map(before('IClassTransformer'));
}

function fabricEntries({ metadata }: Mod, key: string): string[] {
  const entries = listOf(tableOf(metadata.root.entrypoints)[key]);
  return entries.flatMap((entry) => textOf(tableOf(entry).value ?? entry)?.split('::', 1) ?? []).map(slashed);
}

/** The labels of the jars that bundle Javassist, and of those that nest such a jar. */
export function javassistHosts({ archives }: Pack): Set<string> {
  const bundling = archives.filter(({ archive }) => archive.has(JAVASSIST + CLASS));
  return new Set(bundling.flatMap(({ archive: { label } }) => [label, label.split(INSIDE_JAR, 1)[0]!]));
}

/** Javassist has no entry point, so this opens every class of the jar. */
export function javassistUsers(jar: JarConstants): EntryPoint[] {
  return jar
    .names()
    .filter((name) => !JAVASSIST_LIBRARIES.test(name) && jar.of(name)?.classes.includes(JAVASSIST))
    .map(before('Javassist'));
}

function loadedByLoader(jar: JarConstants, mod: Mod | undefined, pack: Pack): EntryPoint[] {
  if (isLegacyForge(pack)) return legacyTransformers(jar);
  if (pack.loader === 'forge' || pack.loader === 'neoforge') return services(jar.archive);
  return mod ? fabricEntries(mod, 'mm:early_risers').map(before('Fabric ASM')) : [];
}

/** The transformers that a jar's manifest, service files and metadata point to. */
export function entryPointsOf(jar: JarConstants, mod: Mod | undefined, pack: Pack): EntryPoint[] {
  // An agent sees a class as it is defined, which is after Mixin. Only a file on disk can be one.
  const agents = jar.archive.label.includes(INSIDE_JAR) ? [] : agentsOf(jar.archive);
  const declared = [
    ...loadedByLoader(jar, mod, pack),
    ...agents.map((name): EntryPoint => ({ system: 'Java agent', runs: 'after', name })),
  ];
  return uniqueBy(declared, ({ name }) => name).filter(({ name }) => jar.of(name));
}
