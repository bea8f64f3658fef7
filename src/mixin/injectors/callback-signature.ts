import { findAnnotation } from '../../classfile/annotations.js';
import { methodDescriptor, typeOfClass } from '../../classfile/descriptor.js';
import type { MethodNode } from '../../classfile/model.js';
import { SURROGATE } from '../annotations.js';
import { canCoerce, isCoerced } from '../injection/coercion.js';
import type { Handler } from '../injection/handler.js';
import type { Match } from '../injection/match.js';
import { CALLBACK_INFO, CALLBACK_INFO_RETURNABLE } from '../injection/names.js';
import { javaList } from '../injection/signature.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { Locals } from '../locals/locals.js';
import { callbackClassOf } from './callback-info.js';

/** What an `@Inject` can be passed at one instruction, and how its handler fits that. */
export class CallbackSignature {
  /** Whether locals are passed, which needs the method to have slots beyond its arguments. */
  readonly capturesLocals: boolean;
  /** The first visible locals, as many as the handler has further parameters. */
  readonly captured: readonly { slot: number; desc: string }[];
  private readonly handler: Handler;
  private readonly target: TargetMethod;
  private readonly available: readonly { slot: number; desc: string }[];
  /** The target's parameters and the callback object. */
  private readonly base: readonly string[];

  /** Mixin compares with `locals` whenever some callback captured them here, even for a handler that does not. */
  constructor({ handler, target }: Match, locals: Locals | undefined, wantsLocals: boolean) {
    this.handler = handler;
    this.target = target;
    this.base = [...target.parameters, typeOfClass(callbackClassOf(target))];
    this.capturesLocals = wantsLocals && (locals?.length ?? 0) > target.firstLocal;
    this.available = (locals ?? []).flatMap((local, slot) =>
      local && slot >= target.firstLocal ? [{ slot, desc: local.desc }] : [],
    );
    this.captured = this.available.slice(0, Math.max(0, handler.parameters.length - this.base.length));
  }

  get desc(): string {
    return methodDescriptor(this.capturesLocals ? this.withLocals : this.base, 'V');
  }

  /** Whether the handler takes the callback object alone. */
  get isShort(): boolean {
    return !this.capturesLocals && this.handler.desc === methodDescriptor(this.base.slice(-1), 'V');
  }

  get fits(): boolean {
    return this.accepts(this.handler.parameters);
  }

  /** Whether it would fit if it took a CallbackInfoReturnable. */
  get lacksReturnable(): boolean {
    const [plain, returnable] = [typeOfClass(CALLBACK_INFO), typeOfClass(CALLBACK_INFO_RETURNABLE)];
    return this.accepts(this.handler.parameters.map((type) => (type === plain ? returnable : type)));
  }

  /** Whether only the captured locals are wrong. */
  get onlyLocalsDiffer(): boolean {
    const { parameters } = this.handler;
    return (
      parameters.length > this.base.length && this.base.every((type, index) => this.takes(parameters, index, type))
    );
  }

  get problem(): string {
    const { parameters } = this.handler;
    if (!this.onlyLocalsDiffer) {
      return `takes ${javaList(parameters)}, but must take ${javaList(this.base)} for ${this.target.title}`;
    }
    const wanted = `expects the local variables ${javaList(parameters.slice(this.base.length))}`;
    if (!this.capturesLocals) return `${wanted}, but none are captured there`;
    const available = this.available.length > 0 ? javaList(this.available.map(({ desc }) => desc)) : 'none';
    return `${wanted}, but Mixin sees ${available} at that point of ${this.target.title}`;
  }

  surrogate(): MethodNode | undefined {
    const { application, method } = this.handler;
    const found = application.target.methods.find(({ name, desc }) => name === method.name && desc === this.desc);
    return found && findAnnotation(found, SURROGATE) && found;
  }

  private get withLocals(): string[] {
    return [...this.base, ...this.captured.map(({ desc }) => desc)];
  }

  /** Mixin looks at the handler's return type only for the short form. */
  private accepts(parameters: readonly string[]): boolean {
    const desc = methodDescriptor(parameters, this.handler.result);
    if (desc === this.desc || (!this.capturesLocals && desc === methodDescriptor(this.base.slice(-1), 'V'))) {
      return true;
    }
    const expected = this.withLocals;
    return parameters.length === expected.length && expected.every((type, i) => this.takes(parameters, i, type));
  }

  private takes(parameters: readonly string[], index: number, actual: string): boolean {
    const declared = parameters[index]!;
    if (declared === actual) return true;
    return (
      declared[0] !== '[' && isCoerced(this.handler, index) && canCoerce(this.handler.application, declared, actual)
    );
  }
}
