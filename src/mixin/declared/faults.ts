import * as Acc from '../../classfile/access.js';
import { emptyClass } from '../../classfile/create.js';
import type { Environment } from '../application.js';
import { attach } from '../merge/attach/attach.js';
import { Attachment } from '../merge/attachment.js';
import { checkMethod } from '../merge/merge-methods.js';
import { Merge } from '../merge/merge.js';
import type { Failure } from '../outcome.js';
import type { PlannedMixin } from '../plan.js';

/** The rules of Mixin that a mixin breaks whatever its target holds, for a target that is not at hand. */
export function declaredFaults(mixin: PlannedMixin, target: string, environment: Environment): Failure[] {
  // Naming the absent class as its own superclass leaves everything above it unknown.
  const access = mixin.kind === 'interface' ? Acc.INTERFACE : 0;
  const merge = new Merge(emptyClass(target, { access, superName: target }), environment);
  // As a required mixin it gets past the members that the empty class lacks.
  const attachment = new Attachment({ ...mixin, config: { ...mixin.config, required: true } }, merge, 0);
  attach(attachment);
  for (const incoming of attachment.incomingMethods) checkMethod(attachment, incoming);

  const faults = merge.application.outcome.failures.filter(({ kind }) => kind === 'invalid-mixin');
  const first = faults.find(({ consequence }) => consequence === 'crash');
  return first && !mixin.config.required ? [{ ...first, consequence: 'mixin-dropped' }] : faults;
}
