import * as Acc from '../../classfile/access.js';
import { classOfType, dotted, javaMember, typeOfClass } from '../../classfile/descriptor.js';
import { isFieldRead, type MultiArrayInsn, type TypeInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { JField } from './classes.js';
import { escape } from './doubt.js';
import type { Frame } from './frame.js';
import { Facade, findNative } from './natives.js';
import type { Step } from './program.js';
import { Box, JArray, JObject, known, Lambda, nonNull, Opaque, raise, stop, type Value } from './values.js';
import type { Vm } from './vm.js';

// The instructions that deal with objects, arrays and classes.

/** The element types of array loads and stores, in the order of their opcodes. */
const ELEMENT_TYPES = 'IJFDABCS';
/** By the operand of NEWARRAY, from 4. */
const NEW_ARRAY_TYPES = 'ZCFDBSIJ';

export function invoke(vm: Vm, frame: Frame, step: Step): void {
  const { member } = step;
  const isStatic = step.op === Op.INVOKESTATIC;
  const args = frame.popArguments(step.parameters, isStatic ? 0 : 1);
  if (!isStatic && step.op !== Op.INVOKESPECIAL) return frame.push(invokeVirtual(vm, step, args), step.result);
  if (!step.cls) {
    const cls = vm.classes.load(member.owner);
    step.method = cls.method(member.name, member.desc, isStatic);
    if (isStatic && step.method) vm.initialise(step.method.owner);
    step.cls = cls;
  }
  if (member.name !== '<init>') return frame.push(vm.invoke(step.method, member, args), step.result);
  const blank = args[0] as JObject;
  const made = vm.invokeConstructor(step.method, member, args);
  if (made !== blank) frame.replace(blank, made);
}

function invokeVirtual(vm: Vm, step: Step, args: Value[]): Value {
  const receiver = nonNull(args[0]!);
  const { member } = step;
  if (receiver instanceof Opaque || receiver instanceof Lambda || receiver instanceof Facade) {
    return vm.dispatch(member, args);
  }
  const cls = vm.classOf(receiver);
  if (step.cls !== cls) {
    step.method = vm.select(cls, member);
    step.cls = cls;
  }
  return vm.invoke(step.method, member, args);
}

export function accessField(vm: Vm, frame: Frame, step: Step): void {
  const { op, member, result: type } = step;
  if (!step.cls) {
    const cls = vm.classes.load(member.owner);
    step.field = cls.field(member.name);
    if (step.field && Acc.isStatic(step.field.node)) vm.initialise(step.field.owner);
    step.cls = cls;
  }
  if (isFieldRead(step)) frame.push(readField(vm, op === Op.GETFIELD ? nonNull(frame.pop()) : null, step), type);
  else {
    const value = frame.pop(type);
    writeField(vm, op === Op.PUTFIELD ? nonNull(frame.pop()) : null, step, value);
  }
}

/** `owner` is null for a static field. */
const slotsOf = (owner: Value, field: JField) => (owner ? (owner as JObject).fields : field.owner.statics);

function readField(vm: Vm, owner: Value, step: Step): Value {
  const { field, member } = step;
  vm.onKey?.(member.name);
  if (owner instanceof Opaque) return owner;
  if (field) return slotsOf(owner, field)[field.slot]!;
  return owner ? readProperty(vm, owner, step) : vm.constant(member.owner, member.name, member.desc);
}

function writeField(vm: Vm, owner: Value, { field, member }: Step, value: Value): void {
  if (owner instanceof Opaque) escape(vm, [value], owner);
  else if (field) slotsOf(owner, field)[field.slot] = value;
  else if (owner instanceof Facade) owner.properties.set(member.name, value);
  else escape(vm, [value], new Opaque(`it sets ${javaMember(member.owner, member.name)}`));
}

function readProperty(vm: Vm, owner: Value, { member }: Step): Value {
  if (owner instanceof Facade) {
    if (owner.properties.has(member.name)) return owner.properties.get(member.name)!;
    const getter = findNative(owner.members, member.name, '()V', 0);
    if (getter) {
      const value = vm.fit(getter(), member.desc);
      owner.properties.set(member.name, value);
      return value;
    }
  }
  return new Opaque(`it reads ${javaMember(member.owner, member.name)}, which is not modelled`);
}

export function accessArray(vm: Vm, frame: Frame, op: number): void {
  const isStore = op >= Op.IASTORE;
  const type = ELEMENT_TYPES[op - (isStore ? Op.IASTORE : Op.IALOAD)]!;
  const value = isStore ? frame.pop(type) : null;
  const index = frame.pop() as number | Opaque;
  const array = nonNull(frame.pop()) as JArray | Opaque;
  const doubt =
    array instanceof Opaque ? array : (array.doubt ?? [index, value].find((part) => part instanceof Opaque));
  if (doubt) {
    if (!isStore) return frame.push(doubt, type);
    // An array never holds an unknown value, so that models need not look for one.
    if (array instanceof JArray) array.doubt = doubt;
    else escape(vm, [value], doubt);
    return;
  }
  const { items } = array as JArray;
  const at = index as number;
  if (at < 0 || at >= items.length) {
    raise('ArrayIndexOutOfBoundsException', `Index ${at} out of bounds for length ${items.length}`);
  }
  if (isStore) items[at] = value;
  else frame.push(items[at]!, type);
}

export function useType(vm: Vm, frame: Frame, step: Step): void {
  const { type } = step.insn as TypeInsn;
  const { stack } = frame;
  switch (step.op) {
    case Op.NEW:
      stack.push(vm.allocate((step.cls ??= vm.classes.load(type))));
      break;
    case Op.NEWARRAY:
    case Op.ANEWARRAY: {
      const element = step.op === Op.NEWARRAY ? NEW_ARRAY_TYPES[step.operand - 4]! : typeOfClass(type);
      stack.push(newArrays(vm, `[${element}`, [frame.pop()]));
      break;
    }
    case Op.MULTIANEWARRAY: {
      const { desc, dimensions } = step.insn as MultiArrayInsn;
      stack.push(newArrays(vm, desc, stack.splice(-dimensions)));
      break;
    }
    case Op.ARRAYLENGTH: {
      const array = nonNull(frame.pop()) as JArray | Opaque;
      stack.push(array instanceof Opaque ? array : array.length);
      break;
    }
    case Op.CHECKCAST:
      checkCast(vm, stack.at(-1)!, type);
      break;
    case Op.INSTANCEOF: {
      const value = frame.pop();
      stack.push(value instanceof Opaque ? value : Number(vm.isInstance(value, type)));
      break;
    }
    default:
      stop(`it uses the instruction ${step.op}`);
  }
}

function newArrays(vm: Vm, desc: string, [length, ...rest]: Value[]): Value {
  if (length instanceof Opaque) return length;
  const array = vm.newArray(desc, length as number);
  if (rest.length > 0) array.items.forEach((_, i, items) => (items[i] = known(newArrays(vm, desc.slice(1), rest))));
  return array;
}

/** A model may lack some of the real class's supertypes, so only the casts of other objects can fail. */
export function checkCast(vm: Vm, value: Value, type: string): void {
  if (value === null || value instanceof Opaque || value instanceof JArray) return;
  const cls = vm.classOf(value);
  if (cls.names.has(type) || !cls.isComplete) return;
  const isExact = (cls.node && !(value instanceof Lambda)) || typeof value === 'string' || value instanceof Box;
  if (isExact) {
    raise('ClassCastException', `class ${dotted(cls.name)} cannot be cast to class ${dotted(classOfType(type))}`);
  }
}
