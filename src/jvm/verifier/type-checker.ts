import * as Op from '../../classfile/opcodes.js';
import { declaredFrames } from './declared-frames.js';
import type { Snapshot } from './frame.js';
import type { Machine } from './machine.js';
import { rejectVariable } from './method-code.js';
import { reject } from './rejection.js';
import * as T from './types.js';

/** Verification by type checking (JVMS 4.10.1): one pass, in which the declared frames vouch for every jump. */
export class TypeChecker {
  private readonly declared: (Snapshot | undefined)[];
  /** For each handler, the revision of the locals that it was last checked with. */
  private readonly checkedAt: number[];

  constructor(private readonly machine: Machine) {
    const { misalignedVariable } = machine.code;
    if (misalignedVariable !== undefined) rejectVariable(misalignedVariable);
    this.declared = declaredFrames(machine.code, machine.context.constants);
    this.checkedAt = machine.code.handlers.map(() => -1);
  }

  run(): void {
    const { machine } = this;
    const { code, frame, insn } = machine;
    let isReached = true;
    for (let offset = 0; offset < code.bytes.length; offset += code.lengths[offset]!) {
      // The cursor is still on the instruction before, which is the one to blame for a bad arrival.
      const declared = offset < this.declared.length ? this.declared[offset] : undefined;
      if (declared) {
        if (isReached) this.match(frame.stack, frame.thisUninitialized, declared);
        frame.restore(declared);
      } else if (!isReached) reject('code that follows a jump has no stack map frame', offset);
      insn.read(offset);
      this.step();
      isReached = machine.fallsThrough();
    }
    if (isReached) reject('execution runs past the end of the method');
  }

  private step(): void {
    const { frame, insn } = this.machine;
    const { op } = insn;
    if (op === Op.JSR || op === Op.RET) reject('the code has a subroutine, which its class version does not allow');
    const wasUninitialized = frame.thisUninitialized;
    this.checkHandlers(wasUninitialized);
    this.machine.execute();
    // A constructor may throw before or after it has set its object up.
    if (op === Op.INVOKESPECIAL) this.checkHandlers(wasUninitialized);
    for (const target of insn.targets) this.match(frame.stack, frame.thisUninitialized, this.frameAt(target));
  }

  private checkHandlers(thisUninitialized: boolean): void {
    const { code, frame, insn } = this.machine;
    for (let index = 0; index < code.handlers.length; index++) {
      const { start, end, target, type } = code.handlers[index]!;
      if (insn.offset < start || insn.offset >= end || this.checkedAt[index] === frame.revision) continue;
      this.checkedAt[index] = frame.revision;
      this.match([type], thisUninitialized, this.frameAt(target));
    }
  }

  private frameAt(target: number): Snapshot {
    return this.declared[target] ?? reject('a jump or exception handler leads to code with no stack map frame');
  }

  private match(stack: readonly T.Type[], thisUninitialized: boolean, declared: Snapshot): void {
    if (stack.length !== declared.stack.length) reject('two paths meet with different numbers of values on the stack');
    this.matchSlots(this.machine.frame.locals, declared.locals, 'local variable');
    this.matchSlots(stack, declared.stack, 'stack slot');
    if (thisUninitialized && !declared.thisUninitialized) {
      reject('two paths meet, of which only one has run the super constructor');
    }
  }

  private matchSlots(found: readonly T.Type[], declared: readonly T.Type[], place: string): void {
    for (let slot = 0; slot < declared.length; slot++) {
      const type = found[slot]!;
      const needed = declared[slot]!;
      if (type === needed || this.machine.context.types.isAssignable(type, needed)) continue;
      reject(`${place} ${slot} holds ${T.describe(type)} where the code that follows needs ${T.describe(needed)}`);
    }
  }
}
