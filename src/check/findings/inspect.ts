import type { Evidence } from '../../../rules/support/evidence.js';
import { dotted } from '../../classfile/descriptor.js';
import { unique } from '../../collections.js';
import { ClassGraph } from '../../graph/class-graph.js';
import { rivalriesAmong, type Rivalry } from '../../graph/rivalries.js';
import { resolveMember } from '../../jvm/linker/resolve.js';
import { emptyOutcome, type Party } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PackProblem } from '../../pack/types.js';
import { readDeclarations } from '../declared/declarations.js';
import type { Doubts } from '../declared/paper.js';
import { linkFaultsOf } from '../link/faults.js';
import type { Linker } from '../link/linker.js';
import { inheritedRivalries, ownAccess } from '../link/shape/inherited-rivalries.js';
import type { PatchedClass } from '../patching/patch.js';
import { isKnownAbsent, type World } from '../world.js';
import { blameFailures, blameRefusals, lossesToOverwrites } from './blame.js';

export interface Inspection {
  evidence: Evidence;
  doubts?: Doubts;
}

export function blankEvidence(world: World, target: string | undefined): Evidence {
  return {
    target,
    host: target === undefined ? undefined : world.modOf(target),
    side: world.pack.side,
    nameOf: world.nameOf,
    needs: (mod, other) => world.mod(mod)?.requires.includes(other) === true,
    problems: [],
    absent: undefined,
    failures: [],
    graph: new ClassGraph(emptyOutcome(), []),
    rivalries: [],
    illegalCancels: [],
    linkFaults: [],
    verifyFaults: [],
  };
}

/** What goes wrong before any class is patched. */
export function inspectPack(world: World): Inspection {
  const failures = world.plan.failures.map((failure) => ({
    ...failure,
    causes: failure.causes ?? [],
    overwritten: false,
  }));
  const problems = [...world.pack.problems, ...world.classPath.problems];
  return { evidence: { ...blankEvidence(world, undefined), problems, failures } };
}

/** A target, or one of its mixins, whose bytes cannot be read. */
export function inspectDamage(world: World, target: string, cause: string): Inspection {
  const host = world.mod(world.modOf(target) ?? '');
  const problem: PackProblem = {
    rule: 'unreadable-jar',
    effect: 'crash',
    message: `${dotted(target)}${host ? ` in ${host.file}` : ''}, or one of its mixins, is damaged: ${cause}`,
    advice: 'Download the file again.',
    mods: host ? [host.id] : [],
    file: host?.file,
  };
  return { evidence: { ...blankEvidence(world, target), problems: [problem] } };
}

/** Gathers what the rules need to know of one target: from its patched bytes, or else from declarations. */
export function inspectClass(linker: Linker, target: string): Inspection {
  const { scenario } = linker;
  const { world } = scenario;
  const evidence = blankEvidence(world, target);
  const mixins = scenario.mixinsOf(target);
  const result = scenario.result(target);
  if (result instanceof Error) throw result;
  if (result) return { evidence: { ...evidence, ...fromPatch(linker, result) } };
  if (mixins.length === 0 || scenario.isRemoved(target)) return { evidence };

  const why = world.targetAbsence(target);
  if (why !== undefined && isKnownAbsent(why)) {
    const insisting = mixins.filter(
      ({ pseudo, config }) => !pseudo && !(why === 'absent-mod' && world.pack.incomplete.has(config.mod)),
    );
    return { evidence: { ...evidence, absent: { why, parties: insisting.map((mixin) => partyOf(mixin)) } } };
  }
  const { doubts, ...declared } = readDeclarations(world, target, mixins);
  return { evidence: { ...evidence, ...declared }, doubts };
}

function fromPatch(linker: Linker, patched: PatchedClass): Partial<Evidence> {
  const { scenario } = linker;
  const { outcome, flow } = patched;
  // A mixin that Mixin itself refuses is left half applied, and what follows from that is no further fault.
  const refused = new Set(
    outcome.failures.filter(({ consequence }) => consequence === 'crash').map(({ party }) => party.mixin),
  );
  const standsAlone = ({ parties }: { parties: Party[] }) => parties.length > 0 && !refused.has(parties[0]!.mixin);
  return {
    failures: [...blameFailures(scenario, patched), ...lossesToOverwrites(scenario, patched)],
    graph: new ClassGraph(outcome, flow.starvations),
    rivalries: [...rivalriesWithin(scenario.world, patched), ...inheritedRivalries(linker, patched)],
    illegalCancels: flow.illegalCancels,
    linkFaults: linkFaultsOf(linker, patched).filter(standsAlone),
    verifyFaults: blameRefusals(scenario, patched).filter(standsAlone),
  };
}

function rivalriesWithin(world: World, { header: { name: owner }, outcome }: PatchedClass): Rivalry[] {
  const rivalries = rivalriesAmong(owner, outcome.offers, (name, desc) => ownAccess(world, owner, name, desc));
  return rivalries.map((rivalry) => {
    const { name, desc, winner, loser } = rivalry;
    const trace = loser.party ? undefined : outcome.methods.find(({ method }) => method === name + desc);
    const patchers = unique(trace?.touches.map(({ handler }) => handler.party) ?? []);
    return {
      ...rivalry,
      isOverride: desc[0] === '(' && typeof resolveMember(world.hierarchy, { owner, name, desc }) !== 'string',
      bystanders: patchers.filter(({ mod }) => mod !== winner.party?.mod),
    };
  });
}
