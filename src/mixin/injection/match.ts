import { isMarker, type Insn } from '../../classfile/insn.js';
import type { Action, FailureKind, Site } from '../outcome.js';
import type { Point } from '../points/point.js';
import type { Handler } from './handler.js';
import type { TargetMethod } from './target-method.js';
import type { TrackedNode } from './tracked-node.js';

/** One instruction that a handler matched. Edits made through it carry the handler as their origin. */
export class Match {
  /** The handler's points that found it. */
  readonly points: Point[] = [];

  constructor(
    readonly handler: Handler,
    readonly target: TargetMethod,
    readonly node: TrackedNode,
    /** The instruction that the point names, where a shift led away from it. */
    readonly subject: Insn = node.original,
    /** Whether the node lies behind the subject. */
    readonly isAfterSubject = false,
  ) {}

  insertBefore(insns: readonly Insn[], anchor = this.node.current): void {
    this.target.insns.insertBefore(anchor, this.handler.sign(insns));
  }

  insertAfter(insns: readonly Insn[], anchor = this.node.current): void {
    this.target.insns.insertAfter(anchor, this.handler.sign(insns));
  }

  /** Puts `insns` in the place of `old`, whose node then follows `champion`, or is removed if there is none. */
  replace(insns: readonly Insn[], champion: Insn | undefined, old = this.node.current): void {
    this.target.insns.replace(old, this.handler.sign(insns));
    const node = old === this.node.current ? this.node : this.target.tracked(old);
    if (node) this.target.follow(node, champion);
  }

  /** Records for the injection graph what the handler does here. */
  touch(action: Action, site: Site = this.target.sites.of(this.node.original)): void {
    this.target.touches.push({ handler: this.handler.trace, site, action });
  }

  /** As `touch`, for code between two instructions: at the one that the point names, or at the method's head. */
  touchBetween(behind: Action, ahead: Action): void {
    const { sites } = this.target;
    const atMarker = isMarker(this.subject);
    if (atMarker && sites.isHead(this.subject)) this.touch(ahead, sites.head);
    else this.touch(this.isAfterSubject && !atMarker ? behind : ahead, sites.of(this.subject));
  }

  /** Records why the handler passes over this match, which explains it if hits are then missing. */
  skip(kind: FailureKind, detail: string): undefined {
    this.handler.skips.push({ kind, detail, method: this.target.id });
  }
}
