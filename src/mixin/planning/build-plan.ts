import { dotted } from '../../classfile/descriptor.js';
import { ClassFormatError } from '../../classfile/model.js';
import { groupBy } from '../../collections.js';
import { ConfigRegistry, type RegisteredConfig } from '../config/registry.js';
import type { Deciders } from '../deciders.js';
import { partyOf } from '../parties.js';
import type { Plan, PlannedMixin } from '../plan.js';
import type { PlanInputs } from './inputs.js';
import { Preparer } from './prepare.js';
import { Roster } from './roster.js';
import { selectConfigs, type SelectedConfig } from './select.js';
import { validate, type Validation } from './validate.js';

/** Does what Mixin does before the first class loads: finds which mixins apply to which targets, in what order. */
export function buildPlan(inputs: PlanInputs): Plan {
  const { deciders, side } = inputs;
  const roster = new Roster();
  const registry = new ConfigRegistry(inputs.runtime, inputs.resource, roster.failures);
  for (const declaration of inputs.declarations) registry.add(declaration);

  const preparer = new Preparer(inputs, roster);
  const configs: SelectedConfig[] = [];
  const unknownAdditions: Plan['unknownAdditions'] = [];
  for (const fresh of rounds(registry, deciders)) {
    const selected = selectConfigs(fresh, inputs, roster.failures);
    for (const source of selected.filter(isTaken)) {
      preparer.prepare(source, source.file.lists.common, source.plugin);
      preparer.prepare(source, source.file.lists[side], source.plugin);
    }
    unknownAdditions.push(...addPluginMixins(selected.filter(isTaken), preparer));
    configs.push(...selected);
  }
  for (const source of configs) passOver(source, inputs, preparer, roster);

  dropInvalid(roster, preparer, {
    ...inputs,
    javaLevel: registry.javaLevel,
    mixinNamed: (name) => roster.known.get(name),
  });
  applyCancellers(roster, deciders);
  preparer.dropLoadedTargets(roster.active.values(), { fatal: false });

  const mixins = [...roster.active.values()];
  return {
    configs: configs.filter(isTaken).map(({ config }) => config),
    mixins,
    idle: roster.idle,
    known: roster.known,
    byTarget: groupByTarget(mixins),
    failures: roster.failures,
    unknownAdditions,
    declaresCustomPoints: configs.some(({ file }) => file.injectionPoints.length > 0),
  };
}

const isTaken = ({ skipped, config }: SelectedConfig) => !skipped && config.package !== '';

/** The configs that are registered at the start, then each time those that plugins have registered since. */
function* rounds(registry: ConfigRegistry, deciders: Deciders): Iterable<RegisteredConfig[]> {
  for (let declared = 0, selected = 0; ;) {
    const declarations = deciders.registeredConfigs();
    for (const declaration of declarations.slice(declared)) registry.add(declaration);
    const fresh = registry.all().slice(selected);
    if (fresh.length === 0) return;
    declared = declarations.length;
    selected += fresh.length;
    yield fresh;
  }
}

function addPluginMixins(configs: readonly SelectedConfig[], preparer: Preparer): Plan['unknownAdditions'] {
  const unknown: Plan['unknownAdditions'] = [];
  for (const source of configs) {
    const answer = source.plugin?.extraMixins();
    if (answer?.known) preparer.prepare(source, answer.value, undefined);
    else if (answer) unknown.push({ config: source.config, reason: answer.reason });
  }
  return unknown;
}

function passOver(source: SelectedConfig, { side }: PlanInputs, preparer: Preparer, roster: Roster): void {
  const { config, file, skipped, undecided } = source;
  const entries = [...file.lists.common, ...file.lists[side]];
  if (skipped) return preparer.skip(source, entries, skipped);
  if (config.package || entries.length === 0) return;
  preparer.skip(source, entries, 'its config names no package');
  roster.failures.push({
    kind: 'bad-config',
    consequence: 'mixin-dropped',
    party: { mod: config.mod },
    detail: `lists mixins in ${config.name}, but names no package for them`,
    condition: undecided,
  });
}

function dropInvalid(roster: Roster, preparer: Preparer, validation: Validation): void {
  for (const mixin of roster.active.values()) {
    // Mixin never validates a mixin of which it found no target.
    if (mixin.targets.every((name) => !validation.hierarchy.header(name) && validation.isMissing?.(name))) continue;
    try {
      const objection = validate(mixin, validation);
      if (!objection) continue;
      const party = partyOf(mixin, objection.member);
      roster.reject(mixin, { kind: 'invalid-mixin', consequence: 'mixin-dropped', party, detail: objection.detail });
    } catch (error) {
      // Code is decoded only when it is needed, so this may be the first sight of a damaged method.
      if (!(error instanceof ClassFormatError)) throw error;
      preparer.refuse(mixin, 'invalid-mixin', `cannot be read: ${error.message}`);
    }
  }
}

function applyCancellers(roster: Roster, deciders: Deciders): void {
  for (const mixin of roster.active.values()) {
    const answer = deciders.canceller(mixin.targets.map(dotted), dotted(mixin.name));
    if (!answer.known) mixin.undecided ??= answer.reason;
    else if (answer.value) roster.retire(mixin, 'off', `${answer.value} cancels it through MixinSquared`);
  }
}

function groupByTarget(mixins: readonly PlannedMixin[]): Map<string, PlannedMixin[]> {
  const inOrder = mixins.toSorted((a, b) => a.priority - b.priority);
  return groupBy(inOrder, ({ targets }) => targets);
}
