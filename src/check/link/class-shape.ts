import type { LinkFault } from '../../../rules/support/evidence.js';
import * as Acc from '../../classfile/access.js';
import type { MemberHeader } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { classProblem, dispatchProblem, loadProblem } from '../../jvm/linker/link.js';
import {
  canAccessClass,
  canOverride,
  type Declared,
  declaredMethod,
  isOverridable,
  overriddenBy,
  resolveMember,
} from '../../jvm/linker/resolve.js';
import type { MemberOffer, Party } from '../../mixin/outcome.js';
import type { PatchedClass } from '../patching/patch.js';
import { type Caller, callersOf, isCalled, isOverriddenAway } from './callers.js';
import type { Linker } from './linker.js';

// What added interfaces and members do to the class itself, to its subclasses and to code that was not patched.

export function* shapeFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  const refused = [...interfaceFaults(linker, patched)];
  yield* refused;
  for (const offer of patched.outcome.offers) {
    if (offer.fate !== 'kept') continue;
    yield* finalFaults(linker, patched, offer);
    yield* callerFaults(linker, patched, offer);
  }
  if (refused.length === 0) yield* dispatchFaults(linker, patched);
  yield* innerClassFaults(linker, patched);
}

const referenceTo = ({ owner, member: { name, desc } }: Declared) => ({ owner: owner.name, name, desc });

/** The mixin that gave a class this method, or that added the interface which has it. */
export function partyBehind(linker: Linker, type: string, { owner, member }: Declared): Party | undefined {
  const { scenario, hierarchy } = linker;
  const isIt = (offer: MemberOffer) =>
    offer.fate === 'kept' && offer.name === member.name && offer.desc === member.desc;
  const offered = scenario.patched(owner.name)?.outcome.offers.find(isIt);
  if (offered || !Acc.isInterface(owner)) return offered?.party;
  return [...hierarchy.ancestry(type).names]
    .flatMap((name) => scenario.patched(name)?.outcome.interfaces ?? [])
    .find(({ name }) => hierarchy.isSubtype(name, owner.name))?.party;
}

function* interfaceFaults(linker: Linker, { header, outcome }: PatchedClass): Generator<LinkFault> {
  for (const { name, party } of outcome.interfaces) {
    const type = linker.hierarchy.header(name);
    let problem = loadProblem(linker, name);
    if (type && !Acc.isInterface(type)) problem ??= classProblem('class-kind-changed', name);
    if (type && !canAccessClass(header, type)) problem ??= classProblem('inaccessible-class', name);
    if (type?.permittedSubclasses?.includes(header.name) === false)
      problem ??= classProblem('inaccessible-class', name);
    if (problem) yield { ...problem, parties: [party], method: undefined, when: 'load' };
  }
}

function* finalFaults(linker: Linker, { header }: PatchedClass, offer: MemberOffer): Generator<LinkFault> {
  const { name, desc, party } = offer;
  const member = declaredMethod(header, name, desc);
  if (!member || !isOverridable(member)) return;
  const fault = { kind: 'final-overridden', method: name + desc, when: 'load' } as const;
  const above = overriddenBy(linker.hierarchy, header.name, member);
  if (above && Acc.has(above.member, Acc.FINAL)) {
    const other = partyBehind(linker, header.name, above);
    yield { ...fault, subject: referenceTo(above), parties: other ? [party, other] : [party] };
  }
  if (!Acc.has(member, Acc.FINAL)) return;
  const own = { owner: header, member };
  const site = overridersOf(linker, own)[0]?.owner.name;
  if (site) yield { ...fault, subject: referenceTo(own), parties: [party], site };
}

/** The methods of subclasses, as they were before any mixin, that override this one. */
export function overridersOf({ scenario }: Linker, method: Declared): Declared[] {
  return scenario.index.subtypesOf(method.owner.name).flatMap((name) => {
    const owner = scenario.isRemoved(name) ? undefined : scenario.world.hierarchy.header(name);
    const member = owner && declaredMethod(owner, method.member.name, method.member.desc);
    return owner && member && isOverridable(member) && canOverride(name, method) ? [{ owner, member }] : [];
  });
}

function breaksUsers(before: MemberHeader, now: MemberHeader): boolean {
  return (
    Acc.isStatic(before) !== Acc.isStatic(now) || Acc.visibilityRank(now.access) < Acc.visibilityRank(before.access)
  );
}

