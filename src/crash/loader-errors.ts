// A loader names the mod that it refuses, and the mod that this one needs or breaks.
import type { ModSummary } from '../report/types.js';
import { mentions } from './mentions.js';
import type { Fit } from './types.js';

const DEPENDENCY_WORDINGS = [
  // Mod ID: 'corelib', Requested by: 'delta'
  /Mod ID: '(?<needed>[^']+)', Requested by: '(?<by>[^']+)'/,
  // Mod 'Delta' (delta) 1.0.0 requires any version of mod 'Core Lib' (corelib)
  /^(?<by>.+?) (?:requires|is incompatible with|breaks) .*?\bof (?:mod )?(?:'.+?' \()?(?<needed>[\w-]+)/,
  // Mod delta (Delta) requires [corelib]
  /Mod (?<by>\S+) (?:\(.*\) )?requires \[?(?<needed>[\w-]+)/,
];

function dependencyIn(line: string): { by: string; needed: string } {
  const { by = '', needed = '' } = DEPENDENCY_WORDINGS.map((form) => form.exec(line)?.groups).find(Boolean) ?? {};
  return { by, needed };
}

export function fitOfRefusals(lines: readonly string[], mods: readonly ModSummary[]): Fit {
  const dependencies = lines.map(dependencyIn);
  const spellingsOf = (id: string) => [id, ...mods.filter((mod) => mod.id === id).map(({ name }) => name)];
  return ({ rule, message, parties: [first, ...others] }) => {
    if (rule !== 'unmet-dependency' || !first) return 0;
    const isRefused = (by: string) => spellingsOf(first.mod).some((name) => mentions(by, name));
    const isNeeded = (needed: string) =>
      mentions(message.toLowerCase(), needed.toLowerCase()) ||
      others.some(({ mod }) => spellingsOf(mod).includes(needed));
    return Number(dependencies.some(({ by, needed }) => isRefused(by) && isNeeded(needed)));
  };
}
