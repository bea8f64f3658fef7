import * as Acc from '../../classfile/access.js';
import { simpleName } from '../../classfile/descriptor.js';
import type { ClassHeader, ClassNode } from '../../classfile/model.js';
import type { MixinRuntime } from '../../pack/types.js';
import { accessorAnnotation } from '../annotations.js';
import { hasEnumExtension, refusesJdkTargets } from '../config/runtime.js';
import type { MixinKind } from '../plan.js';

// What a mixin class says about itself.

const isEnum = (type: ClassHeader): boolean => Acc.has(type, Acc.ENUM) && type.superName === 'java/lang/Enum';

export function kindOf(node: ClassNode, runtime: MixinRuntime): MixinKind {
  if (isEnum(node) && hasEnumExtension(runtime)) return 'enum';
  if (!Acc.isInterface(node)) return 'class';
  const onlyAccessors = node.methods.every(
    (method) => method.name === '<clinit>' || Acc.has(method, Acc.SYNTHETIC) || accessorAnnotation(method),
  );
  return onlyAccessors ? 'accessor' : 'interface';
}

/** Why a mixin of this kind cannot have this target. */
export function targetMismatch(kind: MixinKind, target: ClassHeader, runtime: MixinRuntime): string | undefined {
  const name = simpleName(target.name);
  if (target.name.startsWith('java/') && refusesJdkTargets(runtime)) return `targets ${name}, a class of Java itself`;
  if (kind === 'enum' && !isEnum(target)) return `is an enum, but its target ${name} is not`;
  if (kind === 'class' && Acc.isInterface(target)) return `is a class, but its target ${name} is an interface`;
  if (kind === 'interface' && !Acc.isInterface(target)) {
    return `is an interface with methods other than accessors, but its target ${name} is a class`;
  }
  return undefined;
}
