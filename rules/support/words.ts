import { simpleName } from '../../src/classfile/descriptor.js';
import { possessive } from '../../src/english.js';
import { describeMember, nameIn } from '../../src/graph/describe.js';
import type { Party } from '../../src/mixin/outcome.js';
import type { Evidence, LinkFault } from './evidence.js';

/** Also as the name of a lambda gives it. */
const INITIALISER = /^(<|static$|new$)/;

/** `Beta's FurnaceMixin.richFuel`, or as much of that as the party has. */
export function describeParty({ nameOf }: Evidence, { mod, mixin, member }: Party): string {
  if (mixin === undefined) return nameOf(mod);
  const name = member === undefined ? undefined : nameIn(member).replace(/^lambda\$(.+)\$\d+$/, '$1');
  const suffix = name === undefined || INITIALISER.test(name) ? '' : `.${name}`;
  return `${possessive(nameOf(mod))} ${simpleName(mixin)}${suffix}`;
}

export const targetName = ({ target }: Evidence): string => (target === undefined ? 'its target' : simpleName(target));

/** The target's method, or the target itself. */
export function describePlace(evidence: Evidence, method: string | undefined): string {
  return method === undefined ? targetName(evidence) : describeMember(evidence.target, method);
}

export const hostName = ({ host, nameOf }: Evidence): string => (host === undefined ? 'the game' : nameOf(host));

/** A clause to follow `which`. */
export function describeAbsence({ side }: Evidence, absence: LinkFault['absence']): string {
  if (absence === 'wrong-side') return `exists only on ${side === 'server' ? 'the client' : 'a server'}`;
  return absence === 'absent-mod' ? 'no installed mod has' : 'does not exist';
}

export function crashesOnLoad({ target }: Evidence): string {
  return `The game crashes ${target === undefined ? 'as it starts' : `when ${simpleName(target)} is loaded`}`;
}

/** `Alpha and Beta both`, or `Two patches of Alpha both`. */
export function both({ nameOf }: Evidence, first: Party, second: Party): string {
  if (first.mod === second.mod) return `Two patches of ${nameOf(first.mod)} both`;
  return `${nameOf(first.mod)} and ${nameOf(second.mod)} both`;
}

export const isTie = (a: Party | undefined, b: Party | undefined): boolean =>
  a !== undefined && b !== undefined && a.mod !== b.mod && a.priority === b.priority;

export function whyItWins(winner: Party, loser: Party): string {
  if (winner.priority === loser.priority) return 'wins, as it loads first';
  return (winner.priority ?? 0) > (loser.priority ?? 0) ? 'wins by priority' : 'wins, as it is marked @Final';
}

export const forAuthor = ({ nameOf }: Evidence, { mod }: Party, advice: string): string =>
  `For ${possessive(nameOf(mod))} author: ${advice}`;

/** For the author of an overwrite that is in another mod's way. */
export const LEAVE_ROOM = 'injectors in place of an overwrite leave room for other mods.';
