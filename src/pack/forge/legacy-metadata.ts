import { findAnnotation } from '../../classfile/annotations.js';
import { poolHasText } from '../../classfile/header.js';
import { ClassFormatError } from '../../classfile/model.js';
import { readClass } from '../../classfile/read.js';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import {
  ifReadable,
  isTable,
  parseJson,
  readText,
  tableOf,
  tablesOf,
  textOf,
  textsOf,
  type Table,
} from '../documents.js';
import { METADATA, type Jar } from '../loading.js';
import { readManifest, type Manifest } from '../manifest.js';
import type { Archive, Mod, Side } from '../types.js';
import { libraryMod } from './library-mod.js';

/** ForgeGradle's index of a jar's annotations, which spares reading every class to find `@Mod`. Older jars lack it. */
const ANNOTATION_INDEX = 'META-INF/fml_cache_annotation.json';
const MOD_ANNOTATION = 'Lnet/minecraftforge/fml/common/Mod;';

const readJson = (archive: Archive, name: string): unknown =>
  archive.has(name) ? ifReadable(() => parseJson(readText(archive, name))) : undefined;

export const isCoreMod = (archive: Archive): boolean =>
  ['FMLCorePlugin', 'TweakClass'].some((name) => ifReadable(() => readManifest(archive).get(name)));

/** `mcmod.info` only describes: a jar loads just as well with a broken one, or none. */
export function legacyEntries(archive: Archive): Table[] {
  const root = readJson(archive, METADATA.legacy);
  return tablesOf(isTable(root) ? root.modList : root).filter(({ modid }) => textOf(modid) && modid !== 'examplemod');
}

/** The values of each `@Mod` in the jar. */
function modAnnotations(archive: Archive): Table[] {
  return Object.values(tableOf(readJson(archive, ANNOTATION_INDEX)))
    .flatMap((entry) => tablesOf(tableOf(entry).annotations))
    .filter(({ name }) => name === MOD_ANNOTATION)
    .map(({ values }) =>
      Object.fromEntries(Object.entries(tableOf(values)).map(([key, each]) => [key, tableOf(each).value])),
    )
    .filter(({ modid }) => textOf(modid));
}

/** The same from the classes themselves, which is how Forge finds them. */
function scannedAnnotations(archive: Archive): Table[] {
  return [...archive.names()].flatMap((entry) => {
    try {
      const bytes = entry.endsWith('.class') ? archive.read(entry) : undefined;
      const mod = bytes && poolHasText(bytes, MOD_ANNOTATION) && findAnnotation(readClass(bytes), MOD_ANNOTATION);
      if (!mod) return [];
      // The index has booleans as text.
      const values = [...mod.values].map(([key, { tag, value }]) => [key, tag === 'Z' ? String(value === 1) : value]);
      return [Object.fromEntries(values) as Table];
    } catch (error) {
      if (error instanceof InputError || error instanceof ClassFormatError) return [];
      throw error;
    }
  });
}

/** A jar that was merged from several may show the index of one part only, which then lacks the jar's own mod. */
function declaredMods(archive: Archive, entries: Table[]): Table[] {
  const indexed = modAnnotations(archive);
  const isIndexed = ({ modid }: Table) => indexed.some((annotation) => idIn(annotation.modid) === idIn(modid));
  if (!archive.has(ANNOTATION_INDEX) || entries.every(isIndexed)) return indexed;
  return [...indexed, ...scannedAnnotations(archive).filter(({ modid }) => textOf(modid))];
}

/** From text such as `required-after:forge@[14.23,);after:jei;required-client:ctm`. */
function requiredIn(dependencies: string, side: Side): string[] {
  return dependencies.split(';').flatMap((part) => {
    const [instructions = '', target = ''] = part.split(':');
    const words = instructions.trim().split('-');
    return words.includes('required') && !words.includes(side === 'client' ? 'server' : 'client') ? [target] : [];
  });
}

/** The id in text such as `Forge@[14.23,)`. */
const idIn = (reference: unknown): string => String(reference).replace(/@.*/s, '').trim().toLowerCase();

/** The mods of a jar on one side. A jar with none is still on the class path, and gets a stand-in. */
export function legacyMods(jar: Jar, manifest: Manifest, parent: Mod | undefined, side: Side): [Mod, ...Mod[]] {
  const plain = { ...libraryMod(jar, manifest), parent };
  const byId = (tables: Table[]) => new Map(tables.map((table) => [idIn(table.modid), table]));
  const described = legacyEntries(jar.archive);
  const entries = byId(described);
  const annotations = byId(declaredMods(jar.archive, described));
  const forOtherSide = side === 'client' ? 'serverSideOnly' : 'clientSideOnly';
  const modOf = (id: string): Mod => {
    const entry = entries.get(id) ?? {};
    const annotation = annotations.get(id) ?? {};
    const required =
      entry.useDependencyInformation === true
        ? textsOf(entry.requiredMods)
        : requiredIn(textOf(annotation.dependencies) ?? '', side);
    return {
      ...plain,
      id,
      name: textOf(entry.name) || textOf(annotation.name) || id,
      version: textOf(annotation.version) || textOf(entry.version) || plain.version,
      requires: required.map(idIn),
      metadata: { file: METADATA.legacy, root: entry },
    };
  };
  const ids = unique([...entries.keys(), ...annotations.keys()]);
  const [first = plain, ...rest] = ids.filter((id) => annotations.get(id)?.[forOtherSide] !== 'true').map(modOf);
  return [first, ...rest];
}
