import { dotted, memberKey } from '../../classfile/descriptor.js';
import type { ClassNode, FieldNode, MemberHeader } from '../../classfile/model.js';
import type { Party } from '../../mixin/outcome.js';
import type { Discard, PatchFault } from '../types.js';

/** A class whose annotations patch another. */
export interface PatchClass {
  mod: string;
  node: ClassNode;
  /** The classes of its jar that use the system. */
  siblings: readonly ClassNode[];
}

/** What a system makes of the patch classes of one target. */
export interface Outcome {
  /** `method` is `name(desc)`, or a name where the target is not at hand. */
  edits: { patch: PatchClass; handler: MemberHeader; method: string }[];
  faults: Omit<PatchFault, 'target'>[];
  discards: Omit<Discard, 'system' | 'target'>[];
}

/** A tool that is driven by annotations alone. */
export interface AnnotationSystem {
  name: string;
  /** Of all its classes, as an internal name with a closing slash. */
  package: string;
  /** The annotation that marks a patch class, as an internal name. */
  marker: string;
  /** The internal name of the class that this one patches, if it is a patch class. */
  targetOf(node: ClassNode): string | undefined;
  /** Whether this class is arbitrary code that runs before all patches. */
  isOpaque?(node: ClassNode): boolean;
  /** The name of the target's field that a field of a patch class stands for, if it is a shadow. */
  shadowed?(field: FieldNode): string | undefined;
  /** The internal names of the supertypes that a patch class gives its target. */
  addedSupertypes?(node: ClassNode): string[];
  /** What the tool does where a patch class's target does not exist. */
  withoutTarget: Pick<PatchFault, 'effect' | 'consequence'>;
  /** Plays the patches through, as the tool would. `target` is undefined where it is not at hand. */
  play(patches: readonly PatchClass[], target: ClassNode | undefined): Outcome;
}

export const INVALID_CLASS = {
  effect: 'crash',
  consequence: 'The JVM refuses the patched class with a ClassFormatError.',
} as const;

export function partyOf({ mod, node }: PatchClass, member?: MemberHeader): Party {
  return { mod, mixin: dotted(node.name), member: member && memberKey(member) };
}
