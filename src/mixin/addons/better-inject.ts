import { booleanOf } from '../../classfile/annotations.js';
import { typeOfClass } from '../../classfile/descriptor.js';
import { isReturn, type Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import type { Annotation } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { dup, load, store } from '../../classfile/snippets.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Injector, InjectorKind } from '../injection/kind.js';
import type { Match } from '../injection/match.js';
import { CALLBACK_INFO, CALLBACK_INFO_RETURNABLE } from '../injection/names.js';
import { checkSameStatic, javaList } from '../injection/signature.js';
import { newCallbackInfo, returnIfCancelled } from '../injectors/callback-info.js';
import { findLocal, readDiscriminator, type FoundLocal } from '../locals/discriminator.js';
import { visibleLocals } from '../locals/locals.js';

const CALLBACK_TYPES = [CALLBACK_INFO, CALLBACK_INFO_RETURNABLE].map(typeOfClass);

const isNamed = (desc: string, name: string): boolean => desc.endsWith(`/betterinject/annotations/${name};`);

/** BetterInject's `@Inject`, whose handler takes only the arguments, locals and callback object that it asks for. */
export const betterInject: InjectorKind = {
  name: 'Inject',
  prefix: 'betterinject',
  recognises: (desc) => isNamed(desc, 'Inject'),
  create: (handler) => new BetterInjector(handler),
};

/** Where a parameter's value comes from. An `argument` is the target's at the same position. */
type Source = { kind: 'callback' | 'argument' } | { kind: 'Arg' | 'Local'; annotation: Annotation };

class BetterInjector implements Injector {
  private readonly sources: Source[];
  private readonly variables = new Map<Match, (FoundLocal | undefined)[]>();

  constructor(private readonly handler: Handler) {
    this.sources = handler.parameters.map((type, index): Source => {
      if (CALLBACK_TYPES.includes(type)) return { kind: 'callback' };
      for (const kind of ['Arg', 'Local'] as const) {
        const annotation = handler.method.parameterAnnotations[index]?.find(({ desc }) => isNamed(desc, kind));
        if (annotation) return { kind, annotation };
      }
      return { kind: 'argument' };
    });
  }

  preInject(match: Match): void {
    const { handler, target, node } = match;
    const find = (source: Source, index: number): FoundLocal | undefined => {
      if (!('annotation' in source)) return undefined;
      // This reads `name`, so BetterInject's `names` has no effect.
      const discriminator = { ...readDiscriminator(source.annotation), argsOnly: source.kind === 'Arg' };
      const locals = visibleLocals(target, node.current, handler.compatibility, discriminator.argsOnly);
      return findLocal(discriminator, handler.parameters[index]!, target, locals);
    };
    this.variables.set(match, this.sources.map(find));
  }

  inject(match: Match): void {
    const { handler, target } = match;
    this.checkArguments(match);
    checkSameStatic(handler, target);
    const hasCallback = this.sources.some(({ kind }) => kind === 'callback');
    const slot = hasCallback ? target.allocate([CALLBACK_TYPES[0]!]) : -1;
    const isCancellable = booleanOf(handler.annotation, 'cancellable') ?? false;
    match.insertBefore([
      ...(hasCallback ? [...newCallback(match, isCancellable), make.variable(Op.ASTORE, slot)] : []),
      ...handler.loadReceiver(),
      ...this.sources.map((_, index) => this.argument(match, index, slot)),
      handler.call(),
      ...(hasCallback && isCancellable ? returnIfCancelled(target, slot) : []),
    ]);
    match.touchBetween('runs-after', 'runs-before');
  }

  /** One parameter that selects nothing obliges the handler to start with all of the target's. */
  private checkArguments({ target }: Match): void {
    const last = this.sources.findLastIndex(({ kind }) => kind === 'argument');
    const { parameters } = this.handler;
    const startsWithAll = target.parameters.every((type, index) => parameters[index] === type);
    if (last < 0 || (startsWithAll && last < target.parameters.length)) return;
    const detail = `takes ${javaList(parameters)}, but without @Arg must take all of ${javaList(target.parameters)}`;
    throw invalidInjector(detail, { fatal: !startsWithAll });
  }

  private argument(match: Match, index: number, callbackSlot: number): Insn {
    const { kind } = this.sources[index]!;
    if (kind === 'callback') return make.variable(Op.ALOAD, callbackSlot);
    const variable = this.variables.get(match)![index];
    if (!variable) return match.target.loadArguments()[index]!;
    if ('slot' in variable) return load(this.handler.parameters[index]!, variable.slot);
    throw new InjectionFault('locals-mismatch', `has a @${kind} that ${variable.problem}`, {
      fatal: !variable.ambiguous,
    });
  }
}

/** At a return, the callback object holds the value. */
function newCallback({ target, node }: Match, isCancellable: boolean): Insn[] {
  const { result, method } = target;
  if (result === 'V' || !isReturn(node.current)) return newCallbackInfo(target, method.name, isCancellable);
  const slot = target.scratch([result]);
  return [dup(result), store(result, slot), ...newCallbackInfo(target, method.name, isCancellable, slot)];
}
