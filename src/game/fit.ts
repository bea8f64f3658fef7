// Whether a game is the one that a pack was made for. Each check says what is wrong, or returns undefined.
import { findAnnotation, stringsOf } from '../classfile/annotations.js';
import { asBuffer } from '../classfile/bytes.js';
import { classOfType, dotted, slashed } from '../classfile/descriptor.js';
import { readHeader } from '../classfile/header.js';
import { readClass } from '../classfile/read.js';
import { unique } from '../collections.js';
import { decodeText } from '../pack/documents.js';
import type { Archive, Pack } from '../pack/types.js';
import { CLASS, unlessDamaged, type ClassIndex } from './class-index.js';
import type { Mappings } from './mappings/mappings.js';
import { isMinecraftClass, isPlatformClass, MINECRAFT_SERVER } from './packages.js';
import { schemeOf, type Scheme } from './schemes.js';

const SAMPLE_SIZE = 60;
/** With fewer targets than this, a mod that is simply out of date could explain their absence. */
const ENOUGH_TARGETS = 10;
/** A server lacks many targets of a working pack; a game in other names has next to none. */
const LEAST_SHARE_FOUND = 0.15;
/** In `version.json`. Some versions have a hash after it, as in `1.14.2 / f647ba8d`. */
const VERSION_ID = /"id"\s*:\s*"([^"]+?)(?: \/ \w+)?"/;
const OBFUSCATED_CLASS = /(?:^|\/)[a-z]{1,3}(?:\$|$)/;

/** Up to `SAMPLE_SIZE` items, evenly spread. */
function sampleOf<T>(items: T[]): T[] {
  const step = Math.ceil(items.length / SAMPLE_SIZE);
  return items.filter((_, index) => index % step === 0);
}

/** A damaged class is no evidence. */
const evidence = <T>(gather: () => T[]): T[] => unlessDamaged(gather) ?? [];

export function wrongVersion(game: ClassIndex, { minecraft }: Pack): string | undefined {
  const id = VERSION_ID.exec(decodeText(game.resource('version.json') ?? Buffer.of()))?.[1];
  if (id === undefined || minecraft === undefined || id === minecraft) return undefined;
  return `is Minecraft ${id}, but the pack is for ${minecraft} (--minecraft overrides that)`;
}

/** Obfuscated class names are much the same in every version, so it takes members to tell. */
export function wrongMappings(game: ClassIndex, mappings: Mappings): string | undefined {
  const listed = [...mappings.classes].filter(([name]) => game.classes.has(name));
  if (listed.length === 0) return 'has none of the classes that the mappings list';
  const found = sampleOf(listed).flatMap(([name, { members }]) =>
    evidence(() => {
      const { fields, methods } = readHeader(game.read(name)!);
      const declared = [...fields, ...methods];
      return [...members.values()].map(({ from, desc }) =>
        declared.some((member) => member.name === from && (desc === undefined || member.desc === desc)),
      );
    }),
  );
  if (found.length < ENOUGH_TARGETS || found.filter(Boolean).length >= found.length / 2) return undefined;
  return 'lacks most of the members that the mappings list, so they are for another version';
}

interface Sample {
  targets: string[];
  /** The numbered names that the mixin uses. */
  scheme: Scheme | undefined;
}

const schemeOfClass = (bytes: Uint8Array): Scheme | undefined => schemeOf(asBuffer(bytes).toString('latin1'));

/** Configs are not read yet, but nearly every mixin says what it is in its package's name. */
function sampleMixins(index: ClassIndex): Sample[] {
  const likely: string[] = [];
  for (const [name, { owner }] of index.classes) {
    if (typeof owner === 'object' && name.includes('/mixin')) likely.push(name);
  }
  return sampleOf(likely).flatMap((name) =>
    evidence(() => {
      const bytes = index.read(name)!;
      const mixin = findAnnotation(readClass(bytes), 'Lorg/spongepowered/asm/mixin/Mixin;');
      const targets = [...stringsOf(mixin, 'value').map(classOfType), ...stringsOf(mixin, 'targets').map(slashed)];
      return mixin ? [{ targets, scheme: schemeOfClass(bytes) }] : [];
    }),
  );
}

export function looksObfuscated(index: ClassIndex): boolean {
  const names = index.gameClasses();
  return names.filter((name) => OBFUSCATED_CLASS.test(name)).length > names.length / 2;
}

function wrongClassNames(index: ClassIndex, targets: string[]): string | undefined {
  const absent = targets.filter((name) => !index.classes.has(name));
  if (absent.length === 0 || targets.length - absent.length >= targets.length * LEAST_SHARE_FOUND) return undefined;
  const others = absent.length > 1 ? ' and most other classes' : '';
  const lacks = `it lacks ${dotted(absent[0]!)}${others} that the mods patch`;
  if (looksObfuscated(index)) return `is obfuscated: ${lacks}. Name its mappings with --mappings`;
  if (!absent.every(isMinecraftClass)) return undefined;
  const gameScheme = schemeOf(index.gameClasses().join(' '));
  const isProven = targets.length >= ENOUGH_TARGETS || schemeOf(absent.join(' ')) !== gameScheme;
  return isProven ? `is not in the names that the game runs in: ${lacks}` : undefined;
}

/** Forge's SRG names and Mojang's differ in their members alone. */
function wrongMemberNames(index: ClassIndex, samples: Sample[], targets: string[]): string | undefined {
  const found = targets.filter((name) => index.classes.has(name) && isMinecraftClass(name));
  const usingSrg = samples.filter(({ scheme }) => scheme === 'SRG').length;
  if (found.length < (usingSrg > 0 ? 1 : ENOUGH_TARGETS)) return undefined;
  const gameUsesSrg = found.some((name) => unlessDamaged(() => schemeOfClass(index.read(name)!)) === 'SRG');
  if (gameUsesSrg) return usingSrg > 0 ? undefined : 'has its members in SRG names, which the mods do not use';
  return usingSrg / samples.length < LEAST_SHARE_FOUND ? undefined : 'lacks the SRG member names that the mods use';
}

/** `index` holds the game, under its run-time names, and the mods. */
export function wrongNames(index: ClassIndex): string | undefined {
  const samples = sampleMixins(index);
  const couldBeGame = (name: string): boolean =>
    (index.classes.get(name)?.owner ?? 'game') === 'game' && (isMinecraftClass(name) || !isPlatformClass(name));
  const all = unique(samples.flatMap(({ targets }) => targets)).filter(couldBeGame);
  // Other absent targets may belong to mods that are not installed.
  const targets = all.some(isMinecraftClass) ? all.filter(isMinecraftClass) : all;
  return wrongClassNames(index, targets) ?? wrongMemberNames(index, samples, targets);
}

/** Whether these are the jars of a dedicated server, which has none of the client's classes. */
export function isServerOnly(jars: Archive[]): boolean {
  const has = (name: string): boolean => jars.some((jar) => jar.has(name + CLASS));
  return has(MINECRAFT_SERVER) && !has('net/minecraft/client/main/Main');
}
