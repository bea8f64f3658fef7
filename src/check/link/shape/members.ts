import * as Acc from '../../../classfile/access.js';
import { canOverride, declaredMethod, isOverridable, type Declared } from '../../../jvm/linker/resolve.js';
import type { MemberOffer, Party } from '../../../mixin/outcome.js';
import type { Linker } from '../linker.js';

// Where the methods of the patched hierarchy come from, and what overrides them.

/** By convention an added member has its mod's id and a `$` in its name, which no ordinary class's member has. */
export const isPrefixed = ({ name }: { name: string }): boolean => name.includes('$');

/** The offer by which a mixin put this method into its class. */
export function offerOf({ scenario }: Linker, { owner, member }: Declared): MemberOffer | undefined {
  const offers = scenario.patched(owner.name)?.outcome.offers;
  return offers?.find(({ fate, name, desc }) => fate === 'kept' && name === member.name && desc === member.desc);
}

/** The mixin that gave a class this method, or that added the interface which has it. */
export function partyBehind(linker: Linker, type: string, method: Declared): Party | undefined {
  const { scenario, hierarchy } = linker;
  const offer = offerOf(linker, method);
  if (offer || !Acc.isInterface(method.owner)) return offer?.party;
  return [...hierarchy.ancestry(type).names]
    .flatMap((name) => scenario.patched(name)?.outcome.interfaces ?? [])
    .find(({ name }) => hierarchy.isSubtype(name, method.owner.name))?.party;
}

/** The methods of subclasses, as they were before any mixin, that override this one. */
export function overridersOf({ scenario }: Linker, method: Declared): Declared[] {
  return scenario.index.subtypesOf(method.owner.name).flatMap((name) => {
    const owner = scenario.isRemoved(name) ? undefined : scenario.world.hierarchy.header(name);
    const member = owner && declaredMethod(owner, method.member.name, method.member.desc);
    return owner && member && isOverridable(member) && canOverride(name, method) ? [{ owner, member }] : [];
  });
}
