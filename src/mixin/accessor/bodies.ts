import * as Acc from '../../classfile/access.js';
import { methodType, returnOpcode } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll } from '../../classfile/snippets.js';
import type { Accessor } from './accessor.js';

/** The code by which an accessor reaches `member` of `target`. */
export function accessorBody({ declared, does }: Accessor, member: MemberHeader, target: ClassHeader): Insn[] {
  const { parameters, result } = methodType(declared.desc);
  const { name, desc } = member;
  const onClass = Acc.isStatic(member);
  const exit = make.simple(returnOpcode(result));
  const receiver = onClass ? [] : [make.variable(Op.ALOAD, 0)];
  switch (does) {
    case 'get':
      return [...receiver, make.field(onClass ? Op.GETSTATIC : Op.GETFIELD, target.name, name, desc), exit];
    case 'set': {
      // Mixin picks the slot by the field, so an instance setter of a static field stores `this`.
      const value = loadAll(parameters, onClass ? 0 : 1);
      return [...receiver, ...value, make.field(onClass ? Op.PUTSTATIC : Op.PUTFIELD, target.name, name, desc), exit];
    }
    case 'invoke': {
      const call = make.call(callOpcode(member, target), target.name, name, desc, Acc.isInterface(target));
      return [...receiver, ...loadAll(parameters, Acc.isStatic(declared) ? 0 : 1), call, exit];
    }
    case 'create': {
      const construct = make.call(Op.INVOKESPECIAL, target.name, name, desc);
      return [make.type(Op.NEW, target.name), make.simple(Op.DUP), ...loadAll(parameters, 0), construct, exit];
    }
  }
}

function callOpcode(method: MemberHeader, target: ClassHeader): number {
  if (Acc.isStatic(method)) return Op.INVOKESTATIC;
  if (Acc.isInterface(target)) return Op.INVOKEINTERFACE;
  return Acc.has(method, Acc.PRIVATE) ? Op.INVOKESPECIAL : Op.INVOKEVIRTUAL;
}
