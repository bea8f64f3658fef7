import { classOfType, isReference, methodType } from '../../classfile/descriptor.js';
import { type Constant, type Insn, type MemberRef, type Origin } from '../../classfile/insn.js';
import type { Code, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { catchGuards, furthestSkip, isHandedOn } from './guards.js';

/** A symbolic reference that the JVM resolves when an instruction first runs. A class alone has an empty name. */
export interface Use extends MemberRef {
  op: number;
  isInterface: boolean;
  /** Whether a run-time test, or a handler for linkage errors, stands between the method's start and this. */
  guarded: boolean;
  /** For a lambda or method reference, which is resolved here and runs whenever someone calls it. See `isHandedOn`. */
  deferred: false | 'kept' | 'handed-on';
  origin: Origin | undefined;
}

/** The instruction that each kind of method handle behaves as, by JVMS 5.4.3.5. */
const HANDLE_OPCODES = [
  Op.NOP,
  Op.GETFIELD,
  Op.GETSTATIC,
  Op.PUTFIELD,
  Op.PUTSTATIC,
  Op.INVOKEVIRTUAL,
  Op.INVOKESTATIC,
  Op.INVOKESPECIAL,
  Op.INVOKESPECIAL,
  Op.INVOKEINTERFACE,
];

/** The references of a method's instructions, or of just those that have an origin. */
export function usesOf(method: MethodNode, scope: 'all' | 'inserted'): Use[] {
  const code = method.peekCode();
  if (!code) return [];
  const uses: Use[] = [];
  const caught = catchGuards(code, code.insns.toArray());
  // Only an author's own tests guard their code: the host method's branches decide when it runs, not whether it links.
  const guardedUntil = new Map<Origin | undefined, number>();
  const add: Add = (insn, op, owner, name = '', desc = '', isInterface = false) => {
    const { index, origin } = insn;
    const guarded = index < (guardedUntil.get(origin) ?? -1) || caught.some(([from, to]) => from < index && index < to);
    const deferred = insn.kind === 'indy' && (isHandedOn(insn) ? 'handed-on' : 'kept');
    uses.push({ op, owner, name, desc, isInterface, guarded, deferred, origin });
  };
  for (let insn = code.insns.first; insn; insn = insn.next) {
    if (scope === 'inserted' && !insn.origin) continue;
    collect(insn, add);
    const skipsTo = furthestSkip(insn, method);
    if (skipsTo >= 0 && skipsTo > (guardedUntil.get(insn.origin) ?? -1)) guardedUntil.set(insn.origin, skipsTo);
  }
  return code.tryCatches.length === 0 ? uses : [...uses, ...caughtTypes(code, scope)];
}

/** The verifier loads every class that a method catches. They stand as uses by ATHROW. */
function caughtTypes(code: Code, scope: 'all' | 'inserted'): Use[] {
  return code.tryCatches.flatMap(({ type, handler: { origin } }) => {
    if (type === undefined || (scope === 'inserted' && !origin)) return [];
    const member = { owner: type, name: '', desc: '', isInterface: false };
    return [{ op: Op.ATHROW, ...member, guarded: false, deferred: false, origin }];
  });
}

type Add = (by: Insn, op: number, owner: string, name?: string, desc?: string, isInterface?: boolean) => void;

function collect(insn: Insn, add: Add): void {
  switch (insn.kind) {
    case 'field':
      return add(insn, insn.op, insn.owner, insn.name, insn.desc);
    case 'method':
      return add(insn, insn.op, insn.owner, insn.name, insn.desc, insn.isInterface);
    case 'type':
      return add(insn, insn.op, insn.type);
    case 'multi-array':
      return add(insn, insn.op, insn.desc);
    case 'ldc':
      return collectConstant(insn, insn.constant, add);
    case 'indy':
      collectTypes(insn, insn.desc, add);
      for (const argument of insn.bootstrap.args) collectConstant(insn, argument, add);
  }
}

function collectConstant(insn: Insn, constant: Constant, add: Add): void {
  if (constant.type === 'class') add(insn, Op.LDC, constant.value);
  else if (constant.type === 'method-type') collectTypes(insn, constant.value, add);
  else if (constant.type === 'handle') {
    const { tag, owner, name, desc, isInterface } = constant.value;
    add(insn, HANDLE_OPCODES[tag] ?? Op.NOP, owner, name, desc, isInterface);
  }
}

function collectTypes(insn: Insn, desc: string, add: Add): void {
  const { parameters, result } = methodType(desc);
  for (const type of [...parameters, result]) if (isReference(type)) add(insn, Op.INVOKEDYNAMIC, classOfType(type));
}
