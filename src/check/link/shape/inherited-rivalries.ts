import * as Acc from '../../../classfile/access.js';
import { contenderOf, isAccessor, type Contender, type Rivalry } from '../../../graph/rivalries.js';
import {
  declaredMethod,
  inheritedDefault,
  isJdkClass,
  isOverridable,
  overriddenBy,
  resolveMember,
  select,
  type Declared,
} from '../../../jvm/linker/resolve.js';
import { plainAccessOf } from '../../../mixin/merge/offers/plain-access.js';
import type { MemberOffer, Party, PlainAccess } from '../../../mixin/outcome.js';
import type { PatchedClass } from '../../patching/patch.js';
import type { World } from '../../world.js';
import type { Linker } from '../linker.js';
import { isPrefixed, offerOf, overridersOf, partyBehind } from './members.js';

/** What one of a class's own methods plainly does. */
export function ownAccess(world: World, owner: string, name: string, desc: string): PlainAccess | undefined {
  const node = isJdkClass(owner) ? undefined : world.environment.readClass(owner);
  const method = node?.methods.find((candidate) => candidate.name === name && candidate.desc === desc);
  return method && plainAccessOf(method, owner);
}

type Pair = Pick<Rivalry, 'winner' | 'loser'>;

/** Added methods that override, or are overridden by, a method that their author cannot have meant. */
export function* inheritedRivalries(linker: Linker, { header, outcome }: PatchedClass): Generator<Rivalry> {
  for (const offer of outcome.offers) {
    const { name, desc, access } = offer;
    const member = offer.fate === 'kept' && !offer.existed ? declaredMethod(header, name, desc) : undefined;
    if (!member || !isOverridable(member) || Acc.has(member, Acc.ABSTRACT) || offer.role === 'bridge') continue;
    const added = { owner: header, member };
    // A prefixed name is in no class that a mixin did not put it in, and those are met from below.
    const below = isAccessor(offer) && !isPrefixed(offer) ? [overriderOfAccessor, defaultBehindAccessor] : [];
    for (const findPair of [rivalAbove, ...below]) {
      const pair = findPair(linker, added, offer);
      if (pair) yield { name, desc, access, relation: 'overrides', ...byDeclaringClass(linker, pair) };
    }
  }
}

function rivalAbove(linker: Linker, added: Declared, offer: MemberOffer): Pair | undefined {
  const type = added.owner.name;
  const above = overriddenBy(linker.hierarchy, type, added.member) ?? inheritedDefault(linker.hierarchy, type, offer);
  if (!above || Acc.has(above.member, Acc.ABSTRACT | Acc.FINAL)) return undefined;
  const [winner, loser] = [contenderOf(type, offer), contenderAt(linker, type, above)];
  if (loser.party?.mod === offer.party.mod || isOwn(linker, offer, above)) return undefined;
  if (isAccessor(winner) || isAccessor(loser)) return { winner, loser };
  return loser.party && isStranger(linker, added, above, offer, loser.party) ? { winner, loser } : undefined;
}

/** The method of a subclass that takes an accessor's calls. */
function overriderOfAccessor(linker: Linker, added: Declared, offer: MemberOffer): Pair | undefined {
  const type = added.owner.name;
  const accessor = contenderOf(type, offer);
  const overriders = overridersOf(linker, added)
    .filter((below) => !isOwn(linker, offer, below))
    .map((below) => contenderAt(linker, type, below));
  const winner = overriders.find((rival) => rival.plainAccess?.name !== accessor.plainAccess?.name) ?? overriders[0];
  return winner && { winner, loser: accessor };
}

/** The default method of a subclass whose calls an accessor takes. */
function defaultBehindAccessor(linker: Linker, added: Declared, offer: MemberOffer): Pair | undefined {
  const { hierarchy, scenario } = linker;
  const type = added.owner.name;
  for (const subtype of scenario.index.subtypesOf(type)) {
    const method = inheritedDefault(hierarchy, subtype, offer);
    if (!method || isOwn(linker, offer, method) || hierarchy.isSubtype(type, method.owner.name)) continue;
    const selected = select(hierarchy, subtype, offer.name, offer.desc);
    if (selected === 'unknown' || selected[0]?.owner.name !== type) continue;
    const loser = contenderAt(linker, subtype, method);
    if (loser.party?.mod !== offer.party.mod) return { winner: contenderOf(type, offer), loser };
  }
  return undefined;
}

/** `method` as it stands on instances of `type`. */
function contenderAt(linker: Linker, type: string, method: Declared): Contender {
  const { scenario } = linker;
  const owner = method.owner.name;
  const { name, desc } = method.member;
  const offer = offerOf(linker, method);
  if (offer && !offer.existed) return contenderOf(owner, offer);
  const mod = scenario.world.modOf(owner);
  const party = (offer ? undefined : partyBehind(linker, type, method)) ?? (mod === undefined ? undefined : { mod });
  return { owner, party, plainAccess: ownAccess(scenario.world, owner, name, desc) };
}

/** Two classes may each have a field of one name, and then their getters do not do the same. */
function byDeclaringClass({ hierarchy }: Linker, { winner, loser }: Pair): Pair {
  const [lower, upper] = [winner, loser].map(({ owner, plainAccess }) => {
    const field = plainAccess && plainAccess.does !== 'invoke' && resolveMember(hierarchy, { ...plainAccess, owner });
    return typeof field === 'object' ? field.owner.name : undefined;
  });
  return { winner: lower === upper ? winner : { ...winner, plainAccess: undefined }, loser };
}

/** A mod's own classes and interfaces meet its added methods on purpose. */
function isOwn({ scenario }: Linker, { party }: MemberOffer, other: Declared): boolean {
  return scenario.world.modOf(other.owner.name) === party.mod;
}

/** Whether a mod overrides another's added method without knowing of it, as opposed to an add-on that means to. */
function isStranger(linker: Linker, added: Declared, above: Declared, offer: MemberOffer, host: Party): boolean {
  const { world } = linker.scenario;
  const { name, desc, party } = offer;
  if (typeof resolveMember(world.hierarchy, { owner: added.owner.name, name, desc }) !== 'string') return false;
  const lower = interfacesServed(linker, added, party);
  const upper = Acc.isInterface(above.owner) ? [above] : interfacesServed(linker, above, host);
  if (upper.length > 0) {
    const isShared = lower.some(({ owner }) => upper.some((other) => other.owner.name === owner.name));
    return !isShared && lower.some(({ member }) => !Acc.isInterface(above.owner) || Acc.has(member, Acc.ABSTRACT));
  }
  const isKnown = isPrefixed(offer) || world.mod(party.mod)?.requires.includes(host.mod) === true;
  return !isKnown && world.hierarchy.ancestry(added.owner.name).unknown.length === 0;
}

/** The declarations of an added method in the interfaces that its mod adds to the same class. */
function interfacesServed({ scenario, hierarchy }: Linker, { owner, member }: Declared, { mod }: Party): Declared[] {
  return (scenario.patched(owner.name)?.outcome.interfaces ?? [])
    .filter(({ party }) => party.mod === mod)
    .flatMap(({ name }) => [...hierarchy.ancestry(name).names])
    .flatMap((name) => {
      const type = hierarchy.header(name);
      const declared = type && declaredMethod(type, member.name, member.desc);
      return declared ? [{ owner: type, member: declared }] : [];
    });
}
