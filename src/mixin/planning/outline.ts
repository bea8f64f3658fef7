import { findAnnotation, numberOf, stringsOf } from '../../classfile/annotations.js';
import { classOfType } from '../../classfile/descriptor.js';
import type { ClassNode } from '../../classfile/model.js';
import type { MixinRuntime } from '../../pack/types.js';
import { ACCESSOR, INVOKER, isAnnotated, MIXIN, PSEUDO } from '../annotations.js';
import type { MixinKind } from '../plan.js';
import { softInterfacesOf, type SoftInterface } from '../soft-interfaces.js';
import { kindOf } from './declaration.js';
import { isWellShaped } from './validate.js';

/** All that planning needs of most mixin classes. It is plain data, so that it can be kept between runs. */
export interface Outline {
  hasAnnotation: boolean;
  /** Why Mixin cannot even prepare it. */
  flaw: string | undefined;
  kind: MixinKind;
  priority: number | undefined;
  pseudo: boolean;
  superName: string | undefined;
  classTargets: string[];
  /** As written, before the refmap. */
  namedTargets: string[];
  softInterfaces: SoftInterface[];
  isWellShaped: boolean;
}

export function outlineOf(node: ClassNode, runtime: MixinRuntime): Outline {
  const annotation = findAnnotation(node, MIXIN);
  const twofold = node.methods.find((method) => isAnnotated(method, ACCESSOR) && isAnnotated(method, INVOKER));
  return {
    flaw: twofold && `marks ${twofold.name} both @Accessor and @Invoker`,
    hasAnnotation: annotation !== undefined,
    kind: kindOf(node, runtime),
    priority: numberOf(annotation, 'priority'),
    pseudo: isAnnotated(node, PSEUDO),
    superName: node.superName,
    classTargets: stringsOf(annotation, 'value').map(classOfType),
    namedTargets: stringsOf(annotation, 'targets'),
    softInterfaces: softInterfacesOf(node),
    isWellShaped: isWellShaped(node, runtime),
  };
}
