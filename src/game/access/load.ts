import { asBuffer } from '../../classfile/bytes.js';
import { dotted } from '../../classfile/descriptor.js';
import type { ClassHeader } from '../../classfile/model.js';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import { isForgeFamily, isLegacyForge } from '../../pack/platform.js';
import type { Archive, Pack, PackProblem } from '../../pack/types.js';
import { isAtLeast } from '../../pack/versions/semantic.js';
import type { ClassIndex } from '../class-index.js';
import { isObfuscated } from '../schemes.js';
import { AccessChanges, ruleMatches } from './changes.js';
import { AccessSyntaxError, type AccessFile, type AccessRule } from './rules.js';
import { parseTransformer } from './transformer.js';
import { parseWidener, type Widener } from './widener.js';

const LOADERS_TRANSFORMER = 'META-INF/accesstransformer.cfg';
const SHOWN_ENTRIES = 3;

type Declaration = Pack['accessFiles'][number];
type Loaded = Declaration & { file: AccessFile | Widener };

const textOf = (bytes: Uint8Array): string => asBuffer(bytes).toString('utf8');
const nameOf = ({ kind, path, mod }: Declaration): string => `${mod.name}'s access ${kind} ${path}`;
const targetOf = ({ owner, name }: AccessRule): string => dotted(owner) + (name ? `.${name}` : '');

function problem(declaration: Declaration, effect: PackProblem['effect'], fault: string, advice: string): PackProblem {
  const { id, file } = declaration.mod;
  return { rule: 'bad-access-file', effect, message: `${nameOf(declaration)} ${fault}.`, advice, mods: [id], file };
}

