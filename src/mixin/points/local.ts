import { javaType, loadOpcode, storeOpcode } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import { Level } from '../config/runtime.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { findLocal, readDiscriminator, type FoundLocal } from '../locals/discriminator.js';
import { visibleLocals } from '../locals/locals.js';
import { atOrdinal, type Finder, type PointKind, type PointSpec, type Range } from './point.js';

export const localLoad: PointKind = (spec, handler) => localFinder(spec, handler, 'read');
export const localStore: PointKind = (spec, handler) => localFinder(spec, handler, 'assignment');

/** Finds the reads, or the nodes after the assignments, of the variable that a `@ModifyVariable` selects. */
function localFinder(spec: PointSpec, handler: Handler, use: 'read' | 'assignment'): Finder {
  const type = handler.result;
  if (type === 'V' && handler.kind.name === 'ModifyVariable') throw invalidInjector('must return the new value');
  const discriminator = readDiscriminator(handler.annotation);
  const isStore = use === 'assignment';
  const typedOpcode = isStore ? storeOpcode(type) : loadOpcode(type);
  const op = spec.opcode > 0 ? spec.opcode : typedOpcode;

  const select = ({ target }: Range, place: Insn): FoundLocal =>
    findLocal(discriminator, type, target, visibleLocals(target, place, handler.compatibility, discriminator.argsOnly));

  const find = (range: Range): readonly Insn[] => {
    if (handler.kind.name !== 'ModifyVariable' || spec.inSlice) {
      throw invalidInjector(`uses ${spec.code}, which only the "at" of @ModifyVariable may use`);
    }
    const insns = handler.compatibility >= Level.NEW_LOCALS ? range.insns : range.target.insns.toArray();
    const found: Insn[] = [];
    const problems: string[] = [];
    const uses = usesOf(insns, op, isStore);
    for (const { place, slot } of uses) {
      const local = select(range, place);
      if ('problem' in local) problems.push(local.problem);
      if ('slot' in local ? local.slot === slot : local.ambiguous && discriminator.print) found.push(place);
      if (spec.ordinal >= 0 && found.length > spec.ordinal) break;
    }
    if (found.length === 0 && problems[0] && problems.length === uses.length) {
      handler.skips.push({ kind: 'locals-mismatch', detail: problems[0], method: range.target.id });
    }
    return atOrdinal(found, spec.ordinal);
  };
  return { sought: () => `${use} of the chosen ${javaType(type)} variable`, findsSuccessor: isStore, find };
}

/** A store's place is the node behind it, which Mixin then passes over even if it is another store. */
function usesOf(insns: readonly Insn[], op: number, isStore: boolean): { place: Insn; slot: number }[] {
  const uses: { place: Insn; slot: number }[] = [];
  insns.forEach((insn, index) => {
    if (insn.kind !== 'var' || insn.op !== op || insn === uses.at(-1)?.place) return;
    const place = insns[isStore ? index + 1 : index];
    if (place) uses.push({ place, slot: insn.slot });
  });
  return uses;
}
