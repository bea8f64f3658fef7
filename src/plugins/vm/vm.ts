import * as Acc from '../../classfile/access.js';
import {
  classOfType,
  dotted,
  isReference,
  javaMember,
  methodType,
  OBJECT,
  OBJECT_TYPE,
  PRIMITIVES,
  typeOfClass,
} from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import { Budget, OBJECT_BYTES, SLOT_BYTES } from './budget.js';
import { CallStack, isPrivate } from './calls.js';
import type { ClassLoader } from './class-loader.js';
import type { JClass, JMethod } from './classes.js';
import type { Effects } from './effects.js';
import type { Frame } from './frame.js';
import { Facade, findNative } from './natives.js';
import {
  Box,
  JArray,
  JEnum,
  JObject,
  known,
  Lambda,
  Mirror,
  nonNull,
  Opaque,
  raise,
  stop,
  Stop,
  Thrown,
  zeroOf,
  type Value,
} from './values.js';

const FUNCTIONAL_METHOD = /^(apply|test|accept|get|run|compare|call)(As[A-Z]\w+)?$/;

/** A Java machine whose only ways to the outside are the models that are installed in it. */
export class Vm {
  readonly budget = new Budget();
  /** The methods that a fatal stop ended, innermost first. */
  readonly unfinished: Frame[] = [];
  /** Hears of code that was not evaluated, for state that is kept outside the heap. */
  onUnevaluated: (effects: Effects, cause: Opaque) => void = () => {};
  onSkippedCall: (member: MemberRef, args: Value[], cause: Opaque) => void = () => {};
  /** Hears the names of fields that are read, and the keys that are looked up. */
  onKey: ((key: string) => void) | undefined;
  private readonly calls = new CallStack(this);
  private readonly mirrors = new Map<string, Mirror>();
  private identities = 0;

  constructor(
    readonly classes: ClassLoader,
    private readonly fitResult: (vm: Vm, result: unknown, type: string) => Value,
  ) {}

  /** Turns what a model returned into a value of the given type. */
  fit(result: unknown, type = OBJECT_TYPE): Value {
    return this.fitResult(this, result, type);
  }

  classOf(value: Value): JClass {
    if (typeof value === 'string') return this.classes.peek('java/lang/String');
    const object = nonNull(known(value)) as JObject;
    // Boxes are shared between machines.
    return object instanceof Box ? this.classes.peek(object.type) : (object.cls ??= this.classes.peek(object.type));
  }

  mirror(desc: string): Mirror {
    let mirror = this.mirrors.get(desc);
    if (!mirror) this.mirrors.set(desc, (mirror = new Mirror(desc)));
    return mirror;
  }

  isInstance(value: Value, type: string): boolean {
    return value !== null && this.isSubtype(this.classOf(value).name, type);
  }

  isSubtype(name: string, ancestor: string): boolean {
    if (name[0] === '[' && ancestor[0] === '[') {
      const [from, to] = [name.slice(1), ancestor.slice(1)];
      return (
        from === to || (isReference(from) && isReference(to) && this.isSubtype(classOfType(from), classOfType(to)))
      );
    }
    if (PRIMITIVES[name] || PRIMITIVES[ancestor]) return name === ancestor;
    const cls = this.classes.peek(name);
    if (cls.names.has(ancestor)) return true;
    const other = this.classes.peek(ancestor);
    // No library class extends one of the pack's, or a final one; and no class of the JDK extends a library's.
    const isRuledOut = other.node ? !cls.node || cls.isComplete : ancestor === 'java/lang/String';
    if (isRuledOut || (cls.isComplete && (other.source.isKnown || cls.node || name.startsWith('java/')))) return false;
    return stop(`it asks whether ${dotted(name)} is a ${dotted(ancestor)}, which is not known`);
  }

