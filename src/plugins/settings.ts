import { posix } from 'node:path';
import { dotted } from '../classfile/descriptor.js';
import { unique } from '../collections.js';
import type { ClassPath } from '../game/types.js';
import type { PlannedMixin } from '../mixin/plan.js';
import type { Pack, PackFiles } from '../pack/types.js';
import { openPlugin } from './config-plugin.js';
import { Sandbox } from './sandbox/sandbox.js';

/** One line of one of the pack's files, as it should read. */
export interface Setting {
  /** Relative to the pack's root. It may not exist yet. */
  file: string;
  line: string;
  /** The line that it replaces, from 1. Undefined for one that is added at the end. */
  lineNumber: number | undefined;
}

const MAX_TRIALS = 12;
const MAX_RESULTS = 2;
/** Beside the words that a key shares with the mixin's name, which count one each. */
const SCORE_IF_ASKED = 1.5;
const SCORE_IF_PRESENT = 0.25;
/** A line that sets a key to true or false: what comes before the value, the key, the value, and the rest. */
const SWITCH = /^(\s*(?:B:)?["']?([^"'=:#/]{1,200})["']?\s*[=:]\s*["']?)(true|false)\b(.*)$/i;

interface Trace {
  applies: boolean | undefined;
  files: Set<string>;
  /** The keys and field names that were looked up for this mixin. */
  asking: Set<string>;
  /** Those that were looked up while the plugin loaded. */
  loading: Set<string>;
}

/** Asks the mixin's plugin afresh, and notes what it looks at. */
function trace(pack: Pack, classPath: ClassPath, { name, config, targets }: PlannedMixin): Trace {
  const sandbox = new Sandbox(pack, classPath);
  const [files, asking, loading] = [new Set<string>(), new Set<string>(), new Set<string>()];
  sandbox.volume.onRead = (file) => files.add(file);
  sandbox.vm.onKey = (key) => loading.add(key);
  const plugin = openPlugin(sandbox, { ...config, plugin: config.plugin! });
  sandbox.vm.onKey = (key) => asking.add(key);
  const answers = targets.map((target) => plugin?.shouldApply(dotted(target), dotted(name)));
  const applies = answers.every((answer) => answer?.known)
    ? answers.some((answer) => answer?.known && answer.value)
    : undefined;
  return { applies, files, asking, loading };
}

const wordsOf = (text: string) =>
  new Set(text.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase()));
const linesIn = (files: PackFiles, file: string) => new TextDecoder().decode(files.read(file)).split(/\r?\n/);

/** How likely a key is to be the mixin's switch; the more of the mixin's name it has, the fewer others it affects. */
function rank(key: string, mixin: PlannedMixin, asking: Set<string>): number {
  const name = mixin.name.split('/').slice(2).join('').toLowerCase();
  const shared = [...wordsOf(key)].filter((word) => word.length > 2 && word !== 'mixin' && name.includes(word)).length;
  return shared + (asking.has(key) ? SCORE_IF_ASKED : 0);
}

/** Each switch that the file has, turned over, and each key that it lacks, where a line can simply be added. */
function* editsOf(files: PackFiles, file: string, keys: Set<string>): Iterable<[key: string, Setting]> {
  const present = new Set<string>();
  for (const [index, text] of linesIn(files, file).entries()) {
    const [, before, key, value, after] = SWITCH.exec(text) ?? [];
    if (!key) continue;
    present.add(key.trim());
    yield [key.trim(), { file, line: before + String(value!.toLowerCase() !== 'true') + after, lineNumber: index + 1 }];
  }
  const isNewJson = file.endsWith('.json') && !files.read(file);
  if (!isNewJson && !file.endsWith('.properties')) return;
  for (const key of keys) {
    if (present.has(key) || !/^[\w.-]+$/.test(key)) continue;
    const value = /disable|skip/i.test(key);
    yield [key, { file, line: isNewJson ? `{ "${key}": ${value} }` : `${key}=${value}`, lineNumber: undefined }];
  }
}

/** Edits of the pack's config files after which the mixin's own plugin switches it off, the narrowest first. */
export function settingsThatMayDisable(pack: Pack, classPath: ClassPath, mixin: PlannedMixin): Setting[] {
  if (mixin.config.plugin === undefined) return [];
  const { applies, files, asking, loading } = trace(pack, classPath, mixin);
  if (applies === false) return [];
  const looked = new Set([...asking, ...loading]);
  const candidates = [...files]
    .flatMap((file) => [...editsOf(pack.files, file, looked)])
    .map(([key, setting]) => ({
      setting,
      score: rank(key, mixin, asking) + (setting.lineNumber ? SCORE_IF_PRESENT : 0),
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const working: Setting[] = [];
  for (const { setting } of candidates.slice(0, MAX_TRIALS)) {
    const edited = { ...pack, files: withSetting(pack.files, setting) };
    if (trace(edited, classPath, mixin).applies === false) working.push(setting);
    if (working.length === MAX_RESULTS) break;
  }
  return working;
}

/** The pack's files as they would be with the edit made. */
export function withSetting(files: PackFiles, { file, line, lineNumber }: Setting): PackFiles {
  const lines = linesIn(files, file);
  if (lineNumber) lines[lineNumber - 1] = line;
  else lines.push(line, '');
  const content = Buffer.from(lines.join('\n'));
  return {
    read: (path) => (path === file ? content : files.read(path)),
    list(path) {
      const child = posix.relative(`/${path}`, `/${file}`).split('/')[0]!;
      return child === '..' || child === '' ? files.list(path) : unique([...(files.list(path) ?? []), child]).sort();
    },
  };
}
