import { dotted } from '../classfile/descriptor.js';
import type { MemberHeader } from '../classfile/model.js';
import type { Party } from './outcome.js';
import type { PlannedMixin } from './plan.js';

/** `name(desc)` for a method, `name:desc` for a field. */
export const memberKey = ({ name, desc }: Pick<MemberHeader, 'name' | 'desc'>): string =>
  desc[0] === '(' ? name + desc : `${name}:${desc}`;

/** A mixin, or one of the members that it declares. */
export function partyOf(mixin: PlannedMixin, member?: Pick<MemberHeader, 'name' | 'desc'>): Party {
  const { config, name, priority } = mixin;
  return { mod: config.mod, mixin: dotted(name), member: member && memberKey(member), priority };
}
