import * as Acc from '../../classfile/access.js';
import { newCode } from '../../classfile/create.js';
import type { Insn, MethodInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import { MethodNode, type ClassNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import type { Handler } from '../injection/handler.js';

/** Adds a private method to the target. A number after `stem` makes its name unique. */
export function addPrivateMethod(owner: ClassNode, access: number, stem: string, desc: string): MethodNode {
  const method = new MethodNode((access & ~Acc.VISIBILITY) | Acc.PRIVATE, `${stem}$${owner.methods.length}`, desc);
  owner.methods.push(method);
  return method;
}

/** Adds a method that exists only for a handler's sake. */
export function addHelper(handler: Handler, isStatic: boolean, stem: string, desc: string, body: Insn[]): MethodNode {
  const method = addPrivateMethod(handler.application.target, Acc.SYNTHETIC | (isStatic ? Acc.STATIC : 0), stem, desc);
  method.code = newCode(body);
  method.origin = handler.party;
  return method;
}

export function callPrivate(owner: ClassNode, method: MethodNode): MethodInsn {
  const op = Acc.isStatic(method) ? Op.INVOKESTATIC : Op.INVOKESPECIAL;
  return make.call(op, owner.name, method.name, method.desc, Acc.isInterface(owner));
}
