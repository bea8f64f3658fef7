import { classOfType, dotted, slashed } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import { elementsOf, JList } from '../jdk/collections/containers.js';
import { mapOf } from '../jdk/collections/tables.js';
import { enumClass, enumNamed } from '../jdk/lang/objects.js';
import { forName, resourceStream } from '../jdk/reflect/resources.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, ignore, inPackage, itself, type Library, type Members } from '../vm/natives.js';
import { raise, type JArray, type JObject, type Mirror, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { annotationNode, classData, classNode, nodeValue } from './asm.js';
import { newLogger } from './logging.js';

const MIXIN = 'org/spongepowered/asm';
const ENVIRONMENT = `${MIXIN}/mixin/MixinEnvironment`;

function annotations(vm: Vm): Members {
  type Annotated = Facade<{ annotations: Annotation[] }>;
  const find = (visible: boolean) => (owner: Annotated, type: Mirror) => {
    const found = owner.subject!.annotations.find(
      (annotation) => annotation.desc === type.desc && annotation.visible === visible,
    );
    return found && annotationNode(vm, found);
  };
  const valueOf = (node: Facade<Annotation> | null, key: Value = 'value') => {
    const element = node?.subject!.values.get(key as string);
    return element ? nodeValue(vm, element) : null;
  };
  const constant = (type: Mirror, value: Value) => enumNamed(vm, type, (value as JArray<string>).items[1]!);
  const listOf = (value: Value) =>
    value instanceof JList ? elementsOf(vm, value) : [value].filter((one) => one !== null);
  return {
    getVisible: find(true),
    getInvisible: find(false),
    'getValue(AnnotationNode) getValue(AnnotationNode,String) getValue(AnnotationNode,String,Class)': (
      node: Facade<Annotation>,
      key?: Value,
      type?: Mirror,
    ) => {
      const declared =
        type &&
        vm.classes.peek(classOfType(type.desc)).node?.methods.find(({ name }) => name === key)?.annotationDefault;
      return valueOf(node, key) ?? (declared && nodeValue(vm, declared));
    },
    'getValue(AnnotationNode,String,Object)': (node: Facade<Annotation>, key: Value, fallback: Value) =>
      valueOf(node, key) ?? fallback,
    'getValue(AnnotationNode,String,boolean) getValue(AnnotationNode,String,boolean,Class)': (
      node: Facade<Annotation>,
      key: Value,
      _notNull: boolean,
      type?: Mirror,
    ) => listOf(valueOf(node, key)).map((value) => (type ? constant(type, value) : value)),
    'getValue(AnnotationNode,String,Class,Enum)': (
      node: Facade<Annotation>,
      key: Value,
      type: Mirror,
      fallback: Value,
    ) => {
      const value = valueOf(node, key);
      return value ? constant(type, value) : fallback;
    },
  };
}

function service(sandbox: Sandbox): Facade {
  const { vm } = sandbox;
  const self: Facade = new Facade(`${MIXIN}/service/IMixinService`, {
    'getBytecodeProvider getClassProvider getClassTracker': () => self,
    'getClassNode*': (name: string) => {
      const node = classData(vm, name);
      return node ? classNode(vm, node) : raise('ClassNotFoundException', name);
    },
    findClass: (name: string, initialises?: boolean) => forName(sandbox, name, initialises ?? false),
    isClassLoaded: (name: string) => sandbox.loaded.has(slashed(name)),
    getResourceAsStream: (name: string) => resourceStream(sandbox, name),
    'getLogger*': newLogger,
  });
  return self;
}

/** The transformer, to which plugins add extensions. Those act on classes later, and decide nothing. */
function transformer(): Facade {
  const extensions = new Facade(`${MIXIN}/mixin/transformer/ext/Extensions`, { 'add*': ignore });
  return new Facade(`${MIXIN}/mixin/transformer/IMixinTransformer`, { getExtensions: () => extensions });
}

export function mixin(sandbox: Sandbox): Library {
  const { vm, pack } = sandbox;
  const properties = () => {
    const values = mapOf(vm, []);
    const members = {
      resolveKey: itself,
      'getProperty getPropertyString': (key: Value, fallback?: Value) => values.get(key) ?? fallback,
      setProperty: (key: Value, value: Value) => values.table.put(key, value),
    };
    return new Facade(`${MIXIN}/service/IGlobalPropertyService`, members, values);
  };
  const shared = (name: string) => () => vm.constant(`${MIXIN}/service/MixinService`, name);
  const environment = new Facade(ENVIRONMENT, {
    getSide: () => vm.constant(`${ENVIRONMENT}$Side`, pack.side.toUpperCase()),
    getVersion: () => pack.runtime.version,
    getActiveTransformer: transformer,
    'getOption*': () => false,
    'setOption* setObfuscationContext* registerTokenProviderClass* addTransformerExclusion*': ignore,
    addConfiguration: (name: string): JObject => {
      sandbox.registerConfig(name);
      return environment;
    },
  });
  const classInfo = (name: string) => {
    const node = classData(vm, name);
    return (
      node &&
      new Facade(`${MIXIN}/mixin/transformer/ClassInfo`, {
        getName: () => node.name,
        getClassName: () => dotted(node.name),
        getSuperName: () => node.superName,
      })
    );
  };
  return {
    ...enumClass(vm, `${ENVIRONMENT}$Side`, ['UNKNOWN', 'CLIENT', 'SERVER']),
    ...inPackage(MIXIN, {
      'mixin/extensibility/IMixinConfigPlugin mixin/extensibility/IMixinErrorHandler': {},
      'mixin/connect/IMixinConnector mixin/transformer/ext/IExtension': {},
      'launch/MixinBootstrap': { statics: { init: ignore } },
      'mixin/Mixins': {
        statics: {
          'addConfiguration*': (name: string) => sandbox.registerConfig(name),
          'addConfigurations*': (names: JArray<string>) => names.items.forEach((name) => sandbox.registerConfig(name)),
          'registerErrorHandlerClass*': ignore,
        },
      },
      'mixin/MixinEnvironment': {
        statics: { 'getCurrentEnvironment getDefaultEnvironment getEnvironment*': () => environment },
      },
      'mixin/MixinEnvironment$Option mixin/MixinEnvironment$Phase': {
        constants: { '*': () => new Facade('java/lang/Object', {}) },
      },
      'mixin/transformer/ClassInfo': { statics: { forName: classInfo } },
      'mixin/injection/struct/InjectionInfo mixin/injection/InjectionPoint mixin/injection/selectors/TargetSelector': {
        statics: { 'register*': ignore },
      },
      'service/MixinService': {
        constants: { service: () => service(sandbox), properties },
        statics: { getService: shared('service'), getGlobalPropertyService: shared('properties') },
      },
      'util/Annotations': { statics: annotations(vm) },
    }),
    'com/llamalad7/mixinextras/MixinExtrasBootstrap': {
      statics: { init: ignore, getVersion: () => pack.runtime.extrasVersion },
    },
  };
}