  initialise(cls: JClass): void {
    if (cls.state === 'initialised' || !cls.node) return;
    if (cls.state === 'failed') raise('NoClassDefFoundError', `Could not initialize class ${dotted(cls.name)}`);
    this.classes.load(cls.name).state = 'initialised';
    try {
      if (cls.parent) this.initialise(cls.parent);
      const initialiser = cls.own('<clinit>', '()V', true);
      if (initialiser?.node) this.calls.runCode(initialiser, []);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      cls.state = 'failed';
      if (this.isInstance(error.exception, 'java/lang/Error')) throw error;
      raise('ExceptionInInitializerError', null, error.exception);
    } finally {
      for (const action of cls.afterInitialising.splice(0)) action();
    }
  }

  allocate(cls: JClass): JObject {
    this.initialise(cls);
    this.budget.allocate(OBJECT_BYTES + cls.blank.length * SLOT_BYTES);
    const object = new JObject(cls.name);
    object.cls = cls;
    object.fields = cls.blank.slice();
    return object;
  }

  newArray(desc: string, length: number): JArray {
    if (length < 0) raise('NegativeArraySizeException', String(length));
    this.budget.allocate(OBJECT_BYTES + length * SLOT_BYTES);
    return new JArray(desc, new Array<Value>(length).fill(zeroOf(desc.slice(1))));
  }

  construct(owner: string, desc = '()V', args: Value[] = []): Value {
    const cls = this.classes.load(owner);
    if (cls.node && Acc.has(cls.node, Acc.ABSTRACT)) raise('InstantiationException', dotted(owner));
    const method = cls.method('<init>', desc, false);
    if (cls.node && !method) raise('NoSuchMethodException', `${dotted(owner)}.<init>`);
    return this.invokeConstructor(method, { owner, name: '<init>', desc }, [this.allocate(cls), ...args]);
  }

  /** A model makes an object of its own, which takes over the class and the fields of the blank one. */
  invokeConstructor(method: JMethod | undefined, member: MemberRef, args: Value[]): Value {
    const blank = args[0] as JObject;
    if (member.owner === OBJECT) return blank;
    if (method?.node) return this.calls.runCode(method, args);
    const desc = member.desc.replace(/V$/, OBJECT_TYPE);
    const made = this.invoke(method, { ...member, desc }, args.slice(1));
    if (made === null || (made instanceof Opaque && blank.cls?.node)) return blank;
    if (!(made instanceof JObject) || made instanceof Box) return made;
    return Object.assign(made, { type: blank.type, cls: blank.cls, fields: blank.fields });
  }

  invoke(method: JMethod | undefined, member: MemberRef, args: Value[]): Value {
    if (!method) {
      const own = this.invokeOwn(member, args);
      return own === undefined ? this.calls.runUnknown(member, args) : own;
    }
    return method.native
      ? this.calls.runModel(method.native, method.owner.model, member, args)
      : this.calls.runCode(method, args);
  }

  /** The method that a virtual call runs on an instance of `cls`. */
  select(cls: JClass, { owner, name, desc }: MemberRef): JMethod | undefined {
    const named = cls.node && owner !== cls.name ? this.classes.peek(owner).own(name, desc, false) : undefined;
    return isPrivate(named) ? named : cls.method(name, desc, false);
  }

  dispatch(member: MemberRef, args: Value[]): Value {
    const [receiver, ...rest] = args as [Value, ...Value[]];
    if (receiver instanceof Opaque) {
      const method = this.classes.peek(member.owner).method(member.name, member.desc, false);
      return this.invoke(method?.native ? method : undefined, member, args);
    }
    const method = this.select(this.classOf(receiver), member);
    if (receiver instanceof Lambda && receiver.method === member.name && !method?.node) {
      return this.runLambda(receiver, rest);
    }
    const own = method?.node ? undefined : this.invokeOwn(member, args);
    return own === undefined ? this.invoke(method, member, args) : own;
  }

  /** Calls a method that the receiver itself brings. Undefined if it has none. */
  private invokeOwn(member: MemberRef, [receiver, ...rest]: Value[]): Value | undefined {
    if (!(receiver instanceof Facade) || rest.length !== methodType(member.desc).parameters.length) return undefined;
    const own = findNative(receiver.members, member.name, member.desc, 0);
    return own && this.calls.runModel(own, undefined, member, rest, receiver);
  }

