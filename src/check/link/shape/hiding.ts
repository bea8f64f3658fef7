import type { LinkFault } from '../../../../rules/support/evidence.js';
import * as Acc from '../../../classfile/access.js';
import type { MemberRef } from '../../../classfile/insn.js';
import type { ClassHeader, MemberHeader } from '../../../classfile/model.js';
import { dispatchProblem, isMetBy } from '../../../jvm/linker/link.js';
import { declaredMethod, isConcrete, isOverridable, resolveMember } from '../../../jvm/linker/resolve.js';
import type { MemberOffer } from '../../../mixin/outcome.js';
import { callersOf, isCalled, type Caller } from '../callers.js';
import type { Linker } from '../linker.js';
import { isPrefixed } from './members.js';

type Breakage = Omit<LinkFault, 'parties' | 'method'>;

/** A member that replaces or hides one of another kind breaks the code that used the old one. */
export function* hidingFaults(linker: Linker, header: ClassHeader, offer: MemberOffer): Generator<LinkFault> {
  const { name, desc, party } = offer;
  for (const owner of typesThatSee(linker, header, offer)) {
    const reference = { owner, name, desc };
    const before = resolveMember(linker.scenario.world.hierarchy, reference);
    if (typeof before === 'string') continue;
    const now = resolveMember(linker.hierarchy, reference);
    if (typeof now === 'string' || now.owner.name !== header.name || !breaksUsers(before.member, now.member)) continue;
    const breakage = brokenReference(linker, reference) ?? brokenInterfaceCall(linker, reference);
    if (breakage) yield { ...breakage, parties: [party], method: party.member };
    if (breakage?.when === 'run') return;
  }
}

/** A subclass may get a method of the same name from an interface, and a class's method comes before any of those. */
function typesThatSee({ scenario }: Linker, header: ClassHeader, offer: MemberOffer): string[] {
  const isNewMethod = offer.desc[0] === '(' && offer.name[0] !== '<' && !offer.existed;
  const servesInterfaces = Acc.has(offer, Acc.PUBLIC) && !Acc.isStatic(offer);
  if (!isNewMethod || servesInterfaces || isPrefixed(offer) || Acc.isInterface(header)) return [header.name];
  const inherited = resolveMember(scenario.world.hierarchy, { ...offer, owner: header.name });
  const isHarmless = inherited === 'unknown' || (inherited !== 'absent' && !breaksUsers(inherited.member, offer));
  return isHarmless ? [] : [header.name, ...scenario.index.subtypesOf(header.name)];
}

function breaksUsers(before: MemberHeader, now: MemberHeader): boolean {
  return (
    Acc.isStatic(before) !== Acc.isStatic(now) || Acc.visibilityRank(now.access) < Acc.visibilityRank(before.access)
  );
}

/** Code that was not patched, and no longer links. */
function brokenReference(linker: Linker, reference: MemberRef): Breakage | undefined {
  for (const { owner, within, use } of callersOf(linker, reference, [])) {
    const from = use.origin ? undefined : linker.hierarchy.header(owner);
    const problem = from && linker.link(from, within.name, use);
    if (problem) return { ...problem, site: owner, when: 'run' };
  }
  return undefined;
}

/** A call through an interface still links, but no longer gets to a method that it may run. */
function brokenInterfaceCall(linker: Linker, { owner: type, name, desc }: MemberRef): Breakage | undefined {
  const { hierarchy, scenario } = linker;
  // The methods of an added interface are looked at with the mixin that adds it.
  const declarer = scenario.world.hierarchy.ancestry(type).interfaces.find((each) => declaredMethod(each, name, desc));
  const member = declarer && declaredMethod(declarer, name, desc);
  if (!member || !isOverridable(member) || !isConcrete(hierarchy, type)) return undefined;
  const failure = dispatchProblem(hierarchy, type, { owner: declarer, member });
  if (!failure) return undefined;
  const problem = { kind: failure.kind, subject: { owner: declarer.name, name, desc } };
  const counts = ({ use }: Caller) => isMetBy(use, problem);
  const isReached = isCalled(linker, { owner: type, name, desc }, { problem, mods: [], counts });
  return { ...problem, site: type, when: isReached ? 'run' : 'uncalled' };
}
