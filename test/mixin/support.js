import { Case } from '../../scripts/corpus/cases.js';
import { readHeader } from '../../src/classfile/header.js';
import { readClass } from '../../src/classfile/read.js';
import { Hierarchy } from '../../src/jvm/hierarchy.js';
import { jdkHeader } from '../../src/jvm/jdk.js';
import { applyMixins } from '../../src/mixin/apply.js';
import { buildPlan } from '../../src/mixin/planning/build-plan.js';

export const FORK = { flavour: 'fabric', version: '0.8.7', compatibility: 17001, extrasVersion: '0.5.4' };
export const UPSTREAM = { flavour: 'upstream', version: '0.8.5', compatibility: 9002, extrasVersion: '0.5.4' };

export const known = (value) => ({ known: true, value });
export const unknown = (reason) => ({ known: false, reason });

const NO_PLUGINS = {
  openPlugin: () => undefined,
  registeredConfigs: () => [],
  canceller: () => known(undefined),
  loadedClasses: () => new Map(),
};

/**
 * Plans the compiled classes of a case, with no loader in between. `configs` adds keys to the case's configs or adds
 * new ones, and `without` names classes that are not at hand.
 */
export function planCase(name, { runtime = FORK, deciders = {}, configs = {}, without = [], ...inputs } = {}) {
  const files = new Map(Object.entries(new Case(name).compiled()).map(([file, bytes]) => [file.split('!/')[1], bytes]));
  const declarations = [...files.keys()]
    .filter((file) => file?.endsWith('.mixins.json'))
    .map((file) => ({ name: file, mod: file.split('.')[0], compatibility: runtime.compatibility }));
  for (const [file, keys] of Object.entries(configs)) {
    const original = files.has(file) ? JSON.parse(Buffer.from(files.get(file))) : {};
    files.set(file, Buffer.from(JSON.stringify({ ...original, ...keys })));
  }
  const classBytes = (type) => (without.includes(type) ? undefined : files.get(`${type}.class`));
  const headerOf = (type) => (classBytes(type) ? readHeader(classBytes(type)) : jdkHeader(type));
  const hierarchy = new Hierarchy((type) => (without.includes(type) ? undefined : headerOf(type)));
  const plan = buildPlan({
    declarations,
    runtime,
    side: 'client',
    resource: (file) => files.get(file),
    classBytes,
    hierarchy,
    deciders: { ...NO_PLUGINS, ...deciders },
    ...inputs,
  });
  const environment = {
    hierarchy,
    runtime,
    declaresCustomPoints: false,
    readClass: (type) => classBytes(type) && readClass(classBytes(type)),
    mixinNamed: (type) => plan.known.get(type),
    mixinsOf: (type) => plan.byTarget.get(type) ?? [],
  };
  const apply = (target, mixins = environment.mixinsOf(target)) =>
    applyMixins(environment.readClass(target), mixins, environment);
  return { plan, hierarchy, environment, apply };
}

/** Applies a case's mixins to its first target, once `editMethod` and `edit` have seen each handler and annotation. */
export function applyCase(name, { edit = () => {}, editMethod = () => {}, ...options } = {}) {
  const { plan, environment } = planCase(name, options);
  const [[target, mixins]] = plan.byTarget;
  const handlers = mixins.flatMap((mixin) => mixin.declared().methods).filter(({ annotations }) => annotations[0]);
  for (const handler of handlers) {
    editMethod(handler);
    handler.annotations.forEach(edit);
  }
  return applyMixins(environment.readClass(target), mixins, environment);
}

export const brief = (failures) =>
  failures.map(({ kind, consequence, party }) => `${party.mod} ${kind} ${consequence}`);
