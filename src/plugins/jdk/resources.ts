import { slashed } from '../../classfile/descriptor.js';
import type { Sandbox } from '../sandbox.js';
import { Facade, type Library } from '../vm/natives.js';
import { binaryName, raise, type Mirror, type Value } from '../vm/values.js';
import { Input } from './io.js';
import { JPath, URL } from './paths.js';
import { JStream } from './streams.js';
import { linesOf } from './strings.js';

/** Every copy of a resource, in class path order. */
function resources(sandbox: Sandbox, name: string): JPath[] {
  const { archives } = sandbox.pack;
  sandbox.vm.budget.spend(archives.length);
  return archives
    .filter(({ archive }) => archive.has(name))
    .map(({ archive }) => sandbox.rootOf(archive).with(`/${name}`, URL));
}

export function resource(sandbox: Sandbox, path: string): JPath | null {
  const { classPath, vm } = sandbox;
  const name = path.replace(/^\//, '');
  const className = /^(.*)\.class$/.exec(name)?.[1];
  const read = () => (className ? vm.classes.bytes(className) : classPath.resource(name));
  if (className ? vm.classes.exists(className) : read()) return new JPath({ read, list: () => undefined }, name, URL);
  return null;
}

export function resourceStream(sandbox: Sandbox, name: string): Input | null {
  const found = resource(sandbox, name);
  return found && Input.ofBytes(found.read(sandbox.vm));
}

export function forName({ vm }: Sandbox, binary: string, initialises: boolean): Mirror {
  const name = slashed(binary);
  if (name[0] === '[') return vm.mirror(name);
  if (binary.includes('/') || !vm.classes.exists(name)) raise('ClassNotFoundException', binary);
  const cls = vm.classes.load(name);
  if (initialises) vm.initialise(cls);
  return vm.mirror(`L${name};`);
}

export const classLoader = ({ vm }: Sandbox): Value => vm.constant('java/lang/ClassLoader', 'INSTANCE');

/** The internal names of a service's providers. */
export function providersOf(sandbox: Sandbox, service: string): string[] {
  const lines = resources(sandbox, `META-INF/services/${service}`).flatMap((file) =>
    linesOf(file.read(sandbox.vm).toString()),
  );
  return [...new Set(lines.map((line) => slashed(line.split('#')[0]!.trim())).filter(Boolean))];
}

export function classLoading(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const serviceLoader = (service: Mirror) => {
    const names = providersOf(sandbox, binaryName(service.desc));
    const made = new Map<string, Value>();
    const get = (name: string) => {
      if (!vm.classes.exists(name)) raise('java/util/ServiceConfigurationError', `Provider ${name} not found`);
      return made.get(name) ?? made.set(name, vm.construct(name)).get(name)!;
    };
    const provider = (name: string) =>
      new Facade('java/util/ServiceLoader$Provider', { get: () => get(name), type: () => vm.mirror(`L${name};`) });
    return new Facade('java/util/ServiceLoader', {
      iterator: () => names.map(get),
      findFirst: () => names[0] && get(names[0]),
      stream: () => new JStream(names.map(provider), []),
    });
  };
  const lookUps = {
    'getResource getSystemResource': (name: string) => resource(sandbox, name),
    'getResourceAsStream getSystemResourceAsStream': (name: string) => resourceStream(sandbox, name),
    'getResources resources': (name: string) => resources(sandbox, name),
    loadClass: (name: string) => forName(sandbox, name, false),
  };
  return {
    'java/lang/ClassLoader': { constants: { INSTANCE: () => new Facade('java/lang/ClassLoader', lookUps) } },
    'java/util/ServiceLoader': {
      statics: {
        'load*': (...args: Value[]) => serviceLoader(args.find((arg) => (arg as Mirror | null)?.desc) as Mirror),
      },
    },
  };
}
