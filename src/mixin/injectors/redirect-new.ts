import { dotted, methodType, simpleName, typeOfClass } from '../../classfile/descriptor.js';
import type { MethodInsn, TypeInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import { castResult, checkSignature, type Fit } from '../injection/signature.js';
import { constructorCallOf } from '../injection/target-method.js';
import { constructorOf } from '../points/new.js';
import type { Point } from '../points/point.js';
import { CLAIM, REDIRECT_TAIL } from './claims.js';
import { checkDiscardedObject } from './discarded-object.js';
import { replaceWithHandler, requireResult } from './replace.js';

/** The points through which a handler has replaced some construction. */
const USED_POINTS = new Mark<Set<Point>>();
/** Why a handler last passed over a construction. */
const LAST_MISFIT = new Mark<string>();

const newPointOf = ({ points }: Match): Point | undefined =>
  points.findLast(({ spec, shift }) => spec?.code === 'NEW' && shift === undefined);

/** A point that names only the class leaves it to the handler's signature which constructors it replaces. */
const namesOnlyClass = (point: Point): boolean => !constructorOf(point.spec!).desc;

export function redirectNew(match: Match, creation: TypeInsn): void {
  const { handler, target } = match;
  const point = newPointOf(match);
  if (!point) throw invalidInjector('reaches a "new" through another injection point than NEW');
  const constructor = constructorCallOf(creation);
  try {
    if (!constructor) throw invalidInjector(`finds no constructor call for new ${simpleName(creation.type)}`);
    const fit = checkSignature(match, typeOfClass(creation.type), methodType(constructor.desc).parameters);
    replaceConstruction(match, creation, constructor, fit);
    handler.ensure(USED_POINTS, () => new Set()).add(point);
  } catch (error) {
    if (!(error instanceof InjectionFault) || !namesOnlyClass(point)) throw error;
    handler.set(LAST_MISFIT, `${error.message} to replace new ${simpleName(creation.type)} in ${target.title}`);
  }
}

function replaceConstruction(match: Match, creation: TypeInsn, constructor: MethodInsn, fit: Fit): void {
  const { handler, target, node } = match;
  const isKept = creation.next?.op === Op.DUP;
  if (isKept) target.remove(creation.next!);
  const [receiver] = handler.sign(handler.loadReceiver());
  target.insns.replace(creation, receiver ? [receiver] : []);
  if (receiver && !isKept) handler.patch.defer(Infinity, handler, () => checkDiscardedObject(match, receiver));
  const tail = [
    ...castResult(fit, typeOfClass(creation.type)),
    ...(isKept ? requireResult(match, 'constructor handler', dotted(creation.type)) : [make.simple(Op.POP)]),
  ];
  target.track(constructor);
  target.follow(node, replaceWithHandler(match, target.loadArguments(fit.captured), tail, constructor));
  node.set(REDIRECT_TAIL, tail);
}

/**
 * A redirect that names only a class must replace at least one construction. Mixin asks that of whoever holds the
 * instruction, so a displaced handler fails when the winner has not had its turn yet.
 */
export function checkFactoryUsed(match: Match): void {
  if (match.node.original.op !== Op.NEW) return;
  const holder = match.node.get(CLAIM)!;
  const point = newPointOf(holder);
  if (!point || !namesOnlyClass(point) || holder.handler.get(USED_POINTS)?.has(point)) return;
  if (holder === match) throw invalidInjector(match.handler.get(LAST_MISFIT) ?? 'replaces no constructor call');
  const detail = `loses a "new" in ${match.target.title} to a redirect that names only the class, which Mixin does not forgive`;
  throw new InjectionFault('redirect-refused', detail, { causes: [holder.handler.party] });
}
