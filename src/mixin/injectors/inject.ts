import * as Acc from '../../classfile/access.js';
import { stringOf } from '../../classfile/annotations.js';
import { newCode } from '../../classfile/create.js';
import { methodType, OBJECT_TYPE } from '../../classfile/descriptor.js';
import { isReturn, type Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import { MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { dup, load, store, throwNew } from '../../classfile/snippets.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Injector } from '../injection/kind.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import { INJECTION_PACKAGE } from '../injection/names.js';
import { checkModifiers, checkReceiver } from '../injection/signature.js';
import type { TargetMethod } from '../injection/target-method.js';
import { visibleLocals, type Locals } from '../locals/locals.js';
import { builtIn } from './built-in.js';
import { newCallbackInfo, returnIfCancelled } from './callback-info.js';
import { CallbackSignature } from './callback-signature.js';

/** The locals that callbacks captured at an instruction, by compatibility level. */
const CAPTURED = new Mark<Map<number, Locals>>();

export const inject = builtIn({
  name: 'Inject',
  prefix: 'handler',
  namedSlices: true,
  create: (handler) => new Callback(handler),
});

class Callback implements Injector {
  private readonly capture: string;

  constructor(private readonly handler: Handler) {
    this.capture = stringOf(handler.annotation, 'locals') ?? 'NO_CAPTURE';
  }

  checkTarget(target: TargetMethod): void {
    checkModifiers(this.handler, target);
  }

  claim(match: Match): boolean {
    const { target, points } = match;
    if (!target.isConstructor) return true;
    if (this.handler.trace.cancellable && target.patch.dialect.hasRicherPoints) {
      throw invalidInjector('is cancellable, but a constructor cannot be cancelled');
    }
    const refused = points.find(({ allowsConstructors }) => !allowsConstructors);
    if (refused) throw invalidInjector(`cannot inject at ${refused.spec?.code} in a constructor`);
    checkReceiver(match);
    return true;
  }

  preInject({ target, node }: Match): void {
    if (this.capture === 'NO_CAPTURE') return;
    const { compatibility } = this.handler;
    const locals = visibleLocals(target, node.current, compatibility, false).map((local) =>
      local?.desc.startsWith(`L${INJECTION_PACKAGE}/callback/`) ? undefined : local,
    );
    node.ensure(CAPTURED, () => new Map()).set(compatibility, locals);
  }

  inject(match: Match): void {
    const { handler } = this;
    if (this.capture === 'PRINT') {
      handler.trace.hits++;
      return;
    }
    const locals = match.node.get(CAPTURED)?.get(handler.compatibility);
    const signature = new CallbackSignature(match, locals, this.capture !== 'NO_CAPTURE');
    const callee = signature.fits ? handler.method : this.standIn(match, signature);
    if (!callee) return;
    match.insertBefore(this.callback(match, signature, callee));
    match.touchBetween('runs-after', 'runs-before');
  }

  /** The method to call where the handler does not fit, or undefined to pass over the instruction. */
  private standIn(match: Match, signature: CallbackSignature): MethodNode | undefined {
    const kind = signature.capturesLocals && signature.onlyLocalsDiffer ? 'locals-mismatch' : 'invalid-injector';
    if (this.handler.targets.length > 1) return match.skip(kind, signature.problem);
    const surrogate = signature.capturesLocals || !signature.lacksReturnable ? signature.surrogate() : undefined;
    if (surrogate) return surrogate;
    if (!signature.capturesLocals) {
      const wantsLocals = this.capture !== 'NO_CAPTURE' && signature.onlyLocalsDiffer;
      throw new InjectionFault(wantsLocals ? 'locals-mismatch' : kind, signature.problem);
    }
    if (this.capture === 'CAPTURE_FAILSOFT') return match.skip(kind, signature.problem);
    if (this.capture !== 'CAPTURE_FAILEXCEPTION') throw new InjectionFault(kind, signature.problem, { fatal: true });
    this.handler.report({
      kind,
      consequence: 'crash',
      method: match.target.id,
      detail: signature.problem,
      isInPatchedCode: true,
    });
    return throwingMethod(this.handler, signature);
  }

  private callback(match: Match, signature: CallbackSignature, callee: MethodNode): Insn[] {
    const { handler } = this;
    const { target, node } = match;
    const call = (callbackInfo: Insn): Insn[] => [
      ...handler.loadReceiver(),
      ...(signature.isShort ? [] : target.loadArguments()),
      callbackInfo,
      ...(signature.capturesLocals ? signature.captured.map(({ desc, slot }) => load(desc, slot)) : []),
      handler.call(callee === handler.method ? undefined : callee),
    ];
    if (!usesCallbackInfo(handler, target)) return call(make.simple(Op.ACONST_NULL));
    const { cancellable } = handler.trace;
    const hasResult = isReturn(node.current) && target.result !== 'V';
    // Mixin takes one slot even for a long or double result, which then spoils a @Share that gets the next.
    const slot = target.allocate([OBJECT_TYPE]);
    return [
      ...(hasResult ? [dup(target.result), store(target.result, slot)] : []),
      ...newCallbackInfo(target, callbackId(match), cancellable, hasResult ? slot : undefined),
      make.variable(Op.ASTORE, slot),
      ...call(make.variable(Op.ALOAD, slot)),
      ...(cancellable ? returnIfCancelled(target, slot) : []),
    ];
  }
}

function callbackId({ handler, target, points }: Match): string {
  const place = points.find(({ id }) => id)?.id;
  return (stringOf(handler.annotation, 'id') || target.method.name) + (place ? `:${place}` : '');
}

/** The fork passes null, and tests for no cancellation, where a handler never reads its callback object. */
function usesCallbackInfo({ method, parameters, isStatic, patch }: Handler, target: TargetMethod): boolean {
  const mayBeOverridden = !isStatic && !Acc.has(method, Acc.PRIVATE | Acc.FINAL);
  if (!patch.dialect.isFork || mayBeOverridden) return true;
  const slot = (isStatic ? 0 : 1) + (parameters.length === 1 ? 0 : methodType(target.method.desc).slots);
  for (let insn = method.code?.insns.first; insn; insn = insn.next) {
    if (insn.kind === 'var' && insn.op === Op.ALOAD && insn.slot === slot) return true;
  }
  return false;
}

/** What CAPTURE_FAILEXCEPTION calls in the handler's place. */
function throwingMethod(handler: Handler, { desc, problem }: CallbackSignature): MethodNode {
  const { methods } = handler.application.target;
  const name = `${handler.method.name}$missing`;
  const existing = methods.find((method) => method.name === name && method.desc === desc);
  if (existing) return existing;
  const insns = throwNew(`${INJECTION_PACKAGE}/throwables/InjectionError`, `${handler.declaredName} ${problem}`);
  const method = new MethodNode(handler.method.access | Acc.SYNTHETIC, name, desc, newCode(handler.sign(insns)));
  method.origin = handler.party;
  methods.push(method);
  return method;
}
