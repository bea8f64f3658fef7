import * as Acc from '../../../classfile/access.js';
import { javaMember, memberKey, simpleName } from '../../../classfile/descriptor.js';
import { HANDLE_SPECIAL, HANDLE_VIRTUAL } from '../../../classfile/handle-kinds.js';
import type { Bootstrap, Constant, Insn, MemberRef, Origin, TypeInsn } from '../../../classfile/insn.js';
import type { Code, MemberHeader, MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { Renamer } from '../../../classfile/rename.js';
import { alwaysResolvesMixinTypes } from '../../config/runtime.js';
import type { Attachment } from '../attachment.js';
import { classOfMixin, inheritedName, providerOf, superclassNames } from '../lineage.js';
import { bindImaginarySuper, IMAGINARY_SUPER } from './imaginary-super.js';
import { InnerClasses } from './inner-classes.js';

/** The reference kinds of method handles, by the instruction that does the same. */
const HANDLE_OPS = new Map([
  [HANDLE_VIRTUAL, Op.INVOKEVIRTUAL],
  [HANDLE_SPECIAL, Op.INVOKESPECIAL],
]);

/**
 * Rewrites a mixin's code to live in its target. Like Mixin, it leaves caught types, multi-dimensional array
 * creation and static calls into other mixins as they are, and the JVM then fails on them.
 */
export class Relocator {
  readonly innerClasses: InnerClasses;
  private readonly types = new Renamer({ className: (name) => this.className(name) });
  /** The declared member that is being rewritten, to blame for a fault. */
  private current: MemberHeader | undefined;
  private readonly reported = new Set<string>();

  constructor(private readonly attachment: Attachment) {
    this.innerClasses = new InnerClasses(attachment);
  }

  desc(declared: MemberHeader, desc: string): string {
    this.current = declared;
    return this.types.desc(desc);
  }

  method(declared: MethodNode, method: MethodNode): void {
    method.desc = this.desc(declared, method.desc);
    if (method.code) this.code(declared, method.code, method.origin);
  }

  code(declared: MethodNode, code: Code, origin: Origin | undefined): void {
    this.current = declared;
    for (const variable of code.localVariables) {
      variable.desc = this.types.desc(variable.desc);
      variable.signature = undefined;
    }
    for (let insn = code.insns.first; insn;) {
      const { next } = insn;
      insn.origin = origin;
      if (insn.kind === 'field' && insn.name === IMAGINARY_SUPER) {
        bindImaginarySuper(this.attachment, declared, insn);
        code.insns.remove(insn);
      } else if (insn.kind === 'type' && !Acc.isStatic(declared) && this.castsThis(insn)) code.insns.remove(insn);
      else this.insn(insn);
      insn = next;
    }
  }

  private castsThis({ op, type, prev }: TypeInsn): boolean {
    const onThis = prev?.kind === 'var' && prev.op === Op.ALOAD && prev.slot === 0;
    return op === Op.CHECKCAST && onThis && type === this.attachment.merge.target.name;
  }

  private insn(insn: Insn): void {
    if (insn.kind === 'method') insn.op = this.call(insn, insn.op);
    else if (insn.kind === 'field') this.field(insn);
    else if (insn.kind === 'type') insn.type = this.types.className(insn.type);
    else if (insn.kind === 'ldc') this.constant(insn.constant);
    else if (insn.kind === 'indy') this.dynamic(insn);
  }

  private dynamic(site: { desc: string; bootstrap: Bootstrap }): void {
    site.desc = this.types.desc(site.desc);
    this.constant({ type: 'handle', value: site.bootstrap.handle });
    for (const argument of site.bootstrap.args) this.constant(argument);
  }

  private constant(constant: Constant): void {
    if (constant.type === 'class') constant.value = this.types.className(constant.value);
    else if (constant.type === 'method-type') constant.value = this.types.desc(constant.value);
    else if (constant.type === 'dynamic') this.dynamic(constant.value);
    else if (constant.type === 'handle') {
      const handle = constant.value;
      if (handle.desc[0] !== '(') this.field(handle);
      else if (this.call(handle, HANDLE_OPS.get(handle.tag) ?? Op.NOP) === Op.INVOKEVIRTUAL) {
        handle.tag = HANDLE_VIRTUAL;
      }
    }
  }

  private className(name: string): string | undefined {
    const { mixin, merge } = this.attachment;
    if (name === mixin.name) return merge.target.name;
    const other = merge.environment.mixinNamed(name);
    if (!other) return this.innerClasses.copyOf(name);
    if (other.kind === 'accessor' || !this.resolvesOtherMixins()) return undefined;
    const real = classOfMixin(merge.environment, merge.target.name, other);
    if (real !== undefined) return real;
    const line = `${simpleName(merge.target.name)} or one of its superclasses`;
    this.failOnce(name, `uses the mixin ${simpleName(name)} as a type, but that is not a mixin of ${line}`);
    return other.targets[0];
  }

  private field(ref: MemberRef): void {
    const { mixin, merge } = this.attachment;
    const other = merge.environment.mixinNamed(ref.owner);
    if (ref.owner === mixin.name) {
      ref.name = this.attachment.renamed(ref) ?? ref.name;
      ref.owner = merge.target.name;
    } else if (other) ref.owner = classOfMixin(merge.environment, merge.target.name, other) ?? merge.target.name;
    else ref.owner = this.innerClasses.copyOf(ref.owner) ?? ref.owner;
    ref.desc = this.types.desc(ref.desc);
  }

  /** Returns the opcode that the call needs in the target. */
  private call(ref: MemberRef, op: number): number {
    const { attachment } = this;
    const { target, environment } = attachment.merge;
    const own = ref.owner === attachment.mixin.name;
    const onMixin = own || environment.mixinNamed(ref.owner) !== undefined;
    const widened = own && op === Op.INVOKESPECIAL && attachment.widened.has(memberKey(ref));
    if (own) {
      ref.name = attachment.renamed(ref) ?? inheritedName(environment, attachment.node.superName, ref) ?? ref.name;
    } else if (onMixin) ref.name = inheritedName(environment, ref.owner, ref) ?? ref.name;

    if (own) ref.owner = target.name;
    else if (op === Op.INVOKESPECIAL && ref.owner === attachment.node.superName) this.bindSuperCall(ref, onMixin);
    else if (onMixin && op === Op.INVOKEVIRTUAL) this.bindVirtualCall(ref);
    else ref.owner = this.innerClasses.copyOf(ref.owner) ?? ref.owner;
    ref.desc = this.types.desc(ref.desc);
    return widened ? Op.INVOKEVIRTUAL : op;
  }

  /** A super call goes to the nearest superclass of the target that has the method. */
  private bindSuperCall(ref: MemberRef, onMixin: boolean): void {
    if (ref.name === '<init>' || !this.rebinds()) return;
    const { target, environment } = this.attachment.merge;
    const provider = providerOf(environment, target.superName, ref);
    if (typeof provider === 'object') ref.owner = provider.owner;
    else if (onMixin) ref.owner = target.superName ?? ref.owner;
  }

  private bindVirtualCall(ref: MemberRef): void {
    if (!this.rebinds()) return;
    const { target, environment } = this.attachment.merge;
    const provider = providerOf(environment, target.name, ref);
    if (!provider) {
      const called = javaMember(ref.owner, ref.name, ref.desc);
      this.failOnce(ref.owner, `calls ${called} of another mixin, which its target does not inherit`, true);
    }
    ref.owner = typeof provider === 'object' ? provider.owner : target.name;
  }

  /** Mixin looks for a call's real owner only where the mixin's line and the target's differ, or hold other mixins. */
  private rebinds(): boolean {
    const { node, merge } = this.attachment;
    return node.superName !== merge.target.superName || this.inheritsFromMixin();
  }

  private resolvesOtherMixins(): boolean {
    const { node, merge } = this.attachment;
    if (alwaysResolvesMixinTypes(merge.environment.runtime) || this.inheritsFromMixin()) return true;
    return node.innerClasses.some(({ name }) => name.startsWith(`${node.name}$`));
  }

  private inheritsFromMixin(): boolean {
    const { target, environment } = this.attachment.merge;
    return superclassNames(environment, target.superName).some((name) => environment.mixinsOf(name).length > 0);
  }

  private failOnce(subject: string, detail: string, fatal = false): void {
    if (this.reported.has(subject)) return;
    this.reported.add(subject);
    this.attachment.fail(this.current, detail, { fatal });
  }
}
