import * as Acc from '../../classfile/access.js';
import { findAnnotation, stringsOf } from '../../classfile/annotations.js';
import { classOfType, dotted, PRIMITIVES } from '../../classfile/descriptor.js';
import { isJsonObject, type Json } from '../../lenient-json.js';
import { annotatedElement } from '../jdk/annotations.js';
import { elementsOf, JCollection, JList } from '../jdk/containers.js';
import { erasure, genericType, signatureOf, typeArguments } from '../jdk/generics.js';
import type { Output } from '../jdk/io.js';
import { enumConstants } from '../jdk/lang.js';
import { parsePrimitive } from '../jdk/numbers.js';
import { fill, mapOf, setOf, type JMap } from '../jdk/tables.js';
import { convert } from '../vm/arithmetic.js';
import type { JClass, JField } from '../vm/classes.js';
import { adapt } from '../vm/dynamic.js';
import { Facade, ignore, inPackage, type Library } from '../vm/natives.js';
import { box, JArray, JEnum, known, raise, stop, type JObject, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fromData, toData } from './data.js';
import { GSON, JsonElement, readJson } from './gson-tree.js';

const ANY = 'Ljava/lang/Object;';
const KIND_OF_BOX = new Map(Object.entries(PRIMITIVES).map(([kind, { box }]) => [`L${box};`, kind]));
const separated = (separator: string) => (name: string) => name.replace(/(?<=.)[A-Z]/g, `${separator}$&`).toLowerCase();
const NAMING: Record<string, (name: string) => string> = {
  IDENTITY: (name) => name,
  UPPER_CAMEL_CASE: (name) => name[0]!.toUpperCase() + name.slice(1),
  LOWER_CASE_WITH_UNDERSCORES: separated('_'),
  LOWER_CASE_WITH_DASHES: separated('-'),
  LOWER_CASE_WITH_DOTS: separated('.'),
};

type Direction = 'read' | 'write';

/** A `Gson` and its builder: maps objects to JSON and back by their fields. */
class Binder {
  naming = NAMING.IDENTITY!;
  excluded = Acc.STATIC | Acc.TRANSIENT;
  needsExpose = false;
  /** Descriptors of the types that have adapters, which are not run. */
  readonly adapted = new Set<string>();

  /** Exclusion strategies, for reading and for writing. */
  readonly strategies: Record<Direction, Value[]> = { read: [], write: [] };

  constructor(private readonly vm: Vm) {}

  read(json: Json, signature: string): Value {
    const { vm } = this;
    const desc = erasure(signature);
    const kind = desc.length === 1 ? desc : KIND_OF_BOX.get(desc);
    if (desc.startsWith(`L${GSON}/Json`)) return JsonElement.of(vm, json);
    if (json === null) return null;
    if (desc === ANY) return fromData(vm, json);
    if (kind || desc === 'Ljava/lang/String;') {
      const text = typeof json === 'object' ? mismatch(desc) : String(json);
      return kind
        ? box(kind, kind === 'Z' ? parsePrimitive(kind, text) : convert(parsePrimitive('D', text), kind))
        : text;
    }
    if (desc[0] === '[') return vm.fit(this.items(json, signature.slice(1)), desc);
    if (desc[0] === 'T') stop('it reads a generic field with Gson.fromJson, which is not modelled');
    const cls = this.checked(vm.classes.load(classOfType(desc)));
    if (cls.names.has('java/lang/Enum'))
      return enumConstants(vm, vm.mirror(desc)).find((constant) => this.constantName(constant) === json) ?? null;
    return cls.node && !cls.names.has('java/util/Map') && !cls.names.has('java/util/Collection')
      ? this.object(json, cls)
      : this.container(json, cls, typeArguments(signature));
  }

