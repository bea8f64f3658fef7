import { ruleDocs } from '../../../rules/index.js';
import { InputError } from '../../errors.js';
import { renderRuleList, renderRulesMarkdown, renderRuleText } from '../../report/formats/rules.js';
import { printableJson } from '../../report/printable.js';
import { suggestion } from '../../suggestion.js';
import { deliverAs, type OutputFlags } from '../output.js';

export async function rulesCommand(id: string | undefined, flags: OutputFlags<'json' | 'markdown'>): Promise<void> {
  const rule = ruleDocs.find((candidate) => candidate.id === id);
  if (id !== undefined && !rule) {
    const hint = suggestion(
      id,
      ruleDocs.map((known) => known.id),
    );
    throw new InputError(`There is no rule "${id}"${hint}. mixcheck rules lists them.`);
  }
  const rules = rule ? [rule] : ruleDocs;
  await deliverAs<'json' | 'markdown'>(flags, {
    text: (terminal) => (rule ? renderRuleText(rule, terminal) : renderRuleList(rules, terminal)),
    json: () =>
      printableJson({
        schemaVersion: 1,
        rules: rules.map(({ id, summary, example, fix }) => ({ id, summary, example, fix })),
      }),
    markdown: () => renderRulesMarkdown(rules),
  });
}
