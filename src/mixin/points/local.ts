import { javaType, loadOpcode, storeOpcode } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { Level } from '../injection/names.js';
import { findLocal, readDiscriminator } from '../locals/discriminator.js';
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
  const op = spec.opcode > 0 ? spec.opcode : isStore ? storeOpcode(type) : loadOpcode(type);

  const selects = ({ target }: Range, place: Insn, slot: number): boolean => {
    const locals = visibleLocals(target, place, handler.compatibility, discriminator.argsOnly);
    const found = findLocal(discriminator, type, target, locals);
    return 'slot' in found ? found.slot === slot : found.ambiguous && discriminator.print;
  };

  const find = (range: Range): readonly Insn[] => {
    if (handler.kind.name !== 'ModifyVariable' || spec.inSlice) {
      throw invalidInjector(`uses ${spec.code}, which only the "at" of @ModifyVariable may use`);
    }
    const insns = handler.compatibility >= Level.NEW_LOCALS ? range.insns : range.target.insns.toArray();
    const found: Insn[] = [];
    // The node after a store is only looked at as that store's place, even if it is another store.
    let lastPlace: Insn | undefined;
    for (const insn of insns) {
      if (insn.kind !== 'var' || insn.op !== op || insn === lastPlace) continue;
      lastPlace = !isStore ? insn : insn === insns.at(-1) ? undefined : insn.next;
      if (lastPlace && selects(range, lastPlace, insn.slot)) found.push(lastPlace);
      if (spec.ordinal >= 0 && found.length > spec.ordinal) break;
    }
    return atOrdinal(found, spec.ordinal);
  };
  return { sought: `${use} of such a ${javaType(type)} variable`, findsSuccessor: isStore, find };
}
