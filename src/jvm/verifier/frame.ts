import type { MethodCode } from './method-code.js';
import { reject } from './rejection.js';
import type { Subtyping } from './subtyping.js';
import * as T from './types.js';

/** Types by slot. Locals that are not listed hold nothing usable. */
export interface Snapshot {
  readonly locals: T.Type[];
  readonly stack: T.Type[];
  /** Whether a constructor has yet to call another. */
  thisUninitialized: boolean;
}

export function entrySnapshot({ parameters }: MethodCode): Snapshot {
  return { locals: parameters, stack: [], thisUninitialized: parameters[0] === T.UNINITIALIZED_THIS };
}

export function mismatch(found: T.Type, needed: string): never {
  reject(`the code has ${T.describe(found)} where it needs ${needed}`);
}

/** The types at the instruction that is being checked. Every operation rejects what the JVM would. */
export class Frame implements Snapshot {
  readonly locals: T.Type[];
  stack: T.Type[] = [];
  thisUninitialized = false;
  /** Goes up whenever the locals change, so that handlers are checked only then. */
  revision = 0;

  constructor(
    private readonly code: MethodCode,
    private readonly types: Subtyping,
  ) {
    this.locals = new Array<T.Type>(code.maxLocals);
    this.restore(entrySnapshot(code));
  }

  restore({ locals, stack, thisUninitialized }: Snapshot): void {
    for (let slot = 0; slot < this.locals.length; slot++) {
      this.locals[slot] = slot < locals.length ? locals[slot]! : T.TOP;
    }
    if (stack.length > 0 || this.stack.length > 0) this.stack = stack.slice();
    this.thisUninitialized = thisUninitialized;
    this.revision++;
  }

  push(type: T.Type): void {
    if (type === T.VOID) return;
    this.pushSlot(type);
    if (T.isWide(type)) this.pushSlot(T.SECOND_HALF);
  }

  pushSlot(type: T.Type): void {
    if (this.stack.push(type) > this.code.maxStack) reject('the stack grows larger than the method declares');
  }

  /** Pops one value of any size. */
  popValue(): T.Type {
    const type = this.stack.pop() ?? reject('the code takes more values than the stack holds');
    return type === T.SECOND_HALF ? this.popValue() : type;
  }

  /** Pops a value that must fit a type, and returns its own. */
  pop(needed: T.Type): T.Type {
    const found = this.popValue();
    return found === needed || this.types.isAssignable(found, needed) ? found : mismatch(found, T.describe(needed));
  }

  popAll(needed: readonly T.Type[]): void {
    for (let index = needed.length - 1; index >= 0; index--) this.pop(needed[index]!);
  }

  /** Pops any reference, even one whose constructor has not run. */
  popReference(): T.Type {
    const found = this.popValue();
    return T.isReference(found) ? found : mismatch(found, 'an object');
  }

  /** Pops whole values that fill this many slots. */
  popSlots(count: number): T.Type[] {
    const { stack } = this;
    if (count > stack.length) reject('the code takes more values than the stack holds');
    const slots = stack.splice(stack.length - count, count);
    if (slots[0] === T.SECOND_HALF) reject('the code splits a long or double on the stack in two');
    return slots.includes(T.TOP) ? mismatch(T.TOP, 'a value') : slots;
  }

  /** The type of a local, which must be `needed`; or any reference, if that is Object. */
  local(slot: number, needed: T.Type): T.Type {
    const found = this.locals[slot]!;
    if (needed === T.OBJECT ? T.isReference(found) : found === needed) return found;
    const what = needed === T.OBJECT ? 'an object' : T.describe(needed);
    return reject(`the code reads local variable ${slot} as ${what}, but it holds ${T.describe(found)}`);
  }

  store(slot: number, type: T.Type): void {
    const { locals } = this;
    const last = T.isWide(type) ? slot + 1 : slot;
    if (locals[slot] === type) return;
    if (locals[slot] === T.SECOND_HALF) locals[slot - 1] = T.TOP;
    if (T.isWide(locals[last]!)) locals[last + 1] = T.TOP;
    locals[last] = T.SECOND_HALF;
    locals[slot] = type;
    this.revision++;
  }

  replace(old: T.Type, type: T.Type): void {
    const { locals, stack } = this;
    for (let at = 0; at < stack.length; at++) if (stack[at] === old) stack[at] = type;
    for (let at = 0; at < locals.length; at++) if (locals[at] === old) locals[at] = type;
    this.revision++;
  }
}
