import { dotted, javaMember } from '../../classfile/descriptor.js';
import type { ClassNode, FieldNode } from '../../classfile/model.js';
import type { ClassPath } from '../../game/types.js';
import { jdkHeader } from '../../jvm/jdk.js';
import { lookUp } from '../look-up.js';
import { type AnnotationSystem, type Outcome, partyOf, type PatchClass } from './system.js';

const NO_FIELD = {
  effect: 'crash',
  consequence: 'The patched code throws NoSuchFieldError where it uses it.',
} as const;
const NO_CLASS = { effect: 'crash', consequence: 'The patched class cannot be loaded.' } as const;

/** Whether it is certain that neither the class nor any type above it has the field. */
function lacksField(classPath: ClassPath, owner: string, name: string, desc: string): boolean {
  const types = new Set([owner]);
  for (const type of types) {
    const header = classPath.header(type) ?? jdkHeader(type);
    if (!header || header.fields.some((field) => field.name === name && field.desc === desc)) return false;
    for (const above of [header.superName ?? [], header.interfaces].flat()) types.add(above);
  }
  return true;
}

const isUsedIn = (node: ClassNode, { name }: FieldNode) =>
  node.methods.some((method) =>
    [...(method.peekCode()?.insns ?? [])].some(
      (insn) => insn.kind === 'field' && insn.owner === node.name && insn.name === name,
    ),
  );

/** The fields and supertypes that a patch class needs in vain. Its tool does not check them, so the JVM finds out. */
export function unmetNeeds(
  system: AnnotationSystem,
  patch: PatchClass,
  target: string,
  classPath: ClassPath,
): Outcome['faults'] {
  const { node } = patch;
  const fields = node.fields.flatMap((field) => {
    const name = system.shadowed?.(field);
    if (!name || !isUsedIn(node, field) || !lacksField(classPath, target, name, field.desc)) return [];
    const detail = `stands for ${javaMember(target, name)}, which does not exist with that type`;
    return { ...NO_FIELD, party: partyOf(patch, field), detail };
  });
  const supertypes = (system.addedSupertypes?.(node) ?? [])
    .filter((name) => !jdkHeader(name) && lookUp(classPath, name) === 'absent')
    .map((name) => ({
      ...NO_CLASS,
      party: partyOf(patch),
      detail: `adds the supertype ${dotted(name)}, which does not exist`,
    }));
  return [...fields, ...supertypes];
}
