import { classOfType, javaMember, slashed } from '../../classfile/descriptor.js';
import { isConstructorCall, type Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { constructorCallOf } from '../injection/target-method.js';
import { parseSelector } from '../selectors/parse.js';
import { atOrdinal, type PointKind, type PointSpec } from './point.js';

/** The class that a NEW point names, and the constructor's descriptor if it gives one. */
export function constructorOf({ args, target, context }: PointSpec): { owner: string; desc: string | undefined } {
  const written = slashed(args.get('class') ?? target);
  const selector = written ? parseSelector(written, context) : undefined;
  if (selector?.form !== 'named') {
    throw invalidInjector('uses NEW without naming a class or a constructor as its target');
  }
  const { owner, name, desc } = selector;
  if (desc?.[0] !== '(') return { owner: owner ?? desc ?? name ?? written, desc: undefined };
  const close = desc.indexOf(')') + 1;
  return { owner: classOfType(desc.slice(close)), desc: `${desc.slice(0, close)}V` };
}

export const creation: PointKind = (spec, { patch }) => {
  const { owner, desc } = constructorOf(spec);
  const isWanted = (insn: Insn | undefined): boolean =>
    insn !== undefined && isConstructorCall(insn) && insn.owner === owner && insn.desc === desc;
  const callsWanted = (insn: Insn, insns: readonly Insn[]): boolean =>
    patch.dialect.pairsConstructors
      ? isWanted(constructorCallOf(insn, insns.at(-1)))
      : insns.slice(insns.indexOf(insn)).some(isWanted);
  return {
    sought: () => javaMember(owner, '<init>', desc),
    wanted: { kind: 'method', owner, name: '<init>', desc },
    find({ insns }) {
      const creations = insns.filter((insn) => insn.kind === 'type' && insn.op === Op.NEW && insn.type === owner);
      return atOrdinal(creations, spec.ordinal).filter((insn) => !desc || callsWanted(insn, insns));
    },
  };
};
