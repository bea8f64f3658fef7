import fs from 'node:fs';
import path from 'node:path';
import schema from '../../../schemas/settings.schema.json' with { type: 'json' };
import type { CheckOptions } from '../../check/types.js';
import { InputError } from '../../errors.js';
import { pathWithin } from '../../files.js';
import type { Show } from '../../report/findings.js';
import type { Format } from '../../report/formats/index.js';
import type { FailOn, Severity } from '../../report/types.js';
import type { FindingFilter } from '../filter.js';

const FILE_NAME = 'mixcheck.json';

/** A settings file may come with a downloaded pack, so it cannot ask for the network or name an output. */
type Defaults = Omit<CheckOptions, 'against' | 'download' | 'emit' | 'onProgress'> & {
  failOn?: FailOn;
  baseline?: string;
  format?: Format;
  show?: Show;
};

export type Ignore = FindingFilter & { reason: string };

export interface Settings {
  file: string | null;
  /** Whether the user named the file. One that was merely found must not run code. */
  named: boolean;
  defaults: Defaults;
  severity: Record<string, Severity>;
  ignore: Ignore[];
  /** Paths of modules. */
  customRules: string[];
}

const NONE: Settings = { file: null, named: false, defaults: {}, severity: {}, ignore: [], customRules: [] };

/** Reads the file that `settings` names, else the one in the pack or the current folder. `false` reads none. */
export async function loadSettings(
  inputs: readonly string[],
  { settings: named, against }: { settings?: string | false; against?: string },
): Promise<Settings> {
  // With --against the inputs are jars, and the pack's own settings are not the mod author's.
  const file = named ?? findSettings(against === undefined ? inputs : []);
  if (file === false || file === undefined) return NONE;
  const { readJsonFile } = await import('./json.js');
  const settings = { ...NONE, ...readJsonFile<Partial<Settings>>(file, 'settings file', schema) };

  const folder = path.dirname(file);
  const locate = (name: string) => (path.isAbsolute(name) ? name : path.join(folder, name.replaceAll('\\', '/')));
  const defaults = { ...settings.defaults };
  for (const key of ['game', 'mappings', 'names'] as const) {
    if (defaults[key]) defaults[key] = defaults[key].map(locate);
  }
  if (defaults.baseline) defaults.baseline = locate(defaults.baseline);
  if (defaults.baseline && named === undefined && !staysWithin(folder, defaults.baseline)) {
    throw new InputError(`${file} names a baseline outside its own folder. To allow that, pass --settings ${file}.`);
  }
  return { ...settings, file, named: named !== undefined, defaults, customRules: settings.customRules.map(locate) };
}

const findSettings = (inputs: readonly string[]): string | undefined =>
  [...inputs.slice(0, 1), '.'].map((folder) => path.join(folder, FILE_NAME)).find((file) => fs.existsSync(file));

/** Links are followed, and one that leads nowhere counts as leading outside. */
function staysWithin(folder: string, file: string): boolean {
  if (fs.existsSync(file)) return pathWithin(fs.realpathSync(folder), fs.realpathSync(file)) !== undefined;
  return staysWithin(folder, path.dirname(file)) && !isLink(file);
}

function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}