/** A member that replaces or hides one of another kind breaks the code that used the old one. */
function* callerFaults(linker: Linker, { header }: PatchedClass, offer: MemberOffer): Generator<LinkFault> {
  const { name, desc, party } = offer;
  const reference = { owner: header.name, name, desc };
  const before = resolveMember(linker.scenario.world.hierarchy, reference);
  const now = resolveMember(linker.hierarchy, reference);
  if (typeof before === 'string' || typeof now === 'string' || !breaksUsers(before.member, now.member)) return;
  for (const { owner, within, use } of callersOf(linker, reference, [])) {
    const from = use.origin ? undefined : linker.hierarchy.header(owner);
    const problem = from && linker.link(from, within, use);
    if (!problem) continue;
    yield { ...problem, parties: [party], method: party.member, site: owner, when: 'run' };
    return;
  }
}

/** The methods that mixins oblige every instance of the class to have. */
function obligations({ hierarchy }: Linker, { header, outcome }: PatchedClass): [Declared, Party][] {
  const ofInterfaces = outcome.interfaces.flatMap(({ name, party }) => {
    const { superclasses, interfaces } = hierarchy.ancestry(name);
    return [...superclasses.slice(0, 1), ...interfaces].flatMap((owner) =>
      owner.methods.filter(isOverridable).map((member): [Declared, Party] => [{ owner, member }, party]),
    );
  });
  const added = outcome.offers.flatMap(({ name, desc, fate, existed, party }): [Declared, Party][] => {
    const member = fate === 'kept' ? declaredMethod(header, name, desc) : undefined;
    const obliges =
      member && isOverridable(member) && (Acc.has(member, Acc.ABSTRACT) || (Acc.isInterface(header) && !existed));
    return obliges ? [[{ owner: header, member }, party]] : [];
  });
  return [...ofInterfaces, ...added];
}

function* dispatchFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  const { hierarchy, scenario } = linker;
  const { header } = patched;
  const reported = new Set<string>();
  for (const [method, party] of obligations(linker, patched)) {
    const { name, desc } = method.member;
    const own = Acc.isInterface(header) ? undefined : declaredMethod(header, name, desc);
    // Only a subclass that has a method of that name itself can undo a public one, and none has a prefixed name.
    const isSettled =
      name.includes('$') && own && isOverridable(own) && Acc.has(own, Acc.PUBLIC) && !Acc.has(own, Acc.ABSTRACT);
    if (isSettled || reported.has(name + desc)) continue;
    for (const type of [header.name, ...scenario.index.subtypesOf(header.name)]) {
      const receiver = hierarchy.header(type);
      const problem =
        receiver && !Acc.has(receiver, Acc.ABSTRACT | Acc.INTERFACE) && dispatchProblem(hierarchy, type, method);
      if (!problem) continue;
      const others = problem.selected.flatMap((selected) => partyBehind(linker, type, selected) ?? []);
      // A subclass that brings the second default itself has the finding.
      const brought = type === header.name ? undefined : scenario.patched(type)?.outcome.interfaces;
      if (problem.kind === 'clashing-defaults' && brought?.some((added) => others.includes(added.party))) continue;
      const parties = [...new Set([party, ...others])];
      const mods = parties.map(({ mod }) => mod);
      const counts = (caller: Caller) => !isOverriddenAway(linker, type, caller, mods);
      const called = isCalled(linker, { owner: type, name, desc }, mods, counts);
      const site = type === header.name ? undefined : type;
      reported.add(name + desc);
      yield {
        kind: problem.kind,
        subject: referenceTo(method),
        parties,
        method: name + desc,
        site,
        when: called ? 'run' : 'uncalled',
      };
      break;
    }
  }
}

/** A mixin's inner class may lack a method that its interface or superclass has gained since the mod was built. */
function* innerClassFaults(linker: Linker, { generated, methods }: PatchedClass): Generator<LinkFault> {
  const { hierarchy, scenario } = linker;
  for (const { header } of generated) {
    const { superclasses, interfaces } = hierarchy.ancestry(header.name);
    for (const owner of [...superclasses.slice(1), ...interfaces]) {
      if (scenario.world.classPath.ownerOf(owner.name) === undefined) continue;
      for (const member of owner.methods.filter((method) => Acc.has(method, Acc.ABSTRACT))) {
        const problem = dispatchProblem(hierarchy, header.name, { owner, member });
        const creation =
          problem && methods.flatMap(({ uses }) => uses).find((use) => use.op === Op.NEW && use.owner === header.name);
        const party = creation?.origin as Party | undefined;
        if (!problem || !party) continue;
        const subject = referenceTo({ owner, member });
        const when = creation?.guarded ? 'guarded' : isCalled(linker, subject, [party.mod]) ? 'run' : 'uncalled';
        yield { kind: problem.kind, subject, parties: [party], method: undefined, site: header.name, when };
      }
    }
  }
}
