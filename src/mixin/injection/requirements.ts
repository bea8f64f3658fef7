import { findAnnotation, numberOf, stringOf } from '../../classfile/annotations.js';
import type { Annotation, MethodNode } from '../../classfile/model.js';
import type { PlannedMixin } from '../plan.js';
import { DEFAULT_ORDER, type InjectorKind } from './kind.js';
import { injectionAnnotation } from './names.js';

const GROUP = injectionAnnotation('Group');

interface GroupMembership {
  name: string;
  min: number | undefined;
  max: number | undefined;
}

/** How many hits an injector needs, and when it applies. */
export interface Requirements {
  require: number;
  allow: number;
  order: number;
  group: GroupMembership | undefined;
}

export function readRequirements(
  mixin: PlannedMixin,
  method: MethodNode,
  kind: InjectorKind,
  annotation: Annotation,
): Requirements {
  const group = readGroup(findAnnotation(method, GROUP));
  const declared = numberOf(annotation, 'require') ?? -1;
  const fallback = group ? 0 : Math.max(0, mixin.config.defaultRequire);
  const require = declared >= 0 ? declared : fallback;
  return {
    require,
    allow: Math.max(require, 1, numberOf(annotation, 'allow') ?? Infinity),
    order: numberOf(annotation, 'order') ?? kind.order ?? DEFAULT_ORDER,
    group,
  };
}

function readGroup(annotation: Annotation | undefined): GroupMembership | undefined {
  if (!annotation) return undefined;
  const limit = (name: string): number | undefined => {
    const value = numberOf(annotation, name);
    return value === -1 ? undefined : value;
  };
  return { name: stringOf(annotation, 'name') || 'default', min: limit('min'), max: limit('max') };
}
