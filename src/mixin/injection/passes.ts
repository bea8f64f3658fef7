import { classOfType, simpleName } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import type { MethodNode } from '../../classfile/model.js';
import type { Application, MergedMethod, MergedMixin } from '../application.js';
import type { Consequence, HandlerTrace } from '../outcome.js';
import { InjectionFault, Unknowable } from './fault.js';
import { Handler } from './handler.js';
import { checkHits, groupFault } from './hits.js';
import { Injection } from './injection.js';
import { DEFAULT_ORDER } from './kind.js';
import { Patch, type InitialiserMarker } from './patch.js';
import { EXTENSIONS, injectorKindOf, isInjector, looksLikeInjector } from './registry.js';
import type { TargetMethod } from './target-method.js';

/**
 * Runs Mixin's injection passes over one target class. A fault that would stop the game is recorded, and the
 * other handlers still apply.
 */
export class InjectionPasses {
  private readonly patch: Patch;
  private readonly handlers: Handler[] = [];
  private readonly injections: Injection[] = [];
  /** Handlers that failed or could not be applied, whose hits therefore mean nothing. */
  private readonly stopped = new Set<Handler>();
  /** What a fault costs in a config that is not required. */
  private forgiven: Consequence = 'mixin-dropped';
  private isAbandoned = false;

  constructor(
    private readonly application: Application,
    initialiserMarker: InitialiserMarker,
  ) {
    this.patch = new Patch(application, initialiserMarker, EXTENSIONS);
  }

  /** Reads a mixin's injectors and finds their instructions, without editing any. */
  prepare(merged: MergedMixin): void {
    for (const method of merged.methods) {
      if (merged.dropped) return;
      this.prepareMethod(merged, method);
    }
  }

  /** Lets injectors that matched an instruction follow it to the one that replaced it. */
  follow(method: MethodNode, old: Insn, replacement: Insn): void {
    const target = this.patch.targets.get(method);
    const node = target?.tracked(old);
    if (node) target?.follow(node, replacement);
  }

  applyAll(): void {
    // Mixins for older loaders search later than the rest, but all apply in one order.
    this.injections.sort((a, b) => a.handler.merged.position - b.handler.merged.position);
    for (const injection of this.injections) this.attemptIfActive(injection.handler, () => injection.preInject());
    for (const target of this.patch.targets.values()) target.sites.freeze();
    for (const batch of this.batches()) this.injectBatch(batch);
    this.checkGroups();
    this.runDeferred();
    this.traceMethods();
  }

  private traceMethods(): void {
    const aimedAt = new Map<TargetMethod, Set<HandlerTrace>>();
    for (const { targets, trace } of this.handlers) {
      for (const target of targets) aimedAt.set(target, (aimedAt.get(target) ?? new Set()).add(trace));
    }
    for (const target of this.patch.targets.values()) {
      const { id, touches } = target;
      const idle = [...(aimedAt.get(target) ?? [])].filter((trace) =>
        touches.every(({ handler }) => handler !== trace),
      );
      if (touches.length + idle.length > 0) this.application.outcome.methods.push({ method: id, touches, idle });
    }
  }

  /** A forgiven fault ends this pass, so the faults that would follow it never happen. */
  private runDeferred(): void {
    this.forgiven = 'class-unpatched';
    for (let next; !this.isAbandoned && (next = this.patch.nextDeferred());) this.attempt(next.handler, next.task);
  }

  private prepareMethod(merged: MergedMixin, source: MergedMethod): void {
    const { method, party } = source;
    const annotation = method.annotations.find(isInjector);
    if (!annotation) {
      const custom = method.annotations.find(looksLikeInjector);
      const detail = custom && `uses the custom injector @${simpleName(classOfType(custom.desc))}`;
      if (detail) this.application.outcome.unapplied.push({ party, why: 'custom-extension', detail });
      return;
    }
    const handler = new Handler(this.patch, merged, source, injectorKindOf(annotation)!, annotation);
    this.handlers.push(handler);
    this.application.outcome.handlers.push(handler.trace);
    this.attempt(handler, () => {
      const injection = Injection.search(handler);
      if (injection) this.injections.push(injection);
    });
  }

  /** Each mixin's injectors of one order, by order and then by mixin. */
  private batches(): Injection[][] {
    const orderOf = ({ handler }: Injection): number =>
      this.patch.dialect.hasOrder ? handler.requirements.order : DEFAULT_ORDER;
    const batches: Injection[][] = [];
    for (const injection of this.injections.toSorted((a, b) => orderOf(a) - orderOf(b))) {
      const [previous] = batches.at(-1) ?? [];
      const continues =
        previous?.handler.merged === injection.handler.merged && orderOf(previous) === orderOf(injection);
      if (continues) batches.at(-1)!.push(injection);
      else batches.push([injection]);
    }
    return batches;
  }

  private injectBatch(batch: readonly Injection[]): void {
    for (const injection of batch) {
      const stage = injection.handler.kind.lateStage;
      this.attemptIfActive(injection.handler, () =>
        stage === undefined ? injection.inject() : this.injectLate(injection, stage),
      );
    }
    for (const { handler } of batch) {
      if (handler.kind.lateStage === undefined) this.attemptIfActive(handler, () => checkHits(handler));
    }
  }

  private injectLate(injection: Injection, stage: number): void {
    const { handler } = injection;
    handler.trace.hits += handler.matches.length;
    this.patch.defer(stage, handler, () => {
      injection.inject();
      this.patch.defer(stage, handler, () => checkHits(handler));
    });
  }

  private checkGroups(): void {
    const grouped = this.handlers.filter(({ requirements }) => requirements.group);
    for (const handler of grouped) {
      const { name } = handler.requirements.group!;
      const members = grouped.filter(
        ({ merged, requirements }) => merged === handler.merged && requirements.group!.name === name,
      );
      if (members[0] !== handler || members.some((member) => this.stopped.has(member))) continue;
      const fault = groupFault(name, members);
      if (fault && !handler.merged.dropped) this.fail(handler, fault);
    }
  }

  private attemptIfActive(handler: Handler, step: () => void): void {
    if (!handler.merged.dropped && !this.stopped.has(handler)) this.attempt(handler, step);
  }

  private attempt(handler: Handler, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (error instanceof InjectionFault) return this.fail(handler, error);
      if (!(error instanceof Unknowable)) throw error;
      this.stopped.add(handler);
      this.application.outcome.unapplied.push({ party: handler.party, why: error.why, detail: error.message });
    }
  }

  private fail(handler: Handler, { kind, message, facts: { fatal, ...facts } }: InjectionFault): void {
    const consequence = fatal || handler.mixin.config.required ? 'crash' : this.forgiven;
    if (consequence === 'mixin-dropped') handler.merged.dropped = true;
    if (consequence === 'class-unpatched') this.isAbandoned = true;
    this.stopped.add(handler);
    handler.report({ kind, consequence, detail: message, ...facts });
  }
}
