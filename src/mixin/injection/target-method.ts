import * as Acc from '../../classfile/access.js';
import { newCode } from '../../classfile/create.js';
import { javaMember, memberKey, methodType, slotsOf } from '../../classfile/descriptor.js';
import type { InsnList } from '../../classfile/insn-list.js';
import { isConstructorCall, type Insn, type MethodInsn } from '../../classfile/insn.js';
import type { ClassNode, Code, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll } from '../../classfile/snippets.js';
import { delegateCall } from '../merge/initialisers/constructors.js';
import type { Party, Touch } from '../outcome.js';
import { Marked } from './marks.js';
import type { Patch } from './patch.js';
import { Sites } from './sites.js';
import { TrackedNode } from './tracked-node.js';

/** The mixin method that a method of the target came from. Initialisers stay the target's, whoever adds to them. */
export function mergedBy(method: MethodNode): Party | undefined {
  return method.name[0] === '<' ? undefined : (method.origin as Party | undefined);
}

/** A method that injectors search and edit. All handlers share one for each method. */
export class TargetMethod extends Marked {
  readonly owner: ClassNode;
  /** `name(desc)`. */
  readonly id: string;
  /** Empty and unattached for an abstract or native method. */
  readonly code: Code;
  readonly insns: InsnList;
  readonly isStatic: boolean;
  readonly isConstructor: boolean;
  /** Those that injectors see. Of a handler, that is without its sugar. */
  parameters: readonly string[];
  readonly result: string;
  /** The first slot after `this` and the parameters. */
  readonly firstLocal: number;
  readonly sites: Sites;
  readonly touches: Touch[] = [];
  private readonly nodes = new Map<Insn, TrackedNode>();
  private scratchSlots = { first: 0, size: 0 };
  private delegate: MethodInsn | undefined;

  constructor(
    readonly patch: Patch,
    readonly method: MethodNode,
  ) {
    super();
    const { parameters, result, slots } = methodType(method.desc);
    this.owner = patch.application.target;
    this.id = memberKey(method);
    this.code = method.code ?? newCode();
    this.insns = this.code.insns;
    this.isStatic = Acc.isStatic(method);
    this.isConstructor = method.name === '<init>';
    this.parameters = parameters;
    this.result = result;
    this.firstLocal = slots + (this.isStatic ? 0 : 1);
    this.sites = new Sites(this.code);
  }

  get hidesParameters(): boolean {
    return this.parameters.length < methodType(this.method.desc).parameters.length;
  }

  /** As Java would write it: `Furnace.burnTime(int)`. */
  get title(): string {
    return javaMember(this.owner.name, this.method.name, this.method.desc);
  }

  /** The node of an instruction, or of the one that it replaced. */
  track(insn: Insn): TrackedNode {
    let node = this.nodes.get(insn);
    if (!node) this.nodes.set(insn, (node = new TrackedNode(insn)));
    return node;
  }

  tracked(insn: Insn): TrackedNode | undefined {
    return this.nodes.get(insn);
  }

  /** Whether some injector matched `earlier` before any matched `later`. */
  wasMatchedBefore(earlier: Insn, later: Insn): boolean {
    return [...this.nodes.keys()].find((insn) => insn === earlier || insn === later) === earlier;
  }

  /** Points a node at the instruction that now stands for it, or at none. Edits no code. */
  follow(node: TrackedNode, replacement: Insn | undefined): void {
    node.removed = !replacement;
    if (!replacement) return;
    node.current = replacement;
    if (!this.nodes.has(replacement)) this.nodes.set(replacement, node);
  }

  /** Removes an instruction, and with it the node that tracks it. */
  remove(insn: Insn): void {
    this.insns.remove(insn);
    const node = this.tracked(insn);
    if (node) this.follow(node, undefined);
  }

  /** Claims unused, consecutive slots for values of these types, and gives the first. */
  allocate(types: readonly string[]): number {
    const first = this.code.maxLocals;
    this.code.maxLocals += slotsOf(types);
    return first;
  }

  /** As `allocate`, for values that are dead before any other injector's code can run. These slots are shared. */
  scratch(types: readonly string[]): number {
    const size = slotsOf(types);
    if (size > this.scratchSlots.size) this.scratchSlots = { first: this.allocate(types), size };
    return this.scratchSlots.first;
  }

  /** Loads the method's first `count` arguments. */
  loadArguments(count = this.parameters.length): Insn[] {
    return loadAll(this.parameters.slice(0, count), this.isStatic ? 0 : 1);
  }

  /** A constructor's call to `super(...)` or `this(...)`. */
  delegateCall(): MethodInsn | undefined {
    return this.isConstructor ? (this.delegate ??= delegateCall(this.method, this.owner)) : undefined;
  }
}

/** The constructor call that completes a NEW, looking no further than `last`. */
export function constructorCallOf(creation: Insn, last?: Insn): MethodInsn | undefined {
  let depth = 0;
  for (let insn: Insn | undefined = creation; insn; insn = insn === last ? undefined : insn.next) {
    if (insn.op === Op.NEW) depth++;
    else if (isConstructorCall(insn) && --depth === 0) {
      return creation.kind === 'type' && insn.owner === creation.type ? insn : undefined;
    }
  }
  return undefined;
}
