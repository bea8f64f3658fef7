import { METADATA, type Jar } from '../loading.js';
import type { Archive, Loader } from '../types.js';
import { surveyOf } from './survey.js';
import { countOf, isLegacy, winners } from './votes.js';

/** With one mod for Quilt alone among fewer than this many of Fabric's, a pack is taken for Quilt's. */
const FABRIC_MODS_PER_QUILT_MOD = 10;

/** Until 1.20.5, NeoForge's mods differ from Forge's only in what they depend on. */
const isEarlyNeoForge = (archive: Archive): boolean =>
  archive.has(METADATA.forge) &&
  !archive.has(METADATA.neoforge) &&
  (surveyOf(archive, 'forge')?.needs.includes('neoforge') ?? false);

const isQuiltOnly = (archive: Archive): boolean => archive.has(METADATA.quilt) && !archive.has(METADATA.fabric);

const isQuiltsLibrary = ({ file, archive }: Jar): boolean =>
  /\b(?:qfapi|qsl)\b/i.test(file) && archive.has(METADATA.quilt);

/** The loaders that would take the most jars, the likeliest first. There are several, as Quilt takes Fabric's mods. */
export function plausibleLoaders(jars: Jar[]): Loader[] {
  const having = (file: string): number => countOf(jars, (archive) => archive.has(file));
  const fabric = having(METADATA.fabric);
  const quiltOnly = countOf(jars, isQuiltOnly);
  const earlyNeoForge = countOf(jars, isEarlyNeoForge);
  const leansToQuilt = jars.some(isQuiltsLibrary) || quiltOnly * FABRIC_MODS_PER_QUILT_MOD > fabric;
  const families: { loaders: Loader[]; votes: number }[] = [
    { loaders: leansToQuilt ? ['quilt', 'fabric'] : ['fabric', 'quilt'], votes: fabric + quiltOnly },
    { loaders: ['neoforge'], votes: having(METADATA.neoforge) + earlyNeoForge },
    {
      loaders: ['forge', 'neoforge'],
      votes: Math.max(having(METADATA.forge) - earlyNeoForge, countOf(jars, isLegacy)),
    },
  ];
  return winners(families, ({ votes }) => votes).flatMap(({ loaders }) => loaders);
}
