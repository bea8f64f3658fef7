import { createHash } from 'node:crypto';
import { rules } from '../../../rules/index.js';
import type { Draft } from '../../../rules/support/rule.js';
import { dotted } from '../../classfile/descriptor.js';
import { uniqueBy } from '../../collections.js';
import { nameIn } from '../../graph/describe.js';
import type { Effect, Finding, Severity } from '../../report/types.js';
import type { World } from '../world.js';
import type { Inspection } from './inspect.js';

const SEVERITIES: Record<Effect, Severity> = { crash: 'error', wrong: 'error', lost: 'warning', risk: 'info' };

function severityOf(effect: Effect, condition: string | null): Severity {
  return condition !== null && SEVERITIES[effect] === 'error' ? 'warning' : SEVERITIES[effect];
}

export const isCertainCrash = ({ effect, condition }: Finding): boolean => effect === 'crash' && condition === null;

export function withCondition(finding: Finding, condition: string): Finding {
  return finding.condition === null
    ? { ...finding, condition, severity: severityOf(finding.effect, condition) }
    : finding;
}

/** Runs every rule over what was found of a class, or of the pack. */
export function findingsOf(world: World, inspection: Inspection): Finding[] {
  const findings = rules.flatMap((rule) =>
    [...rule.check(inspection.evidence)].map((draft) => complete(world, inspection, rule.id, draft)),
  );
  return uniqueBy(findings, ({ fingerprint }) => fingerprint);
}

function complete(world: World, { evidence: { target }, doubts }: Inspection, rule: string, draft: Draft): Finding {
  const first = draft.parties[0]?.[0];
  const doubt = first && doubts?.get(first);
  const undecided = world.conditionOf(draft.parties.map(([party]) => world.mixinOf(party)));
  const condition = undecided ?? draft.condition ?? doubt?.condition ?? null;
  const effect = doubt?.unlikely ? 'risk' : draft.effect;
  return {
    rule,
    severity: severityOf(effect, condition),
    effect,
    condition,
    message: draft.message,
    consequence: draft.consequence ?? null,
    target: target === undefined ? null : { class: dotted(target), member: draft.member ?? null },
    parties: [...draft.parties, ...(draft.bystanders ?? [])].map(([{ mod, mixin, member, priority }, role]) => ({
      mod,
      mixin: mixin ?? null,
      member: member ?? null,
      priority: priority ?? null,
      role: role ?? null,
    })),
    file: draft.file ?? (first && world.mod(first.mod)?.file) ?? null,
    fixes: [],
    advice: draft.advice?.filter((line): line is string => Boolean(line)) ?? [],
    cause: draft.cause ?? null,
    dependsOnLoadOrder: draft.dependsOnLoadOrder ?? false,
    sides: [world.pack.side],
    fingerprint: fingerprintOf(rule, target, draft),
  };
}

/** Leaves out what an update changes by the way: descriptors, the numbers of lambdas, and who wins a tie. */
function fingerprintOf(rule: string, target: string | undefined, { member, parties, subject }: Draft): string {
  const steady = (name = '') => nameIn(name).replace(/^(lambda\$.*)\$\d+$/, '$1');
  const who = parties.map(([party]) => `${party.mod} ${party.mixin ?? ''} ${steady(party.member)}`).sort();
  return createHash('sha256')
    .update(JSON.stringify([rule, target, steady(member), who, subject]))
    .digest('hex')
    .slice(0, 16);
}
