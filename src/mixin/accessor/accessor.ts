import * as Acc from '../../classfile/access.js';
import { findAnnotation, stringOf } from '../../classfile/annotations.js';
import { methodDescriptor, methodType, simpleName, slashed, typeOfClass } from '../../classfile/descriptor.js';
import type { MethodNode } from '../../classfile/model.js';
import { ACCESSOR, accessorAnnotation } from '../annotations.js';
import type { PlainAccess } from '../outcome.js';
import type { PlannedMixin } from '../plan.js';
import { parseMember } from '../selectors/member.js';

/** What an `@Accessor` or `@Invoker` method does, and to which member of the target. */
export interface Accessor {
  declared: MethodNode;
  does: PlainAccess['does'] | 'create';
  name: string;
  desc: string;
}

const PREFIXED_NAME = /^(get|is|set|call|invoke|new|create)([A-Z].*?)(?:_\$md.*)?$/;

/** Reads an accessor's declaration, or says what is wrong with it. The return type decides between get and set. */
export function readAccessor(mixin: PlannedMixin, declared: MethodNode, target: string): Accessor | string {
  const given = stringOf(accessorAnnotation(declared), 'value');
  const { parameters, result } = methodType(declared.desc);
  const isField = findAnnotation(declared, ACCESSOR) !== undefined;
  if (!isField && namesConstructor(mixin, declared, given, target)) {
    if (result !== typeOfClass(target)) return `invokes a constructor, so it must return ${simpleName(target)}`;
    if (!Acc.isStatic(declared)) return 'invokes a constructor, so it must be static';
    return { declared, does: 'create', name: '<init>', desc: methodDescriptor(parameters, 'V') };
  }
  const fieldUse = result === 'V' ? 'set' : 'get';
  const does = isField ? fieldUse : 'invoke';
  if (does === 'get' && parameters.length > 0) return 'returns a value, so it is a getter and can take no arguments';
  if (does === 'set' && parameters.length !== 1) return 'returns nothing, so it is a setter and must take one argument';
  const written = given || inferredName(declared.name);
  if (written === undefined) {
    return isField
      ? 'does not name its field, nor start with get, is or set'
      : 'does not name its method, nor start with call or invoke';
  }
  const desc = { get: result, set: parameters[0]!, invoke: declared.desc }[does];
  return { declared, does, name: memberName(mixin, written), desc };
}

function namesConstructor(
  mixin: PlannedMixin,
  declared: MethodNode,
  given: string | undefined,
  target: string,
): boolean {
  if (given !== undefined) return ['<init>', target].includes(slashed(mixin.remap(given)));
  const [, prefix, rest] = PREFIXED_NAME.exec(declared.name) ?? [];
  return (prefix === 'new' || prefix === 'create') && rest === simpleName(target);
}

/** `getFuel` is for `fuel`, but `getMAX_FUEL` for `MAX_FUEL`. */
function inferredName(methodName: string): string | undefined {
  const rest = PREFIXED_NAME.exec(methodName)?.[2];
  return rest === undefined || rest === rest.toUpperCase() ? rest : rest[0]!.toLowerCase() + rest.slice(1);
}

/** A refmap answers with a whole selector, of which only the name counts. */
function memberName(mixin: PlannedMixin, written: string): string {
  return parseMember(written, mixin.remap).name ?? written;
}