  /** A virtual call from a model, which needs the result. */
  call(receiver: Value, name: string, desc: string, ...args: Value[]): Value {
    const result = this.dispatch({ owner: this.classOf(receiver).name, name, desc }, [receiver, ...args]);
    return desc.endsWith('V') ? null : known(result);
  }

  /** Calls an instance of a functional interface for its effects. */
  accept(callback: Value, ...args: Value[]): Value {
    if (callback instanceof Lambda) return this.runLambda(callback, args);
    const methods = [...this.classOf(callback).lineage()].flatMap((cls) => [...cls.methods()]);
    const fitting = methods.filter(
      ({ name, desc }) => FUNCTIONAL_METHOD.test(name) && methodType(desc).parameters.length === args.length,
    );
    const method = fitting.find(({ node }) => Acc.has(node!, Acc.BRIDGE)) ?? fitting[0];
    if (!method) stop(`it passes a ${dotted(this.classOf(callback).name)} as a function`);
    return this.dispatch({ ...method, owner: method.owner.name }, [callback, ...args]);
  }

  apply(callback: Value, ...args: Value[]): Value {
    return known(this.accept(callback, ...args));
  }

  test(predicate: Value, ...args: Value[]): boolean {
    return this.apply(predicate, ...args) !== 0;
  }

  /** For work without effects: gives an unknown value in place of a stop. */
  attempt(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      if (error instanceof Stop && !error.fatal) return new Opaque(error.reason);
      throw error;
    }
  }

  /** A static field of a class that is not the pack's. */
  constant(owner: string, name: string, desc = typeOfClass(owner)): Value {
    const { constants, model } = this.classes.peek(owner);
    if (constants.has(name)) return constants.get(name)!;
    const ordinal = model?.values?.indexOf(name) ?? -1;
    const make =
      ordinal >= 0 ? () => new JEnum(owner, name, ordinal) : (model?.constants?.[name] ?? model?.constants?.['*']);
    const value = make
      ? this.fit(make(), desc)
      : new Opaque(`it reads ${javaMember(owner, name)}, which is not modelled`);
    constants.set(name, value);
    return value;
  }

  field(object: JObject, name: string): Value {
    return object.fields[this.classOf(object).field(name)!.slot]!;
  }

  text(value: Value): string {
    if (typeof value === 'string') return value;
    return value instanceof JObject
      ? (this.call(value, 'toString', '()Ljava/lang/String;') as string)
      : String(known(value));
  }

  /** Joins strings within the memory budget. */
  join(parts: readonly string[], separator = ''): string {
    this.budget.allocate(parts.reduce((size, part) => size + part.length + separator.length, 0));
    return parts.join(separator);
  }

  joinTexts(values: readonly Value[], separator = ''): string {
    return this.join(
      values.map((value) => this.text(value)),
      separator,
    );
  }

  equals(left: Value, right: Value): boolean {
    if (known(left) === known(right)) return true;
    return left instanceof JObject && this.call(left, 'equals', '(Ljava/lang/Object;)Z', right) !== 0;
  }

  hash(value: Value): number {
    if (typeof value !== 'string') return value === null ? 0 : (this.call(value, 'hashCode', '()I') as number);
    this.budget.spend(value.length >> 2);
    let hash = 0;
    for (let i = 0; i < value.length; i++) hash = (Math.imul(hash, 31) + value.charCodeAt(i)) | 0;
    return hash;
  }

  identityOf(object: JObject): number {
    return (object.identity ||= ++this.identities);
  }

  /** By the comparator, or by natural order where that is null. */
  compare(left: Value, right: Value, comparator: Value = null): number {
    this.budget.spend(1);
    const result = comparator
      ? this.apply(comparator, left, right)
      : this.call(left, 'compareTo', '(Ljava/lang/Object;)I', right);
    return result as number;
  }

  private runLambda(lambda: Lambda, args: Value[]): Value {
    this.budget.spend(2);
    return lambda.body(args);
  }
}
