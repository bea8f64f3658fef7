import { memberKey } from '../../../classfile/descriptor.js';
import { isConstructorCall, type Insn, type Label, type MethodInsn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import type { ClassNode, MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';

/** A constructor's call of `super(...)` or `this(...)`. */
export function delegateCall(constructor: MethodNode, owner: ClassNode): MethodInsn | undefined {
  let unconstructed = 0;
  for (let insn = constructor.code?.insns.first; insn; insn = insn.next) {
    if (insn.op === Op.NEW) unconstructed++;
    else if (!isConstructorCall(insn)) continue;
    else if (unconstructed > 0) unconstructed--;
    else if (insn.owner === owner.superName || insn.owner === owner.name) return insn;
  }
  return undefined;
}

/** Knows where in the target's constructors the field initialisers of mixins go. */
export class Constructors {
  private readonly initialisedFields = new Set<string>();
  private readonly markers = new Map<MethodNode, Label>();

  constructor(private readonly target: ClassNode) {}

  expect(initialiser: readonly Insn[]): void {
    for (const insn of initialiser) {
      if (insn.kind === 'field' && insn.op === Op.PUTFIELD) this.initialisedFields.add(memberKey(insn));
    }
  }

  /** The constructors that do not start with `this(...)`. Every new object runs exactly one of them. */
  roots(): MethodNode[] {
    return this.target.methods.filter((method) => method.name === '<init>' && this.isRoot(method));
  }

  /**
   * The label before which initialisers go: after `super(...)`, or after the last write to a field that any mixin
   * initialises. Mixin also takes a later `new` of the class or its superclass for that call.
   */
  marker(constructor: MethodNode): Label | undefined {
    if (this.markers.has(constructor)) return this.markers.get(constructor);
    const { name, superName } = this.target;
    const insns = constructor.code?.insns;
    const fields = this.isRoot(constructor) ? this.initialisedFields : undefined;
    const anchor = insns?.toArray().findLast((insn) => {
      if (isConstructorCall(insn)) return insn.owner === name || insn.owner === superName;
      return insn.kind === 'field' && insn.op === Op.PUTFIELD && fields?.has(memberKey(insn));
    });
    if (!insns || !anchor) return undefined;
    const marker = make.label();
    insns.insertAfter(anchor, [marker]);
    this.markers.set(constructor, marker);
    return marker;
  }

  private isRoot(constructor: MethodNode): boolean {
    return delegateCall(constructor, this.target)?.owner !== this.target.name;
  }
}
