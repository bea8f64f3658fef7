import type { Insn } from '../../classfile/insn.js';
import type { MethodNode } from '../../classfile/model.js';
import type { Application } from '../application.js';
import { dialectOf, type Dialect } from './dialect.js';
import type { Handler } from './handler.js';
import type { Extension } from './kind.js';
import { Marked } from './marks.js';
import { TargetMethod } from './target-method.js';

/** The marker in a constructor where mixins' field initialisers go. */
export type InitialiserMarker = (constructor: MethodNode) => Insn | undefined;

interface Deferred {
  stage: number;
  handler: Handler;
  task: () => void;
}

/** What all injectors of one target class share. */
export class Patch extends Marked {
  readonly targets = new Map<MethodNode, TargetMethod>();
  readonly dialect: Dialect;
  private readonly deferred: Deferred[] = [];

  constructor(
    readonly application: Application,
    readonly initialiserMarker: InitialiserMarker,
    readonly extensions: readonly Extension[],
  ) {
    super();
    this.dialect = dialectOf(application.environment.runtime);
  }

  targetOf(method: MethodNode): TargetMethod {
    let target = this.targets.get(method);
    if (!target) this.targets.set(method, (target = new TargetMethod(this, method)));
    return target;
  }

  /**
   * Queues work for after all ordinary injectors. Lower stages run first, and one stage runs in the order queued.
   * A fault that the task throws is the handler's.
   */
  defer(stage: number, handler: Handler, task: () => void): void {
    const before = this.deferred.findLastIndex((queued) => queued.stage <= stage);
    this.deferred.splice(before + 1, 0, { stage, handler, task });
  }

  nextDeferred(): Deferred | undefined {
    return this.deferred.shift();
  }
}
