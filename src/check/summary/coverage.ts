import { dotted } from '../../classfile/descriptor.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { MixinStatus } from '../../report/types.js';
import type { Scenario } from '../patching/scenario.js';
import { isKnownAbsent } from '../world.js';

/** `open` marks a mixin whose effect is not known, which keeps a pack from the verdict `starts`. */
export type Standing = MixinStatus & { open: boolean };
type Fate = Pick<Standing, 'state' | 'reason' | 'open'>;

const unchecked = (reason: string): Fate => ({ state: 'not-applied', reason, open: true });

/** What became of every mixin that is listed for this side. */
export function standingsOf(scenario: Scenario): Standing[] {
  const { mixins, idle } = scenario.world.plan;
  return [
    ...mixins.map((mixin) => ({
      name: dotted(mixin.name),
      mod: mixin.config.mod,
      ...fateOf(scenario, mixin),
      targets: mixin.targets.map(dotted),
    })),
    ...idle.map(({ name, mod, state, reason }): Standing => {
      return { name: dotted(name), mod, state: state === 'off' ? 'off' : 'not-applied', reason, open: false };
    }),
  ];
}

function fateOf(scenario: Scenario, mixin: PlannedMixin): Fate {
  // Whatever its plugin says, Mixin skips a mixin whose targets all belong to mods that are not installed.
  const isMoot = mixin.targets.every((target) => scenario.world.targetAbsence(target) === 'absent-mod');
  if (mixin.undecided !== undefined && !isMoot) return { state: 'undecided', reason: mixin.undecided, open: true };
  const fates = mixin.targets.map((target) => fateAt(scenario, mixin, target));
  const none: Fate = { state: 'not-applied', reason: 'it has no target', open: false };
  return fates.find(({ open }) => open) ?? fates.find(({ state }) => state === 'applied') ?? fates[0] ?? none;
}

function fateAt(scenario: Scenario, mixin: PlannedMixin, target: string): Fate {
  const result = scenario.result(target);
  if (result instanceof Error) return unchecked(`its target ${dotted(target)} could not be patched: ${result.message}`);
  if (result) {
    const gap = result.unapplied.find(({ party }) => party.mixin === dotted(mixin.name));
    return gap ? unchecked(`part of it ${gap.detail}`) : { state: 'applied', reason: null, open: false };
  }
  const absence = scenario.world.targetAbsence(target) ?? 'unknown';
  if (absence === 'game-not-given') return unchecked('its target is a game class, and the game is not at hand');
  if (!isKnownAbsent(absence)) return unchecked('its target belongs to the loader or to a library that is not at hand');
  const why =
    absence === 'absent-mod' ? 'belongs to a mod that is not installed' : 'does not exist on this side of this version';
  return { state: 'not-applied', reason: `its target ${why}, so Mixin skips it`, open: false };
}
