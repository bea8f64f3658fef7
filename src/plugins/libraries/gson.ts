import { elementsOf } from '../jdk/collections/containers.js';
import type { Output } from '../jdk/io/io.js';
import { erasure, genericType, signatureOf, typeArguments } from '../jdk/reflect/generics.js';
import { Facade, ignore, inPackage, type Library } from '../vm/natives.js';
import { JArray, JEnum, type JObject, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { Binder, NAMING, type Direction } from './gson-binder.js';
import { GSON, JsonElement, readJson } from './gson-tree.js';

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
    const set = (options: Partial<Binder>): Facade => {
      Object.assign(binder, options);
      return self;
    };
    const exclude = (directions: Direction[], strategies: Value[]) => {
      for (const direction of directions) binder.strategies[direction].push(...strategies);
      return self;
    };
    const self: Facade = new Facade(`${GSON}/GsonBuilder`, {
      addSerializationExclusionStrategy: (strategy: Value) => exclude(['write'], [strategy]),
      addDeserializationExclusionStrategy: (strategy: Value) => exclude(['read'], [strategy]),
      setExclusionStrategies: (strategies: Value) => exclude(['read', 'write'], elementsOf(vm, strategies)),
      'setPrettyPrinting disableHtmlEscaping setLenient setStrictness* serializeNulls': () => self,
      'enableComplexMapKeySerialization serializeSpecialFloatingPointValues': () => self,
      setFieldNamingPolicy: (policy: JEnum) => set({ naming: NAMING[policy.name]! }),
      excludeFieldsWithoutExposeAnnotation: () => set({ needsExpose: true }),
      excludeFieldsWithModifiers: (modifiers: JArray<number>) =>
        set({ excluded: modifiers.items.reduce((all, modifier) => all | modifier, 0) }),
      'registerTypeAdapter* registerTypeHierarchyAdapter*': (type: Value) => {
        binder.adapted.add(erasure(signatureOf(type)));
        return self;
      },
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
