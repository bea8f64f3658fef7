import type { ClassNode } from '../../../classfile/model.js';
import { Renamer } from '../../../classfile/rename.js';
import { partyOf } from '../../parties.js';
import type { Attachment } from '../attachment.js';
import { innerClassName } from '../names.js';

/** Each target gets its own copy of a mixin's inner classes. Only those that its code reaches are made. */
export class InnerClasses {
  /** The copy's name for each class that has been asked for. */
  private readonly copies = new Map<string, string>();

  constructor(private readonly attachment: Attachment) {}

  /** The name of the copy, if this is an inner class of the mixin. `user` is the class that mentions it. */
  copyOf(name: string, user: ClassNode = this.attachment.node): string | undefined {
    const { mixin, merge } = this.attachment;
    if (name[mixin.name.length] !== '$' || !name.startsWith(mixin.name)) return undefined;
    if (!this.copies.has(name)) {
      if (merge.environment.mixinNamed(name) || !user.innerClasses.some((inner) => inner.name === name)) {
        return undefined;
      }
      this.copies.set(name, innerClassName(name, merge.target.name));
    }
    return this.copies.get(name);
  }

  generate(): void {
    const { environment, application } = this.attachment.merge;
    // The map grows as it is walked.
    for (const name of this.copies.keys()) {
      const node = environment.readClass(name);
      if (!node) continue;
      this.relocate(node);
      if (node.nestHost) this.joinNest(node);
      application.generated.set(node.name, node);
    }
  }

  private relocate(node: ClassNode): void {
    const { attachment } = this;
    const { mixin, merge } = attachment;
    const user = { ...node, innerClasses: node.innerClasses.map((inner) => ({ ...inner })) };
    const memberName = (owner: string, name: string, desc: string) =>
      owner === mixin.name ? attachment.renamed({ name, desc }) : undefined;
    const className = (name: string) => (name === mixin.name ? merge.target.name : this.copyOf(name, user));
    new Renamer({ className, fieldName: memberName, methodName: memberName }).class(node);

    const origin = partyOf(mixin);
    for (const member of [...node.fields, ...node.methods]) member.origin = origin;
    for (const method of node.methods) for (const insn of method.code?.insns ?? []) insn.origin = origin;
  }

  private joinNest(node: ClassNode): void {
    const { target, application } = this.attachment.merge;
    node.nestHost = target.nestHost ?? target.name;
    if (target.nestHost) (application.nestMembers ??= { host: target.nestHost, members: [] }).members.push(node.name);
    else (target.nestMembers ??= []).push(node.name);
  }
}
