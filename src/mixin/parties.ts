import { dotted, memberKey, type NameAndType } from '../classfile/descriptor.js';
import type { Party } from './outcome.js';
import type { PlannedMixin } from './plan.js';

/** A mixin, or one of the members that it declares. */
export function partyOf(mixin: PlannedMixin, member?: NameAndType): Party {
  const { config, name, priority } = mixin;
  return { mod: config.mod, mixin: dotted(name), member: member && memberKey(member), priority };
}
