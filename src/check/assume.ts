import { dotted } from '../classfile/descriptor.js';
import type { Plan, PlannedMixin } from '../mixin/plan.js';
import type { CheckOptions } from './types.js';
import type { World } from './world.js';

export type Assumptions = Pick<CheckOptions, 'assumeOn' | 'assumeOff'>;

const namesOf = ({ name, config }: PlannedMixin) => [config.mod, config.name, dotted(name)];

/** Only `*` is special in a pattern. */
function expressionOf(pattern: string): RegExp {
  const literals = pattern.split(/\*+/).map((literal) => literal.replace(/\W/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`);
}

function matcher(patterns: readonly string[] = []): (mixin: PlannedMixin) => boolean {
  const expressions = patterns.map(expressionOf);
  return (mixin) => namesOf(mixin).some((name) => expressions.some((expression) => expression.test(name)));
}

/** The patterns that name nothing in a pack, and so are likely mistyped. */
export function idleAssumptions({ pack, plan, assumptions: { assumeOn = [], assumeOff = [] } }: World): string[] {
  const names = () => [
    ...pack.mods.map(({ id }) => id),
    ...plan.configs.map(({ name }) => name),
    ...[...plan.mixins, ...plan.idle].map(({ name }) => dotted(name)),
  ];
  return [...assumeOn, ...assumeOff].filter((pattern) => {
    const expression = expressionOf(pattern);
    return !names().some((name) => expression.test(name));
  });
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
