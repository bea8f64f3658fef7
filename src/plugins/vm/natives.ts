import { javaType, methodType } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import { JObject, type Value } from './values.js';
import type { Vm } from './vm.js';

/**
 * The model of a library method. An instance method gets its receiver first. Booleans arrive as booleans. The result
 * is fitted to the return type at the call: a host array becomes the array, collection, iterator or stream that is
 * wanted, a bare value becomes an `Optional`, and undefined becomes null.
 */
export type Native = (...args: never[]) => unknown;

/**
 * Models by key. `name(int,String)` is one overload, `name` is every other overload that has no more parameters than
 * the function, and `name*` is any. `*` alone is every other method. Keys that share a model are joined by spaces.
 */
export type Members = Record<string, Native>;

export interface NativeClass {
  /** For a class outside the JDK: its superclass or interfaces. */
  is?: string[];
  /** Static methods, and constructors under the name `new`, which return the object. */
  statics?: Members;
  methods?: Members;
  /** Methods that only the pack's direct subclasses inherit. */
  forSubclasses?: Members;
  /** The methods of the facade that stands for its instance, so that reflection can find them. */
  declares?: Members;
  constants?: Record<string, () => unknown>;
  /** The constants of an enum, in order. */
  values?: string[];
  /** Its constructors also serve its subclasses. */
  sharesConstructors?: boolean;
  /** The other classes of its package are run as the pack carries them. */
  sharesPackage?: boolean;
  /** Its methods take unknown arguments as they are, and never look into them. */
  inert?: boolean;
  /** Its methods never throw, so one with an unknown argument cannot decide which handler runs. */
  neverThrows?: boolean;
}

/** Models by internal class name. Names that share a model are joined by spaces. */
export type Library = Record<string, NativeClass>;

/** Gives the same model to several classes of one package. */
export function inPackage(prefix: string, classes: Library): Library {
  const qualified = Object.entries(classes).map(([names, model]) => [
    names.replace(/\S+/g, (name) => `${prefix}/${name}`),
    model,
  ]);
  return Object.fromEntries(qualified) as Library;
}

/** A modelled object that brings its own methods, which get no receiver. A field is a method that is called once. */
export class Facade<T = unknown> extends JObject {
  readonly properties = new Map<string, Value>();

  constructor(
    type: string,
    public members: Members,
    /** What it stands for, for other models to read. */
    readonly subject?: T,
  ) {
    super(type);
  }

  override references(): unknown[] {
    return [this.subject, ...this.properties.values()];
  }
}

const indexes = new WeakMap<Members, Map<string, Native>>();

function indexOf(members: Members): Map<string, Native> {
  let index = indexes.get(members);
  if (!index) {
    indexes.set(members, (index = new Map()));
    for (const [keys, native] of Object.entries(members)) for (const key of keys.split(' ')) index.set(key, native);
  }
  return index;
}

const parameterLists = new Map<string, string>();

/** `receivers` is 1 where the model takes a receiver before the parameters. */
export function findNative(
  members: Members | undefined,
  name: string,
  desc: string,
  receivers: 0 | 1,
): Native | undefined {
  if (!members) return undefined;
  const index = indexOf(members);
  const { parameters } = methodType(desc);
  let list = parameterLists.get(desc);
  if (!list) parameterLists.set(desc, (list = `(${parameters.map(javaType).join(',')})`));
  const general = index.get(name);
  const fits = general && (parameters.length === 0 || general.length >= parameters.length + receivers);
  return index.get(name + list) ?? (fits ? general : (index.get(`${name}*`) ?? index.get('*')));
}

const STEPS_PER_CALL = 4;
const CHARACTERS_PER_STEP = 16;
const TAKE_CONSTANT_TIME = new Set(['length', 'charAt', 'codePointAt', 'isEmpty', 'substring', 'startsWith']);

export function callNative(vm: Vm, native: Native, { name, desc }: MemberRef, args: Value[]): Value {
  const { parameters, result } = methodType(desc);
  const first = args.length - parameters.length;
  let work = STEPS_PER_CALL;
  const passed = args.map((arg, i) => {
    if (typeof arg === 'string' && !TAKE_CONSTANT_TIME.has(name)) work += Math.floor(arg.length / CHARACTERS_PER_STEP);
    return typeof arg === 'number' && parameters[i - first] === 'Z' ? arg !== 0 : arg;
  });
  vm.budget.spend(work);
  return vm.fit((native as (...args: unknown[]) => unknown)(...passed), result);
}

/** Gives one model to many keys, or to many classes. */
export const forAll = <Model>(keys: readonly string[], model: Model): Record<string, Model> => ({
  [keys.join(' ')]: model,
});

/** The model of a method that has no bearing on any answer. */
export const ignore = (): undefined => undefined;
export const itself = <T>(value: T): T => value;
