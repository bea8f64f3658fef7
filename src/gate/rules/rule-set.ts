import { ruleDocs } from '../../../rules/index.js';
import type { Analysis } from '../../check/types.js';
import { InputError } from '../../errors.js';
import type { Finding } from '../../report/types.js';
import { suggestion } from '../../suggestion.js';
import type { Settings } from '../files/settings.js';
import { loadCustomRules, runCustomRule } from './custom.js';

interface RuleSet {
  runCustom(analysis: Analysis): Promise<Finding[]>;
  notes: string[];
}

/** Loads the settings' custom rules where that is allowed, and refuses rule ids that name no rule. */
export async function loadRuleSet(settings: Settings): Promise<RuleSet> {
  const { file, named, customRules } = settings;
  const custom = named ? await loadCustomRules(customRules) : [];
  const withheld = !named && customRules.length > 0;
  const known = [...ruleDocs, ...custom].map(({ id }) => id);
  const used = [...Object.keys(settings.severity), ...settings.ignore.flatMap(({ rule }) => rule ?? [])];
  const mayBeWithheld = (id: string) => withheld && id.includes('/');
  const unknown = used.find((id) => !known.includes(id) && !mayBeWithheld(id));
  if (unknown !== undefined) {
    throw new InputError(
      `${file} names the unknown rule "${unknown}"${suggestion(unknown, known)}. See mixcheck rules.`,
    );
  }
  return {
    runCustom: async (analysis) => (await Promise.all(custom.map((rule) => runCustomRule(rule, analysis)))).flat(),
    notes: withheld
      ? [`The custom rules of ${file} are code, and were not run. If you trust them, pass --settings ${file}.`]
      : [],
  };
}
