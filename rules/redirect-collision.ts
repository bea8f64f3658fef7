import { counted } from '../src/english.js';
import type { Displacement } from '../src/graph/class-graph.js';
import { describeSite } from '../src/graph/describe.js';
import type { Evidence } from './support/evidence.js';
import { draftOf, failuresFor, followsFrom } from './support/failures.js';
import { defineRule, type Draft } from './support/rule.js';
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
  const site = sites[0]!;
  const stacking = site.kind === 'constant' ? '@ModifyExpressionValue' : '@WrapOperation';
  const skipped = loser.hits > 0 ? `loses ${sites.length} of its ${loser.hits + sites.length} places` : 'is skipped';
  const isOwnAffair = winner.party.mod === loser.party.mod;
  return {
    effect: crash ? 'crash' : isOwnAffair ? 'risk' : 'lost',
    message: `${both(evidence, winner.party, loser.party)} replace ${describeSite(site)} in ${describePlace(evidence, method)}.`,
    consequence: crash
      ? `${crashesOnLoad(evidence)}, and the crash report will name only ${evidence.nameOf(crash.party.mod)}.`
      : `The game starts, but the change that ${evidence.nameOf(loser.party.mod)} makes here is lost.`,
    member: method,
    parties: [
      [
        loser.party,
        crash?.kind === 'too-few-hits' ? `${skipped}, but requires ${counted(loser.require, 'hit')}` : skipped,
      ],
      [winner.party, whyItWins(winner.party, loser.party)],
    ],
    bystanders: interims.map((party) => [party, "is outranked too, though Mixin's log names it as the winner"]),
    advice: [forAuthor(evidence, loser.party, `${stacking} works alongside a redirect.`)],
    dependsOnLoadOrder: isTie(winner.party, loser.party),
  };
}
