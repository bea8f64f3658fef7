import { simpleName } from '../../src/classfile/descriptor.js';
import { isAccessor, type Rivalry } from '../../src/graph/rivalries.js';
import type { Party } from '../../src/mixin/outcome.js';
import type { Draft } from './rule.js';
import { whyItWins } from './words.js';

export const involvesAccessor = ({ winner, loser }: Rivalry): boolean => isAccessor(winner) || isAccessor(loser);

export const haveSameCode = ({ winner, loser }: Rivalry): boolean =>
  winner.codeDigest !== undefined && winner.codeDigest === loser.codeDigest;

/** Whether both do nothing but reach the same member. */
function doSameThing({ winner, loser }: Rivalry): boolean {
  const [a, b] = [winner.plainAccess, loser.plainAccess];
  return a !== undefined && a.does === b?.does && a.name === b.name && a.desc === b.desc;
}

/** Two accessors in one class are not one: Mixin itself refuses those that differ. */
export function isAccessorClash(rivalry: Rivalry): boolean {
  const { winner, loser, relation, bystanders = [] } = rivalry;
  if (isAccessor(winner) && isAccessor(loser) && relation !== 'overrides') return false;
  return involvesAccessor(rivalry) && (!doSameThing(rivalry) || bystanders.length > 0);
}

export const memberOf = ({ name, desc }: Rivalry): string => (desc[0] === '(' ? name + desc : name);

/** The loser, then the winner, as far as they are mods. */
export function partiesOf(rivalry: Rivalry, loserRole: string): Draft['parties'] {
  const { winner, loser } = rivalry;
  const parties: [Party | undefined, string][] = [
    [loser.party, loserRole],
    [winner.party, winnerRole(rivalry)],
  ];
  return parties.filter((entry): entry is [Party, string] => entry[0] !== undefined);
}

function winnerRole({ winner, loser, relation }: Rivalry): string {
  if (relation === 'overrides') return `wins in ${simpleName(winner.owner)}`;
  if (!winner.party || !loser.party) return 'replaces the original';
  if (isAccessor(loser) && winner.party.priority === loser.party.priority) return 'wins, as accessors come last';
  return loser.role === 'unique' ? 'wins, as it loads first' : whyItWins(winner.party, loser.party);
}
