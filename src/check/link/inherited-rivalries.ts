import * as Acc from '../../classfile/access.js';
import { type Contender, contenderOf, isAccessor, type Rivalry } from '../../graph/rivalries.js';
import { type Declared, declaredMethod, isJdkClass, isOverridable, overriddenBy } from '../../jvm/linker/resolve.js';
import { plainAccessOf } from '../../mixin/merge/plain-access.js';
import type { MemberOffer, PlainAccess } from '../../mixin/outcome.js';
import type { PatchedClass } from '../patch.js';
import type { World } from '../world.js';
import { overridersOf } from './class-shape.js';
import type { Linker } from './linker.js';

/** What one of a class's own methods plainly does. */
export function ownAccess(world: World, owner: string, name: string, desc: string): PlainAccess | undefined {
  const node = isJdkClass(owner) ? undefined : world.environment.readClass(owner);
  const method = node?.methods.find((candidate) => candidate.name === name && candidate.desc === desc);
  return method && plainAccessOf(method, owner);
}

/** Added methods that override, or are overridden by, a method that their author cannot have meant. */
export function* inheritedRivalries(linker: Linker, patched: PatchedClass): Generator<Rivalry> {
  const { header, outcome } = patched;
  for (const offer of outcome.offers) {
    const { name, desc, access } = offer;
    const member = offer.fate === 'kept' && !offer.existed ? declaredMethod(header, name, desc) : undefined;
    if (!member || !isOverridable(member) || offer.role === 'bridge') continue;
    const own = contenderOf(header.name, offer);
    const rivalry = { name, desc, access, relation: 'overrides' } as const;

    const above = overriddenBy(linker.hierarchy, header.name, member);
    if (above && !Acc.has(above.member, Acc.ABSTRACT | Acc.FINAL)) {
      const loser = contenderAt(linker, above);
      const isAccident =
        isAccessor(own) || isAccessor(loser) || serveDifferentInterfaces(linker, patched, offer, above);
      if (isAccident && loser.party?.mod !== offer.party.mod) yield { ...rivalry, winner: own, loser };
    }

    // A prefixed name is in no class that a mixin did not put it in, and those are met from below.
    if (!isAccessor(own) || name.includes('$')) continue;
    const overriders = overridersOf(linker, { owner: header, member }).filter(
      (below) => !isDeliberate(linker, offer, below),
    );
    const rivals = overriders.map((below) => contenderAt(linker, below));
    const winner = rivals.find((rival) => rival.plainAccess?.name !== own.plainAccess?.name) ?? rivals[0];
    if (winner) yield { ...rivalry, winner, loser: own };
  }
}

function contenderAt({ scenario }: Linker, { owner, member: { name, desc } }: Declared): Contender {
  const offer = scenario
    .patched(owner.name)
    ?.outcome.offers.find((other) => other.fate === 'kept' && other.name === name && other.desc === desc);
  if (offer && !offer.existed) return contenderOf(owner.name, offer);
  return { owner: owner.name, plainAccess: ownAccess(scenario.world, owner.name, name, desc) };
}

/** A mod's own subclass may override its accessor on purpose. */
function isDeliberate({ scenario }: Linker, { party }: MemberOffer, below: Declared): boolean {
  return scenario.world.modOf(below.owner.name) === party.mod;
}

/** An add-on overrides its host's added method on purpose. Two mods that each declare it in an interface do not. */
function serveDifferentInterfaces(linker: Linker, patched: PatchedClass, offer: MemberOffer, above: Declared): boolean {
  const declaring = (type: PatchedClass | undefined) =>
    (type?.outcome.interfaces ?? []).flatMap(({ name }) =>
      [...linker.hierarchy.ancestry(name).names].filter((each) => {
        const header = linker.hierarchy.header(each);
        return header && declaredMethod(header, offer.name, offer.desc);
      }),
    );
  const [lower, upper] = [declaring(patched), declaring(linker.scenario.patched(above.owner.name))];
  const wasInherited = declaredMethod(
    linker.scenario.world.hierarchy.header(above.owner.name)!,
    offer.name,
    offer.desc,
  );
  return !wasInherited && lower.length > 0 && upper.length > 0 && !lower.some((name) => upper.includes(name));
}
