import { annotationsOf, findAnnotation, stringOf } from '../../classfile/annotations.js';
import { memberKey, simpleName, slashed } from '../../classfile/descriptor.js';
import { previousReal } from '../../classfile/insn.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import { groupBy } from '../../collections.js';
import type { Discard } from '../types.js';
import { partyOf, type AnnotationSystem, type Outcome, type PatchClass } from './system.js';

const PACKAGE = 'io/github/wordandahalf/blueprint/';
const THROWS = { effect: 'crash', consequence: 'Blueprint throws as it applies its patches.' } as const;

/** The annotations' package has had two names. */
const find = (owner: ClassNode | MethodNode, name: string) =>
  findAnnotation(owner, `L${PACKAGE}annotations/${name};`) ?? findAnnotation(owner, `L${PACKAGE}annotation/${name};`);

type Edit = Outcome['edits'][number] & { overwrites: boolean };

/** For each method that calls `Blueprints.add` with class literals, those classes in the order of its code. */
function registrationsIn({ methods }: ClassNode): string[][] {
  return methods.map((method) =>
    [...(method.code?.insns ?? [])].flatMap((insn) => {
      const isAdd = insn.kind === 'method' && insn.owner === `${PACKAGE}Blueprints` && insn.name === 'add';
      const argument = isAdd ? previousReal(insn) : undefined;
      return argument?.kind === 'ldc' && argument.constant.type === 'class' ? argument.constant.value : [];
    }),
  );
}

/** Undefined where it cannot be told: within one class, or where no one method registers both. */
function isEarlier(a: PatchClass, b: PatchClass): boolean | undefined {
  const [first, second] = [a.node.name, b.node.name];
  const order = [...a.siblings, ...b.siblings]
    .flatMap(registrationsIn)
    .find((names) => names.includes(first) && names.includes(second));
  return a === b || !order ? undefined : order.indexOf(first) < order.indexOf(second);
}

/** An overwrite discards all that was applied to the method before it. */
function discardOf(edit: Edit, edits: readonly Edit[]): Outcome['discards'] {
  const discard = (winner: Edit, order: Discard['order']) => [
    {
      member: edit.method,
      loser: partyOf(edit.patch, edit.handler),
      winner: partyOf(winner.patch, winner.handler),
      order,
    },
  ];
  const rivals = edits.filter((other) => other !== edit && other.overwrites);
  const later = rivals.findLast((other) => isEarlier(edit.patch, other.patch));
  if (later) return discard(later, 'known');
  const unordered = rivals.findLast((other) => isEarlier(edit.patch, other.patch) === undefined);
  if (!unordered) return [];
  if (!edit.overwrites) return discard(unordered, 'decides');
  // Two overwrites in an unknown order are one finding, which the first of them makes.
  return edits.indexOf(unordered) > edits.indexOf(edit) ? discard(unordered, 'open') : [];
}

const discardsAmong = (edits: readonly Edit[]) => edits.flatMap((edit) => discardOf(edit, edits));

function play(patches: readonly PatchClass[], target: ClassNode | undefined): Outcome {
  const edits: Edit[] = [];
  const faults: Outcome['faults'] = [];
  for (const patch of patches) {
    for (const handler of patch.node.methods) {
      const [inject, overwrite] = [find(handler, 'Inject'), find(handler, 'Overwrite')];
      const name = stringOf(overwrite ?? inject, 'target');
      if (name === undefined) continue;
      const fail = (detail: string) => faults.push({ ...THROWS, party: partyOf(patch, handler), detail });
      const location = stringOf(annotationsOf(inject, 'at')[0], 'location') ?? 'HEAD';
      const found = target?.methods.findLast((method) => method.name === name);
      if (target && !found) fail(`patches ${simpleName(target.name)}.${name}, which does not exist`);
      else if (location !== 'HEAD' && location !== 'TAIL') fail(`injects at ${location}, and only HEAD and TAIL work`);
      else edits.push({ patch, handler, method: found ? memberKey(found) : name, overwrites: overwrite !== undefined });
    }
  }
  return { edits, faults, discards: [...groupBy(edits, ({ method }) => method).values()].flatMap(discardsAmong) };
}

export const blueprint: AnnotationSystem = {
  name: 'Blueprint',
  package: PACKAGE,
  marker: `${PACKAGE}annotations/Blueprint`,
  targetOf(node) {
    const target = stringOf(find(node, 'Blueprint'), 'target');
    return target && slashed(target);
  },
  withoutTarget: THROWS,
  play,
};
