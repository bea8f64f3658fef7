import * as Acc from '../../classfile/access.js';
import type { MethodNode } from '../../classfile/model.js';
import type { Attachment } from '../merge/attachment.js';
import { staticAccessorName } from '../merge/names.js';
import { isUniqueMethod } from '../merge/roles.js';
import { readAccessor } from './accessor.js';

/** Checks an accessor's declaration. Its member is looked for later, once all mixins have added theirs. */
export function attachAccessor(attachment: Attachment, declared: MethodNode): void {
  const { mixin, merge } = attachment;
  const name = attachment.rename(
    declared,
    Acc.isStatic(declared) ? staticAccessorName(mixin, declared.name) : declared.name,
  );
  const accessor = modifierProblem(attachment, declared) ?? readAccessor(mixin, declared, merge.target.name);
  if (typeof accessor === 'string') {
    attachment.lacking.push({ declared, name, desc: declared.desc });
    attachment.fail(declared, accessor);
  } else attachment.accessors.push(accessor);
}

function modifierProblem({ mixin, merge }: Attachment, declared: MethodNode): string | undefined {
  const { hierarchy } = merge.environment;
  if (isUniqueMethod(mixin, declared, hierarchy)) return 'is an accessor, which cannot be @Unique';
  if (!Acc.isStatic(declared)) {
    return Acc.has(declared, Acc.ABSTRACT) ? undefined : 'is an accessor, so it must be abstract';
  }
  const several = mixin.targets.filter((target) => hierarchy.header(target)).length > 1;
  return several ? 'is a static accessor, which a mixin of several targets cannot have' : undefined;
}
