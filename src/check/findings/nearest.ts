import { distance } from 'fastest-levenshtein';
import * as Acc from '../../classfile/access.js';
import { javaMember, javaType, memberKey, methodType } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import { uniqueBy } from '../../collections.js';
import { usesOf } from '../../jvm/linker/uses.js';
import type { Failure } from '../../mixin/outcome.js';
import type { World } from '../world.js';

type Wanted = NonNullable<Failure['wanted']>;
type Candidate = MemberRef & { isStatic?: boolean };

// The gap between two members is the share of their names that differs, and more where their types do.
const TYPE_GAP = 0.3;
const WIDEST_GAP = 0.6;

/** What is most like the member that a failure misses, as Java would write it. */
export function nearestTo(world: World, target: string, { kind, wanted, method }: Failure): string | undefined {
  if (!wanted) return undefined;
  if (kind === 'too-few-hits' && method) return asJava(nearestUse(world, target, method, wanted));
  return asJava(closest(otherMembers(world, wanted.owner ?? target, wanted), wanted));
}

/** The same for a member that code refers to. */
export function nearestMember(world: World, missing: MemberRef): string | undefined {
  const wanted: Wanted = { ...missing, kind: missing.desc[0] === '(' ? 'method' : 'field' };
  return asJava(closest(otherMembers(world, missing.owner, wanted), wanted));
}

function asJava(member: Candidate | undefined): string | undefined {
  if (!member) return undefined;
  const { owner, name, desc, isStatic } = member;
  const type = name[0] === '<' ? '' : `${javaType(desc[0] === '(' ? methodType(desc).result : desc)} `;
  return `${isStatic ? 'static ' : ''}${type}${javaMember(owner, name, desc)}`;
}

const fits = (wanted: Wanted, { owner, name, desc }: MemberRef) =>
  name === wanted.name && owner === (wanted.owner ?? owner) && desc === (wanted.desc ?? desc);

/** The owner's own members, and inherited ones of the wanted name. */
function otherMembers(world: World, owner: string, wanted: Wanted): Candidate[] {
  return world.hierarchy
    .ancestry(owner)
    .superclasses.flatMap((type) =>
      (wanted.kind === 'field' ? type.fields : type.methods)
        .filter(({ name }) => type.name === owner || name === wanted.name)
        .map((member) => ({ owner: type.name, name: member.name, desc: member.desc, isStatic: Acc.isStatic(member) })),
    )
    .filter((member) => !fits({ ...wanted, owner }, member));
}

/** Of a method's calls or field accesses. None where the wanted one is there, and an ordinal or slice misses it. */
function nearestUse(world: World, target: string, method: string, wanted: Wanted): Candidate | undefined {
  const node = world.environment.readClass(target)?.methods.find((each) => memberKey(each) === method);
  const uses = (node ? usesOf(node, 'all') : []).filter(
    ({ name, desc, lambda }) => name !== '' && !lambda && (desc[0] === '(') === (wanted.kind === 'method'),
  );
  if (uses.some((use) => fits(wanted, use))) return undefined;
  const ofOwner = uses.filter(({ owner }) => owner === wanted.owner);
  const similar = closest(wanted.name === '<init>' ? ofOwner : [...ofOwner, ...uses], wanted);
  // The only one with the same owner and types has likely been renamed.
  const sameTyped = uniqueBy(
    ofOwner.filter(({ desc }) => desc === wanted.desc),
    ({ name }) => name,
  );
  return similar ?? (sameTyped.length === 1 ? sameTyped[0] : undefined);
}

function closest(candidates: Candidate[], wanted: Wanted): Candidate | undefined {
  const gap = ({ name, desc }: Candidate) =>
    distance(name, wanted.name) / Math.max(name.length, wanted.name.length) +
    (desc === (wanted.desc ?? desc) ? 0 : TYPE_GAP);
  const [best] = candidates
    .filter(({ name }) => name[0] !== '<' || name === wanted.name)
    .sort((a, b) => gap(a) - gap(b));
  return best && gap(best) <= WIDEST_GAP ? best : undefined;
}
