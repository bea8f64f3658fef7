import { ruleDocs } from '../../../rules/index.js';
import { InputError } from '../../errors.js';
import { renderRuleList, renderRulesJson, renderRulesMarkdown, renderRuleText } from '../../report/formats/rules.js';
import { suggestion } from '../../suggestion.js';
import { deliverAs, type OutputFlags } from '../output.js';

export async function rulesCommand(id: string | undefined, flags: OutputFlags<'json' | 'markdown'>): Promise<void> {
  const rule = ruleDocs.find((candidate) => candidate.id === id);
  if (id !== undefined && !rule) {
    const ids = ruleDocs.map((known) => known.id);
    throw new InputError(`There is no rule "${id}"${suggestion(id, ids)}. mixcheck rules lists them.`);
  }
  const rules = rule ? [rule] : ruleDocs;
  await deliverAs(flags, {
    text: (terminal) => (rule ? renderRuleText(rule, terminal) : renderRuleList(rules, terminal)),
    json: () => renderRulesJson(rules),
    markdown: () => renderRulesMarkdown(rules),
  });
}
