import { javaType, typeOfClass } from '../../classfile/descriptor.js';
import { isFieldRead, isLoad, isMarker, isReturn, isStore, type Insn } from '../../classfile/insn.js';
import type { Code } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import type { Site } from '../outcome.js';
import { constantOf, javaConstant } from '../points/constant-value.js';

type Description = Omit<Site, 'position' | 'line'>;

/** The places of one method in the injection graph. Handlers at one instruction get the same object. */
export class Sites {
  /** The method as a whole. */
  readonly whole: Site = { kind: 'method', position: -1 };
  /** Before the first instruction. */
  readonly head: Site = { kind: 'head', position: 0 };
  private readonly sites = new Map<Insn, Site>();
  private unedited: readonly Insn[] | undefined;

  constructor(private readonly code: Code) {}

  /** Fixes positions as they are now, before injectors edit the code. */
  freeze(): void {
    this.unedited ??= this.code.insns.toArray();
  }

  /** A label, line marker or frame stands for the instruction behind it. */
  of(place: Insn): Site {
    const { insns } = this;
    let index = insns[place.index] === place ? place.index : insns.indexOf(place);
    while (index >= 0 && isMarker(insns[index]!) && index + 1 < insns.length) index++;
    const insn = insns[index] ?? place;
    let site = this.sites.get(insn);
    if (!site) this.sites.set(insn, (site = { position: index + 1, line: this.lineAt(index), ...this.describe(insn) }));
    return site;
  }

  /** Whether nothing runs before an instruction. */
  isHead(insn: Insn): boolean {
    return this.insns[0] === insn;
  }

  private get insns(): readonly Insn[] {
    return this.unedited ?? this.code.insns.toArray();
  }

  private lineAt(index: number): number | undefined {
    const { insns } = this;
    for (let before = index - 1; before >= 0; before--) {
      const insn = insns[before]!;
      if (insn.kind === 'line') return insn.line;
    }
    return undefined;
  }

  private describe(insn: Insn): Description {
    if (insn.kind === 'method' || insn.kind === 'field') {
      const member = { owner: insn.owner, name: insn.name, desc: insn.desc };
      if (insn.kind === 'method') return { kind: 'call', member };
      return { kind: isFieldRead(insn) ? 'read' : 'write', member };
    }
    if (insn.kind === 'type') {
      const type = javaType(typeOfClass(insn.type));
      if (insn.op === Op.NEW) return { kind: 'new', text: type };
      if (insn.op === Op.ANEWARRAY) return { kind: 'new', text: `${type}[]` };
      return { kind: 'other', text: insn.op === Op.INSTANCEOF ? `instanceof ${type}` : `the cast to ${type}` };
    }
    if (isLoad(insn) || isStore(insn)) return { kind: 'local', text: this.variableName(insn.slot) };
    if (isReturn(insn)) return { kind: 'return' };
    const constant = constantOf(insn);
    if (constant) return { kind: 'constant', text: javaConstant(constant) };
    return { kind: 'other', text: insn.kind === 'jump' ? 'a branch' : undefined };
  }

  private variableName(slot: number): string | undefined {
    const names = new Set(this.code.localVariables.filter((local) => local.slot === slot).map(({ name }) => name));
    return names.size === 1 ? [...names][0] : undefined;
  }
}
