import { dotted, simpleName } from '../classfile/descriptor.js';
import { InputError } from '../errors.js';
import type { Pack } from '../pack/types.js';
import { findIntermediary, findMcpConfig } from './find/mapping-files.js';
import { PublishedGame } from './find/remote.js';
import { combineMappings, runTimeColumn } from './mappings/combine.js';
import { Mappings } from './mappings/mappings.js';
import { readMappings } from './mappings/read.js';
import type { MappingTable } from './mappings/table.js';
import { runsInNumberedNames, schemeOf } from './schemes.js';
import type { GameOptions, Names } from './types.js';

const GAME_PACKAGE = /net[./]minecraft[./]/.source;
const NUMBERED_NAME = /(?:class|method|field|func|comp|m|f)_\d+(?:_[A-Za-z]{0,3}_?)?/.source;
const LETTER_OR_DIGIT = /[A-Za-z\d]/.source;
/** A numbered name that is no part of a longer word, with its package if it is a class that has one. */
const NUMBERED = new RegExp(`(${GAME_PACKAGE})?(?<!${LETTER_OR_DIGIT})(${NUMBERED_NAME})(?!${LETTER_OR_DIGIT})`, 'g');
/** So many classes of a table are enough to tell which column has numbered names. */
const SAMPLED_CLASSES = 50;

const innermost = (name: string): string => simpleName(name).replace(/.*\$/, '');

/** Numbered names are unique in the whole game, so each can be replaced wherever it stands. */
class ReadableNames implements Names {
  private readonly simple = new Map<string, string>();
  private readonly qualified = new Map<string, string>();

  get isEmpty(): boolean {
    return this.simple.size === 0;
  }

  /** Takes the run-time names from one mappings and the readable ones from another that starts from the same names. */
  add(runTime: Mappings, readable: Mappings): void {
    for (const [from, { to, members }] of runTime.classes) {
      if (readable.classes.has(from)) this.addClass(to, readable.className(from));
      for (const member of members.values()) {
        this.addName(member.to, readable.memberName(from, member.from, member.desc));
      }
    }
  }

  readable(text: string): string {
    return text.replace(NUMBERED, (_, home: string | undefined, name: string) => {
      const full = home && this.qualified.get(name);
      if (full) return home.endsWith('.') ? dotted(full) : full;
      return (home ?? '') + (this.simple.get(name) ?? name);
    });
  }

  private addClass(runTime: string, readable: string): void {
    this.addName(innermost(runTime), innermost(readable));
    if (!runTime.includes('$')) this.qualified.set(simpleName(runTime), readable);
  }

  private addName(runTime: string, readable: string | undefined): void {
    if (readable && readable !== runTime && schemeOf(runTime)) this.simple.set(runTime, readable);
  }
}

function numberedColumn({ namespaces, classes }: MappingTable): number {
  const rows = [...classes.values()].slice(0, SAMPLED_CLASSES).flatMap((row) => [row, ...row.members]);
  return namespaces.findIndex((_, column) => rows.some(({ names }) => schemeOf(names[column]!)));
}

/** Where a table has readable names beside its numbered ones, as Yarn's does. */
function readableColumn(table: MappingTable, numbered: number): number | undefined {
  const last = table.namespaces.findLastIndex((namespace) => namespace !== 'id');
  if (table.namespaces.includes('named')) return table.namespaces.indexOf('named');
  return last > numbered ? last : undefined;
}

/** Mojang's mappings lead to obfuscated names, and take a second file that leads from those to the run-time ones. */
function namesFrom(tables: MappingTable[], toRunTime: () => MappingTable[]): ReadableNames {
  const names = new ReadableNames();
  const bridges: MappingTable[] = [];
  for (const table of tables.filter(({ complete }) => !complete)) {
    const numbered = numberedColumn(table);
    if (numbered < 0) continue;
    const readable = readableColumn(table, numbered);
    if (readable === undefined) bridges.push(table);
    else names.add(Mappings.between(table, 0, numbered), Mappings.between(table, 0, readable));
  }
  const mojang = tables.filter(({ complete }) => complete);
  if (mojang.length > 0 && bridges.length === 0) bridges.push(...toRunTime());
  if (mojang.length === 0 || bridges.length === 0) return names;
  const runTime = combineMappings(bridges);
  for (const table of mojang) names.add(runTime, Mappings.between(table, 1, runTimeColumn(table)));
  return names;
}

/** Mojang's mappings and the loader's, as far as they are at hand or `published` may download them. */
export async function findNameFiles(pack: Pack, published: PublishedGame | undefined) {
  const toRunTime = runsInNumberedNames(pack)
    ? ((await findIntermediary(pack, published)) ?? findMcpConfig(pack))
    : undefined;
  return { toRunTime, mojang: toRunTime && (await published?.mojangMappings()) };
}

/** Readable names from the files of `--names`, or from what opening the class path with `--download` has fetched. */
export async function loadNames(pack: Pack, options: GameOptions): Promise<Names | undefined> {
  const { toRunTime, mojang } = await findNameFiles(pack, PublishedGame.of(pack, {}));
  const given = options.names ?? [];
  const files = given.length > 0 || !mojang ? given : [mojang];
  const found = toRunTime ? [toRunTime] : [];
  const bridges = options.mappings?.length ? options.mappings : found;
  const names = namesFrom(files.map(readMappings), () => bridges.map(readMappings));
  if (!names.isEmpty) return names;
  if (given.length === 0 || !runsInNumberedNames(pack)) return undefined;
  throw new InputError(
    `${given.join(', ')} gives no readable name for a run-time one such as class_1297 or m_5773_. ` +
      "Mojang's mappings need the intermediary or SRG file as well: name both with --names.",
  );
}
