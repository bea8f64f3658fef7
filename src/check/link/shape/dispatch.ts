import type { LinkFault } from '../../../../rules/support/evidence.js';
import * as Acc from '../../../classfile/access.js';
import { memberKey } from '../../../classfile/descriptor.js';
import type { ClassHeader } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { unique } from '../../../collections.js';
import { dispatchProblem, isMetBy, type LinkProblem } from '../../../jvm/linker/link.js';
import {
  abstractMethodsOf,
  declaredMethod,
  isConcrete,
  isOverridable,
  referenceTo,
  resolveMember,
  withInterfaces,
  type Declared,
} from '../../../jvm/linker/resolve.js';
import type { Use } from '../../../jvm/linker/uses.js';
import type { Party } from '../../../mixin/outcome.js';
import type { PatchedClass } from '../../patching/patch.js';
import { isCalled, isOverriddenAway, lambdaOf, type Caller } from '../callers.js';
import { isUnavoidable } from '../guarded.js';
import type { Linker } from '../linker.js';
import { isPrefixed, partyBehind } from './members.js';

// Calls that link, but find no method to run on some object, or more than one.

/** A method that a mixin obliges every instance of its target to have. */
interface Obligation {
  method: Declared;
  party: Party;
}

/** One fault for each method that the target, a subclass or a lambda cannot answer. */
export function* dispatchFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  const { header } = patched;
  const reported = new Set<string>();
  for (const obligation of obligationsOf(linker, patched)) {
    const key = memberKey(obligation.method.member);
    if (isMetForGood(header, obligation) || reported.has(key)) continue;
    for (const type of [header.name, ...linker.scenario.index.subtypesOf(header.name)]) {
      const fault = faultOn(linker, header.name, type, obligation);
      if (!fault) continue;
      reported.add(key);
      yield fault;
      break;
    }
  }
}

function obligationsOf({ hierarchy }: Linker, { header, outcome }: PatchedClass): Obligation[] {
  const ofInterfaces = outcome.interfaces.flatMap(({ name, party }) =>
    withInterfaces(hierarchy, name).flatMap((owner) =>
      owner.methods.filter(isOverridable).map((member) => ({ method: { owner, member }, party })),
    ),
  );
  const added = outcome.offers.flatMap(({ name, desc, fate, existed, party }) => {
    const member = fate === 'kept' ? declaredMethod(header, name, desc) : undefined;
    if (!member || !isOverridable(member)) return [];
    const obliges = Acc.has(member, Acc.ABSTRACT) || (Acc.isInterface(header) && !existed);
    return obliges ? [{ method: { owner: header, member }, party }] : [];
  });
  return [...ofInterfaces, ...added];
}

/** Only a subclass that has a method of that name itself can undo a public one, and none has a prefixed name. */
function isMetForGood(header: ClassHeader, { method: { member } }: Obligation): boolean {
  if (!isPrefixed(member) || Acc.isInterface(header)) return false;
  const own = declaredMethod(header, member.name, member.desc);
  return own !== undefined && isOverridable(own) && Acc.has(own, Acc.PUBLIC) && !Acc.has(own, Acc.ABSTRACT);
}

/** Whether a call never asks `type` for the method: it names a private one, or a subclass that has an answer. */
function bypasses({ hierarchy }: Linker, { owner, name, desc }: Use, type: string, method: Declared): boolean {
  const header = hierarchy.header(owner);
  const own = header && declaredMethod(header, name, desc);
  if (own && Acc.has(own, Acc.PRIVATE)) return true;
  const isSubclass = owner !== type && isConcrete(hierarchy, owner) && hierarchy.isSubtype(owner, type) === true;
  return isSubclass && !dispatchProblem(hierarchy, owner, method);
}

