import * as Acc from '../../classfile/access.js';
import { booleanOf } from '../../classfile/annotations.js';
import { memberKey, methodDescriptor, methodType } from '../../classfile/descriptor.js';
import type { Insn, MethodInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import type { Annotation, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import type { Application, MergedMethod, MergedMixin } from '../application.js';
import { Level } from '../config/runtime.js';
import type { Failure, HandlerTrace, Party } from '../outcome.js';
import type { PlannedMixin } from '../plan.js';
import type { Point } from '../points/point.js';
import type { InjectorKind } from './kind.js';
import { Marked } from './marks.js';
import type { Match } from './match.js';
import type { Patch } from './patch.js';
import { readRequirements, type Requirements } from './requirements.js';
import type { TargetMethod } from './target-method.js';

/** A mixin's method with an injector annotation, once it is in the target class. */
export class Handler extends Marked {
  readonly application: Application;
  readonly mixin: PlannedMixin;
  readonly party: Party;
  readonly declaredName: string;
  /** The method that injected code calls. */
  readonly method: MethodNode;
  /** The parameters that the injector supplies. An extension may take trailing ones off, and supply those itself. */
  parameters: readonly string[];
  readonly result: string;
  readonly isStatic: boolean;
  readonly requirements: Requirements;
  readonly trace: HandlerTrace;
  /** A method is here once for each selector that matched it. */
  targets: TargetMethod[] = [];
  points: Point[] = [];
  /** By method, then by position. */
  matches: Match[] = [];
  /** Why it passed over instructions that it matched, or nearly did. */
  readonly skips: Pick<Failure, 'kind' | 'detail' | 'method'>[] = [];
  /** The handlers that took instructions from it. */
  readonly displacedBy = new Set<Party>();
  /** Every call that `call` has made. */
  readonly calls: MethodInsn[] = [];

  constructor(
    readonly patch: Patch,
    readonly merged: MergedMixin,
    { method, party, declaredName }: MergedMethod,
    readonly kind: InjectorKind,
    readonly annotation: Annotation,
  ) {
    super();
    this.application = patch.application;
    this.mixin = merged.mixin;
    this.party = party;
    this.declaredName = declaredName;
    this.method = method;
    ({ parameters: this.parameters, result: this.result } = methodType(method.desc));
    this.isStatic = Acc.isStatic(method);
    this.requirements = readRequirements(merged.mixin, method, kind, annotation);
    this.trace = {
      party,
      injector: kind.name,
      merged: memberKey(method),
      require: this.requirements.require,
      hits: 0,
      cancellable: booleanOf(annotation, 'cancellable') ?? false,
    };
  }

  /** The descriptor that the injector sees. */
  get desc(): string {
    const { parameters, result } = methodType(this.method.desc);
    const isWhole = parameters === this.parameters && result === this.result;
    return isWhole ? this.method.desc : methodDescriptor(this.parameters, this.result);
  }

  /** The Fabric fork's behaviour level for this handler's mod. */
  get compatibility(): number {
    return this.patch.dialect.isFork ? this.mixin.config.compatibility : Level.NEW_LOCALS;
  }

  /** Makes a call to the handler, or to a stand-in for it, and counts a hit. */
  call(standIn?: MethodNode): MethodInsn {
    const { target } = this.application;
    const method = standIn ?? this.method;
    const inInterface = Acc.isInterface(target);
    const op = this.isStatic ? Op.INVOKESTATIC : instanceCallOpcode(method, inInterface);
    const call = make.call(op, target.name, method.name, standIn?.desc ?? this.desc, inInterface);
    if (!standIn) this.calls.push(call);
    if (this.kind.lateStage === undefined) this.trace.hits++;
    return call;
  }

  /** Loads `this`, unless the handler is static. */
  loadReceiver(): Insn[] {
    return this.isStatic ? [] : [make.variable(Op.ALOAD, 0)];
  }

  /** Records a failure of this handler's. */
  report(failure: Omit<Failure, 'party'>): void {
    this.application.outcome.failures.push({ ...failure, party: this.party });
  }

  /** Marks new instructions as this handler's. */
  sign<T extends readonly Insn[]>(insns: T): T {
    for (const insn of insns) insn.origin ??= this.party;
    return insns;
  }
}

function instanceCallOpcode(method: MethodNode, inInterface: boolean): number {
  const isPrivate = Acc.has(method, Acc.PRIVATE);
  if (inInterface) return isPrivate && Acc.has(method, Acc.SYNTHETIC) ? Op.INVOKESPECIAL : Op.INVOKEINTERFACE;
  return isPrivate ? Op.INVOKESPECIAL : Op.INVOKEVIRTUAL;
}
