import { classOfType, elementOf, isReference, slashed, typeOfClass } from '../../../classfile/descriptor.js';
import { memoised, unique } from '../../../collections.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, type Library, type Members } from '../../vm/natives.js';
import { binaryName, Mirror, raise, type Value } from '../../vm/values.js';
import { JStream } from '../collections/streams.js';
import { Input } from '../io/io.js';
import { JPath, URL } from '../io/paths.js';
import { linesOf } from '../lang/text.js';

/** Every copy of a resource, in class path order. */
function resources(sandbox: Sandbox, name: string): JPath[] {
  const { archives } = sandbox.pack;
  sandbox.vm.budget.spend(archives.length);
  return archives
    .filter(({ archive }) => archive.has(name))
    .map(({ archive }) => sandbox.rootOf(archive).with(`/${name}`, URL));
}

/** A package's folder in the jar of the running mod, which is where code looks for its own classes. */
function folders(sandbox: Sandbox, name: string): JPath[] {
  const own = sandbox.runningMod?.archive;
  const folder = own && sandbox.rootOf(own).with(`/${name}`, URL);
  return !name.includes('.') && folder?.list() ? [folder] : [];
}

export function resource(sandbox: Sandbox, path: string): JPath | null {
  const { classPath, vm } = sandbox;
  const name = path.replace(/^\//, '');
  const className = /^(.*)\.class$/.exec(name)?.[1];
  const read = () => classPath.resource(name) ?? vm.classes.bytes(className!);
  if (classPath.resource(name) || (className && vm.classes.exists(className))) {
    return (!className && resources(sandbox, name)[0]) || new JPath({ read, list: () => undefined }, name, URL);
  }
  return className ? null : (folders(sandbox, name)[0] ?? null);
}

export function resourceStream(sandbox: Sandbox, name: string): Input | null {
  const found = resource(sandbox, name);
  return found && Input.ofBytes(found.read(sandbox.vm));
}

export function forName({ vm }: Sandbox, binary: string, initialises: boolean): Mirror {
  const name = slashed(binary);
  const element = name[0] === '[' ? elementOf(name) : typeOfClass(name);
  const exists = !binary.includes('/') && (!isReference(element) || vm.classes.exists(classOfType(element)));
  if (!exists) raise('ClassNotFoundException', binary);
  if (name[0] === '[') return vm.mirror(name);
  const cls = vm.classes.load(name);
  if (initialises) vm.initialise(cls);
  return vm.mirror(typeOfClass(name));
}

export const classLoader = ({ vm }: Sandbox): Value => vm.constant('java/lang/ClassLoader', 'INSTANCE');

/** The internal names of a service's providers. */
function providersOf(sandbox: Sandbox, service: string): string[] {
  const lines = resources(sandbox, `META-INF/services/${service}`).flatMap((file) =>
    linesOf(file.read(sandbox.vm).toString()),
  );
  return unique(lines.map((line) => slashed(line.split('#')[0]!.trim())).filter(Boolean));
}

export const loaderMethods = (sandbox: Sandbox): Members => ({
  'getResource getSystemResource': (name: string) => resource(sandbox, name),
  'getResourceAsStream getSystemResourceAsStream': (name: string) => resourceStream(sandbox, name),
  'getResources resources': (name: string) => [...resources(sandbox, name), ...folders(sandbox, name)],
  'loadClass findClass': (name: string) => forName(sandbox, name, false),
});

export function classLoading(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const serviceLoader = (service: Mirror) => {
    const names = providersOf(sandbox, binaryName(service.desc));
    const get = memoised((name: string) =>
      vm.classes.exists(name)
        ? vm.construct(name)
        : raise('java/util/ServiceConfigurationError', `Provider ${name} not found`),
    );
    const provider = (name: string) =>
      new Facade('java/util/ServiceLoader$Provider', {
        get: () => get(name),
        type: () => vm.mirror(typeOfClass(name)),
      });
    return new Facade('java/util/ServiceLoader', {
      iterator: () => names.map(get),
      findFirst: () => names[0] && get(names[0]),
      stream: () => new JStream(names.map(provider), []),
    });
  };
  return {
    'java/lang/ClassLoader': {
      constants: { INSTANCE: () => new Facade('java/lang/ClassLoader', loaderMethods(sandbox)) },
    },
    'java/util/ServiceLoader': {
      statics: {
        'load*': (...args: Value[]) => serviceLoader(args.find((arg) => arg instanceof Mirror)!),
      },
    },
  };
}