/** On the instances of `type`, which for an interface are its lambdas. */
function faultOn(linker: Linker, target: string, type: string, { method, party }: Obligation): LinkFault | undefined {
  const { hierarchy, scenario } = linker;
  const subject = referenceTo(method);
  const isClass = isConcrete(hierarchy, type);
  // What an interface had before any mixin, its lambdas have too.
  const isNewToInterface = () =>
    hierarchy.isInterface(type) && resolveMember(scenario.world.hierarchy, { ...subject, owner: type }) === 'absent';
  const failure = (isClass || isNewToInterface()) && dispatchProblem(hierarchy, type, method);
  if (!failure) return undefined;
  const lambda = isClass ? undefined : lambdaOf(linker, type);
  if (!isClass && !lambda) return undefined;

  const others = failure.selected.flatMap((selected) => partyBehind(linker, type, selected) ?? []);
  // A subclass that brings the second default itself has the finding.
  const brought = type === target ? [] : (scenario.patched(type)?.outcome.interfaces ?? []);
  if (failure.kind === 'clashing-defaults' && brought.some((added) => others.includes(added.party))) return undefined;

  const problem = { kind: failure.kind, subject };
  const parties: LinkFault['parties'] = [party, ...unique(others).filter((other) => other !== party)];
  const mods = parties.map(({ mod }) => mod);
  const counts = (caller: Caller) =>
    isMetBy(caller.use, problem) &&
    !bypasses(linker, caller.use, type, method) &&
    !isOverriddenAway(linker, type, caller, mods);
  return {
    ...problem,
    parties,
    method: memberKey(subject),
    site: lambda?.owner ?? (type === target ? undefined : type),
    isLambda: lambda !== undefined,
    when: isCalled(linker, { ...subject, owner: type }, { problem, mods, counts }) ? 'run' : 'uncalled',
  };
}

/** A mixin's inner class or lambda may lack a method that its supertype has gained since the mod was built. */
export function* implementerFaults(linker: Linker, { header, methods }: PatchedClass): Generator<LinkFault> {
  for (const { name, uses } of methods) {
    for (const use of uses) {
      const party = use.origin as Party | undefined;
      const isLambda = use.lambda === 'made';
      if (!party || (use.op !== Op.NEW && !isLambda)) continue;
      const course = { mod: party.mod, problemAt: (each: Use) => linker.link(header, name, each) };
      for (const problem of isLambda ? lambdaProblems(linker, use) : innerClassProblems(linker, use.owner)) {
        const isReached = !use.isDead && isCalled(linker, problem.subject, { problem, mods: [party.mod] });
        const whenMade = isReached ? 'run' : 'uncalled';
        const when = isUnavoidable(linker, use, problem, course) ? whenMade : 'guarded';
        const site = isLambda ? header.name : use.owner;
        yield { ...problem, parties: [party], method: undefined, site, isLambda, when };
      }
    }
  }
}

function innerClassProblems({ hierarchy, scenario }: Linker, type: string): LinkProblem[] {
  if (!scenario.generated(type)) return [];
  const { superclasses, interfaces } = hierarchy.ancestry(type);
  return [...superclasses.slice(1), ...interfaces]
    .filter(({ name }) => scenario.world.classPath.ownerOf(name) !== undefined)
    .flatMap((owner) => owner.methods.map((member) => ({ owner, member })))
    .flatMap((method) => {
      const failure = Acc.has(method.member, Acc.ABSTRACT) && dispatchProblem(hierarchy, type, method);
      return failure ? [{ kind: failure.kind, subject: referenceTo(method) }] : [];
    });
}

/** What mixins add to the interface is reported with those. */
function lambdaProblems({ scenario: { world } }: Linker, { implemented }: Use): LinkProblem[] {
  if (!implemented || world.classPath.ownerOf(implemented.owner) === undefined) return [];
  const required = abstractMethodsOf(world.hierarchy, implemented.owner).map(referenceTo);
  // Beside the method that it names, a lambda gets bridges to others of that name.
  const isStillThere = required.some(({ name, desc }) => name === implemented.name && desc === implemented.desc);
  const lacking = required.filter(({ name }) => !isStillThere || name !== implemented.name);
  return lacking.map((subject) => ({ kind: 'unimplemented', subject }));
}
