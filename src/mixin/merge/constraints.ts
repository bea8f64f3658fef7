import { stringOf } from '../../classfile/annotations.js';
import type { MethodNode } from '../../classfile/model.js';

/**
 * Why Mixin refuses an injector's or an overwrite's `constraints`, if it does. They test tokens such as `FORGE(1234+)`
 * that only a provider can define, and no supported loader has one, so any constraint fails.
 */
export function constraintProblem(method: MethodNode): string | undefined {
  for (const annotation of method.annotations) {
    const constraints = stringOf(annotation, 'constraints');
    if (constraints && /[^;]/.test(constraints) && annotation.desc.startsWith('Lorg/spongepowered/asm/mixin/')) {
      return `has the constraint "${constraints}", which this loader cannot meet`;
    }
  }
  return undefined;
}
