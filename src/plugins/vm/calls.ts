import * as Acc from '../../classfile/access.js';
import { findAnnotation } from '../../classfile/annotations.js';
import { dotted, javaMember, methodType } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import { messageOf } from '../../errors.js';
import { MAX_DEPTH } from './budget.js';
import type { JMethod } from './classes.js';
import { abandon, escape } from './doubt.js';
import { Frame } from './frame.js';
import { interpret } from './interpreter.js';
import { mayEdit, NEVER_THROWS } from './library-calls.js';
import { callNative, type Native, type NativeClass } from './natives.js';
import { Opaque, raise, Stop, Thrown, type Value } from './values.js';
import type { Vm } from './vm.js';

const EXCEPTION = 'java/lang/Exception';

/**
 * The stack of running methods, and what happens when one cannot be evaluated: its effects and its result become
 * unknown, and its caller goes on. As it might also have thrown, callers that could catch that are given up as well.
 */
export class CallStack {
  private readonly frames: Frame[] = [];

  constructor(private readonly vm: Vm) {}

  runCode(method: JMethod, args: Value[]): Value {
    if (this.frames.length >= MAX_DEPTH) throw new Stop('it recurses too deeply', true);
    const frame = new Frame(method, args);
    this.frames.push(frame);
    let stopped: Stop;
    try {
      return interpret(this.vm, frame);
    } catch (error) {
      stopped = asStop(error, { ...method, owner: method.owner.name });
    } finally {
      this.frames.pop();
    }
    this.vm.unfinished.push(frame);
    if (stopped.fatal) throw stopped;
    const result = abandon(this.vm, frame, new Opaque(stopped.reason));
    this.vm.unfinished.pop();
    if (this.isGuarded(mayThrowChecked(method))) throw stopped;
    return result;
  }

  runModel(native: Native, model: NativeClass | undefined, member: MemberRef, args: Value[], facade?: Value): Value {
    let cause = model?.inert ? undefined : args.find((arg) => arg instanceof Opaque);
    try {
      if (!cause) return callNative(this.vm, native, member, args);
    } catch (error) {
      // Models do not test for null, where the real methods throw.
      const usesNull = error instanceof TypeError && args.includes(null) && error.message.includes('of null');
      if (usesNull) raise('NullPointerException');
      const stopped = asStop(error, member);
      if (stopped.fatal) throw stopped;
      cause = new Opaque(stopped.reason);
    }
    const assumed = { edits: mayEdit(member), throws: !model?.neverThrows };
    return this.skip(member, facade ? [facade, ...args] : args, cause, assumed);
  }

  /** Stands for a call that has neither code nor a model. */
  runUnknown(member: MemberRef, args: Value[]): Value {
    const [receiver] = args;
    const called = `${dotted(member.owner)}${member.name === '<init>' ? "'s constructor" : `.${member.name}`}`;
    const isOnOpaque = receiver instanceof Opaque && args.length > methodType(member.desc).parameters.length;
    const cause = isOnOpaque ? receiver : new Opaque(`it calls ${called}, which is not modelled`);
    // Only the JDK's names say what a method does.
    const edits = !member.owner.startsWith('java/') || mayEdit(member);
    return this.skip(member, args, cause, { edits, throws: !NEVER_THROWS.test(`${member.owner}.${member.name}`) });
  }

  private skip(member: MemberRef, args: Value[], cause: Opaque, may: { edits: boolean; throws: boolean }): Value {
    escape(this.vm, args, cause, may.edits);
    this.vm.onSkippedCall(member, args, cause);
    if (may.throws && this.isGuarded(true)) throw new Stop(cause.reason);
    return cause;
  }

  private isGuarded(includesChecked: boolean): boolean {
    const mayBeThrown = (type: string) => {
      const { names } = this.vm.classes.peek(type);
      return includesChecked || type === EXCEPTION || !names.has(EXCEPTION) || names.has('java/lang/RuntimeException');
    };
    return this.frames.some(({ program, index }) => program.isGuarded(index, mayBeThrown));
  }
}

/** Java's compiler makes a method declare its checked exceptions. Kotlin's does not, and lambdas are exempt. */
function mayThrowChecked({ name, node, owner }: JMethod): boolean {
  if (name === '<clinit>') return false;
  return (
    node!.exceptions.length > 0 ||
    Acc.has(node!, Acc.SYNTHETIC) ||
    findAnnotation(owner.node!, 'Lkotlin/Metadata;') !== undefined
  );
}

/** Lets Java's exceptions pass. An error of the host's means code that is not valid, or a model that does not fit. */
export function asStop(error: unknown, member: MemberRef): Stop {
  if (error instanceof Thrown) throw error;
  if (error instanceof Stop) return error;
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  if (isOverflow) return new Stop('it recurses too deeply', true);
  return new Stop(`${javaMember(member.owner, member.name, member.desc)} cannot be evaluated: ${messageOf(error)}`);
}

export const isPrivate = (method: JMethod | undefined): boolean =>
  method?.node !== undefined && Acc.has(method.node, Acc.PRIVATE);
