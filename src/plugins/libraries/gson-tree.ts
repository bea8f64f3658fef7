import { isJsonObject, JsonSyntaxError, parseLenientJson, type Json } from '../../lenient-json.js';
import { elementsOf, JList } from '../jdk/containers.js';
import { Input } from '../jdk/io.js';
import { parsePrimitive } from '../jdk/numbers.js';
import { JSet, mapOf, type JMap } from '../jdk/tables.js';
import { ignore, inPackage, itself, type Library, type Members } from '../vm/natives.js';
import { Box, JObject, raise, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fromData, toData } from './data.js';

export const GSON = 'com/google/gson';

/** Gson's tree. It holds a map or list of elements, a string, a box, or null. */
export class JsonElement<T extends Value = Value> extends JObject {
  constructor(
    readonly kind: 'Object' | 'Array' | 'Primitive' | 'Null',
    readonly content: T,
  ) {
    super(`${GSON}/Json${kind}`);
  }

  static of(vm: Vm, json: Json): JsonElement {
    if (Array.isArray(json))
      return new JsonElement(
        'Array',
        new JList(
          vm,
          json.map((item) => JsonElement.of(vm, item)),
        ),
      );
    if (!isJsonObject(json)) return new JsonElement(json === null ? 'Null' : 'Primitive', fromData(vm, json));
    return new JsonElement(
      'Object',
      mapOf(
        vm,
        Object.entries(json).map(([key, value]) => [key, JsonElement.of(vm, value)]),
      ),
    );
  }

  json(vm: Vm): Json {
    return toData(vm, this.content, (child) => (child as JsonElement).json(vm)) as Json;
  }

  override references(): Value[] {
    return [this.content];
  }

  override equals(vm: Vm, other: Value): boolean {
    return other instanceof JsonElement && vm.equals(this.content, other.content as Value);
  }

  override text(vm: Vm): string {
    return JSON.stringify(this.json(vm));
  }
}

/** Reads an element, a string or a reader. */
export function readJson(vm: Vm, source: Value): Json {
  if (source instanceof JsonElement) return source.json(vm);
  const text = source instanceof Input ? source.take() : ((source as string | null) ?? '');
  vm.budget.allocate(text.length * 4);
  try {
    return parseLenientJson(text);
  } catch (error) {
    if (error instanceof JsonSyntaxError) raise(`${GSON}/JsonSyntaxException`, error.message);
    throw error;
  }
}

type JsonObject = JsonElement<JMap>;
type JsonArray = JsonElement<JList>;

export function gsonTree(vm: Vm): Library {
  const element = (value: Value | boolean) =>
    value instanceof JsonElement ? value : new JsonElement(value === null ? 'Null' : 'Primitive', vm.fit(value));
  const as = (kind: string) => (self: JsonElement | null) =>
    !self || self.kind === kind ? self : raise('IllegalStateException', `Not a JSON ${kind}`);
  const textOf = (self: JsonElement) =>
    self.kind === 'Primitive' ? vm.text(self.content) : raise('UnsupportedOperationException', `Json${self.kind}`);
  const numberOf = (self: JsonElement) => parsePrimitive('D', textOf(self));
  const base: Members = {
    getAsString: textOf,
    getAsBoolean: (self: JsonElement) => parsePrimitive('Z', textOf(self)),
    'getAsInt getAsLong getAsFloat getAsDouble getAsShort getAsByte': numberOf,
    getAsNumber: (self: JsonElement) => fromData(vm, numberOf(self)),
    isString: ({ content }: JsonElement) => typeof content === 'string',
    isBoolean: ({ content }: JsonElement) => content instanceof Box && content.kind === 'Z',
    isNumber: ({ content }: JsonElement) => content instanceof Box && content.kind !== 'Z',
    deepCopy: (self: JsonElement) => JsonElement.of(vm, self.json(vm)),
  };
  const member: Members = {};
  for (const kind of ['Object', 'Array', 'Primitive', 'Null']) {
    base[`isJson${kind}`] = (self: JsonElement) => self.kind === kind;
    base[`getAsJson${kind}`] = as(kind);
    member[`getAsJson${kind}(String)`] = (self: JsonObject, key: string) =>
      as(kind)(self.content.get(key) as JsonElement | null);
  }
  const is = [`${GSON}/JsonElement`];
  const parse = (source: Value) => JsonElement.of(vm, readJson(vm, source));
  const withDefault = (read: (self: JsonElement) => unknown) => (object: JsonObject, key: string, fallback?: Value) => {
    const found = object.content.get(key) as JsonElement | null;
    return found
      ? read(found)
      : fallback === undefined
        ? raise(`${GSON}/JsonSyntaxException`, `Missing ${key}`)
        : fallback;
  };
  // Minecraft's helper, so that a pack can be decided without the game.
  const helper = {
    'getAsInt getAsLong getAsFloat getAsDouble': withDefault(numberOf),
    getAsString: withDefault(textOf),
    getAsBoolean: withDefault((self) => parsePrimitive('Z', textOf(self))),
  };
  const tree = inPackage(GSON, {
    JsonElement: { methods: base },
    JsonNull: { is, constants: { INSTANCE: () => element(null) } },
    JsonPrimitive: { is, statics: { new: element } },
    JsonObject: {
      is,
      statics: { new: () => JsonElement.of(vm, {}) },
      methods: {
        ...member,
        get: (self: JsonObject, key: string) => self.content.get(key),
        has: (self: JsonObject, key: string) => self.content.get(key) !== null,
        'add addProperty': (self: JsonObject, key: string, value: Value) =>
          self.content.edit().put(key, element(value)),
        remove: (self: JsonObject, key: string) => self.content.edit().delete(key)?.value,
        size: (self: JsonObject) => self.content.table.size,
        isEmpty: (self: JsonObject) => self.content.table.size === 0,
        asMap: (self: JsonObject) => self.content,
        keySet: (self: JsonObject) => new JSet(self.content, 'java/util/Set'),
        entrySet: (self: JsonObject) => new JSet(self.content, 'java/util/Set', 'entry'),
      },
    },
    JsonArray: {
      is: [...is, 'java/lang/Iterable'],
      statics: { 'new*': () => JsonElement.of(vm, []) },
      methods: {
        add: (self: JsonArray, value: Value) => self.content.add(element(value)),
        get: (self: JsonArray, index: number) => self.content.values()[index] ?? raise('IndexOutOfBoundsException'),
        contains: (self: JsonArray, value: Value) => self.content.contains(vm, value),
        size: (self: JsonArray) => self.content.size(),
        isEmpty: (self: JsonArray) => self.content.size() === 0,
        asList: (self: JsonArray) => self.content,
        iterator: (self: JsonArray) => elementsOf(vm, self.content),
      },
    },
    JsonParser: {
      statics: { new: ignore, 'parseString parseReader': parse },
      methods: { parse: (_self: Value, source: Value) => parse(source) },
    },
    JsonParseException: { is: ['java/lang/RuntimeException'] },
    'JsonSyntaxException JsonIOException': { is: [`${GSON}/JsonParseException`] },
    'stream/JsonReader': {
      statics: { new: (source: Input) => Input.ofText(source.take()) },
      methods: { 'setLenient* close': itself },
    },
  });
  return { ...tree, 'net/minecraft/util/GsonHelper': { sharesPackage: true, statics: helper } };
}
