import type { BlamedFailure, VerifyFault } from '../../../rules/support/evidence.js';
import { sameParty } from '../../../rules/support/failures.js';
import { replacesMethod } from '../../graph/class-graph.js';
import { applyMixins } from '../../mixin/apply.js';
import type { Failure, MemberOffer, Outcome, Party } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { PatchedClass } from '../patching/patch.js';
import type { Refusal } from '../patching/refusals.js';
import type { Scenario } from '../patching/scenario.js';
import { shrink } from '../trials/shrink.js';
import { nearestTo } from './nearest.js';

// Blame by experiment: a class is applied again without other mods, to see which of them a fault needs.

/** The mixins of other mods that `shows` needs beside those of `mod`. */
function culprits(all: readonly PlannedMixin[], mod: string | undefined, shows: (mixins: PlannedMixin[]) => boolean) {
  const others = all.filter(({ config }) => config.mod !== mod);
  const showsWith = (subset: readonly PlannedMixin[]) =>
    shows(all.filter((mixin) => mixin.config.mod === mod || subset.includes(mixin)));
  return others.length === 0 || showsWith([]) ? [] : shrink(others, showsWith);
}

function outcomeWith({ world: { environment } }: Scenario, target: string, mixins: readonly PlannedMixin[]): Outcome {
  return applyMixins(environment.readClass(target)!, mixins, environment).outcome;
}

export function blameFailures(scenario: Scenario, { header, outcome }: PatchedClass): BlamedFailure[] {
  const { world } = scenario;
  const trials = new Map<string, Failure[]>();
  const failuresWith = (mixins: PlannedMixin[]): Failure[] => {
    const key = mixins.map(({ order }) => order).join();
    if (!trials.has(key)) trials.set(key, outcomeWith(scenario, header.name, mixins).failures);
    return trials.get(key)!;
  };

  return outcome.failures.map((failure) => {
    const recurs = (mixins: PlannedMixin[]) =>
      failuresWith(mixins).some(({ kind, party }) => kind === failure.kind && sameParty(party, failure.party));
    const found = needsExperiment(outcome, failure)
      ? culprits(scenario.mixinsOf(header.name), failure.party.mod, recurs)
      : [];
    const causes = found.length > 0 ? found.map((mixin) => causeIn(outcome, failure, mixin)) : (failure.causes ?? []);
    const overwritten = outcome.offers.some(
      (offer) =>
        causes.includes(offer.party) && offer.party.mod !== failure.party.mod && isReplacementFor(failure, offer),
    );
    return {
      ...failure,
      causes,
      overwritten,
      nearest: causes.length > 0 ? undefined : nearestTo(world, header.name, failure),
    };
  });
}

/** Handlers that still hit elsewhere, and would hit in an overwritten method too if it were the original. */
export function lossesToOverwrites(scenario: Scenario, { header, outcome }: PatchedClass): BlamedFailure[] {
  return outcome.methods.flatMap(({ method, idle = [] }) => {
    const survivors = idle.filter(({ hits }) => hits > 0);
    if (survivors.length === 0) return [];
    const cause = outcome.offers.find((offer) => replacesMethod(offer) && isReplacementFor({ method }, offer))?.party;
    if (!cause) return [];
    const others = scenario.mixinsOf(header.name).filter(({ config }) => config.mod !== cause.mod);
    const trace = outcomeWith(scenario, header.name, others).methods.find((each) => each.method === method);
    return survivors
      .filter(({ party }) => trace?.touches.some(({ handler }) => sameParty(handler.party, party)))
      .map(({ party }) => ({
        kind: 'too-few-hits',
        consequence: 'member-dropped',
        party,
        method,
        detail: 'finds nothing to change in it, and applies only to its other methods',
        causes: [cause],
        overwritten: true,
      }));
  });
}

/** All injectors search before any edits, so another mod can make an optional one miss only by merging code. */
function needsExperiment({ offers }: Outcome, { causes, consequence, method, party }: Failure): boolean {
  if (causes?.length) return false;
  if (consequence !== 'member-dropped' && consequence !== 'points-skipped') return true;
  return method?.[0] === '<' || offers.some((offer) => offer.party.mod !== party.mod && replacesMethod(offer));
}

const isReplacementFor = ({ method }: Pick<Failure, 'method'>, offer: MemberOffer) =>
  offer.fate === 'kept' &&
  offer.desc[0] === '(' &&
  (method ? method === offer.name + offer.desc : replacesMethod(offer));

/** The culprit's member that replaced the method in question, or else the whole mixin. */
function causeIn({ offers }: Outcome, failure: Failure, culprit: PlannedMixin): Party {
  const whole = partyOf(culprit);
  return offers.find((offer) => offer.party.mixin === whole.mixin && isReplacementFor(failure, offer))?.party ?? whole;
}

/** A refusal may show at the game's own instruction, or need two mods' code, so its parties are found by trial too. */
export function blameRefusals(scenario: Scenario, { header, refusals, outcome }: PatchedClass): VerifyFault[] {
  const blame = ({ party, method, message }: Refusal): VerifyFault => {
    const isSame = (other: Refusal) => (party && other.party ? sameParty(party, other.party) : other.method === method);
    const recurs = (mixins: PlannedMixin[]) => {
      const trial = scenario.narrowed((all) => all.filter((mixin) => mixins.includes(mixin)));
      return trial.patched(header.name)?.refusals.some(isSame) === true;
    };
    const others = culprits(scenario.mixinsOf(header.name), party?.mod, recurs).map((mixin) => partyOf(mixin));
    // A handler's own method has a generated name, which tells a reader nothing.
    const isHandler = outcome.handlers.some(({ merged }) => merged === method);
    return { parties: party ? [party, ...others] : others, method: isHandler ? undefined : method, message };
  };
  return refusals.filter(({ needs }) => needs === undefined).map(blame);
}