  write(value: Value): Json {
    const { vm } = this;
    return toData(vm, value, (other) => {
      if (other instanceof JsonElement) return other.json(vm);
      if (other instanceof JEnum) return this.constantName(other);
      if (other instanceof JArray)
        return elementsOf(vm, other).map((item) => this.write(adapt(item, other.type.slice(1), ANY)));
      const cls = this.checked(vm.classOf(other));
      if (!cls.node) stop(`it saves a ${dotted(cls.name)} with Gson.toJson, which is not modelled`);
      const entries = this.fields(cls, 'write').map((field) => [
        this.namesOf(field)[0],
        this.write(adapt(known(placeOf(other as JObject, field)[field.slot]!), field.node.desc, ANY)),
      ]);
      return Object.fromEntries(entries.filter(([, json]) => json !== null));
    }) as Json;
  }

  private checked(cls: JClass): JClass {
    const isAdapted =
      [...cls.names].some((name) => this.adapted.has(`L${name};`)) ||
      (cls.node && findAnnotation(cls.node, `L${GSON}/annotations/JsonAdapter;`));
    return isAdapted ? stop(`it uses a Gson adapter for ${dotted(cls.name)}, which is not modelled`) : cls;
  }

  private items(json: Json, signature: string): Value[] {
    return Array.isArray(json) ? json.map((item) => this.read(item, signature)) : mismatch('an array');
  }

  private container(json: Json, cls: JClass, [first = ANY, second = ANY]: string[]): Value {
    const { vm } = this;
    const concrete = cls.method('<init>', '()V', false) && vm.construct(cls.name);
    if (cls.names.has('java/util/Map')) {
      const pairs = Object.entries(isJsonObject(json) ? json : mismatch('an object')).map(
        ([key, value]) => [this.read(key, first), this.read(value, second)] as const,
      );
      return concrete ? fill((concrete as JMap).table, pairs) && concrete : mapOf(vm, pairs);
    }
    if (!cls.names.has('java/util/Collection'))
      stop(`it reads a ${dotted(cls.name)} with Gson.fromJson, which is not modelled`);
    const collection =
      concrete instanceof JCollection ? concrete : cls.names.has('java/util/Set') ? setOf(vm, []) : new JList(vm, []);
    for (const item of this.items(json, first)) collection.add(item);
    return collection;
  }

  private object(json: Json, cls: JClass): Value {
    if (!isJsonObject(json)) return mismatch('an object');
    const object = (
      cls.method('<init>', '()V', false) ? known(this.vm.construct(cls.name)) : this.vm.allocate(cls)
    ) as JObject;
    for (const field of this.fields(cls, 'read')) {
      const { desc, signature } = field.node;
      const name = this.namesOf(field).find((candidate) => Object.hasOwn(json, candidate));
      if (name === undefined || (json[name] === null && desc.length === 1)) continue;
      placeOf(object, field)[field.slot] = this.vm.attempt(() =>
        adapt(this.read(json[name]!, signature ?? desc), ANY, desc),
      );
    }
    return object;
  }

  private isSkipped({ node, owner }: JField, strategy: Value): boolean {
    const { vm } = this;
    const annotations = Object.entries(annotatedElement(vm, () => node.annotations)).map(([key, ask]) => [
      key,
      (type: never) => ask(node as never, type),
    ]);
    const attributes = new Facade(`${GSON}/FieldAttributes`, {
      ...Object.fromEntries(annotations),
      getName: () => node.name,
      getDeclaringClass: () => vm.mirror(`L${owner.name};`),
      hasModifier: (modifier: number) => node.access & modifier,
    });
    return Boolean(
      vm.call(strategy, 'shouldSkipClass', '(Ljava/lang/Class;)Z', vm.mirror(node.desc)) ||
      vm.call(strategy, 'shouldSkipField', `(L${GSON}/FieldAttributes;)Z`, attributes),
    );
  }

  private fields(cls: JClass, direction: Direction): JField[] {
    const all = [...cls.lineage()]
      .flatMap((type) => [...type.fields.values()])
      .filter((field) => !this.strategies[direction].some((strategy) => this.isSkipped(field, strategy)));
    return all.filter(
      ({ node }) =>
        !Acc.has(node, this.excluded | Acc.SYNTHETIC) &&
        (!this.needsExpose || findAnnotation(node, `L${GSON}/annotations/Expose;`)),
    );
  }

