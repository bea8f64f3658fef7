import { classOfType, dotted, isReference, PRIMITIVES } from '../../classfile/descriptor.js';
import type { JClass, JMethod } from './classes.js';
import type { Vm } from './vm.js';

/** Longs are bigints, other primitives are numbers, and strings are the host's own. */
export type Value = number | bigint | string | null | JObject | Opaque;

/** A value that is not known. It may be stored and passed on; evaluation stops where a branch depends on it. */
export class Opaque {
  constructor(readonly reason: string) {}
}

/** Evaluation cannot go on here. After a fatal stop, none of the evaluation goes on. */
export class Stop {
  constructor(
    readonly reason: string,
    readonly fatal = false,
  ) {}
}

export function stop(reason: string): never {
  throw new Stop(reason);
}

export function known<T>(value: T | Opaque): T {
  return value instanceof Opaque ? stop(value.reason) : value;
}

/** Anything on the heap whose contents code that was not evaluated might change. */
export class HeapNode {
  /** Set once the contents are no longer known. */
  declare doubt: Opaque | undefined;

  /** What changes it: nothing, a call that edits a collection, an array store, or any use (as with a reader). */
  get changedBy(): 'nothing' | 'edit' | 'store' | 'use' {
    return 'nothing';
  }

  /** What can be reached through it, other than through the fields of a mod's class. */
  references(): Iterable<unknown> {
    return [];
  }

  check(): this {
    return this.doubt ? stop(this.doubt.reason) : this;
  }
}

const NO_FIELDS: Value[] = [];

/** An object of a mod's class, or the base of a modelled one. The methods stand for those of `Object`. */
export class JObject extends HeapNode {
  /** Found from `type` when first needed. */
  declare cls: JClass | undefined;
  declare fields: Value[];
  declare identity: number | undefined;
  declare type: string;

  // Fields are assigned here because defining them is many times slower in a class with so many subclasses.
  constructor(type: string) {
    super();
    this.type = type;
    this.fields = NO_FIELDS;
  }

  equals(_vm: Vm, other: Value): boolean {
    return this === other;
  }

  hash(vm: Vm): number {
    return vm.identityOf(this);
  }

  text(vm: Vm): string {
    return `${dotted(this.type)}@${(vm.hash(this) >>> 0).toString(16)}`;
  }
}

/** Its `type` is its descriptor. */
export class JArray<T extends Value = Value> extends JObject {
  constructor(
    type: string,
    private readonly elements: T[],
  ) {
    super(type);
  }

  get items(): T[] {
    return this.check().elements;
  }

  get length(): number {
    return this.elements.length;
  }

  get holdsObjects(): boolean {
    return isReference(this.type.slice(1));
  }

  override get changedBy() {
    return 'store' as const;
  }

  override references(): Value[] {
    return this.holdsObjects ? this.elements : [];
  }
}

export class Box extends JObject {
  constructor(
    /** The primitive's descriptor. */
    readonly kind: string,
    readonly value: number | bigint,
  ) {
    super(PRIMITIVES[kind]!.box);
  }

  override equals(_vm: Vm, other: Value): boolean {
    return other instanceof Box && other.kind === this.kind && Object.is(other.value, this.value);
  }

  override hash(): number {
    const { kind, value } = this;
    if (kind === 'Z') return value ? 1231 : 1237;
    if (kind === 'F') return new Int32Array(Float32Array.of(Number(value)).buffer)[0]!;
    const bits = kind === 'D' ? new BigInt64Array(Float64Array.of(Number(value)).buffer)[0]! : value;
    return typeof bits === 'bigint' ? Number(BigInt.asIntN(32, bits ^ (bits >> 32n))) : bits;
  }

  override text(): string {
    return primitiveText(this.kind, this.value);
  }
}

const sharedBoxes = new Map<string, Box>();

/** As `valueOf` does, gives the same box for the same small value. */
export function box(kind: string, value: number | bigint | boolean): Box {
  const plain = typeof value === 'boolean' ? Number(value) : value;
  if (kind === 'F' || kind === 'D' || plain < -128 || plain > 127) return new Box(kind, plain);
  let shared = sharedBoxes.get(kind + plain);
  if (!shared) sharedBoxes.set(kind + plain, (shared = new Box(kind, plain)));
  return shared;
}

export function primitiveText(kind: string, value: number | bigint): string {
  if (kind === 'Z') return value ? 'true' : 'false';
  if (kind === 'C') return String.fromCharCode(Number(value));
  return kind === 'F' || kind === 'D' ? decimalText(Number(value), kind === 'F') : String(value);
}

function decimalText(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  let shortest = value;
  for (let digits = 9; isFloat && digits > 0; digits--) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) shortest = rounded;
  }
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits = '', exponent] = (isPlain ? String(shortest) : shortest.toExponential()).split('e');
  return (digits.includes('.') ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : '');
}

export class JEnum extends JObject {
  constructor(
    type: string,
    readonly name: string,
    readonly ordinal: number,
  ) {
    super(type);
  }

  override text(): string {
    return this.name;
  }
}

export class JThrowable extends JObject {
  /** Whether the pack's own code made it. */
  isOwn = false;

  constructor(
    type: string,
    readonly message: string | null,
    public cause: Value = null,
  ) {
    super(type);
  }

  /** As `toString` writes it, but without running an override of `getMessage`. */
  describe(message = this.message): string {
    return dotted(this.type) + (message === null ? '' : `: ${message}`);
  }

  override text(vm: Vm): string {
    return this.describe(vm.call(this, 'getMessage', '()Ljava/lang/String;') as string | null);
  }
}

/** A Java exception on its way up. */
export class Thrown {
  constructor(readonly exception: JThrowable) {}
}

/** Throws a Java exception. A name without a package is one of `java.lang`. */
export function raise(type: string, message: string | null = null, cause: Value = null): never {
  throw new Thrown(new JThrowable(type.includes('/') ? type : `java/lang/${type}`, message, cause));
}

export function nonNull<T>(value: T | null): T {
  return value === null ? raise('NullPointerException') : value;
}

/** An instance of a functional interface. */
export class Lambda extends JObject {
  constructor(
    type: string,
    readonly method: string,
    readonly body: (args: Value[]) => Value,
    private readonly captured: readonly unknown[] = [],
    /** The mod's code that the body runs, if any. */
    readonly implementation?: () => JMethod | undefined,
  ) {
    super(type);
  }

  override references(): readonly unknown[] {
    return this.captured;
  }
}

/** A `java.lang.Class`. */
export class Mirror extends JObject {
  constructor(readonly desc: string) {
    super('java/lang/Class');
  }

  override text(vm: Vm): string {
    if (!isReference(this.desc)) return binaryName(this.desc);
    return `${vm.call(this, 'isInterface', '()Z') ? 'interface' : 'class'} ${binaryName(this.desc)}`;
  }
}

/** What `Class.getName` gives for a descriptor. */
export function binaryName(desc: string): string {
  return PRIMITIVES[desc]?.keyword ?? dotted(classOfType(desc));
}

export function zeroOf(desc: string): Value {
  if (isReference(desc)) return null;
  return desc === 'J' ? 0n : 0;
}
