import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Analysis } from '../../check/types.js';
import { InputError, messageOf } from '../../errors.js';
import { SEVERITIES } from '../../report/findings.js';
import type { Finding, Report } from '../../report/types.js';
import type { CustomFinding, CustomRule } from './types.js';

const RULE_ID = /^[\w.-]+\/[\w.-]+$/;
const FINGERPRINT_LENGTH = 16;

export async function loadCustomRules(files: readonly string[]): Promise<CustomRule[]> {
  const rules: CustomRule[] = [];
  for (const file of files) {
    try {
      if (!fs.existsSync(file)) throw new Error('there is no such file');
      const exported = (await import(pathToFileURL(file).href)).default;
      for (const rule of [exported].flat()) rules.push(validRule(rule, rules));
    } catch (error) {
      throw new InputError(`Cannot load the custom rules of ${file}: ${messageOf(error)}`);
    }
  }
  return rules;
}

function validRule(rule: Partial<CustomRule> | undefined, earlier: readonly CustomRule[]): CustomRule {
  if (typeof rule?.check !== 'function') throw new Error('its default export must be { id, check }, or a list of them');
  if (!RULE_ID.test(rule.id ?? '')) throw new Error(`the id "${rule.id}" must be of the form prefix/name`);
  if (earlier.some(({ id }) => id === rule.id)) throw new Error(`two rules have the id "${rule.id}"`);
  if (rule.severity && !SEVERITIES.includes(rule.severity)) throw new Error('severity must be error, warning or info');
  return rule as CustomRule;
}

export async function runCustomRule(rule: CustomRule, analysis: Analysis): Promise<Finding[]> {
  try {
    const found = await rule.check({
      report: structuredClone(analysis.report),
      graphs: (name) => analysis.graphs(name),
    });
    return [...(found ?? [])].map((finding) => complete(finding, rule, analysis.report));
  } catch (error) {
    throw new InputError(`The custom rule ${rule.id} failed: ${messageOf(error)}`);
  }
}

function complete(found: CustomFinding, rule: CustomRule, { mods, pack }: Report): Finding {
  if (typeof found?.message !== 'string') throw new Error('a finding needs a message');
  if (found.target && typeof found.target.class !== 'string') throw new Error('a target needs a class');
  const target = found.target ? { class: found.target.class, member: found.target.member ?? null } : null;
  const parties = (found.parties ?? []).map(({ mod, mixin = null, member = null, priority = null }) => {
    if (typeof mod !== 'string') throw new Error('a party needs a mod');
    return { mod, mixin, member, priority, role: null };
  });
  return {
    rule: rule.id,
    severity: rule.severity ?? 'warning',
    effect: 'risk',
    condition: null,
    message: found.message,
    consequence: null,
    target,
    parties,
    file: mods.find(({ id }) => id === parties[0]?.mod)?.file ?? null,
    fixes: [],
    advice: found.advice ? [String(found.advice)] : [],
    cause: null,
    dependsOnLoadOrder: false,
    sides: pack.side === 'both' ? ['client', 'server'] : [pack.side],
    fingerprint: fingerprintOf({ rule: rule.id, message: found.message, target, parties }),
  };
}

/** The message counts only where nothing else tells findings apart, so that rewording one keeps it in a baseline. */
function fingerprintOf(finding: Pick<Finding, 'rule' | 'message' | 'target' | 'parties'>): string {
  const { rule, message, target, parties } = finding;
  const who = parties.map(({ mod, mixin, member }) => [mod, mixin, member]);
  const identity = JSON.stringify([rule, target, who.length > 0 || target ? who : message]);
  return createHash('sha256').update(identity).digest('hex').slice(0, FINGERPRINT_LENGTH);
}
