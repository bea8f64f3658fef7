import * as Acc from '../../classfile/access.js';
import type { ClassNode, FieldNode, MethodNode } from '../../classfile/model.js';
import { findNative, type Native, type NativeClass } from './natives.js';
import type { Program } from './program.js';
import { zeroOf, type Value } from './values.js';

/** A method with either a mod's code or a model. */
export interface JMethod {
  owner: JClass;
  name: string;
  desc: string;
  node?: MethodNode;
  native?: Native;
  program?: Program;
}

export interface JField {
  owner: JClass;
  node: FieldNode;
  /** Index into the object's fields, or into the class's statics. */
  slot: number;
}

/** A class of the pack, a modelled one, or one of which at most the supertypes are known. */
export class JClass {
  /** Its own name and those of every type above it. */
  readonly names: Set<string>;
  /** Whether `names` is known to be all of them. */
  readonly isComplete: boolean;
  readonly fields = new Map<string, JField>();
  /** The fields of a new instance, inherited ones first. */
  readonly blank: Value[];
  readonly statics: Value[] = [];
  /** A modelled class's constants, once read. */
  readonly constants = new Map<string, Value>();
  state: 'read' | 'loaded' | 'initialised' | 'failed' = 'read';
  /** Run once the static initialiser has. */
  readonly afterInitialising: (() => void)[] = [];
  private readonly declared = new Map<string, JMethod>();
  private readonly resolved = new Map<string, Map<string, JMethod | undefined>>();

  constructor(
    readonly name: string,
    readonly parent: JClass | undefined,
    readonly interfaces: readonly JClass[],
    readonly source: { node?: ClassNode; model?: NativeClass; isKnown: boolean },
  ) {
    const supertypes = parent ? [parent, ...interfaces] : interfaces;
    this.names = new Set([name, ...supertypes.flatMap((type) => [...type.names])]);
    this.isComplete = source.isKnown && supertypes.every((type) => type.isComplete);
    this.blank = [...(parent?.blank ?? [])];
    for (const node of source.node?.fields ?? []) {
      const values = Acc.isStatic(node) ? this.statics : this.blank;
      const constant = Acc.isStatic(node) ? (node.constantValue?.value as Value | undefined) : undefined;
      this.fields.set(node.name, { owner: this, node, slot: values.push(constant ?? zeroOf(node.desc)) - 1 });
    }
    for (const node of source.node?.methods ?? []) {
      this.declared.set(node.name + node.desc, { owner: this, name: node.name, desc: node.desc, node });
    }
  }

  get node(): ClassNode | undefined {
    return this.source.node;
  }

  get model(): NativeClass | undefined {
    return this.source.model;
  }

  /** The class itself, then its superclasses. */
  *lineage(): Iterable<JClass> {
    yield this;
    if (this.parent) yield* this.parent.lineage();
  }

  methods(): Iterable<JMethod> {
    return this.declared.values();
  }

  field(name: string): JField | undefined {
    let field = this.fields.get(name);
    for (const type of this.interfaces) field ??= type.field(name);
    return field ?? this.parent?.field(name);
  }

  /** The method that a call runs. Undefined where that is one without code or model. */
  method(name: string, desc: string, isStatic: boolean): JMethod | undefined {
    let overloads = this.resolved.get(name);
    if (!overloads) this.resolved.set(name, (overloads = new Map()));
    if (!overloads.has(desc)) {
      overloads.set(desc, name === '<init>' ? this.initialiser(desc) : this.resolve(name, desc, isStatic));
    }
    return overloads.get(desc);
  }

  /** The method as this class itself has it. */
  own(name: string, desc: string, isStatic: boolean): JMethod | undefined {
    const native = findNative(isStatic ? this.model?.statics : this.model?.methods, name, desc, isStatic ? 0 : 1);
    if (native) return { owner: this, name, desc, native };
    const method = this.declared.get(name + desc);
    return method && !Acc.has(method.node!, Acc.ABSTRACT | Acc.NATIVE) ? method : undefined;
  }

  private fromModelledParent(name: string, desc: string): JMethod | undefined {
    const native = this.node && findNative(this.parent?.model?.forSubclasses, name, desc, 1);
    return native && { owner: this.parent!, name, desc, native };
  }

  private initialiser(desc: string): JMethod | undefined {
    if (this.node) return this.declared.get(`<init>${desc}`);
    const owner = [...this.lineage()].find((type) =>
      type === this ? type.model?.statics : type.model?.sharesConstructors,
    );
    const native = findNative(owner?.model?.statics, 'new', desc, 0);
    return owner && native && { owner, name: '<init>', desc, native };
  }

  private resolve(name: string, desc: string, isStatic: boolean): JMethod | undefined {
    for (const type of this.lineage()) {
      const method = type.own(name, desc, isStatic) ?? (isStatic ? undefined : type.fromModelledParent(name, desc));
      // A superclass that is not at hand may have the method.
      if (method || (!type.source.isKnown && this.node)) return method;
    }
    if (isStatic) return undefined;
    const inherited = new Set([...this.lineage()].flatMap((type) => type.interfaces));
    for (const type of inherited) for (const above of type.interfaces) inherited.add(above);
    const defaults = [...inherited].flatMap((type) => type.own(name, desc, false) ?? []);
    return defaults.find(
      (method) => !defaults.some((other) => other !== method && other.owner.names.has(method.owner.name)),
    );
  }
}
