import { javaType, typeOfClass } from '../../../classfile/descriptor.js';
import * as make from '../../../classfile/make.js';
import * as Op from '../../../classfile/opcodes.js';
import { invalidInjector } from '../../injection/fault.js';
import { Mark } from '../../injection/marks.js';
import type { Match } from '../../injection/match.js';
import type { TrackedNode } from '../../injection/tracked-node.js';
import { callbackClassOf, newCallbackInfo, returnIfCancelled } from '../../injectors/callback-info.js';
import { Stage } from '../library.js';
import type { SugarParameter } from './parameters.js';

const CALLBACK_SLOT = new Mark<number>();

/** The slot of the callback object for a handler's call. Handlers that wrap each other get the same one. */
export function callbackSlot({ type }: SugarParameter, match: Match, call: TrackedNode): number {
  const { handler, target } = match;
  const expected = typeOfClass(callbackClassOf(target));
  if (type !== expected) {
    const detail = `takes a @Cancellable ${javaType(type)}, but ${target.title} needs a ${javaType(expected)}`;
    throw invalidInjector(detail);
  }
  return call.ensure(CALLBACK_SLOT, () => {
    const slot = target.allocate([type]);
    match.insertBefore(
      [...newCallbackInfo(target, target.method.name, true), make.variable(Op.ASTORE, slot)],
      call.current,
    );
    handler.patch.defer(Stage.CANCELLATION, handler, () =>
      match.insertAfter(returnIfCancelled(target, slot), call.current),
    );
    return slot;
  });
}
