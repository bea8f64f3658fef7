import * as Acc from '../../classfile/access.js';
import { HANDLE_INTERFACE, HANDLE_SPECIAL, HANDLE_VIRTUAL } from '../../classfile/handle-kinds.js';
import type { Insn, MemberRef } from '../../classfile/insn.js';
import type { ClassNode, MemberHeader, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { addTo, unique } from '../../collections.js';
import type { AccessFile, AccessRule } from './rules.js';

export const ruleMatches = (rule: AccessRule, { name, desc }: MemberHeader): boolean =>
  (rule.name === undefined ? name !== '<clinit>' : rule.name === name) && (rule.desc ?? desc) === desc;

const matching = (rules: AccessRule[], member: MemberHeader): AccessRule[] =>
  rules.filter((rule) => ruleMatches(rule, member));

const asks = (rules: AccessRule[], final: AccessRule['final']): boolean => rules.some((rule) => rule.final === final);

/** The access flags after these rules. */
function changed(access: number, rules: AccessRule[]): number {
  for (const { visibility } of rules) {
    if (Acc.visibilityRank(visibility) > Acc.visibilityRank(access)) access = (access & ~Acc.VISIBILITY) | visibility;
  }
  if (asks(rules, 'remove')) return access & ~Acc.FINAL;
  return asks(rules, 'add') ? access | Acc.FINAL : access;
}

const staysUnoverridable = (rules: AccessRule[]): boolean =>
  asks(rules, 'keep-unoverridable') && !asks(rules, 'remove');

/** Turns a non-virtual call of an opened method into a virtual one, and says whether it was one. */
function callVirtually(insn: Insn, isOpened: (method: MemberRef) => boolean): boolean {
  if (insn.kind === 'method' && insn.op === Op.INVOKESPECIAL && isOpened(insn)) {
    insn.op = insn.isInterface ? Op.INVOKEINTERFACE : Op.INVOKEVIRTUAL;
    return true;
  }
  if (insn.kind !== 'indy') return false;
  const handles = insn.bootstrap.args.flatMap((argument) => (argument.type === 'handle' ? [argument.value] : []));
  const special = handles.filter((handle) => handle.tag === HANDLE_SPECIAL && isOpened(handle));
  for (const handle of special) handle.tag = handle.isInterface ? HANDLE_INTERFACE : HANDLE_VIRTUAL;
  return special.length > 0;
}

/** Before Java 11 a class calls its private methods non-virtually, which would pass over a mod's override. */
function openCalls(node: ClassNode, opened: MethodNode[]): void {
  const isOpened = ({ owner, name, desc }: MemberRef): boolean =>
    owner === node.name && opened.some((method) => method.name === name && method.desc === desc);
  for (const method of node.methods) {
    const code = method.peekCode();
    // Only a body that changes is kept decoded, so that the others are copied as they are.
    for (const insn of code?.insns ?? []) if (callVirtually(insn, isOpened)) method.code = code;
  }
}

/** What all access files of a pack do to its classes. */
export class AccessChanges {
  private readonly rules = new Map<string, AccessRule[]>();
  private readonly interfaces = new Map<string, string[]>();
  /** With the classes around an inner class, which hold its declared access. */
  readonly classes = new Set<string>();

  /** `reaches` says which classes the loader lets such a file change. */
  add(file: AccessFile, reaches: (name: string) => boolean): void {
    for (const rule of file.rules) {
      if (!reaches(rule.owner)) continue;
      addTo(this.rules, rule.owner, rule);
      this.classes.add(rule.owner);
      if (rule.kind === 'class') this.classes.add(rule.owner.replace(/\$[^$]*$/, ''));
    }
    for (const { owner, added } of file.interfaces) {
      if (!reaches(owner)) continue;
      addTo(this.interfaces, owner, added);
      this.classes.add(owner);
    }
  }

  apply(node: ClassNode): void {
    const own = this.rulesFor(node.name, 'class');
    // A class file says only whether a class is public; the rest is in the list of inner classes.
    const access = changed(node.access, own);
    node.access = (access & ~Acc.VISIBILITY) | (access & (Acc.PUBLIC | Acc.PROTECTED) ? Acc.PUBLIC : 0);
    if (own.some((rule) => rule.unseals)) node.permittedSubclasses = undefined;
    for (const inner of node.innerClasses) inner.access = changed(inner.access, this.rulesFor(inner.name, 'class'));
    node.interfaces = unique([...node.interfaces, ...(this.interfaces.get(node.name) ?? [])]);
    this.applyToFields(node);
    this.applyToMethods(node);
  }

  private rulesFor(owner: string, kind: AccessRule['kind']): AccessRule[] {
    return this.rules.get(owner)?.filter((rule) => rule.kind === kind) ?? [];
  }

  private applyToFields(node: ClassNode): void {
    // An interface's fields are public already, and must stay final.
    const rules = Acc.isInterface(node) ? [] : this.rulesFor(node.name, 'field');
    for (const field of node.fields) field.access = changed(field.access, matching(rules, field));
  }

  private applyToMethods(node: ClassNode): void {
    const rules = [...this.rulesFor(node.name, 'method'), ...this.canonicalConstructor(node)];
    const opened: MethodNode[] = [];
    for (const method of node.methods) {
      const wasPrivate = (method.access & (Acc.PRIVATE | Acc.STATIC)) === Acc.PRIVATE && method.name !== '<init>';
      const own = matching(rules, method);
      method.access = changed(method.access, own);
      if (wasPrivate && !Acc.isInterface(node) && staysUnoverridable(own)) method.access |= Acc.FINAL;
      if (wasPrivate && !Acc.has(method, Acc.PRIVATE)) opened.push(method);
    }
    if (opened.length > 0) openCalls(node, opened);
  }

  /** A record's canonical constructor is as visible as the record. */
  private canonicalConstructor({ name, recordComponents }: ClassNode): AccessRule[] {
    if (!recordComponents) return [];
    const desc = `(${recordComponents.map((component) => component.desc).join('')})V`;
    return this.rulesFor(name, 'class').map((rule) => ({ ...rule, name: '<init>', desc, final: undefined }));
  }
}
