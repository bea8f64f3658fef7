import * as Acc from '../classfile/access.js';
import { classOfType, OBJECT, OBJECT_TYPE, typeOfClass } from '../classfile/descriptor.js';
import { isConstructorCall, type Insn, type TypeInsn } from '../classfile/insn.js';
import type { MemberHeader, TryCatch } from '../classfile/model.js';
import * as Op from '../classfile/opcodes.js';
import { VARIABLE_TYPES } from './effects.js';
import type { Interpreter, State } from './flow-state.js';
import { firstUnknown, type Hierarchy } from './hierarchy.js';

/** `I`, `J`, `F`, `D`, a reference's descriptor, `top`, `null`, `uninitialized-this`, or the NEW of a raw object. */
export type FlowType = string | TypeInsn;

/** What the JVM computes with: booleans, bytes, chars and shorts are ints. */
export const stackType = (type: string): string =>
  type === 'Z' || type === 'B' || type === 'C' || type === 'S' ? 'I' : type;

const isObjectType = (type: string): boolean => type[0] === 'L' || type[0] === '[';
const holdsReferences = (type: string): boolean => type[0] === '[' && type.length > '[I'.length;

/** The nearest type above two references, given the nearest class above two classes. */
export function commonType(a: string, b: string, commonClass: (a: string, b: string) => string): string {
  if (a === b) return a;
  if (a[0] === 'L' && b[0] === 'L') return typeOfClass(commonClass(classOfType(a), classOfType(b)));
  if (!holdsReferences(a) || !holdsReferences(b)) return OBJECT_TYPE;
  return `[${commonType(a.slice(1), b.slice(1), commonClass)}`;
}

/** The nearest superclass of both. It is Object for interfaces, and where it is not known, which `guessed` is told. */
export function commonSuperclass(
  hierarchy: Hierarchy,
  a: string,
  b: string,
  guessed?: (unknown: string) => unknown,
): string {
  if (a === OBJECT || b === OBJECT) return OBJECT;
  const ofA = hierarchy.ancestry(a).superclasses;
  const ofB = hierarchy.ancestry(b).superclasses;
  if ([ofA[0], ofB[0]].some((type) => type && Acc.isInterface(type))) return OBJECT;
  const common = ofA.find((type) => ofB.includes(type));
  if (common) return common.name;
  for (const unknown of [firstUnknown(a, ofA), firstUnknown(b, ofB)]) if (unknown) guessed?.(unknown);
  return OBJECT;
}

/** Finds the types that stack map frames hold. It checks nothing: that is the verifier's job. */
export class TypeInterpreter implements Interpreter<FlowType> {
  readonly empty = 'top';

  constructor(
    private readonly owner: string,
    private readonly method: MemberHeader,
    private readonly commonClass: (a: string, b: string) => string,
  ) {}

  size(value: FlowType): number {
    return value === 'J' || value === 'D' ? 2 : 1;
  }

  parameter(type: string, slot: number): FlowType {
    const awaitsConstructor = slot === 0 && this.method.name === '<init>' && this.owner !== OBJECT;
    return awaitsConstructor ? 'uninitialized-this' : stackType(type);
  }

  caught(block: TryCatch): FlowType {
    return typeOfClass(block.type ?? 'java/lang/Throwable');
  }

  copy(insn: Insn, value: FlowType): FlowType {
    return insn.op < Op.ALOAD ? VARIABLE_TYPES[insn.op - Op.ILOAD]! : value;
  }

  operate(insn: Insn, operands: FlowType[], type: string, state: State<FlowType>): FlowType {
    const first = operands[0];
    if (insn.op === Op.ACONST_NULL) return 'null';
    if (insn.op === Op.NEW) return insn as TypeInsn;
    if (insn.op === Op.AALOAD && typeof first === 'string') {
      if (first === 'null') return first;
      return holdsReferences(first) ? first.slice(1) : type;
    }
    if (insn.op === Op.INVOKESPECIAL && isConstructorCall(insn)) this.initialize(first!, state);
    return stackType(type);
  }

  merge(known: FlowType, incoming: FlowType): FlowType {
    if (typeof known !== 'string' || typeof incoming !== 'string') return 'top';
    if (known === 'null') return isObjectType(incoming) ? incoming : 'top';
    if (!isObjectType(known)) return 'top';
    if (incoming === 'null') return known;
    return isObjectType(incoming) ? commonType(known, incoming, this.commonClass) : 'top';
  }

  private initialize(raw: FlowType, { locals, stack }: State<FlowType>): void {
    if (typeof raw === 'string' && raw !== 'uninitialized-this') return;
    const type = typeOfClass(typeof raw === 'string' ? this.owner : raw.type);
    for (const values of [locals, stack]) {
      for (let at = values.indexOf(raw); at >= 0; at = values.indexOf(raw, at + 1)) values[at] = type;
    }
  }
}
