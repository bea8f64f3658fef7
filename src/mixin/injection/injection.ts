import { pointsAt } from '../points/at.js';
import { methodSelectors } from '../selectors/parse.js';
import { InjectionFault, invalidInjector } from './fault.js';
import type { Handler } from './handler.js';
import type { HandlerCall, HandlerHooks, Injector } from './kind.js';
import type { Match } from './match.js';
import { searchMethod } from './search/matches.js';
import { missingMethod, selectMethods } from './search/methods.js';
import { selectorContext } from './search/selector-context.js';
import { readSlices } from './search/slices.js';
import type { TargetMethod } from './target-method.js';

/** One handler on its way through Mixin's passes. Each step may throw a fault. */
export class Injection {
  private constructor(
    readonly handler: Handler,
    private readonly injector: Injector,
    private readonly hooks: readonly HandlerHooks[],
  ) {}

  /** Reads a handler's annotation and finds its instructions. Undefined when an optional one has nowhere to look. */
  static search(handler: Handler): Injection | undefined {
    try {
      return Injection.read(handler);
    } catch (error) {
      // The annotation of a handler that fails stays on its method, and a spoilt one cannot be written.
      if (error instanceof InjectionFault && handler.points.some(({ spoilsAnnotation }) => spoilsAnnotation)) {
        error.facts.fatal = true;
      }
      throw error;
    }
  }

  private static read(handler: Handler): Injection | undefined {
    const { patch, kind, requirements } = handler;
    const hooks = patch.extensions.map((extension) => extension.attach?.(handler)).filter((hook) => hook !== undefined);
    const slices = readSlices(handler);
    const { group, require } = requirements;
    if (Math.min(group?.min ?? 1, group?.max ?? 1) < 1) {
      throw invalidInjector('has a @Group whose min or max is below 1');
    }
    const selectors = methodSelectors(selectorContext(handler));
    handler.targets = selectMethods(handler, selectors).map((method) => patch.targetOf(method));
    const missing =
      handler.targets.length === 0 ? missingMethod(handler.application.target.name, selectors) : undefined;
    if (missing && require > 0) throw missing;
    handler.points = (kind.points ?? pointsAt)(handler);
    const injector = kind.create(handler);
    if (missing && !group) {
      handler.report({ kind: missing.kind, detail: missing.message, ...missing.facts, consequence: 'member-dropped' });
    }
    if (missing || handler.points.length === 0) return undefined;
    for (const target of new Set(handler.targets)) {
      within(target, () => {
        injector.checkTarget?.(target);
        for (const match of searchMethod(handler, slices, target)) {
          if (injector.claim?.(match) ?? true) handler.matches.push(match);
        }
      });
    }
    for (const hook of hooks) hook.searched?.();
    return new Injection(handler, injector, hooks);
  }

  preInject(): void {
    for (const match of this.handler.matches) within(match.target, () => this.injector.preInject?.(match));
  }

  inject(): void {
    const { handler, injector, hooks } = this;
    const calls: HandlerCall[] = [];
    const injectAt = (match: Match): void => {
      const before = handler.calls.length;
      if (!match.node.removed) injector.inject(match);
      for (const call of handler.calls.slice(before)) calls.push({ match, call });
    };
    let isComplete = false;
    try {
      for (const target of new Set(handler.targets)) {
        const matches = handler.matches.filter((match) => match.target === target);
        within(target, () => {
          matches.forEach(injectAt);
          for (const match of matches) injector.postInject?.(match);
        });
      }
      isComplete = true;
    } finally {
      // Calls made before a fault stay in the class, and must be complete so as not to look like a second fault.
      for (const hook of hooks) hook.injected?.(calls, isComplete);
    }
  }
}

/** Names the method in any fault that `step` throws. */
function within(target: TargetMethod, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (error instanceof InjectionFault) error.facts.method ??= target.id;
    throw error;
  }
}
