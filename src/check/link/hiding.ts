import type { LinkFault } from '../../../rules/support/evidence.js';
import * as Acc from '../../classfile/access.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import { dispatchProblem, isMetBy } from '../../jvm/linker/link.js';
import { type Declared, isConcrete, referenceTo, resolveMember } from '../../jvm/linker/resolve.js';
import type { MemberOffer } from '../../mixin/outcome.js';
import { type Caller, callersOf, isCalled } from './callers.js';
import type { Linker } from './linker.js';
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
    const breakage = brokenReference(linker, reference) ?? brokenInterfaceCall(linker, owner, before);
    if (breakage) yield { ...breakage, parties: [party], method: party.member };
    if (breakage?.when === 'run') return;
  }
}

/** A subclass may get a method of the same name from an interface, and a class's method comes before any of those. */
function typesThatSee({ scenario }: Linker, header: ClassHeader, offer: MemberOffer): string[] {
  const isNewMethod = offer.desc[0] === '(' && offer.name[0] !== '<' && !offer.existed;
  const servesInterfaces = Acc.has(offer, Acc.PUBLIC) && !Acc.isStatic(offer);
  if (!isNewMethod || servesInterfaces || isPrefixed(offer) || Acc.isInterface(header)) return [header.name];
  const { hierarchy } = scenario.world;
  const inherited = resolveMember(hierarchy, { ...offer, owner: header.name });
  const isOfSuperclass = typeof inherited === 'object' && !Acc.isInterface(inherited.owner);
  if (isOfSuperclass || inherited === 'unknown') return [header.name];
  return [header.name, ...scenario.index.subtypesOf(header.name)];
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
    const problem = from && linker.link(from, within, use);
    if (problem) return { ...problem, site: owner, when: 'run' };
  }
  return undefined;
}

/** A call through the interface still links, but no longer gets to the default method. */
function brokenInterfaceCall(linker: Linker, type: string, method: Declared): Breakage | undefined {
  const { hierarchy } = linker;
  const failure =
    Acc.isInterface(method.owner) && isConcrete(hierarchy, type) && dispatchProblem(hierarchy, type, method);
  if (!failure) return undefined;
  const problem = { kind: failure.kind, subject: referenceTo(method) };
  const counts = ({ use }: Caller) => isMetBy(use, problem);
  const isReached = isCalled(linker, { ...problem.subject, owner: type }, { problem, mods: [], counts });
  return { ...problem, site: type, when: isReached ? 'run' : 'uncalled' };
}