function read(declaration: Declaration, pack: Pack): Loaded | PackProblem {
  const { kind, path, mod } = declaration;
  const advice = `Use another version of ${mod.name}, or tell its author.`;
  try {
    const bytes = mod.archive.read(path.replace(/^\.?\//, ''));
    // NeoForge logs a missing transformer and goes on.
    if (!bytes) return problem(declaration, kind === 'widener' ? 'crash' : 'risk', 'is not in its jar', advice);
    const text = textOf(bytes);
    return {
      ...declaration,
      file: kind === 'widener' ? parseWidener(text) : parseTransformer(text, { strict: readsStrictly(pack) }),
    };
  } catch (error) {
    if (error instanceof InputError) return problem(declaration, 'crash', 'is damaged', `Download ${mod.file} again.`);
    if (!(error instanceof AccessSyntaxError)) throw error;
    const fault = problem(declaration, 'crash', `is not valid at line ${error.line}: ${error.message}`, advice);
    return kind === 'widener' || readsStrictly(pack)
      ? fault
      : { ...fault, condition: 'whether the loader passes over the line' };
  }
}

/** NeoForge replaced Forge's forgiving reader of transformers. */
const readsStrictly = ({ loader, minecraft }: Pack): boolean =>
  loader === 'neoforge' && (minecraft === undefined || isAtLeast(minecraft, '1.21.2'));

/** Where the pack does not say which game it is for, most of its mods will be right. */
function runTimeNamespace({ minecraft }: Pack, wideners: { file: Widener }[]): string {
  const using = (namespace: string): number => wideners.filter(({ file }) => file.namespace === namespace).length;
  const obfuscated = minecraft === undefined ? using('intermediary') >= using('official') : isObfuscated(minecraft);
  return obfuscated ? 'intermediary' : 'official';
}

function* headerProblems(pack: Pack, loaded: Loaded[]): Iterable<PackProblem> {
  const wideners = loaded.filter((entry): entry is Declaration & { file: Widener } => entry.kind === 'widener');
  const expected = runTimeNamespace(pack, wideners);
  for (const entry of wideners) {
    const { namespace, format, oldestLoader } = entry.file;
    if (namespace !== expected) {
      const advice = `Use the release of ${entry.mod.name} for this version of the game, not a development build.`;
      yield problem(entry, 'crash', `is written in ${namespace} names, but the game runs in ${expected} names`, advice);
    } else if (pack.loader === 'fabric' && pack.loaderVersion && !isAtLeast(pack.loaderVersion, oldestLoader)) {
      const fault = `is in the format ${format}, which Fabric Loader ${pack.loaderVersion} cannot read`;
      yield problem(entry, 'crash', fault, `Update Fabric Loader to ${oldestLoader} or later.`);
    }
  }
}

/** Forge refuses to start when one line makes final what another makes non-final. */
function* finalConflicts(loaded: Loaded[]): Iterable<PackProblem> {
  const earlier = new Map<string, { entry: Loaded; rule: AccessRule }>();
  for (const entry of loaded.filter(({ kind }) => kind === 'transformer')) {
    for (const rule of entry.file.rules.filter(({ final }) => final)) {
      const key = [rule.owner, rule.kind, rule.name, rule.desc].join(' ');
      const other = earlier.get(key);
      if (!other) earlier.set(key, { entry, rule });
      if (!other || other.rule.final === rule.final) continue;
      const [own, theirs] = rule.final === 'add' ? ['final', 'non-final'] : ['non-final', 'final'];
      const fault = `makes ${targetOf(rule)} ${own}, but ${nameOf(other.entry)} makes it ${theirs}`;
      const conflict = problem(entry, 'crash', fault, 'Remove one of the mods, or ask the author to drop the +f.');
      yield { ...conflict, mods: unique([entry.mod.id, other.entry.mod.id]) };
    }
  }
}

/** Loaders pass over a line whose member is gone, and the mod fails only if it uses that member. */
function* staleEntries(loaded: Loaded[], header: (name: string) => ClassHeader | undefined): Iterable<PackProblem> {
  const isStale = (rule: AccessRule): boolean => {
    const type = rule.name === undefined ? undefined : header(rule.owner);
    const members = rule.kind === 'field' ? type?.fields : type?.methods;
    return members !== undefined && !members.some((member) => ruleMatches(rule, member));
  };
  for (const entry of loaded) {
    const stale = unique(entry.file.rules.filter(isStale).map(targetOf));
    if (stale.length === 0) continue;
    const more = stale.length > SHOWN_ENTRIES ? ` and ${stale.length - SHOWN_ENTRIES} more` : '';
    const fault = `names ${stale.slice(0, SHOWN_ENTRIES).join(', ')}${more}, which the game lacks`;
    yield problem(entry, 'risk', fault, `Check that ${entry.mod.name} was made for this version of the game.`);
  }
}

/** The game ran with it, so a fault can only be damage to the library, which is then left out. */
function loadersTransformer(library: Archive): AccessFile[] {
  try {
    const bytes = library.read(LOADERS_TRANSFORMER);
    return bytes ? [parseTransformer(textOf(bytes))] : [];
  } catch (error) {
    if (error instanceof InputError || error instanceof AccessSyntaxError) return [];
    throw error;
  }
}

interface Surroundings {
  index: ClassIndex;
  /** Forge and NeoForge have a transformer of their own. */
  libraries: Archive[];
  /** A game class as it is before any access file. */
  gameHeader(name: string): ClassHeader | undefined;
}

/** Reads the pack's access files. One with a fault in it changes nothing. */
export function loadAccessFiles(pack: Pack, { index, libraries, gameHeader }: Surroundings) {
  const results = pack.accessFiles.map((declaration) => read(declaration, pack));
  const loaded = results.filter((result) => 'kind' in result);
  const isForge = isForgeFamily(pack);
  const changes = new AccessChanges();
  for (const file of isForge ? libraries.flatMap(loadersTransformer) : []) changes.add(file, () => true);
  const isGameClass = (name: string): boolean => index.classes.get(name)?.owner === 'game';
  for (const { kind, file } of loaded) changes.add(file, kind === 'widener' ? isGameClass : () => true);
  const problems = [
    ...results.filter((result) => 'rule' in result),
    ...(isForge ? [] : headerProblems(pack, loaded)),
    ...(isLegacyForge(pack) ? [] : finalConflicts(loaded)),
    ...staleEntries(loaded, gameHeader),
  ];
  return { changes, problems };
}
