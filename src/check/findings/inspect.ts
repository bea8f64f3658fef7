import type { Evidence } from '../../../rules/support/evidence.js';
import { dotted } from '../../classfile/descriptor.js';
import { ClassGraph } from '../../graph/class-graph.js';
import { rivalriesAmong, type Rivalry } from '../../graph/rivalries.js';
import { resolveMember } from '../../jvm/linker/resolve.js';
import type { Outcome, Party } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PackProblem } from '../../pack/types.js';
import { blameFailures, blameRefusals, lossesToOverwrites } from './blame.js';
import { type Doubts, readDeclarations } from '../declared/declarations.js';
import { linkFaultsOf } from '../link/faults.js';
import { inheritedRivalries, ownAccess } from '../link/inherited-rivalries.js';
import type { Linker } from '../link/linker.js';
import type { PatchedClass } from '../patching/patch.js';
import { isKnownAbsent, type World } from '../world.js';

const NO_OUTCOME: Outcome = { failures: [], unapplied: [], offers: [], interfaces: [], handlers: [], methods: [] };

export interface Inspection {
  evidence: Evidence;
  doubts?: Doubts;
}

function blank(world: World, target: string | undefined): Evidence {
  return {
    target,
    host: target === undefined ? undefined : world.modOf(target),
    side: world.pack.side,
    nameOf: world.nameOf,
    needs: (mod, other) => world.mod(mod)?.requires.includes(other) === true,
    problems: [],
    absent: undefined,
    failures: [],
    graph: new ClassGraph(NO_OUTCOME, []),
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
  return { evidence: { ...blank(world, undefined), problems, failures } };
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
  return { evidence: { ...blank(world, target), problems: [problem] } };
}

/** Gathers what the rules need to know of one target: from its patched bytes, or else from declarations. */
export function inspectClass(linker: Linker, target: string): Inspection {
  const { scenario } = linker;
  const { world } = scenario;
  const evidence = blank(world, target);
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
  const { header, outcome, flow } = patched;
  // A mixin that Mixin itself refuses is left half applied, and what follows from that is no further fault.
  const refused = new Set(
    outcome.failures.filter(({ consequence }) => consequence === 'crash').map(({ party }) => party.mixin),
  );
  const standsAlone = ({ parties }: { parties: Party[] }) => parties.length > 0 && !refused.has(parties[0]!.mixin);
  const own = (name: string, desc: string) => ownAccess(scenario.world, header.name, name, desc);
  const markOverride = (rivalry: Rivalry): Rivalry => {
    const inherited = resolveMember(scenario.world.hierarchy, { ...rivalry, owner: header.name });
    return { ...rivalry, isOverride: rivalry.desc[0] === '(' && typeof inherited !== 'string' };
  };
  const markBystanders = (rivalry: Rivalry): Rivalry => {
    const { name, desc, winner, loser } = rivalry;
    const trace = loser.party ? undefined : outcome.methods.find(({ method }) => method === name + desc);
    const patchers = new Set(trace?.touches.map(({ handler }) => handler.party));
    return { ...rivalry, bystanders: [...patchers].filter(({ mod }) => mod !== winner.party?.mod) };
  };
  return {
    failures: [...blameFailures(scenario, patched), ...lossesToOverwrites(scenario, patched)],
    graph: new ClassGraph(outcome, flow.starvations),
    rivalries: [
      ...rivalriesAmong(header.name, outcome.offers, own).map(markOverride).map(markBystanders),
      ...inheritedRivalries(linker, patched),
    ],
    illegalCancels: flow.illegalCancels,
    linkFaults: linkFaultsOf(linker, patched).filter(standsAlone),
    verifyFaults: blameRefusals(scenario, patched).filter(standsAlone),
  };
}
