import { OBJECT_TYPE, javaType, typeOfClass } from '../../../classfile/descriptor.js';
import * as make from '../../../classfile/make.js';
import * as Op from '../../../classfile/opcodes.js';
import { load, store } from '../../../classfile/snippets.js';
import { invalidInjector } from '../../injection/fault.js';
import type { Handler } from '../../injection/handler.js';
import { Mark } from '../../injection/marks.js';
import type { Match } from '../../injection/match.js';
import type { TrackedNode } from '../../injection/tracked-node.js';
import { findLocal, readDiscriminator } from '../../locals/discriminator.js';
import { visibleLocals } from '../../locals/locals.js';
import { Stage } from '../library.js';
import { sugarOf, typeArgumentOf, type SugarParameter } from './parameters.js';
import { contentOf, type RefClass } from './ref-class.js';

/** By the slot of the variable. */
const REF_SLOTS = new Mark<Map<number, { slot: number; ref: RefClass }>>();

/** Whether a handler's call can end up inside another's `Operation`. */
const isWrappable = ({ kind }: Handler): boolean => ['Redirect', 'ModifyConstant', 'WrapOperation'].includes(kind.name);

/** Whether MixinExtras calls a handler through a method that reads its plain `@Local`s from refs. */
export const takesRelay = (handler: Handler): boolean =>
  isWrappable(handler) && sugarOf(handler).some(({ kind, type }) => kind === 'Local' && !contentOf(type));

/** A `@Local` parameter, with the variable that it stands for at each match. */
export class CapturedLocal {
  /** Of the variable. */
  readonly type: string;
  readonly isRef: boolean;
  readonly slots = new Map<Match, number>();

  constructor(
    private readonly parameter: SugarParameter,
    handler: Handler,
  ) {
    const content = contentOf(parameter.type);
    const type = content === OBJECT_TYPE ? typeArgumentOf(handler, parameter.index) : (content ?? parameter.type);
    if (!type) {
      throw invalidInjector('takes a @Local LocalRef that does not say which class it holds', {
        fatal: isWrappable(handler),
      });
    }
    this.type = type;
    this.isRef = content !== undefined;
  }

  /** False where there is no such variable, which costs the handler just that match. */
  resolve(match: Match): boolean {
    const { handler, target, node } = match;
    const discriminator = readDiscriminator(this.parameter.annotation);
    if (discriminator.print) {
      // The variables are printed in place of the injection, and that counts as a hit.
      handler.trace.hits++;
      return false;
    }
    const locals = visibleLocals(target, node.current, handler.compatibility, discriminator.argsOnly);
    const found = findLocal(discriminator, this.type, target, locals);
    if ('slot' in found) this.slots.set(match, found.slot);
    else match.skip('locals-mismatch', `has a @Local that ${found.problem}`);
    return 'slot' in found;
  }
}

/**
 * The slot of a ref to a variable, for a handler's call. Handlers that wrap each other get the same ref. It is filled
 * just before the outermost of them is called, and written back just after.
 */
export function refSlot(ref: RefClass, variable: number, match: Match, call: TrackedNode): number {
  const { handler, target } = match;
  const slots = call.ensure(REF_SLOTS, () => new Map());
  const known = slots.get(variable);
  if (known && known.ref.name !== ref.name) {
    const detail = `takes a variable as ${javaType(ref.type)}, and gets the ref that holds it as ${javaType(known.ref.type)}`;
    handler.report({
      kind: 'invalid-injector',
      consequence: 'crash',
      method: target.id,
      detail,
      isInPatchedCode: true,
    });
  }
  if (known) return known.slot;
  const slot = target.allocate([typeOfClass(ref.name)]);
  slots.set(variable, { slot, ref });
  match.insertBefore([...ref.create(), make.variable(Op.ASTORE, slot)], call.current);
  handler.patch.defer(Stage.REFS, handler, () => {
    match.insertBefore([make.variable(Op.ALOAD, slot), load(ref.type, variable), ref.init()], call.current);
    match.insertAfter([make.variable(Op.ALOAD, slot), ...ref.read('dispose'), store(ref.type, variable)], call.current);
  });
  return slot;
}
