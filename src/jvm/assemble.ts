import { MAX_U2 } from '../classfile/bytes.js';
import { copyCode } from '../classfile/copy.js';
import { memberKey, sizeOf } from '../classfile/descriptor.js';
import type { Insn, JumpInsn, Origin } from '../classfile/insn.js';
import * as make from '../classfile/make.js';
import { MemberMap } from '../classfile/member-map.js';
import type { ClassNode, Code, MemberHeader, MethodNode } from '../classfile/model.js';
import * as Op from '../classfile/opcodes.js';
import { FRAMES_ALLOWED } from '../classfile/versions.js';
import { writeClass } from '../classfile/write.js';
import type { Body } from '../classfile/write/body.js';
import { encodeInsns } from '../classfile/write/insns.js';
import type { PoolWriter } from '../classfile/write/pool-writer.js';
import { FlowError, slotsUsed } from './dataflow.js';
import { computeFrames, type Frames } from './frames.js';
import type { Hierarchy } from './hierarchy.js';
import { commonSuperclass } from './type-interpreter.js';

/** Code so broken that it has no frames. It is written without them. */
export interface FlowFault {
  method: string;
  message: string;
  /** Of the instruction at fault, or else of the nearest one before it that has any. */
  origin: Origin | undefined;
}

/** Methods are named by name and descriptor, as in `tick(I)V`. */
export interface Assembly {
  bytes: Buffer;
  faults: FlowFault[];
  /** The methods whose frames say Object because these classes are unknown, where the truth may be narrower. */
  guessedFrames: Map<string, string[]>;
  /** Whether the method was encoded anew, and not copied as it was read. */
  isRewritten(method: MemberHeader): boolean;
  /** The origin of the instruction at an offset, or else of the method. */
  originAt(method: string, offset: number): Origin | undefined;
  /** The origin of the last instruction at or before an offset that has one, or else of the method. */
  originNear(method: string, offset: number): Origin | undefined;
}

/**
 * Writes a class, with new frames and maximums for every body that was decoded, and without its dead code.
 * Types merge as in Mixin's class writer. The class is not changed.
 * @throws TooLargeError, or ClassFormatError for a corrupt body.
 */
export function assemble(node: ClassNode, hierarchy: Hierarchy): Assembly {
  const assembler = new Assembler(node, hierarchy);
  const bytes = writeClass(node, (method, code, pool) => assembler.encode(method, code, pool));
  const { bodies, faults, guessedFrames } = assembler;
  const methodOf = (key: string) => node.methods.find(({ name, desc }) => key.startsWith(name) && name + desc === key);
  const methodOrigin = (key: string): Origin | undefined => methodOf(key)?.origin;
  const insnAt = (key: string, offset: number): Insn | undefined => {
    const method = methodOf(key);
    const body = method && bodies.get(method);
    return body?.code.insns.toArray().findLast(({ op, index }) => op >= 0 && body.encoded.offsets[index]! <= offset);
  };
  return {
    bytes,
    faults: [...faults.values()],
    guessedFrames,
    isRewritten: (method) => bodies.has(method),
    originAt: (method, offset) => insnAt(method, offset)?.origin ?? methodOrigin(method),
    originNear: (method, offset) => nearestOrigin(insnAt(method, offset)) ?? methodOrigin(method),
  };
}

function nearestOrigin(insn: Insn | undefined): Origin | undefined {
  while (insn && !insn.origin) insn = insn.prev;
  return insn?.origin;
}

class Assembler {
  readonly bodies = new MemberMap<Body>();
  readonly faults = new Map<string, FlowFault>();
  readonly guessedFrames = new Map<string, string[]>();

  constructor(
    private readonly node: ClassNode,
    private readonly hierarchy: Hierarchy,
  ) {}

  encode(method: MethodNode, code: Code, pool: PoolWriter): Body {
    const insns = code.insns.toArray();
    const slots = slotsUsed(method, code);
    const { frames, live, maxStack } = this.frames(method, code, slots);
    const encoded = encodeInsns(insns, pool, live);
    if (encoded.farBranches.length > 0 && encoded.bytes.length <= MAX_U2) {
      return this.encode(method, withDetours(code, encoded.farBranches), pool);
    }
    const hasFrames = frames.length > 0 && this.node.major >= FRAMES_ALLOWED && !insns.some(({ op }) => op === Op.JSR);
    const maxLocals = code.localVariables.reduce((most, { slot, desc }) => Math.max(most, slot + sizeOf(desc)), slots);
    const body = { code, encoded, frames: hasFrames ? frames : [], maxStack, maxLocals };
    this.bodies.set(method, body);
    return body;
  }

  private frames(method: MethodNode, code: Code, slots: number): Frames {
    const key = memberKey(method);
    const guessed = (unknown: string): void => {
      this.guessedFrames.set(key, [...new Set(this.guessedFrames.get(key)).add(unknown)]);
    };
    try {
      return computeFrames(this.node.name, method, code, slots, (a, b) =>
        commonSuperclass(this.hierarchy, a, b, guessed),
      );
    } catch (error) {
      if (!(error instanceof FlowError)) throw error;
      this.faults.set(key, { method: key, message: error.message, origin: nearestOrigin(error.insn) ?? method.origin });
      // No instruction adds more than two slots to the stack.
      return { frames: [], live: undefined, maxStack: Math.min(MAX_U2, 2 * code.insns.toArray().length) };
    }
  }
}

/** Conditional jumps come in pairs of opposites, such as IFEQ and IFNE. */
function reversed(op: number): number {
  const firstOfPairs = op >= Op.IFNULL ? Op.IFNULL : Op.IFEQ;
  return (op - firstOfPairs) % 2 === 0 ? op + 1 : op - 1;
}

/** A copy in which each of these branches, reversed, skips a GOTO, since only that can go any distance. */
function withDetours(original: Code, branches: readonly JumpInsn[]): Code {
  const code = copyCode(original);
  const insns = code.insns.toArray();
  for (const { index } of branches) {
    const branch = insns[index] as JumpInsn;
    const detour = make.jump(Op.GOTO, branch.target);
    detour.origin = branch.origin;
    branch.target = make.label();
    branch.op = reversed(branch.op);
    code.insns.insertAfter(branch, [detour, branch.target]);
  }
  return code;
}
