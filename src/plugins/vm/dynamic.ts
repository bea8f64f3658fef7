import {
  classOfType,
  isReference,
  javaMember,
  methodType,
  OBJECT_TYPE,
  simpleName,
  typeOfClass,
} from '../../classfile/descriptor.js';
import { HANDLE_CONSTRUCTOR, HANDLE_SPECIAL, HANDLE_STATIC } from '../../classfile/handle-kinds.js';
import type { Constant, IndyInsn, MethodHandle } from '../../classfile/insn.js';
import { convert } from './arithmetic.js';
import { OBJECT_BYTES } from './budget.js';
import { Box, box, JEnum, JObject, known, Lambda, nonNull, Opaque, primitiveText, stop, type Value } from './values.js';
import type { Vm } from './vm.js';

// The `invokedynamic` call sites that compilers emit: lambdas, string concatenation, records and pattern switches.

type CallSite = (args: Value[]) => Value;

/** In the recipe of a concatenation, these stand for the next argument and the next constant. */
export const CONCAT_ARGUMENT = '\x01';
const CONCAT_CONSTANT = '\x02';

export function constantValue(vm: Vm, constant: Constant): Value {
  if (constant.type === 'class') {
    if (constant.value[0] !== '[') vm.classes.load(constant.value);
    return vm.mirror(typeOfClass(constant.value));
  }
  if (constant.type === 'handle' || constant.type === 'dynamic' || constant.type === 'method-type') {
    return new Opaque(`it uses a ${constant.type} constant`);
  }
  return constant.value;
}

export function linkDynamic(vm: Vm, insn: IndyInsn): CallSite {
  const { owner, name } = insn.bootstrap.handle;
  if (owner === 'java/lang/invoke/LambdaMetafactory') return lambdaFactory(vm, insn);
  if (owner === 'java/lang/invoke/StringConcatFactory') return concatenation(vm, insn);
  if (owner === 'java/lang/runtime/ObjectMethods') return recordMethod(vm, insn);
  if (owner === 'java/lang/runtime/SwitchBootstraps') return patternSwitch(vm, insn.bootstrap.args);
  return stop(`it calls ${javaMember(owner, name)}, which is not modelled`);
}

/** Boxes, unboxes or widens a value that passes from one type to another. */
export function adapt(value: Value, from: string, to: string): Value {
  if (from === to || to === 'V' || from === 'V' || value instanceof Opaque) return value;
  if (isReference(to)) return isReference(from) ? value : box(from, value as number);
  return convert(value instanceof Box ? value.value : (nonNull(value) as number), to);
}

export function invokeHandle(vm: Vm, handle: Omit<MethodHandle, 'isInterface'>, args: Value[]): Value {
  if (handle.tag === HANDLE_CONSTRUCTOR) return vm.construct(handle.owner, handle.desc, args);
  if (handle.tag !== HANDLE_STATIC && handle.tag !== HANDLE_SPECIAL) return vm.dispatch(handle, args);
  const method = vm.classes.load(handle.owner).method(handle.name, handle.desc, handle.tag === HANDLE_STATIC);
  if (method) vm.initialise(method.owner);
  return vm.invoke(method, handle, args);
}

function lambdaFactory(vm: Vm, { name, desc, bootstrap }: IndyInsn): CallSite {
  const declared = methodType(bootstrap.args[0]!.value as string);
  const handle = bootstrap.args[1]!.value as MethodHandle;
  const { parameters, result } = methodType(handle.desc);
  const actualResult = handle.tag === HANDLE_CONSTRUCTOR ? typeOfClass(handle.owner) : result;
  const implementation = () =>
    vm.classes.peek(handle.owner).method(handle.name, handle.desc, handle.tag === HANDLE_STATIC);
  const type = classOfType(methodType(desc).result);
  return (captured) => {
    vm.budget.allocate(2 * OBJECT_BYTES);
    const body = (args: Value[]) => {
      const fitted = args.map((arg, i) => {
        const wanted = parameters[parameters.length - args.length + i];
        return wanted ? adapt(arg, declared.parameters[i]!, wanted) : arg;
      });
      return adapt(invokeHandle(vm, handle, [...captured, ...fitted]), actualResult, declared.result);
    };
    return new Lambda(type, name, body, captured, implementation);
  };
}

const textOf = (vm: Vm, value: Value, type: string) =>
  isReference(type) ? vm.text(value) : primitiveText(type, known(value) as number);

function concatenation(vm: Vm, { desc, bootstrap }: IndyInsn): CallSite {
  const { parameters } = methodType(desc);
  const [recipe = CONCAT_ARGUMENT.repeat(parameters.length), ...constants] = bootstrap.args.map(({ value }) =>
    String(value),
  );
  const pieces = recipe
    .split(CONCAT_ARGUMENT)
    .map((piece) => piece.split(CONCAT_CONSTANT).reduce((text, rest) => text + constants.shift() + rest));
  return (args) =>
    args.find((arg) => arg instanceof Opaque) ??
    vm.attempt(() =>
      vm.join(pieces.map((piece, i) => (i === 0 ? piece : textOf(vm, args[i - 1]!, parameters[i - 1]!) + piece))),
    );
}

function recordMethod(vm: Vm, { name, bootstrap }: IndyInsn): CallSite {
  const owner = bootstrap.args[0]!.value as string;
  const components = bootstrap.args.slice(2).map(({ value }) => value as MethodHandle);
  const partsOf = (record: Value) =>
    components.map(({ name, desc }) => adapt(known(vm.field(record as JObject, name)), desc, OBJECT_TYPE));
  return ([self, other = null]) => {
    const parts = partsOf(self!);
    if (name === 'hashCode') return parts.reduce<number>((hash, part) => (Math.imul(hash, 31) + vm.hash(part)) | 0, 0);
    if (name === 'equals') {
      return Number(vm.isInstance(other, owner) && partsOf(other).every((part, i) => vm.equals(parts[i]!, part)));
    }
    const listed = vm.join(
      parts.map((part, i) => `${components[i]!.name}=${vm.text(part)}`),
      ', ',
    );
    return `${simpleName(owner).split('$').at(-1)}[${listed}]`;
  };
}

function patternSwitch(vm: Vm, labels: Constant[]): CallSite {
  const matches = (value: Value, label: Constant) => {
    if (label.type === 'class') return vm.isInstance(value, label.value);
    if (label.type === 'dynamic') stop('it switches on a dynamic constant');
    if (value instanceof JEnum) return label.value === value.name;
    return label.value === (value instanceof Box ? value.value : value);
  };
  return ([value, first]) => {
    if (known(value) === null) return -1;
    const index = labels.findIndex((label, i) => i >= (first as number) && matches(value!, label));
    return index < 0 ? labels.length : index;
  };
}
