import { parse, stringify, TomlError } from 'smol-toml';
import { elementsOf, JList } from '../jdk/collections/containers.js';
import { mapOf, pairsOf, type JMap } from '../jdk/collections/tables.js';
import { Input, type Output } from '../jdk/io/io.js';
import { JPath } from '../jdk/io/paths.js';
import { enumConstants } from '../jdk/lang/objects.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, ignore, inPackage, type Library, type Members } from '../vm/natives.js';
import { JEnum, JObject, raise, stop, type Mirror, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fromData, refuse, toData } from './data.js';

const CORE = 'com/electronwill/nightconfig/core';

/** A NightConfig table, which may belong to a TOML file. */
class Config extends JObject {
  constructor(
    readonly map: JMap,
    readonly file?: JPath,
  ) {
    super(`${CORE}/file/CommentedFileConfig`);
  }

  /** The table that holds the last key of a path, and that key. */
  locate(vm: Vm, path: Value, creates = false): [JMap | undefined, Value] {
    const keys = typeof path === 'string' ? path.split('.') : elementsOf(vm, path);
    let map: JMap | undefined = this.map;
    for (const key of keys.slice(0, -1)) {
      if (creates && !map!.get(key)) map!.table.put(key, new Config(mapOf(vm, [])));
      const next: Value | undefined = map?.get(key);
      map = next instanceof Config ? next.map : undefined;
    }
    return [map, keys.at(-1)!];
  }

  get(vm: Vm, path: Value): Value {
    const [map, key] = this.locate(vm, path);
    return map?.get(key) ?? null;
  }

  set(vm: Vm, path: Value, value: Value): Value | undefined {
    const [map, key] = this.locate(vm, path, true);
    return map!.table.put(key, value);
  }

  load(vm: Vm, text: string): this {
    try {
      const map = configMap(vm, parse(text));
      for (const { key } of this.map.table.entries()) this.map.table.delete(key);
      for (const [key, value] of pairsOf(vm, map)) this.map.table.put(key, value);
      return this;
    } catch (error) {
      if (error instanceof TomlError) raise(`${CORE}/io/ParsingException`, error.message);
      throw error;
    }
  }

  data(vm: Vm): unknown {
    return toData(vm, this.map, (value) => (value instanceof Config ? value.data(vm) : refuse(value)));
  }

  override references(): unknown[] {
    return [this.map];
  }
}

/** A table as a map, whose own tables are NightConfig's. */
export const configMap = (vm: Vm, table: unknown): JMap =>
  (fromData(vm, table, (map) => new Config(map)) as Config).map;

function configMethods(vm: Vm): Members {
  const get = (self: Config, path: Value) => self.get(vm, path);
  const entry = ([key, value]: [Value, Value]) =>
    new Facade(`${CORE}/Config$Entry`, { getKey: () => key, 'getValue getRawValue': () => value });
  return {
    'get getRaw getOptional getInt getLong getOptionalInt': get,
    'getOrElse(String,Supplier) getOrElse(List,Supplier)': (self: Config, path: Value, make: Value) =>
      get(self, path) ?? vm.apply(make),
    'getOrElse getIntOrElse getLongOrElse': (self: Config, path: Value, fallback: Value) => get(self, path) ?? fallback,
    getEnum: (self: Config, path: Value, type: Mirror) => {
      const value = get(self, path);
      return value instanceof JEnum
        ? value
        : enumConstants(vm, type).find(({ name }) => name.toLowerCase() === (value as string | null)?.toLowerCase());
    },
    contains: (self: Config, path: Value) => get(self, path) !== null,
    set: (self: Config, path: Value, value: Value) => self.set(vm, path, value),
    add: (self: Config, path: Value, value: Value) =>
      get(self, path) === null && self.set(vm, path, value) === undefined,
    remove: (self: Config, path: Value) => {
      const [map, key] = self.locate(vm, path);
      return map?.table.delete(key)?.value;
    },
    valueMap: (self: Config) => self.map,
    entrySet: (self: Config) => pairsOf(vm, self.map).map(entry),
    size: (self: Config) => self.map.table.size,
    isEmpty: (self: Config) => self.map.table.size === 0,
    createSubConfig: () => new Config(mapOf(vm, [])),
    'setComment* removeComment* clearComments close': ignore,
    'getFile getNioPath': (self: Config) => self.file,
    load: (self: Config) => self.load(vm, self.file!.isFile() ? self.file!.read(vm).toString() : ''),
    save: (self: Config) => self.file!.write(vm, Buffer.from(stringify(self.data(vm)))),
  };
}

