import * as Acc from '../../classfile/access.js';
import type { MemberRef } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { unlessDamaged } from '../../game/class-index.js';
import { declaredMethod, isJdkClass, select } from '../../jvm/linker/resolve.js';
import { type Use, usesOf } from '../../jvm/linker/uses.js';
import type { Linker } from './linker.js';

export interface Caller {
  owner: string;
  within: string;
  withinDesc: string;
  use: Use;
}

/** The references that may lead to a member of `member.owner`, in patched code and in the classes of `mods`. */
export function* callersOf(linker: Linker, member: MemberRef, mods: readonly string[]): Generator<Caller> {
  const { scenario, hierarchy } = linker;
  const { world, index } = scenario;
  const leadsThere = ({ owner, name, desc }: Use) =>
    name === member.name &&
    desc === member.desc &&
    (hierarchy.isSubtype(member.owner, owner) === true || hierarchy.isSubtype(owner, member.owner) === true);

  for (const target of world.plan.byTarget.keys()) {
    for (const { name, desc, uses } of scenario.patched(target)?.methods ?? []) {
      for (const use of uses) if (leadsThere(use)) yield { owner: target, within: name, withinDesc: desc, use };
    }
  }

  const { superclasses, interfaces } = hierarchy.ancestry(member.owner);
  const declarers = [...superclasses, ...interfaces]
    .map(({ name }) => world.hierarchy.header(name))
    .filter((type) => type && !isJdkClass(type.name) && declaredMethod(type, member.name, member.desc));
  const owners = [...mods, ...declarers.map((type) => world.modOf(type!.name))];
  owners.push(...scenario.mixinsOf(member.owner).map(({ config }) => config.mod));
  if (member.desc[0] !== '(') owners.push(world.modOf(member.owner));
  for (const owner of index.mentioning(member.name, owners)) {
    const node = scenario.isRemoved(owner) ? undefined : world.environment.readClass(owner);
    for (const method of node?.methods ?? []) {
      for (const use of unlessDamaged(() => usesOf(method, 'all')) ?? []) {
        if (leadsThere(use)) yield { owner, within: method.name, withinDesc: method.desc, use };
      }
    }
  }
}

/** Whether anything calls this method. The JDK is taken to call what it declares, such as `run` or `toString`. */
export function isCalled(
  linker: Linker,
  method: MemberRef,
  mods: readonly string[],
  counts: (caller: Caller) => boolean = () => true,
): boolean {
  const { superclasses, interfaces } = linker.hierarchy.ancestry(method.owner);
  const isJdkCallback = [...superclasses, ...interfaces].some((type) => {
    const declared = isJdkClass(type.name) ? declaredMethod(type, method.name, method.desc) : undefined;
    return declared !== undefined && !Acc.isStatic(declared);
  });
  if (isJdkCallback) return true;
  for (const caller of callersOf(linker, method, mods))
    if (counts(caller) && !isBehindTestOfMod(linker, caller)) return true;
  return false;
}

/** Whether the call is in a method that `type` overrides and nothing calls through `super`, so that its instances skip it. */
export function isOverriddenAway(linker: Linker, type: string, caller: Caller, mods: readonly string[]): boolean {
  const { owner, within: name, withinDesc: desc, use } = caller;
  if (name[0] === '<' || use.owner !== owner || linker.hierarchy.isSubtype(type, owner) !== true) return false;
  const selected = select(linker.hierarchy, type, name, desc);
  if (selected === 'unknown' || selected.length !== 1 || selected[0]!.owner.name === owner) return false;
  return ![...callersOf(linker, { owner, name, desc }, mods)].some(({ use }) => use.op === Op.INVOKESPECIAL);
}

/** The game's branches only decide when a call comes. A mod's may be the very test that keeps it from coming. */
function isBehindTestOfMod({ scenario }: Linker, { owner, use }: Caller): boolean {
  return use.guarded && (use.origin !== undefined || scenario.world.modOf(owner) !== undefined);
}
