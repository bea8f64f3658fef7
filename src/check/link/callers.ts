import * as Acc from '../../classfile/access.js';
import { memberKey, type NameAndType } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { unlessDamaged } from '../../game/class-index.js';
import type { LinkProblem } from '../../jvm/linker/link.js';
import { abstractMethodsOf, declaredMethod, isJdkClass, select } from '../../jvm/linker/resolve.js';
import { calls, usesOf, type Use } from '../../jvm/linker/uses.js';
import { isUnavoidable } from './guarded.js';
import type { Linker } from './linker.js';

export interface Caller {
  owner: string;
  within: NameAndType;
  use: Use;
}

/** The uses in patched code, then those in the classes of `owners` and their dependents that mention `name`. */
function* usesNear({ scenario }: Linker, name: string, owners: () => (string | undefined)[]): Generator<Caller> {
  const { world } = scenario;
  for (const owner of world.plan.byTarget.keys()) {
    for (const within of scenario.patched(owner)?.methods ?? []) {
      for (const use of within.uses) {
        if (use.name === name || use.implemented?.name === name) yield { owner, within, use };
      }
    }
  }
  for (const owner of scenario.index.mentioning(name, owners())) {
    const node = scenario.isRemoved(owner) ? undefined : unlessDamaged(() => world.environment.readClass(owner));
    for (const within of node?.methods ?? []) {
      for (const use of unlessDamaged(() => usesOf(within, 'all')) ?? []) yield { owner, within, use };
    }
  }
}

function leadsTo({ hierarchy }: Linker, { owner, name, desc }: Use, member: MemberRef): boolean {
  if (name !== member.name || desc !== member.desc) return false;
  return hierarchy.isSubtype(member.owner, owner) === true || hierarchy.isSubtype(owner, member.owner) === true;
}

/** The references that may lead to a member of `member.owner`, in patched code and in the classes of `mods`. */
export function* callersOf(linker: Linker, member: MemberRef, mods: readonly string[]): Generator<Caller> {
  for (const caller of usesNear(linker, member.name, () => [...mods, ...modsThatKnow(linker, member)])) {
    if (leadsTo(linker, caller.use, member)) yield caller;
  }
}

/** Those that declare a member or patch its class. Undefined is the game. */
function modsThatKnow({ scenario, hierarchy }: Linker, { owner, name, desc }: MemberRef): (string | undefined)[] {
  const { world } = scenario;
  const declarers = [...hierarchy.ancestry(owner).names].filter((ancestor) => {
    const type = isJdkClass(ancestor) ? undefined : world.hierarchy.header(ancestor);
    return type && declaredMethod(type, name, desc);
  });
  return [
    ...declarers.map((declarer) => world.modOf(declarer)),
    ...scenario.mixinsOf(owner).map(({ config }) => config.mod),
    ...(desc[0] === '(' ? [] : [world.modOf(owner)]),
  ];
}

/** A place that makes a lambda of this very interface. */
export function lambdaOf(linker: Linker, type: string): Caller | undefined {
  const { world } = linker.scenario;
  const names = new Set(abstractMethodsOf(world.hierarchy, type).map(({ member }) => member.name));
  const [name] = names;
  if (name === undefined || names.size > 1) return undefined;
  for (const caller of usesNear(linker, name, () => [world.modOf(type)])) {
    if (caller.use.implemented?.owner === type) return caller;
  }
  return undefined;
}

interface CallSearch {
  /** What a call of the method meets. */
  problem: LinkProblem;
  /** Mods to search beside those that know of the method. */
  mods: readonly string[];
  counts?(caller: Caller): boolean;
}

/** Whether anything calls this method. The JDK is taken to call what it declares, such as `run` or `toString`. */
export function isCalled(linker: Linker, method: MemberRef, { problem, mods, counts }: CallSearch): boolean {
  const { superclasses, interfaces } = linker.hierarchy.ancestry(method.owner);
  const isJdkCallback = [...superclasses, ...interfaces].some((type) => {
    const declared = isJdkClass(type.name) ? declaredMethod(type, method.name, method.desc) : undefined;
    return declared !== undefined && !Acc.isStatic(declared);
  });
  if (isJdkCallback) return true;
  for (const caller of callersOf(linker, method, mods)) {
    if (neverCalls(linker, caller) || counts?.(caller) === false) continue;
    if (!isGuardedByMod(linker, caller, method, problem)) return true;
  }
  return false;
}

/** Dead code, a method reference that is only made, or a handler that is starved or was injected nowhere. */
function neverCalls({ scenario }: Linker, { owner, within, use }: Caller): boolean {
  if (use.isDead || use.lambda === 'made') return true;
  const patched = scenario.patched(owner);
  if (!patched) return false;
  const { handlers, leftovers } = patched.outcome;
  const key = memberKey(within);
  const isHandler = leftovers.includes(key) || handlers.some(({ merged }) => merged === key);
  const isUsed = () => patched.methods.some(({ uses }) => uses.some((each) => !each.isDead && calls(each, within)));
  return isHandler && !isUsed();
}

/** The game's branches only decide when a call comes. A mod's may be the very test that keeps it from coming. */
function isGuardedByMod(linker: Linker, caller: Caller, method: MemberRef, problem: LinkProblem): boolean {
  const { owner, within, use } = caller;
  const mod = linker.scenario.world.modOf(owner);
  const header = linker.hierarchy.header(owner);
  if (!header || (use.origin === undefined && mod === undefined)) return false;
  const problemAt = (each: Use) =>
    each.lambda !== 'made' && leadsTo(linker, each, method) ? problem : linker.link(header, within.name, each);
  return !isUnavoidable(linker, use, problem, { mod, problemAt, instance: method.owner });
}

/** Whether instances of `type` skip the call, as it is in a method that they override and none calls as `super`. */
export function isOverriddenAway(linker: Linker, type: string, caller: Caller, mods: readonly string[]): boolean {
  const { owner, within, use } = caller;
  const { name, desc } = within;
  if (name[0] === '<' || use.owner !== owner || linker.hierarchy.isSubtype(type, owner) !== true) return false;
  const selected = select(linker.hierarchy, type, name, desc);
  if (selected === 'unknown' || selected.length !== 1 || selected[0]!.owner.name === owner) return false;
  return ![...callersOf(linker, { owner, name, desc }, mods)].some(({ use }) => use.op === Op.INVOKESPECIAL);
}
