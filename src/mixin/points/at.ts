import { annotationsOf } from '../../classfile/annotations.js';
import { slashed } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import type { Environment } from '../application.js';
import { Level } from '../config/runtime.js';
import { invalidInjector, Unknowable } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { INJECTION_PACKAGE } from '../injection/names.js';
import { selectorContext } from '../injection/search/selector-context.js';
import type { SelectorContext } from '../selectors/selector.js';
import { constantAt } from './constant.js';
import { constructorHead } from './constructor-head.js';
import { fieldAccess } from './field.js';
import { everyReturn, head, jump, tail } from './flow.js';
import { invoke, invokeAssign, invokeString } from './invoke.js';
import { localLoad, localStore } from './local.js';
import { creation } from './new.js';
import type { Point, PointKind, PointSpec } from './point.js';
import { readSpec } from './spec.js';

const BUILT_IN = new Map<string, PointKind>([
  ['HEAD', head],
  ['RETURN', everyReturn],
  ['TAIL', tail],
  ['JUMP', jump],
  ['CTOR_HEAD', constructorHead],
  ['INVOKE', invoke],
  ['INVOKE_ASSIGN', invokeAssign],
  ['INVOKE_STRING', invokeString],
  ['FIELD', fieldAccess],
  ['NEW', creation],
  ['CONSTANT', constantAt],
  ['LOAD', localLoad],
  ['STORE', localStore],
]);

const CLASS_NAME = /^([A-Za-z_]\w*[.$])+[A-Za-z_]\w*$/;
const NAMESPACED = /^([\w.-]+):\w+$/;
const MAX_SHIFT = 5;

/** The points of an injector's `at`. */
export function pointsAt(handler: Handler): Point[] {
  const context = selectorContext(handler);
  return annotationsOf(handler.annotation, 'at').map((at) => readPoint(at, 'at', context, handler));
}

export function readPoint(at: Annotation, coordinate: string, context: SelectorContext, handler: Handler): Point {
  const { dialect } = handler.patch;
  const spec = readSpec(at, coordinate, context, dialect);
  const finder = kindOf(spec, handler)(spec, handler);
  const { code, shift } = spec;
  if (shift !== undefined && shift > MAX_SHIFT) {
    throw invalidInjector(`shifts its injection point by ${shift}, and Mixin allows at most ${MAX_SHIFT}`);
  }
  // Mixin's JUMP keeps nothing of its annotation but the opcode and the ordinal.
  if (code === 'JUMP') return { finder, spec, shift, allowsConstructors: dialect.isFork && !dialect.hasRicherPoints };
  const allowsConstructors = spec.unsafe || code === 'RETURN' || code === 'TAIL';
  const specifier = spec.inSlice || dialect.hasSpecifiers ? spec.specifier : undefined;
  if (shift === undefined) return { finder, spec, allowsConstructors, specifier, slice: spec.slice, id: spec.id };
  const keepsSpecifier = handler.compatibility >= Level.SHIFTED_SPECIFIERS;
  // A shifted point loses its id and its slice's id.
  return { finder, spec, allowsConstructors, shift, specifier: keepsSpecifier ? specifier : undefined };
}

function kindOf({ code, name }: PointSpec, { patch, application }: Handler): PointKind {
  const builtIn = code === 'CTOR_HEAD' && !patch.dialect.hasRicherPoints ? undefined : BUILT_IN.get(code);
  const kind = builtIn ?? patch.extensions.find(({ points }) => points?.[code])?.points?.[code];
  if (kind) return kind;
  if (mayBeCustom(name, application.environment)) {
    throw new Unknowable('custom-extension', `uses the custom injection point ${name}`);
  }
  throw invalidInjector(`asks for the injection point "${name}", which does not exist`);
}

/** Whether some class could supply a point of this name. */
function mayBeCustom(name: string, { hierarchy, declaresCustomPoints }: Environment): boolean {
  if (CLASS_NAME.test(name)) return slashed(name).startsWith(INJECTION_PACKAGE) || !!hierarchy.header(slashed(name));
  // What looks like a namespace may be a built-in point with a misspelt specifier.
  const namespace = NAMESPACED.exec(name)?.[1]?.toUpperCase();
  return declaresCustomPoints || (namespace !== undefined && namespace !== 'MIXIN' && !BUILT_IN.has(namespace));
}
