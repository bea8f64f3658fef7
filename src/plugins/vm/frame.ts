import { methodType, sizeOf } from '../../classfile/descriptor.js';
import type { JMethod } from './classes.js';
import { programOf, type Program } from './program.js';
import type { Value } from './values.js';

const isWide = (type: string) => sizeOf(type) === 2;

/** One running method. As in the JVM, a long or double takes two slots; the second holds null. */
export class Frame {
  readonly program: Program;
  readonly locals: Value[] = [];
  readonly stack: Value[] = [];
  /** The step that is running. */
  index = 0;

  constructor(
    readonly method: JMethod,
    args: readonly Value[],
  ) {
    this.program = programOf(method);
    const { parameters } = methodType(method.desc);
    const first = args.length - parameters.length;
    for (let i = 0; i < args.length; i++) {
      this.locals.push(args[i]!);
      if (i >= first && isWide(parameters[i - first]!)) this.locals.push(null);
    }
  }

  push(value: Value, type: string): void {
    if (type === 'V') return;
    this.stack.push(value);
    if (isWide(type)) this.stack.push(null);
  }

  pop(type = 'I'): Value {
    if (isWide(type)) this.stack.pop();
    return this.stack.pop()!;
  }

  popArguments(parameters: readonly string[], receivers: 0 | 1): Value[] {
    const args = new Array<Value>(parameters.length + receivers);
    for (let i = parameters.length - 1; i >= 0; i--) args[i + receivers] = this.pop(parameters[i]);
    if (receivers) args[0] = this.pop();
    return args;
  }

  /** Puts the object that a constructor gave wherever the one from `new` is. */
  replace(blank: Value, made: Value): void {
    for (const slots of [this.stack, this.locals]) {
      for (let i = 0; i < slots.length; i++) if (slots[i] === blank) slots[i] = made;
    }
  }
}