  private namesOf({ node }: JField, fallback = this.naming(node.name)): string[] {
    const annotation = findAnnotation(node, `L${GSON}/annotations/SerializedName;`);
    return annotation ? [...stringsOf(annotation, 'value'), ...stringsOf(annotation, 'alternate')] : [fallback];
  }

  private constantName(constant: JEnum): string {
    const field = this.vm.classOf(constant).field(constant.name);
    return field ? this.namesOf(field, constant.name)[0]! : constant.name;
  }
}

const placeOf = (object: JObject, field: JField) => (Acc.isStatic(field.node) ? field.owner.statics : object.fields);
const mismatch = (wanted: string): never => raise(`${GSON}/JsonSyntaxException`, `Expected ${wanted}`);

export function gson(vm: Vm): Library {
  const token = (signature: string) =>
    new Facade(`${GSON}/reflect/TypeToken`, { getType: () => genericType(vm, signature) }, signature);
  const tokenSignature = (type: JObject) =>
    type.cls?.node ? typeArguments(type.cls.node.signature!)[0]! : signatureOf(type);
  const instance = (binder: Binder) =>
    new Facade(`${GSON}/Gson`, {
      fromJson: (source: Value, type: JObject) => binder.read(readJson(vm, source), tokenSignature(type)),
      toJsonTree: (value: Value, _type?: Value) => JsonElement.of(vm, binder.write(value)),
      'toJson(Object) toJson(JsonElement) toJson(Object,Type)': (value: Value) =>
        JSON.stringify(binder.write(value), null, 2),
      'toJson*': (value: Value, ...rest: Value[]) =>
        (rest.at(-1) as Output).write(vm, JSON.stringify(binder.write(value), null, 2)),
    });
  const builder = () => {
    const binder = new Binder(vm);
    const set = (options: Partial<Binder>): Facade => Object.assign(binder, options) && self;
    const exclude = (directions: Direction[], strategies: Value[]) => {
      for (const direction of directions) binder.strategies[direction].push(...strategies);
      return self;
    };
    const self: Facade = new Facade(`${GSON}/GsonBuilder`, {
      addSerializationExclusionStrategy: (strategy: Value) => exclude(['write'], [strategy]),
      addDeserializationExclusionStrategy: (strategy: Value) => exclude(['read'], [strategy]),
      setExclusionStrategies: (strategies: Value) => exclude(['read', 'write'], elementsOf(vm, strategies)),
      'setPrettyPrinting disableHtmlEscaping setLenient serializeNulls enableComplexMapKeySerialization serializeSpecialFloatingPointValues setStrictness*':
        () => set({}),
      setFieldNamingPolicy: (policy: JEnum) => set({ naming: NAMING[policy.name]! }),
      excludeFieldsWithoutExposeAnnotation: () => set({ needsExpose: true }),
      excludeFieldsWithModifiers: (modifiers: JArray<number>) =>
        set({ excluded: modifiers.items.reduce((all, modifier) => all | modifier, 0) }),
      'registerTypeAdapter* registerTypeHierarchyAdapter*': (type: Value) =>
        binder.adapted.add(erasure(signatureOf(type))) && set({}),
      create: () => instance(binder),
    });
    return self;
  };
  return inPackage(GSON, {
    Gson: { statics: { new: () => instance(new Binder(vm)) } },
    GsonBuilder: { statics: { new: builder } },
    FieldNamingPolicy: { values: Object.keys(NAMING) },
    'ExclusionStrategy JsonSerializer JsonDeserializer InstanceCreator': {},
    TypeAdapter: { statics: { new: ignore } },
    'reflect/TypeToken': {
      statics: {
        new: ignore,
        get: (type: Value) => token(signatureOf(type)),
        getParameterized: (raw: Value, types: Value) =>
          token(signatureOf(raw).replace(/;$/, () => `<${elementsOf(vm, types).map(signatureOf).join('')}>;`)),
      },
      methods: { getType: (self: JObject) => genericType(vm, tokenSignature(self)) },
    },
  });
}
