import type { Evidence } from '../../../rules/support/evidence.js';
import * as Acc from '../../classfile/access.js';
import { ClassGraph } from '../../graph/class-graph.js';
import { rivalriesAmong, type Rivalry } from '../../graph/rivalries.js';
import { resolveMember } from '../../jvm/linker/resolve.js';
import { declaredFaults } from '../../mixin/declared/faults.js';
import { declaredInjectors } from '../../mixin/declared/injectors.js';
import type { Outcome } from '../../mixin/outcome.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { World } from '../world.js';
import { blockedByOverwrites, starvedByCancels } from './hindrances.js';
import { settleOffers } from './members.js';
import { Paper, type Doubts } from './paper.js';
import { settleRedirects } from './redirects.js';
import { unmappedMembers } from './unmapped.js';

// The fallback for a target whose bytes are not at hand: what the mixins' declarations show by themselves.

type Declared = Pick<Evidence, 'failures' | 'graph' | 'rivalries'> & { doubts: Doubts };

export function readDeclarations(world: World, target: string, mixins: readonly PlannedMixin[]): Declared {
  // One mod alone has nothing to collide with, so only mappings can show a fault.
  const isContested = mixins.some(({ config }) => config.mod !== mixins[0]!.config.mod);
  const isRead = isContested || world.classPath.mappingsKnow(target) !== undefined;
  const { outcome, starvations, doubts } = fillPaper(world, target, isRead ? mixins : []);
  // Mixin finds these only when it meets the class, so the class must be known to exist.
  const isGameClass = world.targetAbsence(target) === 'game-not-given';
  const breaches = isGameClass ? mixins.flatMap((mixin) => declaredFaults(mixin, target, world.environment)) : [];
  const overwriters = new Set(outcome.offers.filter(({ existed }) => existed).map(({ party }) => party));
  return {
    failures: [...outcome.failures, ...breaches].map(({ causes = [], ...failure }) => ({
      ...failure,
      causes,
      overwritten: causes.some((cause) => overwriters.has(cause)),
    })),
    graph: new ClassGraph(outcome, starvations),
    rivalries: rivalriesOnPaper(world, target, outcome),
    doubts,
  };
}

/** The graph of a target that is not at hand, whether or not anything collides there. */
export function declaredGraph(world: World, target: string, mixins: readonly PlannedMixin[]): ClassGraph {
  const { outcome, starvations } = fillPaper(world, target, mixins);
  return new ClassGraph(outcome, starvations);
}

function fillPaper(world: World, target: string, mixins: readonly PlannedMixin[]): Paper {
  const injectors = mixins.flatMap((mixin) =>
    declaredInjectors(mixin, target).map((injector) => ({ ...injector, mixin })),
  );
  const paper = new Paper(target, mixins, injectors);
  settleOffers(paper);
  unmappedMembers(paper, world.classPath);
  blockedByOverwrites(paper);
  settleRedirects(paper);
  starvedByCancels(paper);
  return paper;
}

/** Nothing is known of the target's own methods, so only rivalries between two mods count. */
function rivalriesOnPaper(world: World, target: string, { offers }: Outcome): Rivalry[] {
  return rivalriesAmong(target, offers, () => undefined)
    .filter(({ winner, loser }) => winner.party && loser.party)
    .map((rivalry) => ({ ...rivalry, isOverride: mayOverride(world, rivalry) }));
}

/** A visible method that no mod's interface declares is most likely one of the game's. */
function mayOverride(world: World, { name, desc, access, loser }: Rivalry): boolean {
  if (desc[0] !== '(' || !Acc.has({ access }, Acc.PUBLIC | Acc.PROTECTED) || loser.role === 'unique') return false;
  const interfaces = world.mixinOf(loser.party!)?.declared().interfaces ?? [];
  return interfaces.every((owner) => {
    const found = resolveMember(world.hierarchy, { owner, name, desc });
    return typeof found === 'string' || world.modOf(found.owner.name) === undefined;
  });
}
