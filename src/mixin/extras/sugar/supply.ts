import { methodDescriptor, methodType, returnOpcode, typeOfClass } from '../../../classfile/descriptor.js';
import type { Insn, MethodInsn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import type { MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { load, loadAll, pushZero } from '../../../classfile/snippets.js';
import { InjectionFault, invalidInjector } from '../../injection/fault.js';
import type { Handler } from '../../injection/handler.js';
import type { HandlerCall, HandlerHooks } from '../../injection/kind.js';
import { Mark } from '../../injection/marks.js';
import { Stage } from '../library.js';
import { addHelper, callPrivate } from '../synthetic.js';
import { callbackSlot } from './cancellable.js';
import { CapturedLocal, refSlot, takesRelay } from './local.js';
import type { SugarParameter } from './parameters.js';
import { RefClass } from './ref-class.js';
import { shareFor } from './share.js';

/** Set on an instruction where some handler can assign a variable. */
const ASSIGNS_LOCALS = new Mark<true>();

/** Hides a handler's sugar from its injector, and adds it to the calls that the injector makes. */
export function supplySugar(handler: Handler, sugar: readonly SugarParameter[]): HandlerHooks {
  const plain = handler.parameters.length - sugar.length;
  const early = sugar.find(({ index }) => index < plain);
  if (early) throw invalidInjector(`has an ordinary parameter after a @${early.kind} one`, { fatal: true });
  handler.parameters = handler.parameters.slice(0, plain);
  handler.trace.cancellable ||= sugar.some(({ kind }) => kind === 'Cancellable');
  const supplier = new Supplier(handler, sugar);
  handler.patch.defer(Stage.LEFTOVERS, handler, () => supplier.abandonIfDropped());
  return supplier;
}

class Supplier implements HandlerHooks {
  /** By the index of the parameter. */
  private readonly locals = new Map<number, CapturedLocal>();
  private relay: MethodInsn | undefined;
  private fault: InjectionFault | undefined;
  private isComplete = false;

  constructor(
    private readonly handler: Handler,
    private readonly sugar: readonly SugarParameter[],
  ) {}

  searched(): void {
    const { handler, locals } = this;
    for (const parameter of this.sugar) {
      if (parameter.kind === 'Local') locals.set(parameter.index, new CapturedLocal(parameter, handler));
    }
    for (const local of locals.values()) {
      handler.matches = handler.matches.filter((match) => local.resolve(match));
      if (local.isRef) for (const { node } of handler.matches) node.set(ASSIGNS_LOCALS, true);
    }
  }

  injected(calls: readonly HandlerCall[], isComplete: boolean): void {
    const { handler } = this;
    this.isComplete = isComplete;
    const readsLocals = takesRelay(handler);
    for (const site of calls) {
      const { match, call } = site;
      // An outer wrapper may assign a variable before it calls this handler, which must then see the new value.
      const isRelayed = readsLocals && match.node.get(ASSIGNS_LOCALS) === true;
      match.insertBefore(
        this.sugar.map((parameter) => this.argumentOrZero(parameter, site, isRelayed)),
        call,
      );
      call.desc = handler.method.desc;
      if (!isRelayed) continue;
      const { op, name, desc } = (this.relay ??= callPrivate(handler.application.target, this.addRelay(call)));
      Object.assign(call, { op, name, desc });
    }
    // MixinExtras adds the sugar only once the injector is through, so the injector's own fault comes first.
    if (this.fault && isComplete) throw this.fault;
  }

  /**
   * MixinExtras takes the sugar out of a handler's descriptor until the handler is applied, or found to have no target.
   * If an optional mixin is dropped in between, it is never put back, and code that uses it fails verification.
   */
  abandonIfDropped(): void {
    const { merged, targets, points, method, desc, application } = this.handler;
    const hasNoTarget = targets.length === 0 && points.length > 0;
    if (!merged.dropped || this.isComplete || hasNoTarget) return;
    // A relay stands in for the handler, and always uses the sugar.
    const stripped = takesRelay(this.handler) ? this.addRelay(callPrivate(application.target, method)) : method;
    stripped.desc = desc;
  }

  /** A fault waits until all calls are complete, so that the code does not show a second one. */
  private argumentOrZero(parameter: SugarParameter, site: HandlerCall, isRelayed: boolean): Insn {
    try {
      return this.argument(parameter, site, isRelayed);
    } catch (error) {
      if (!(error instanceof InjectionFault)) throw error;
      // MixinExtras leaves the call without its sugar, so it fails even where the fault is forgiven.
      Object.assign(error.facts, { method: site.match.target.id, fatal: true });
      this.fault ??= error;
      return pushZero(parameter.type);
    }
  }

  private argument(parameter: SugarParameter, { match, call }: HandlerCall, isRelayed: boolean): Insn {
    const { handler, target } = match;
    if (parameter.kind === 'Share') return make.variable(Op.ALOAD, shareFor(parameter, handler, target).slot);
    if (parameter.kind === 'Cancellable') {
      return make.variable(Op.ALOAD, callbackSlot(parameter, match, target.track(call)));
    }
    const { type, isRef, slots } = this.locals.get(parameter.index)!;
    const slot = slots.get(match)!;
    if (!isRef && !isRelayed) return load(type, slot);
    return make.variable(Op.ALOAD, refSlot(new RefClass(handler.patch, type), slot, match, target.track(call)));
  }

  /** Adds a method that takes refs for the handler's plain `@Local`s, and calls it with what they hold by then. */
  private addRelay({ op, owner, name, desc, isInterface }: MethodInsn): MethodNode {
    const { handler } = this;
    const { parameters, result } = methodType(desc);
    const refs = parameters.map((type, index) =>
      this.locals.get(index)?.isRef === false ? new RefClass(handler.patch, type) : undefined,
    );
    const types = parameters.map((type, index) => (refs[index] ? typeOfClass(refs[index].name) : type));
    const { isStatic } = handler;
    const body = handler.sign([
      ...handler.loadReceiver(),
      ...loadAll(types, isStatic ? 0 : 1).flatMap((insn, index) => [insn, ...(refs[index]?.read('get') ?? [])]),
      make.call(op, owner, name, desc, isInterface),
      make.simple(returnOpcode(result)),
    ]);
    return addHelper(handler, isStatic, `${name}$mixinextras$relay`, methodDescriptor(types, result), body);
  }
}
