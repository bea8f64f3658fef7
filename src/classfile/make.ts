import type * as I from './insn.js';
import * as Op from './opcodes.js';

// Makes instructions. Import as `import * as make`.
// The shared fields are spelt out because a spread is several times slower.

// prettier-ignore
export const label = (): I.Label =>
  ({ kind: 'label', op: -1, prev: undefined, next: undefined, origin: undefined, index: -1 });

// prettier-ignore
export const line = (line: number): I.LineMarker =>
  ({ kind: 'line', op: -1, prev: undefined, next: undefined, origin: undefined, index: -1, line });

// prettier-ignore
export const frame = (form: I.Frame['form'], locals: I.FrameType[], stack: I.FrameType[]): I.Frame =>
  ({ kind: 'frame', op: -1, prev: undefined, next: undefined, origin: undefined, index: -1, form, locals, stack });

// prettier-ignore
export const simple = (op: number): I.SimpleInsn =>
  ({ kind: 'simple', op, prev: undefined, next: undefined, origin: undefined, index: -1 });

// prettier-ignore
export const int = (op: number, value: number): I.IntInsn =>
  ({ kind: 'int', op, prev: undefined, next: undefined, origin: undefined, index: -1, value });

// prettier-ignore
export const variable = (op: number, slot: number): I.VarInsn =>
  ({ kind: 'var', op, prev: undefined, next: undefined, origin: undefined, index: -1, slot });

// prettier-ignore
export const iinc = (slot: number, by: number): I.IincInsn =>
  ({ kind: 'iinc', op: Op.IINC, prev: undefined, next: undefined, origin: undefined, index: -1, slot, by });

// prettier-ignore
export const type = (op: number, type: string): I.TypeInsn =>
  ({ kind: 'type', op, prev: undefined, next: undefined, origin: undefined, index: -1, type });

// prettier-ignore
export const field = (op: number, owner: string, name: string, desc: string): I.FieldInsn =>
  ({ kind: 'field', op, prev: undefined, next: undefined, origin: undefined, index: -1, owner, name, desc });

// prettier-ignore
export const call = (
  op: number, owner: string, name: string, desc: string, isInterface = op === Op.INVOKEINTERFACE,
): I.MethodInsn =>
  ({ kind: 'method', op, prev: undefined, next: undefined, origin: undefined, index: -1,
    owner, name, desc, isInterface });

// prettier-ignore
export const indy = (name: string, desc: string, bootstrap: I.Bootstrap): I.IndyInsn =>
  ({ kind: 'indy', op: Op.INVOKEDYNAMIC, prev: undefined, next: undefined, origin: undefined, index: -1,
    name, desc, bootstrap });

// prettier-ignore
export const jump = (op: number, target: I.Label): I.JumpInsn =>
  ({ kind: 'jump', op, prev: undefined, next: undefined, origin: undefined, index: -1, target });

// prettier-ignore
export const ldc = (constant: I.Constant): I.LdcInsn =>
  ({ kind: 'ldc', op: Op.LDC, prev: undefined, next: undefined, origin: undefined, index: -1, constant });

// prettier-ignore
export const switchOn = (op: number, keys: number[], targets: I.Label[], fallback: I.Label): I.SwitchInsn =>
  ({ kind: 'switch', op, prev: undefined, next: undefined, origin: undefined, index: -1, keys, targets, fallback });

// prettier-ignore
export const multiArray = (desc: string, dimensions: number): I.MultiArrayInsn =>
  ({ kind: 'multi-array', op: Op.MULTIANEWARRAY, prev: undefined, next: undefined, origin: undefined, index: -1,
    desc, dimensions });
