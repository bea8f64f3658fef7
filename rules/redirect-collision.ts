import { counted } from '../src/english.js';
import type { Displacement } from '../src/graph/class-graph.js';
import { describeSite } from '../src/graph/describe.js';
import type { Failure } from '../src/mixin/outcome.js';
import type { Evidence } from './support/evidence.js';
import { draftOf } from './support/failure-drafts.js';
import { failuresFor, followsFrom } from './support/failures.js';
import { defineRule, inRole, type Draft } from './support/rule.js';
import { both, crashesOnLoad, describePlace, forAuthor, isTie, whyItWins } from './support/words.js';

export const redirectCollision = defineRule({
  id: 'redirect-collision',
  summary: 'Two mods replace the same call or constant, and only one can.',
  example:
    'Alpha and Beta both put a @Redirect on the call to fuel(int). Beta is skipped, and crashes if it requires a hit.',
  fix: 'Remove one mod or switch its mixin off. Authors: use @WrapOperation or @ModifyExpressionValue, which stack.',
  *check(evidence) {
    for (const displacement of evidence.graph.displacements()) yield collision(evidence, displacement);
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});

function collision(evidence: Evidence, displacement: Displacement): Draft {
  const { method, sites, winner, loser, interims } = displacement;
  const crash = evidence.failures.find(
    (failure) => failure.consequence === 'crash' && followsFrom(failure, displacement),
  );
  const [site] = sites;
  const replaced = `${describeSite(site)} in ${describePlace(evidence, method)}`;
  const stacking = site.kind === 'constant' ? '@ModifyExpressionValue' : '@WrapOperation';
  return {
    ...harm(evidence, displacement, crash),
    message: `${both(evidence, winner.party, loser.party)} replace ${replaced}.`,
    member: method,
    parties: [
      [loser.party, describeLoss(displacement, crash)],
      [winner.party, whyItWins(winner.party, loser.party)],
    ],
    bystanders: inRole(interims, "is outranked too, though Mixin's log names it as the winner"),
    advice: [forAuthor(evidence, loser.party, `${stacking} works alongside a redirect.`)],
    dependsOnLoadOrder: isTie(winner.party, loser.party),
  };
}

function harm(
  evidence: Evidence,
  { winner, loser }: Displacement,
  crash?: Failure,
): Pick<Draft, 'effect' | 'consequence'> {
  if (crash) {
    const blamed = evidence.nameOf(crash.party.mod);
    return {
      effect: 'crash',
      consequence: `${crashesOnLoad(evidence)}, and the crash report will name only ${blamed}.`,
    };
  }
  return {
    effect: winner.party.mod === loser.party.mod ? 'risk' : 'lost',
    consequence: `The game starts, but the change that ${evidence.nameOf(loser.party.mod)} makes here is lost.`,
  };
}

function describeLoss({ loser, sites }: Displacement, crash?: Failure): string {
  const loss = loser.hits > 0 ? `loses ${sites.length} of its ${loser.hits + sites.length} places` : 'is skipped';
  return crash?.kind === 'too-few-hits' ? `${loss}, but requires ${counted(loser.require, 'hit')}` : loss;
}
