import * as Acc from '../../classfile/access.js';
import { findAnnotation, stringsOf } from '../../classfile/annotations.js';
import { classOfType, dotted, OBJECT_TYPE, PRIMITIVES, STRING_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import { isJsonObject, type Json } from '../../lenient-json.js';
import { boxedItems } from '../jdk/collections/arrays.js';
import { JCollection, JList } from '../jdk/collections/containers.js';
import { fill, mapOf, setOf, type JMap } from '../jdk/collections/tables.js';
import { parsePrimitive } from '../jdk/lang/numbers.js';
import { enumConstants } from '../jdk/lang/objects.js';
import { annotatedElement } from '../jdk/reflect/annotations.js';
import { erasure, typeArguments } from '../jdk/reflect/generics.js';
import { convert } from '../vm/arithmetic.js';
import type { JClass, JField } from '../vm/classes.js';
import { adapt } from '../vm/dynamic.js';
import { Facade } from '../vm/natives.js';
import { box, JArray, JEnum, known, raise, stop, type JObject, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fromData, toData } from './data.js';
import { GSON, JsonElement } from './gson-tree.js';

const KIND_OF_BOX = new Map(Object.entries(PRIMITIVES).map(([kind, { box }]) => [typeOfClass(box), kind]));
const separated = (separator: string) => (name: string) => name.replace(/(?<=.)[A-Z]/g, `${separator}$&`).toLowerCase();
export const NAMING: Record<string, (name: string) => string> = {
  IDENTITY: (name) => name,
  UPPER_CAMEL_CASE: (name) => name[0]!.toUpperCase() + name.slice(1),
  LOWER_CASE_WITH_UNDERSCORES: separated('_'),
  LOWER_CASE_WITH_DASHES: separated('-'),
  LOWER_CASE_WITH_DOTS: separated('.'),
};

export type Direction = 'read' | 'write';

/** A `Gson` and its builder: maps objects to JSON and back by their fields. */
export class Binder {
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
    if (desc === OBJECT_TYPE) return fromData(vm, json);
    if (kind || desc === STRING_TYPE) {
      const text = typeof json === 'object' ? mismatch(desc) : String(json);
      return kind
        ? box(kind, kind === 'Z' ? parsePrimitive(kind, text) : convert(parsePrimitive('D', text), kind))
        : text;
    }
    if (desc[0] === '[') return vm.fit(this.items(json, signature.slice(1)), desc);
    if (desc[0] === 'T') stop('it reads a generic field with Gson.fromJson, which is not modelled');
    const cls = this.checked(vm.classes.load(classOfType(desc)));
    if (cls.names.has('java/lang/Enum')) {
      return enumConstants(vm, vm.mirror(desc)).find((constant) => this.constantName(constant) === json) ?? null;
    }
    return cls.node && !cls.names.has('java/util/Map') && !cls.names.has('java/util/Collection')
      ? this.object(json, cls)
      : this.container(json, cls, typeArguments(signature));
  }

  write(value: Value): Json {
    const { vm } = this;
    return toData(vm, value, (other) => {
      if (other instanceof JsonElement) return other.json(vm);
      if (other instanceof JEnum) return this.constantName(other);
      if (other instanceof JArray) return boxedItems(vm, other).map((item) => this.write(item));
      const cls = this.checked(vm.classOf(other));
      if (!cls.node) stop(`it saves a ${dotted(cls.name)} with Gson.toJson, which is not modelled`);
      const entries = this.fields(cls, 'write').map((field) => [
        this.namesOf(field)[0],
        this.write(adapt(known(placeOf(other as JObject, field)[field.slot]!), field.node.desc, OBJECT_TYPE)),
      ]);
      return Object.fromEntries(entries.filter(([, json]) => json !== null));
    }) as Json;
  }

  private checked(cls: JClass): JClass {
    const isAdapted =
      [...cls.names].some((name) => this.adapted.has(typeOfClass(name))) ||
      (cls.node && findAnnotation(cls.node, `L${GSON}/annotations/JsonAdapter;`));
    return isAdapted ? stop(`it uses a Gson adapter for ${dotted(cls.name)}, which is not modelled`) : cls;
  }

  private items(json: Json, signature: string): Value[] {
    return Array.isArray(json) ? json.map((item) => this.read(item, signature)) : mismatch('an array');
  }

  private container(json: Json, cls: JClass, [first = OBJECT_TYPE, second = OBJECT_TYPE]: string[]): Value {
    const { vm } = this;
    const concrete = cls.method('<init>', '()V', false) && vm.construct(cls.name);
    if (cls.names.has('java/util/Map')) {
      const pairs = Object.entries(isJsonObject(json) ? json : mismatch('an object')).map(
        ([key, value]) => [this.read(key, first), this.read(value, second)] as const,
      );
      const map = (concrete as JMap | undefined) ?? mapOf(vm, []);
      fill(map.table, pairs);
      return map;
    }
    if (!cls.names.has('java/util/Collection')) {
      stop(`it reads a ${dotted(cls.name)} with Gson.fromJson, which is not modelled`);
    }
    const plain = () => (cls.names.has('java/util/Set') ? setOf(vm, []) : new JList(vm, []));
    const collection = concrete instanceof JCollection ? concrete : plain();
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
        adapt(this.read(json[name]!, signature ?? desc), OBJECT_TYPE, desc),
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
      getDeclaringClass: () => vm.mirror(typeOfClass(owner.name)),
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
