import { typeOfClass } from '../../../classfile/descriptor.js';
import { poolReferences } from '../../../classfile/header.js';
import * as Op from '../../../classfile/opcodes.js';
import { memoised, unique } from '../../../collections.js';
import { unlessDamaged } from '../../../game/class-index.js';
import { hasCode, isConcrete, select, type Declared } from '../../../jvm/linker/resolve.js';
import type { Use } from '../../../jvm/linker/uses.js';
import { lambdaOf } from '../callers.js';
import type { Linker } from '../linker.js';

const isCreation = ({ name }: { name: string }) => name === '<init>';

/** Finds the methods that a virtual call may run. */
export class Implementations {
  constructor(private readonly linker: Linker) {}

  /** That of a class which the calling method makes, or which is made where it gets such an object from. */
  likely(call: Use, beside: readonly Use[]): Declared | undefined {
    const { hierarchy, scenario } = this.linker;
    if (!scenario.isOfMod(call.owner)) return undefined;
    const type = typeOfClass(call.owner);
    const providers = beside.filter(({ op, desc }) => op !== Op.PUTFIELD && op !== Op.PUTSTATIC && desc.endsWith(type));
    const made = [
      ...beside.filter(isCreation).map(({ owner }) => owner),
      ...providers.flatMap(({ owner }) => this.madeIn(owner)),
    ];
    const receiver = made.find(
      (name) => scenario.isOfMod(name) && hierarchy.isSubtype(name, call.owner) && isConcrete(hierarchy, name),
    );
    const selected = receiver === undefined ? 'unknown' : select(hierarchy, receiver, call.name, call.desc);
    return selected === 'unknown' ? undefined : selected[0];
  }

  /** All in the pack, for a call that resolves to `found`. Undefined where a lambda or an unknown class may take it. */
  all(call: Use, found: Declared): Declared[] | undefined {
    const { hierarchy, scenario } = this.linker;
    const patched = [...scenario.world.plan.byTarget.keys()].flatMap((target) => [
      target,
      ...(scenario.patched(target)?.generated ?? []).map(({ header }) => header.name),
    ]);
    const types = unique([call.owner, ...scenario.index.subtypesOf(call.owner), ...patched]);
    const methods = [found];
    for (const type of types.filter((name) => hierarchy.isSubtype(name, call.owner))) {
      const selected = select(hierarchy, type, call.name, call.desc);
      if (selected === 'unknown') return undefined;
      if (!selected.some(hasCode) && lambdaOf(this.linker, type)) return undefined;
      methods.push(...selected);
    }
    return methods.filter(hasCode);
  }

  private readonly madeIn = memoised((name: string): string[] => {
    const { scenario } = this.linker;
    const merged = scenario.patched(name)?.methods.flatMap(({ uses }) => uses) ?? [];
    const own = unlessDamaged(() => {
      // Looking the header up tells the cache that the answer rests on this class.
      const bytes = scenario.isOfMod(name) && scenario.hierarchy.header(name) && scenario.unpatchedBytes(name);
      return bytes ? poolReferences(bytes).methods : [];
    });
    return [...merged, ...(own ?? [])].filter(isCreation).map(({ owner }) => owner);
  });
}
