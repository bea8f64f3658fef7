import * as Acc from '../../../classfile/access.js';
import { newCode } from '../../../classfile/create.js';
import { simpleName, typeOfClass } from '../../../classfile/descriptor.js';
import type { Insn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import { MethodNode, type Code, type FieldNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { load, pushInt } from '../../../classfile/snippets.js';
import { compareText } from '../../../collections.js';
import { MIXIN_PACKAGE } from '../../annotations.js';
import type { Attachment, Incoming } from '../attachment.js';
import { STATIC_INITIALISER } from '../initialisers/static.js';
import type { Merge } from '../merge.js';
import { isEnumConstant, valuesAssignment, writesStatic } from './layout.js';

const constantsOf = ({ incomingFields, node }: Attachment): Incoming<FieldNode>[] =>
  incomingFields.filter(({ declared }) => isEnumConstant(declared, node.name));

/** Among mixins of one priority, enum extensions go first, by the name of their first constant. */
export function byEnumOrder(a: Attachment, b: Attachment): number {
  const nameOf = (attachment: Attachment): string =>
    attachment.mixin.kind === 'enum' ? (constantsOf(attachment)[0]?.member.name ?? '') : '\uffff';
  return a.mixin.priority - b.mixin.priority || compareText(nameOf(a), nameOf(b));
}

/** Adds the constants of enum mixins to their target. */
export class EnumExtension {
  private readonly assignment: Insn | undefined;
  /** The target's fields of its own type. A class tweaker's stub, which nothing assigns, is not among them. */
  private readonly ownFields: FieldNode[];
  private readonly constants: FieldNode[];
  private ordinals: number;
  private readonly contested = new Set<string>();
  private readonly rivals: Incoming<FieldNode>[];

  constructor(
    private readonly merge: Merge,
    attachments: readonly Attachment[],
  ) {
    const { target } = merge;
    const code = merge.methods.get(STATIC_INITIALISER)?.code;
    const insns = [...(code?.insns ?? [])];
    const isStub = (field: FieldNode) =>
      isEnumConstant(field, target.name) && !insns.some((insn) => writesStatic(insn, field.name));
    this.assignment = valuesAssignment(target, code);
    this.ownFields = target.fields.filter((field) => field.desc === typeOfClass(target.name) && !isStub(field));
    this.constants = this.ownFields.filter((field) => isEnumConstant(field, target.name));
    this.ordinals = this.constants.length;
    this.rivals = attachments
      .flatMap(({ incomingFields, dropped }) => (dropped ? [] : incomingFields))
      .filter(({ member }) => member.desc === typeOfClass(target.name));
  }

  check(attachment: Attachment): void {
    const { target } = this.merge;
    if (!this.assignment || !valuesAssignment(attachment.node, attachment.staticInitialiser?.code)) {
      attachment.fail(
        undefined,
        `adds enum constants, but it or ${simpleName(target.name)} is not laid out as enums are`,
      );
    }
    for (const { declared, member } of constantsOf(attachment)) {
      const others = this.rivals.filter((rival) => rival.member !== member && rival.member.name === member.name);
      const inTarget = this.ownFields.some(({ name }) => name === member.name);
      if ((others.length === 0 && !inTarget) || this.contested.has(member.name)) continue;
      const holder = inTarget ? `${simpleName(target.name)} already has` : 'another mixin adds too';
      attachment.fail(declared, `is an enum constant that ${holder}`, { causes: others.map(({ party }) => party) });
      this.contested.add(member.name);
    }
  }

  /** A constant with a body is a subclass, which the target must allow. */
  permitSubclasses({ node, relocator }: Attachment): void {
    const { target, environment } = this.merge;
    if (Acc.has(node, Acc.FINAL)) return;
    target.access &= ~Acc.FINAL;
    for (const { name } of node.innerClasses) {
      const copy = environment.hierarchy.header(name)?.superName === node.name && relocator.innerClasses.copyOf(name);
      if (copy && target.permittedSubclasses?.length) target.permittedSubclasses.push(copy);
    }
  }

  addConstants(attachment: Attachment): void {
    const { target, fields } = this.merge;
    for (const { member } of constantsOf(attachment)) {
      const stub = fields.get(member);
      if (stub) fields.remove(stub);
      const previous = this.constants.at(-1);
      fields.add(member, previous ? target.fields.indexOf(previous) + 1 : 0);
      this.constants.push(member);
    }
  }

  /** Moves the creation of a mixin's constants out of its static initialiser, to before the target stores its array. */
  splice(attachment: Attachment, addition: Code): void {
    const own = valuesAssignment(attachment.node, addition);
    const code = this.merge.methods.get(STATIC_INITIALISER)?.code;
    if (!own || !code || !this.assignment) return;
    const head = addition.insns.toArray().slice(0, addition.insns.indexOf(own));
    for (const insn of [...head, own]) addition.insns.remove(insn);
    const { name, desc } = this.concatenator();
    const join = make.call(Op.INVOKESTATIC, this.merge.target.name, name, desc);
    code.insns.insertBefore(this.assignment, [...this.renumber(head, constantsOf(attachment)), join]);
  }

  /** The first int that the creation of each constant pushes is its ordinal. */
  private renumber(insns: readonly Insn[], constants: readonly Incoming<FieldNode>[]): Insn[] {
    const waiting = constants.map(({ member }) => member.name);
    let ordinal: number | undefined;
    return insns.map((insn) => {
      if (waiting[0] === undefined) return insn;
      if (ordinal === undefined ? pushesInt(insn) : asksForOrdinal(insn)) {
        return Object.assign(pushInt((ordinal ??= this.ordinals++)), { origin: insn.origin });
      }
      if (writesStatic(insn, waiting[0])) {
        waiting.shift();
        ordinal = undefined;
      }
      return insn;
    });
  }

  /** A method of the target that joins two arrays of its constants. */
  private concatenator(): MethodNode {
    const array = `[${typeOfClass(this.merge.target.name)}`;
    const method = new MethodNode(
      Acc.PRIVATE | Acc.STATIC | Acc.SYNTHETIC,
      'mixin$joinValues',
      `(${array}${array})${array}`,
    );
    const length = (slot: number) => [load(array, slot), make.simple(Op.ARRAYLENGTH)];
    // prettier-ignore
    method.code = newCode([
      load(array, 0), ...length(0), ...length(1), make.simple(Op.IADD),
      make.call(Op.INVOKESTATIC, 'java/util/Arrays', 'copyOf', '([Ljava/lang/Object;I)[Ljava/lang/Object;'),
      make.type(Op.CHECKCAST, array), make.variable(Op.ASTORE, 2),
      load(array, 1), pushInt(0), load(array, 2), ...length(0), ...length(1),
      make.call(Op.INVOKESTATIC, 'java/lang/System', 'arraycopy', '(Ljava/lang/Object;ILjava/lang/Object;II)V'),
      load(array, 2), make.simple(Op.ARETURN),
    ], 3);
    if (!this.merge.methods.get(method)) this.merge.methods.add(method);
    return method;
  }
}

const pushesInt = ({ op }: Insn): boolean =>
  (op >= Op.ICONST_0 && op <= Op.ICONST_5) || op === Op.BIPUSH || op === Op.SIPUSH;

const asksForOrdinal = (insn: Insn): boolean =>
  insn.kind === 'method' && insn.owner === `${MIXIN_PACKAGE}/MixinIntrinsics` && insn.name === 'currentEnumOrdinal';
