import * as Acc from '../src/classfile/access.js';
import { javaMember, simpleName } from '../src/classfile/descriptor.js';
import { possessive } from '../src/english.js';
import type { Rivalry } from '../src/graph/rivalries.js';
import type { Party } from '../src/mixin/outcome.js';
import type { Evidence } from './support/evidence.js';
import { sameParty } from './support/failures.js';
import { haveSameCode, involvesAccessor, memberOf, partiesOf } from './support/rivals.js';
import { defineRule, type Draft } from './support/rule.js';
import { both, describeParty, forAuthor, isTie, targetName } from './support/words.js';

export const memberClash = defineRule({
  id: 'member-clash',
  summary: "Two mods add the same method or field, so that one replaces or shares the other's.",
  example: "Alpha and Beta both add getMana() to Player. Beta's calls run Alpha's method.",
  fix: 'Remove one mod. Authors: prefix added members with the mod id, and mark private ones @Unique.',
  *check(evidence) {
    for (const rivalry of evidence.rivalries) {
      const { winner, loser, relation } = rivalry;
      if (involvesAccessor(rivalry) || !loser.party || (relation === 'replaces' && loser.role !== 'unique')) continue;
      const isRefused = evidence.failures.some(({ party }) => sameParty(party, loser.party!));
      if (isRefused) continue;
      yield winner.party && relation !== 'replaces'
        ? clash(evidence, rivalry, winner.party, loser.party)
        : discarded(evidence, rivalry, loser.party);
    }
  },
});

/** Constants are compiled into their users, and it matters little whose logger prints a line. */
function isHarmlessField({ access, desc, winner, loser }: Rivalry): boolean {
  const isLogger = Acc.has({ access }, Acc.STATIC) && desc.endsWith('/Logger;');
  return isLogger || (winner.isConstant === true && loser.isConstant === true);
}

function clash(evidence: Evidence, rivalry: Rivalry, winner: Party, loser: Party): Draft {
  const { name, desc } = rivalry;
  const isField = desc[0] !== '(';
  // An add-on cannot shadow its host's added field in every order, so it declares the field too.
  const isAddOn = evidence.needs(loser.mod, winner.mod) || evidence.needs(winner.mod, loser.mod);
  const harmless = isField ? isAddOn || isHarmlessField(rivalry) : haveSameCode(rivalry);
  // A default method comes with an interface, and has no role of its own.
  const classes = rivalry.loser.role ? [rivalry.loser.owner, rivalry.winner.owner] : [rivalry.winner.owner];
  const owners = [...new Set(classes)].map(simpleName).join(' and its subclass ');
  return {
    effect: harmless ? 'risk' : rivalry.isOverride || rivalry.loser.role === 'intrinsic' ? 'lost' : 'wrong',
    message: `${both(evidence, winner, loser)} add the ${isField ? 'field' : 'method'} ${javaMember(undefined, name, desc)} to ${owners}.`,
    consequence: harmless
      ? 'One stands in for the other, which does no harm today.'
      : harm(evidence, rivalry, winner, loser),
    member: memberOf(rivalry),
    parties: isField
      ? [
          [loser, 'shares it'],
          [winner, 'adds it first'],
        ]
      : partiesOf(rivalry, 'is hidden'),
    advice: [
      forAuthor(
        evidence,
        loser,
        rivalry.isOverride ? 'inject into the inherited method.' : `name it ${loser.mod}$${name}.`,
      ),
    ],
    dependsOnLoadOrder: !harmless && rivalry.relation === 'adds' && isTie(winner, loser),
  };
}

function harm({ nameOf }: Evidence, { desc, isOverride }: Rivalry, winner: Party, loser: Party): string {
  if (desc[0] !== '(') return "They share one field, so each sees the other's values.";
  if (isOverride) return `The game starts, but the version of ${nameOf(loser.mod)} never runs.`;
  return `${possessive(nameOf(loser.mod))} calls silently run ${possessive(nameOf(winner.mod))} code instead.`;
}

/** Mods use a public `@Unique` method on purpose to add what only some versions of the target have. */
function discarded(evidence: Evidence, rivalry: Rivalry, party: Party): Draft {
  return {
    effect: 'risk',
    message: `${describeParty(evidence, party)} is left out, as ${targetName(evidence)} already has such a method.`,
    consequence: 'Its callers run the existing method.',
    member: memberOf(rivalry),
    parties: [[party, 'is left out']],
  };
}
