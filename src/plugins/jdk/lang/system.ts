import { GAME_FOLDER, HOME_FOLDER } from '../../sandbox/file-system.js';
import { javaOf } from '../../sandbox/machines.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, ignore, inPackage, itself, type Library } from '../../vm/natives.js';
import { JObject, known, Opaque, type JArray, type Value } from '../../vm/values.js';
import { copyRange } from '../collections/arrays.js';
import { numbers } from './numbers.js';

/** Properties that every JVM sets, to values that differ between players' machines. */
const OF_THE_MACHINE = /^(os|java(?!\.awt)|sun|user(?!\.dir|\.home))\.|^(file|native)\.encoding$/;
const WINDOWS_FOLDERS = ['APPDATA', 'LOCALAPPDATA'];
const CONSOLE = 'java/io/PrintStream$Console';

const javaVersion = <T>(sandbox: Sandbox, read: (java: number) => T) =>
  sandbox.askMachine("Java's version", (machine) => read(javaOf(machine, sandbox.pack.minecraft)));

function systemProperties(sandbox: Sandbox) {
  const values = new Map<string, Value>(
    Object.entries({
      'user.dir': GAME_FOLDER,
      'user.home': HOME_FOLDER,
      'file.separator': '/',
      'path.separator': ':',
      'line.separator': '\n',
    }),
  );
  const property = (key: string, fallback: Value = null) => {
    if (key === 'os.name' || key === 'os.arch') {
      return sandbox.askMachine(key, ({ os, arch }) => (key === 'os.name' ? os : arch));
    }
    if (key === 'java.specification.version') {
      return javaVersion(sandbox, (java) => (java === 8 ? '1.8' : String(java)));
    }
    if (key === 'java.version') return javaVersion(sandbox, (java) => (java === 8 ? '1.8.0_51' : `${java}.0.1`));
    if (OF_THE_MACHINE.test(key)) {
      return new Opaque(`it reads the system property ${key}, which depends on the machine`);
    }
    return sandbox.doubts.aboutProperty(key) ?? values.get(key) ?? fallback;
  };
  const setProperty = (key: string, value?: Value) => {
    const old = property(key);
    values.set(key, value ?? null);
    return old;
  };
  return { property, setProperty };
}

export function system(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const { property, setProperty } = systemProperties(sandbox);
  const variable = (name = 'list') =>
    WINDOWS_FOLDERS.includes(name)
      ? sandbox.askMachine(name, ({ os }) => (os === 'Windows 10' ? `${HOME_FOLDER}/${name}` : null))
      : new Opaque(`it reads the environment variable ${name} with System.getenv`);
  const varying = (call: string) => () => new Opaque(`it calls ${call}, whose result differs between launches`);
  const runtime = new Facade('java/lang/Runtime', {
    'addShutdownHook*': ignore,
    availableProcessors: () => sandbox.askMachine('Runtime.availableProcessors', ({ processors }) => processors),
    maxMemory: () => sandbox.askMachine('Runtime.maxMemory', ({ memory }) => memory),
  });
  return {
    ...numbers(vm, property),
    [CONSOLE]: { is: ['java/io/PrintStream'], inert: true, methods: { '*': itself } },
    'java/time/Duration': { statics: { '*': () => new JObject('java/time/Duration') } },
    'java/util/UUID': { statics: { randomUUID: varying('UUID.randomUUID') } },
    ...inPackage('java/lang', {
      System: {
        constants: { out: () => new JObject(CONSOLE), err: () => new JObject(CONSOLE) },
        statics: {
          getProperty: (key: string, fallback?: Value) => property(key, fallback),
          'setProperty clearProperty': setProperty,
          getProperties: () =>
            new Facade('java/util/Properties', {
              'get getProperty* getOrDefault*': property,
              containsKey: (key: string) => known(property(key)) !== null,
              'put setProperty': setProperty,
            }),
          'getenv*': variable,
          lineSeparator: () => '\n',
          'getSecurityManager gc': ignore,
          currentTimeMillis: varying('System.currentTimeMillis'),
          nanoTime: varying('System.nanoTime'),
          identityHashCode: (value: Value) => (value instanceof JObject ? vm.identityOf(value) : vm.hash(value)),
          arraycopy: (source: JArray, from: number, target: JArray, to: number, count: number) =>
            copyRange(vm, source, from, target, to, count),
        },
      },
      Runtime: {
        statics: {
          version: () =>
            javaVersion(sandbox, (java) => new Facade('java/lang/Runtime$Version', { 'feature major': () => java })),
          getRuntime: () => runtime,
        },
      },
    }),
  };
}
