import { isJsonObject, JsonSyntaxError, parseLenientJson, type Json } from '../../lenient-json.js';
import { elementsOf, JList } from '../jdk/collections/containers.js';
import { JSet, type JMap } from '../jdk/collections/tables.js';
import { Input } from '../jdk/io/io.js';
import { parsePrimitive } from '../jdk/lang/numbers.js';
import { ignore, inPackage, itself, type Library, type Members } from '../vm/natives.js';
import { Box, JObject, raise, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fromData, tableToMap, toData } from './data.js';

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
    const of = (item: Json) => JsonElement.of(vm, item);
    if (Array.isArray(json)) return new JsonElement('Array', new JList(vm, json.map(of)));
    if (isJsonObject(json)) return new JsonElement('Object', tableToMap(vm, json, of));
    return new JsonElement(json === null ? 'Null' : 'Primitive', fromData(vm, json));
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

const KINDS = ['Object', 'Array', 'Primitive', 'Null'];

function textOf(vm: Vm, { kind, content }: JsonElement): string {
  return kind === 'Primitive' ? vm.text(content) : raise('UnsupportedOperationException', `Json${kind}`);
}

/** The methods that `JsonElement` and Minecraft's `GsonHelper` have in common. */
const valueGetters = (vm: Vm): Record<string, (self: JsonElement) => unknown> => ({
  getAsString: (self) => textOf(vm, self),
  getAsBoolean: (self) => parsePrimitive('Z', textOf(vm, self)),
  'getAsInt getAsLong getAsFloat getAsDouble getAsShort getAsByte': (self) => parsePrimitive('D', textOf(vm, self)),
});

function elementMethods(vm: Vm): Members {
  const methods: Members = {
    ...valueGetters(vm),
    getAsNumber: (self: JsonElement) => fromData(vm, parsePrimitive('D', textOf(vm, self))),
    isString: ({ content }: JsonElement) => typeof content === 'string',
    isBoolean: ({ content }: JsonElement) => content instanceof Box && content.kind === 'Z',
    isNumber: ({ content }: JsonElement) => content instanceof Box && content.kind !== 'Z',
    deepCopy: (self: JsonElement) => JsonElement.of(vm, self.json(vm)),
  };
  for (const kind of KINDS) {
    methods[`isJson${kind}`] = (self: JsonElement) => self.kind === kind;
    methods[`getAsJson${kind}`] = (self: JsonElement) =>
      self.kind === kind ? self : raise('IllegalStateException', `Not a JSON ${kind}`);
  }
  return methods;
}

/** These cast, so they throw another exception than the methods without a key. */
function memberGetters(): Members {
  const getter = (kind: string) => (self: JsonObject, key: string) => {
    const member = self.content.get(key) as JsonElement | null;
    return !member || member.kind === kind ? member : raise('ClassCastException');
  };
  return Object.fromEntries(KINDS.map((kind) => [`getAsJson${kind}(String)`, getter(kind)]));
}

/** Minecraft's helper, so that a pack can be decided without the game. */
function gsonHelper(vm: Vm): Members {
  const withDefault = (read: (self: JsonElement) => unknown) => (object: JsonObject, key: string, fallback?: Value) => {
    const found = object.content.get(key) as JsonElement | null;
    if (found) return read(found);
    return fallback === undefined ? raise(`${GSON}/JsonSyntaxException`, `Missing ${key}`) : fallback;
  };
  return Object.fromEntries(Object.entries(valueGetters(vm)).map(([names, read]) => [names, withDefault(read)]));
}

export function gsonTree(vm: Vm): Library {
  const element = (value: Value | boolean) =>
    value instanceof JsonElement ? value : new JsonElement(value === null ? 'Null' : 'Primitive', vm.fit(value));
  const is = [`${GSON}/JsonElement`];
  const parse = (source: Value) => JsonElement.of(vm, readJson(vm, source));
  const tree = inPackage(GSON, {
    JsonElement: { methods: elementMethods(vm) },
    JsonNull: { is, constants: { INSTANCE: () => element(null) } },
    JsonPrimitive: { is, statics: { new: element } },
    JsonObject: {
      is,
      statics: { new: () => JsonElement.of(vm, {}) },
      methods: {
        ...memberGetters(),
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
  return { ...tree, 'net/minecraft/util/GsonHelper': { sharesPackage: true, statics: gsonHelper(vm) } };
}