/** Only entries with a default are modelled: a value is correct when it has the default's class. */
function configSpec(vm: Vm): Facade {
  const defaults = new JList(vm, []);
  const wrongIn = (config: Config) =>
    (defaults.values() as JList[])
      .map((pair) => pair.values())
      .filter(([path, fallback]) => {
        const value = config.get(vm, path!);
        return value === null || !vm.isInstance(value, vm.classOf(fallback!).name);
      });
  const members = {
    define: (path: Value, fallback: Value) => defaults.add(new JList(vm, [path, fallback])),
    isCorrect: (config: Config) => wrongIn(config).length === 0,
    'correct*': (config: Config) => wrongIn(config).map(([path, fallback]) => config.set(vm, path!, fallback!)).length,
  };
  return new Facade(`${CORE}/ConfigSpec`, members, defaults);
}

/** The NightConfig that Forge and NeoForge bring, for TOML. */
export function nightConfig({ vm, volume }: Sandbox): Library {
  const empty = () => new Config(mapOf(vm, []));
  const ofFile = (source: Value) => {
    const file = source instanceof JPath ? source : new JPath(volume, vm.text(source));
    return file.path.endsWith('.json')
      ? stop('it reads JSON with NightConfig, which is not modelled')
      : new Config(mapOf(vm, []), file);
  };
  const builder = (source: Value) => {
    const self: Facade = new Facade(`${CORE}/file/FileConfigBuilder`, {
      'sync autosave autoreload concurrent preserveInsertionOrder writingMode* charset* onFileNotFound*': () => self,
      build: () => ofFile(source),
    });
    return self;
  };
  const textOf = (source: Value) => {
    if (source instanceof Input) return source.decode();
    return source instanceof JPath ? source.read(vm).toString() : vm.text(source);
  };
  const parser = () =>
    new Facade('com/electronwill/nightconfig/toml/TomlParser', {
      parse: (source: Value) => empty().load(vm, textOf(source)),
    });
  const writer = () =>
    new Facade('', {
      'write(UnmodifiableConfig,Writer)': (config: Config, to: Output) => to.write(vm, stringify(config.data(vm))),
    });
  const files = { 'of* ofConcurrent*': ofFile, 'builder*': builder };
  return {
    ...inPackage('com/electronwill/nightconfig/toml', {
      TomlFormat: {
        statics: {
          newConfig: empty,
          instance: () =>
            new Facade('com/electronwill/nightconfig/toml/TomlFormat', { createParser: parser, createConfig: empty }),
        },
      },
      TomlParser: { statics: { new: parser } },
      TomlWriter: { statics: { new: writer } },
    }),
    ...inPackage(CORE, {
      UnmodifiableConfig: { methods: configMethods(vm) },
      'Config CommentedConfig': {
        is: [`${CORE}/UnmodifiableConfig`],
        statics: { inMemory: empty, 'setInsertionOrderPreserved*': ignore },
      },
      'file/FileConfig': { is: [`${CORE}/Config`], statics: files },
      'file/CommentedFileConfig': { is: [`${CORE}/file/FileConfig`, `${CORE}/CommentedConfig`], statics: files },
      'file/FileNotFoundAction': {
        constants: {
          CREATE_EMPTY: () => new JObject('java/lang/Object'),
          READ_NOTHING: () => new JObject('java/lang/Object'),
        },
      },
      ConfigSpec: { statics: { new: () => configSpec(vm) } },
      'io/WritingMode': { values: ['REPLACE', 'APPEND', 'REPLACE_ATOMIC'] },
      'io/ParsingException io/WritingException': { is: ['java/lang/RuntimeException'] },
    }),
  };
}
