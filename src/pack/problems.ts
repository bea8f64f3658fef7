import { unique } from '../collections.js';
import { listed } from '../english.js';
import { InputError } from '../errors.js';
import { LimitError } from './limits.js';
import { METADATA, type Jar } from './loading.js';
import { isForgeFamily, LOADER_NAMES } from './platform.js';
import type { Archive, Loader, Mod, PackProblem } from './types.js';

const ADVICE = {
  'unreadable-jar': (file: string) => `Download ${file} again, or remove it.`,
  'bad-metadata': (file: string) => `Update or remove ${file}, and tell its author.`,
  'bad-config': (file: string) => `Correct or remove ${file}.`,
};

/** Runs `read`. A fault of the input, which would stop the loader, is added to `problems` and not thrown. */
export function attempt<T>(
  rule: keyof typeof ADVICE,
  file: string,
  problems: PackProblem[],
  read: () => T,
): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem: PackProblem = {
      rule,
      effect: 'crash',
      message: error.message,
      advice: ADVICE[rule](file),
      mods: [],
      file,
    };
    if (error instanceof LimitError) problem.condition = 'the loader may be able to read what mixcheck refuses to';
    problems.push(problem);
    return undefined;
  }
}

const KINDS = [
  [METADATA.fabric, 'a Fabric mod'],
  [METADATA.quilt, 'a Quilt mod'],
  [METADATA.neoforge, 'a NeoForge mod'],
  [METADATA.forge, 'a Forge mod for Minecraft 1.13 or later'],
  [METADATA.legacy, 'a Forge mod for Minecraft 1.12 or earlier'],
  ['litemod.json', 'a LiteLoader mod'],
  ['plugin.yml', 'a Bukkit plugin'],
] as const;

/** What a jar says that it is, in words. */
export const kindOf = (archive: Archive): string | undefined => KINDS.find(([marker]) => archive.has(marker))?.[1];

export const isOptiFine = (archive: Archive): boolean => archive.has('optifine/Installer.class');

/** A jar in the mods folder that the loader passes over. */
export function foreignJar({ file, archive }: Jar, loader: Loader): PackProblem {
  const name = LOADER_NAMES[loader];
  const kind = isOptiFine(archive) ? 'OptiFine' : kindOf(archive);
  const cause = kind ? `is ${kind}` : 'has no mod metadata';
  const response = kind && isForgeFamily({ loader }) ? 'warns and starts' : 'starts';
  const message = `${file} ${cause}, so ${name} ${response} without it.`;
  const advice = kind ? `Replace it with the mod's build for this pack's ${name}, or remove it.` : `Remove ${file}.`;
  return { rule: 'foreign-jar', effect: kind ? 'lost' : 'risk', message, advice, mods: [], file };
}

/** Two top-level jars of one mod, of which the loader quietly takes one. */
export function unusedCopy(unused: Mod, used: Mod): PackProblem {
  return {
    rule: 'duplicate-mod',
    effect: 'risk',
    message:
      `${unused.file} (${unused.name} ${unused.version}) is not loaded, ` +
      `as ${used.file} brings ${used.name} ${used.version} in its place.`,
    advice: `Remove ${unused.file}.`,
    mods: [used.id],
    file: unused.file,
  };
}

/** Two jars that claim one id, where the loader cannot choose. */
export function fatalCopy(id: string, first: Mod, second: Mod): PackProblem {
  return {
    rule: 'duplicate-mod',
    effect: 'crash',
    message: `${first.file} and ${second.file} both hold the mod "${id}", so the loader stops.`,
    advice: `Remove ${first.file} or ${second.file}.`,
    mods: unique([second.id, first.id]),
    file: second.file,
  };
}

export function repeatedConfig(name: string, first: Mod, second: Mod): PackProblem {
  const who =
    first === second
      ? `${first.name} declares the mixin config ${name} twice`
      : `${first.name} and ${second.name} both declare a mixin config named ${name}`;
  const files = listed([second.file, first.file], 'or');
  return {
    rule: 'bad-config',
    effect: 'crash',
    message: `${who}, so the loader stops.`,
    advice: `Remove ${files}. For the author: each config needs a name of its own, declared once.`,
    mods: unique([second.id, first.id]),
    file: second.file,
  };
}
