import * as Acc from '../../../classfile/access.js';
import { memberKey, typeOfClass } from '../../../classfile/descriptor.js';
import type { FieldInsn, Insn } from '../../../classfile/insn.js';
import type { ClassNode, Code, MemberHeader } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';

// How a compiler lays out an enum.

export const isEnumConstant = (field: MemberHeader, owner: string): boolean =>
  Acc.has(field, Acc.ENUM) && Acc.isStatic(field) && field.desc === typeOfClass(owner);

const isValuesArray = (field: MemberHeader, owner: string): boolean =>
  Acc.has(field, Acc.SYNTHETIC) && Acc.isStatic(field) && field.desc === `[${typeOfClass(owner)}`;

/** The members that every enum has, of which the target keeps its own. */
export function isEnumScaffolding(member: MemberHeader, owner: string): boolean {
  const type = typeOfClass(owner);
  const key = memberKey(member);
  return key === `values()[${type}` || key === `valueOf(Ljava/lang/String;)${type}` || isValuesArray(member, owner);
}

export const writesStatic = (insn: Insn, name: string): insn is FieldInsn =>
  insn.kind === 'field' && insn.op === Op.PUTSTATIC && insn.name === name;

/** Where a static initialiser stores the array behind `values()`, if the enum has one such array and one such place. */
export function valuesAssignment(node: ClassNode, initialiser: Code | undefined): Insn | undefined {
  const [array, ...others] = node.fields.filter((field) => isValuesArray(field, node.name));
  if (!array || others.length > 0) return undefined;
  const writes = [...(initialiser?.insns ?? [])].filter((insn) => writesStatic(insn, array.name));
  return writes.length === 1 ? writes[0] : undefined;
}
