import type { PackProblem } from '../../src/pack/types.js';
import type { RuleDoc } from './rule-doc.js';
import type { Evidence } from './evidence.js';
import { defineRule, type Draft, type Rule } from './rule.js';

/** Versions and jar names change with every update, and a fingerprint must not. */
const withoutVersions = (message: string) => message.replace(/\S*(\.jar|\d+\.\d+)\S*/g, '');

export function* problemDrafts({ problems, nameOf }: Evidence, rule: PackProblem['rule']): Generator<Draft> {
  for (const problem of problems) {
    if (problem.rule !== rule) continue;
    const { effect, message, condition, advice, mods, file } = problem;
    const [mod, ...others] = mods;
    const lacksMods = rule === 'unmet-dependency' && mod !== undefined && others.length === 0;
    yield {
      effect,
      message,
      condition,
      file,
      consequence: effect === 'crash' ? 'The loader refuses to start the game.' : undefined,
      parties: mods.map((mod) => [{ mod }]),
      subject: withoutVersions(message) + (mods.length === 0 ? file?.replace(/[\d.]+/g, '') : ''),
      advice: [advice],
      cause: lacksMods ? `${nameOf(mod)} lacks mods that it needs.` : undefined,
    };
  }
}

/** A rule for something that loading the pack has already put into words. */
export function defineProblemRule(doc: RuleDoc & { id: PackProblem['rule'] }): Rule {
  return defineRule({ ...doc, check: (evidence) => problemDrafts(evidence, doc.id) });
}
