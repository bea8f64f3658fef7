import { dotted } from '../classfile/descriptor.js';
import type { Plan, PlannedMixin } from '../mixin/plan.js';
import type { CheckOptions } from './types.js';

export type Assumptions = Pick<CheckOptions, 'assumeOn' | 'assumeOff'>;

function matcher(patterns: readonly string[] = []): (mixin: PlannedMixin) => boolean {
  const escaped = patterns.map((pattern) => pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replace(/\*+/g, '.*'));
  const expression = new RegExp(`^(${escaped.join('|')})$`);
  return ({ name, config }) => [config.mod, config.name, dotted(name)].some((text) => expression.test(text));
}

/** Settles undecided mixins as the user asks. Off beats on, so that `--assume-on '*'` can have exceptions. */
export function assume(plan: Plan, { assumeOn, assumeOff }: Assumptions): Plan {
  if (!assumeOn?.length && !assumeOff?.length) return plan;
  const undecided = plan.mixins.filter((mixin) => mixin.undecided !== undefined);
  const off = new Set(undecided.filter(matcher(assumeOff)));
  for (const mixin of undecided.filter(matcher(assumeOn))) mixin.undecided = undefined;

  const active = (mixins: PlannedMixin[]) => mixins.filter((mixin) => !off.has(mixin));
  const byTarget = [...plan.byTarget].map(([target, mixins]) => [target, active(mixins)] as const);
  return {
    ...plan,
    mixins: active(plan.mixins),
    byTarget: new Map(byTarget.filter(([, mixins]) => mixins.length > 0)),
    idle: [
      ...plan.idle,
      ...[...off].map(({ name, config }) => ({
        name,
        mod: config.mod,
        state: 'off' as const,
        reason: 'it is assumed to be off',
      })),
    ],
  };
}
