import { OBJECT_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import { elementsOf, JList } from '../jdk/collections/containers.js';
import { Entry } from '../jdk/collections/tables.js';
import { enumConstants } from '../jdk/lang/objects.js';
import { Facade, ignore, type Library, type Members } from '../vm/natives.js';
import { box, Box, JEnum, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const SUPPLIER = 'java/util/function/Supplier';

/** The value that a stored one counts as. Undefined where it is not valid, so that the default takes its place. */
type Reader = (stored: Value, fallback: Value) => Value | undefined;

const corrected = () => stop('it reads a setting that the loader may correct, which is not modelled');

function readers(vm: Vm) {
  const sameKind: Reader = (stored, fallback) => (vm.classOf(stored) === vm.classOf(fallback) ? stored : corrected());
  const constant: Reader = (stored, fallback) =>
    enumConstants(vm, vm.mirror(typeOfClass(vm.classOf(fallback).name))).find(
      ({ name }) => name.toLowerCase() === vm.text(stored).toLowerCase(),
    );
  const passing =
    (test: Value | undefined): Reader =>
    (stored, fallback) => {
      if (test && !vm.isInstance(test, 'java/util/function/Predicate')) corrected();
      if (test && !vm.test(test, stored)) return undefined;
      return (fallback instanceof JEnum ? constant : sameKind)(stored, fallback);
    };
  const within =
    (least: number, most: number): Reader =>
    (stored, fallback) =>
      stored instanceof Box && stored.value >= least && stored.value <= most ? sameKind(stored, fallback) : corrected();
  return { passing, within };
}

/** Forge's and NeoForge's settings. The loader has read no file yet, so only a mod's own `setConfig` brings one in. */
export function configSpec(vm: Vm, type: string, hasDefaultsUntilLoaded: boolean): Library {
  const { passing, within } = readers(vm);
  const newBuilder = () => {
    const section: Value[] = [];
    /** The spec's config, once it has one. In a list, so that code which is not evaluated can put it in doubt. */
    const loaded = new JList(vm, []);
    const keysOf = (path: Value) => (typeof path === 'string' ? path.split('.') : elementsOf(vm, path));
    const setting = (path: Value, given: Value, read: Reader) => {
      const keys = new JList(vm, [...section, ...keysOf(path)]);
      const fallback = () => (vm.isInstance(given, SUPPLIER) ? vm.apply(given) : given);
      const get = () => {
        const config = loaded.values().at(-1);
        if (!config && !hasDefaultsUntilLoaded) stop('it reads a setting before the loader has loaded it');
        const stored = config ? vm.call(config, 'get', `(Ljava/util/List;)${OBJECT_TYPE}`, keys) : null;
        return (stored === null ? undefined : read(stored, fallback())) ?? fallback();
      };
      const members = { 'get getAsBoolean getAsInt isTrue': get, getDefault: fallback, getPath: () => keys };
      return new Facade(`${type}$ConfigValue`, { ...members, next: () => builder }, loaded);
    };
    const spec = new Facade(
      type,
      { 'setConfig acceptConfig': (config: Value) => loaded.add(config), isLoaded: () => loaded.values().length > 0 },
      loaded,
    );
    const ranged = (kind: string) => (path: Value, given: number, least: number, most: number) =>
      setting(path, box(kind, given), within(least, most));
    const chain =
      <A extends unknown[]>(act: (...args: A) => unknown) =>
      (...args: A) => {
        act(...args);
        return builder;
      };
    const members: Members = {
      'comment* translation* worldRestart gameRestart': chain(ignore),
      'push*': chain((path: Value) => section.push(...keysOf(path))),
      'pop*': chain((count: number = 1) => section.splice(section.length - count)),
      'define* defineEnum*': (path: Value, given: Value, test?: Value) => setting(path, vm.fit(given), passing(test)),
      'defineList* defineListAllowEmpty* defineInList*': (path: Value, given: Value) => setting(path, given, corrected),
      'defineInRange(String,int,int,int)': ranged('I'),
      'defineInRange(String,long,long,long)': ranged('J'),
      'defineInRange(String,double,double,double)': ranged('D'),
      build: () => spec,
      configure: (make: Value) => new Entry(vm.apply(make, builder), spec),
    };
    const builder: Facade = new Facade(`${type}$Builder`, members, loaded);
    return builder;
  };
  return {
    [`${type}$Builder`]: { sharesPackage: true, statics: { new: newBuilder } },
  };
}
