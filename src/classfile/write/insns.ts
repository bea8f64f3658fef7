import { ByteWriter, fitsS1, fitsS2, MAX_U1 } from '../bytes.js';
import { methodType, sizeOf } from '../descriptor.js';
import { IMPLIED_SLOTS, switchOperands, withSlot } from '../insn-layout.js';
import {
  isMarker,
  type Constant,
  type IincInsn,
  type Insn,
  type JumpInsn,
  type Label,
  type MethodInsn,
  type SwitchInsn,
  type VarInsn,
} from '../insn.js';
import * as Op from '../opcodes.js';
import * as Tag from '../pool-tags.js';
import type { PoolWriter } from './pool-writer.js';

export interface EncodedInsns {
  bytes: Buffer;
  /** By index: where each node is. A label, marker, frame or omitted instruction is where the next one starts. */
  offsets: number[];
  /** Conditional jumps that cannot reach their targets. Unless this is empty, the bytes are of no use. */
  farBranches: JumpInsn[];
}

/** Encodes instructions in their shortest forms, leaving out those that `live` does not mark. */
export function encodeInsns(
  insns: readonly Insn[],
  pool: PoolWriter,
  live?: readonly (true | undefined)[],
): EncodedInsns {
  const wideJumps = new Set<Insn>();
  for (;;) {
    const encoder = new InsnEncoder(pool, wideJumps, insns.length);
    const offsets = insns.map((insn) =>
      isMarker(insn) || (live && !live[insn.index]) ? encoder.out.length : encoder.add(insn),
    );
    const tooFar = encoder.resolve(offsets);
    const widened = tooFar.filter(({ op }) => op === Op.GOTO || op === Op.JSR);
    if (widened.length === 0) return { bytes: encoder.out.view(), offsets, farBranches: tooFar };
    for (const jump of widened) wideJumps.add(jump);
  }
}

function isWideConstant(constant: Constant): boolean {
  if (constant.type === 'dynamic') return sizeOf(constant.value.desc) === 2;
  return constant.type === 'long' || constant.type === 'double';
}

class InsnEncoder {
  readonly out: ByteWriter;
  /** Where the distance to a label goes once it is known. */
  private readonly gaps: { insn: Insn; target: Label; at: number; size: 2 | 4 }[] = [];

  constructor(
    private readonly pool: PoolWriter,
    private readonly wideJumps: ReadonlySet<Insn>,
    nodes: number,
  ) {
    this.out = new ByteWriter(nodes * 3);
  }

  /** Returns the instruction's offset. */
  add(insn: Insn): number {
    const offset = this.out.length;
    this.write(insn);
    return offset;
  }

  /** Fills in the distances, and returns the jumps that are too short. */
  resolve(offsets: readonly number[]): JumpInsn[] {
    const tooFar: JumpInsn[] = [];
    for (const { insn, target, at, size } of this.gaps) {
      // A label that is not in the method makes a jump to before its start, which no verifier lets through.
      const distance = (offsets[target.index] ?? -1) - offsets[insn.index]!;
      if (size === 4) this.out.setU4(at, distance);
      else if (fitsS2(distance)) this.out.setU2(at, distance);
      else tooFar.push(insn as JumpInsn);
    }
    return tooFar;
  }

  private write(insn: Insn): unknown {
    const { out, pool } = this;
    const { op } = insn;
    switch (insn.kind) {
      case 'var':
        return this.variable(insn);
      case 'iinc':
        return this.increment(insn);
      case 'int':
        return op === Op.SIPUSH ? out.u1(op).u2(insn.value) : out.u1(op).u1(insn.value);
      case 'type':
        return out.u1(op).u2(pool.className(insn.type));
      case 'field':
        return out.u1(op).u2(pool.member(insn));
      case 'method':
        return this.call(insn);
      case 'indy':
        return out.u1(op).u2(pool.dynamic(Tag.INVOKE_DYNAMIC, insn)).u2(0);
      case 'jump':
        return this.jump(insn);
      case 'ldc':
        return this.constant(insn.constant);
      case 'switch':
        return this.switch(insn);
      case 'multi-array':
        return out.u1(op).u2(pool.className(insn.desc)).u1(insn.dimensions);
      default:
        return out.u1(op);
    }
  }

  private call(insn: MethodInsn): void {
    this.out.u1(insn.op).u2(this.pool.member(insn));
    if (insn.op === Op.INVOKEINTERFACE) this.out.u1(methodType(insn.desc).slots + 1).u1(0);
  }

  private variable({ op, slot }: VarInsn): void {
    if (slot > MAX_U1) this.out.u1(Op.WIDE).u1(op).u2(slot);
    else if (slot >= IMPLIED_SLOTS || op === Op.RET) this.out.u1(op).u1(slot);
    else this.out.u1(withSlot(op, slot));
  }

  private increment({ op, slot, by }: IincInsn): void {
    if (slot > MAX_U1 || !fitsS1(by)) this.out.u1(Op.WIDE).u1(op).u2(slot).u2(by);
    else this.out.u1(op).u1(slot).u1(by);
  }

  private constant(constant: Constant): void {
    const index = this.pool.constant(constant);
    if (isWideConstant(constant)) this.out.u1(Op.LDC2_W).u2(index);
    else if (index > MAX_U1) this.out.u1(Op.LDC_W).u2(index);
    else this.out.u1(Op.LDC).u1(index);
  }

  private jump(insn: JumpInsn): void {
    if (this.wideJumps.has(insn)) {
      this.out.u1(insn.op === Op.GOTO ? Op.GOTO_W : Op.JSR_W);
      this.leaveGap(insn, insn.target, 4);
    } else {
      this.out.u1(insn.op);
      this.leaveGap(insn, insn.target, 2);
    }
  }

  private switch(insn: SwitchInsn): void {
    const { out } = this;
    const { op, keys, targets } = insn;
    const operands = switchOperands(out.length);
    out.u1(op);
    while (out.length < operands) out.u1(0);
    this.leaveGap(insn, insn.fallback, 4);
    if (op === Op.TABLESWITCH) out.u4(keys[0]!).u4(keys.at(-1)!);
    else out.u4(keys.length);
    targets.forEach((target, index) => {
      if (op === Op.LOOKUPSWITCH) out.u4(keys[index]!);
      this.leaveGap(insn, target, 4);
    });
  }

  private leaveGap(insn: Insn, target: Label, size: 2 | 4): void {
    this.gaps.push({ insn, target, at: this.out.length, size });
    if (size === 4) this.out.u4(0);
    else this.out.u2(0);
  }
}
