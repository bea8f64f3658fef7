import type { LinkFault } from '../../../../rules/support/evidence.js';
import * as Acc from '../../../classfile/access.js';
import { memberKey } from '../../../classfile/descriptor.js';
import * as Op from '../../../classfile/opcodes.js';
import type { Use } from '../../../jvm/linker/uses.js';
import { originalOfMoved } from '../../../mixin/extras/moved-body.js';
import type { Party } from '../../../mixin/outcome.js';
import type { MethodUses, PatchedClass } from '../../patching/patch.js';
import type { Linker } from '../linker.js';
import { authorOf, MergedMethods } from './merged-methods.js';
import type { ProblemAt } from './mod-code.js';
import { Reach } from './reach.js';

/** Links every reference that mixins put into a class, and tells how surely each failing one is reached. */
export function* mergedCodeFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  const { scenario } = linker;
  const methods = new MergedMethods(linker, patched);
  for (const method of patched.methods) {
    for (const use of method.uses) {
      const problem: ProblemAt | undefined =
        linker.link(patched.header, method.name, use) ?? methods.follow(method, use);
      if (!problem) continue;
      const party = authorOf(method, use);
      const library = problem.through && scenario.world.modOf(problem.through);
      yield {
        ...problem,
        through: problem.through && scenario.generated(problem.through) ? undefined : problem.through,
        parties: library && library !== party.mod ? [party, { mod: library }] : [party],
        method: placeOf(patched, method, party),
        when: stopsVerifier(linker, patched, use, problem) ? 'load' : new Reach(methods, problem).of(method, use),
      };
    }
  }
}

/** The target's method that the code belongs to, as a reader knows it. */
function placeOf({ outcome }: PatchedClass, method: MethodUses, party: Party): string | undefined {
  if (!method.party) return originalOfMoved(method) ?? memberKey(method);
  const patches = outcome.methods.find(({ touches }) => touches.some(({ handler }) => handler.party === party));
  return patches?.method ?? (Acc.has(method, Acc.SYNTHETIC) ? undefined : party.member);
}

function stopsVerifier(linker: Linker, { header }: PatchedClass, use: Use, problem: ProblemAt): boolean {
  if (use.op === Op.ATHROW) return true;
  // Patching has verified the class already, but took every class that is at hand for loadable.
  const isAtHand = problem.kind === 'unloadable-class' && linker.hierarchy.header(use.owner) !== undefined;
  return isAtHand && linker.modCode.neededToVerify(header.name).includes(use.owner);
}
