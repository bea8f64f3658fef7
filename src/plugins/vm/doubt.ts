import * as Acc from '../../classfile/access.js';
import { classOfType } from '../../classfile/descriptor.js';
import { isReturn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { JClass, JField } from './classes.js';
import { Effects } from './effects.js';
import type { Frame } from './frame.js';
import { HeapNode, JObject, Lambda, Mirror, Stop, type Opaque, type Value } from './values.js';
import type { Vm } from './vm.js';

// Where code is not evaluated, everything that it could have changed becomes unknown. That is what lets evaluation go
// on after a stop without ever answering from half-built state.

/** Gives up the rest of a method. Returns its result, which is known only if every way out gives the same constant. */
export function abandon(vm: Vm, frame: Frame, cause: Opaque): Value {
  const { program, locals, stack, method } = frame;
  const rest = program.reachableFrom(frame.index);
  spoil(vm, [...locals, ...stack], cause, false, (effects) => effects.addSteps(program, rest));
  if (method.name === '<init>') return locals[0]!;
  const results = new Set(
    [...rest].filter((index) => isReturn(program.steps[index]!.insn)).map((index) => constantBefore(frame, index)),
  );
  const [result] = results;
  return results.size === 1 && result !== undefined ? result : cause;
}

const CONSTANT_RESULTS: Record<number, Value> = { [Op.ACONST_NULL]: null, [Op.ICONST_0]: 0, [Op.ICONST_1]: 1 };

function constantBefore({ program }: Frame, index: number): Value | undefined {
  const previous = program.steps[index - 1];
  return previous && !program.isJumpedTo(index) ? CONSTANT_RESULTS[previous.op] : undefined;
}

/** Hands values to code that is not at hand, which may call them and, unless it only reads, edit them. */
export function escape(vm: Vm, values: readonly unknown[], cause: Opaque, mayEdit = true): void {
  if (!values.some((value) => value instanceof HeapNode)) return;
  spoil(vm, values, cause, mayEdit, (effects) => (effects.editsCollections = effects.storesInArrays = mayEdit));
}

function spoil(
  vm: Vm,
  roots: readonly unknown[],
  cause: Opaque,
  isForeign: boolean,
  describe: (effects: Effects) => void,
): void {
  const effects = new Effects(vm);
  try {
    describe(effects);
    new Spoiler(vm, effects, cause, isForeign).spoil(roots);
  } catch (error) {
    // Code that cannot even be read, as in a damaged class, may change anything.
    throw new Stop(error instanceof Stop ? error.reason : cause.reason, true);
  }
  vm.onUnevaluated(effects, cause);
}

class Spoiler {
  private readonly reached = new Set<HeapNode>();

  constructor(
    private readonly vm: Vm,
    private readonly effects: Effects,
    private readonly cause: Opaque,
    /** Whether a library that is not at hand holds the roots, and may use all their fields and methods. */
    private readonly isForeign: boolean,
  ) {}

  spoil(roots: readonly unknown[]): void {
    for (const root of roots) this.reach(root);
    if (this.isForeign) for (const root of roots) this.expose(root);
    let size: number;
    do {
      size = this.size;
      this.explore();
    } while (size !== this.size);
    for (const node of this.reached) this.spoilNode(node);
    for (const field of this.effects.writes) if (Acc.isStatic(field.node)) this.spoilStatic(field);
    for (const field of this.effects.lent) if (Acc.isStatic(field.node)) this.spoilOnceInitialised(field);
  }

  private get size(): number {
    return this.reached.size + this.effects.size;
  }

  private explore(): void {
    const { effects, vm } = this;
    effects.settle();
    if (effects.writesByReflection) for (const desc of effects.literals) this.expose(vm.mirror(desc));
    for (const field of effects.reads) if (Acc.isStatic(field.node)) this.reachThrough(field, field.owner.statics);
    for (const node of this.reached) {
      vm.budget.spend(1);
      for (const next of node.references()) this.reach(next);
      if (node instanceof Lambda) effects.addMethod(node.implementation?.());
      if (effects.writesByReflection) this.expose(node);
      if (!(node instanceof JObject) || !node.cls?.node) continue;
      effects.addReceiver(node.cls);
      for (const field of instanceFields(node.cls)) if (effects.reads.has(field)) this.reachThrough(field, node.fields);
    }
  }

  private reach(value: unknown): void {
    if (value instanceof HeapNode) this.reached.add(value);
  }

  /** A collection that is only looked into stays as it is, though what it holds may not. */
  private reachThrough(field: JField, values: Value[]): void {
    const value = values[field.slot];
    if (this.effects.lent.has(field) || !(value instanceof JObject) || value.cls?.node || value instanceof Lambda) {
      return this.reach(value);
    }
    for (const store of value.references()) {
      for (const held of store instanceof HeapNode && !(store instanceof JObject) ? store.references() : [store]) {
        this.reach(held);
      }
    }
  }

  /** Opens the fields of an object or class to reflection, and an object's methods to a library that holds it. */
  private expose(value: unknown): void {
    if (!(value instanceof JObject)) return;
    const cls = value instanceof Mirror ? this.vm.classes.peek(classOfType(value.desc)) : value.cls;
    for (const type of cls?.lineage() ?? []) {
      if (!type.node) continue;
      for (const field of type.fields.values()) {
        if (!this.isForeign && !this.effects.listsFields && !this.effects.strings.has(field.node.name)) continue;
        this.effects.lent.add(field);
        if (!Acc.has(field.node, Acc.FINAL)) this.effects.writes.add(field);
        this.effects.reads.add(field);
      }
      if (value instanceof Mirror || !this.isForeign) continue;
      for (const method of type.methods()) {
        if (method.name[0] !== '<' && !Acc.has(method.node!, Acc.STATIC | Acc.PRIVATE)) this.effects.addMethod(method);
      }
    }
  }

  private spoilNode(node: HeapNode): void {
    const { changedBy } = node;
    const { editsCollections, storesInArrays, writes } = this.effects;
    const changes =
      changedBy === 'use' || (changedBy === 'edit' && editsCollections) || (changedBy === 'store' && storesInArrays);
    if (changes) node.doubt ??= this.cause;
    if (!(node instanceof JObject) || !node.cls?.node) return;
    for (const field of instanceFields(node.cls)) if (writes.has(field)) node.fields[field.slot] = this.cause;
  }

  private spoilStatic({ owner, slot }: JField): void {
    const spoil = () => (owner.statics[slot] = this.cause);
    if (owner.state === 'initialised') spoil();
    else owner.afterInitialising.push(spoil);
  }

  /** The code would have initialised the class, and could then have changed what the field holds. */
  private spoilOnceInitialised({ owner, slot, node }: JField): void {
    if (owner.state === 'initialised' || node.desc.length === 1) return;
    owner.afterInitialising.push(() => {
      const value = owner.statics[slot];
      if (!(value instanceof HeapNode)) return;
      const late = new Spoiler(this.vm, this.effects, this.cause, false);
      late.reach(value);
      late.spoilReached();
    });
  }

  private spoilReached(): void {
    for (const node of this.reached) {
      for (const next of node.references()) this.reach(next);
      if (node instanceof JObject) for (const next of node.fields) this.reach(next);
      this.spoilNode(node);
    }
  }
}

function* instanceFields(cls: JClass): Iterable<JField> {
  for (const type of cls.lineage()) {
    for (const field of type.fields.values()) if (!Acc.isStatic(field.node)) yield field;
  }
}
