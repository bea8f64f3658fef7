import { elementOf, loadOpcode } from '../../classfile/descriptor.js';
import { isFieldRead, type FieldInsn, type Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { describeSelector, wantedBy } from '../selectors/selector.js';
import { selectInsns } from './invoke.js';
import { atOrdinal, type PointKind, type PointSpec } from './point.js';
import { intArgument, targetSelector } from './spec.js';

type ArrayUse = 'get' | 'set' | 'length';

/** The `array` and `fuzz` arguments of a FIELD point, or their defaults. */
export function arraySearchOf(spec: PointSpec | undefined): { use: ArrayUse | undefined; fuzz: number } {
  const written = spec?.args.get('array')?.toLowerCase();
  const use = (['get', 'set', 'length'] as const).find((candidate) => candidate === written);
  return { use, fuzz: Math.min(Math.max(spec ? intArgument(spec, 'fuzz', 8) : 8, 1), 32) };
}

const accessBy = (op: number): string => (isFieldRead({ op }) ? 'read' : 'write');

export const fieldAccess: PointKind = (spec) => {
  const selector = targetSelector(spec);
  const { use, fuzz } = arraySearchOf(spec);
  const opcode = spec.opcode >= Op.GETSTATIC && spec.opcode <= Op.PUTFIELD ? spec.opcode : undefined;
  const isCandidate = (insn: Insn): insn is FieldInsn =>
    insn.kind === 'field' && insn.op === (opcode ?? insn.op) && (!use || (isFieldRead(insn) && insn.desc[0] === '['));
  const access = opcode === undefined ? 'use' : accessBy(opcode);
  return {
    sought: () => `${access} of ${selector.text ? `the field ${describeSelector(selector)}` : 'a field'}`,
    wanted: wantedBy(selector, 'field'),
    find: (range) =>
      atOrdinal(selectInsns(selector, range, isCandidate), spec.ordinal).filter(
        (field) => !use || findArrayUse(field, use, fuzz, range.insns.at(-1)),
      ),
  };
};

const NARROW_LOADS: Record<string, number> = { Z: Op.BALOAD, B: Op.BALOAD, C: Op.CALOAD, S: Op.SALOAD };

function arrayOpcode(arrayType: string, use: ArrayUse): number {
  if (use === 'length') return Op.ARRAYLENGTH;
  const element = elementOf(arrayType);
  const load = NARROW_LOADS[element] ?? loadOpcode(element) - Op.ILOAD + Op.IALOAD;
  return use === 'get' ? load : load - Op.IALOAD + Op.IASTORE;
}

/** The instruction that uses the array which `field` reads, among the next few and no further than `last`. */
export function findArrayUse(field: FieldInsn, use: ArrayUse, fuzz: number, last?: Insn): Insn | undefined {
  const op = arrayOpcode(field.desc, use);
  let insn: Insn | undefined = field;
  for (let distance = 0; distance <= fuzz + 1 && insn !== last && (insn = insn.next); distance++) {
    if (insn.op === op) return insn;
    if (insn.op === Op.ARRAYLENGTH && distance === 0) break;
    if (insn.kind === 'field' && insn.name === field.name && insn.owner === field.owner && insn.desc === field.desc) {
      break;
    }
  }
  return undefined;
}
