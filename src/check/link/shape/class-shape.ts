import type { LinkFault } from '../../../../rules/support/evidence.js';
import * as Acc from '../../../classfile/access.js';
import type { ClassHeader } from '../../../classfile/model.js';
import { loadProblem, supertypeProblem } from '../../../jvm/linker/link.js';
import { declaredMethod, isOverridable, overriddenBy, referenceTo } from '../../../jvm/linker/resolve.js';
import type { MemberOffer } from '../../../mixin/outcome.js';
import type { PatchedClass } from '../../patching/patch.js';
import type { Linker } from '../linker.js';
import { dispatchFaults, implementerFaults } from './dispatch.js';
import { hidingFaults } from './hiding.js';
import { overridersOf, partyBehind } from './members.js';

/** What added interfaces and members do to the class itself, to its subclasses and to code that was not patched. */
export function* shapeFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  const { header, outcome } = patched;
  const refused = outcome.interfaces.flatMap(({ name, party }): LinkFault[] => {
    const problem = loadProblem(linker, name) ?? supertypeProblem(linker.hierarchy, header, name);
    return problem ? [{ ...problem, parties: [party], method: undefined, when: 'load' }] : [];
  });
  yield* refused;
  for (const offer of outcome.offers) {
    if (offer.fate !== 'kept') continue;
    yield* finalFaults(linker, header, offer);
    yield* hidingFaults(linker, header, offer);
  }
  if (refused.length === 0) yield* dispatchFaults(linker, patched);
  yield* implementerFaults(linker, patched);
}

function* finalFaults(linker: Linker, header: ClassHeader, { name, desc, party }: MemberOffer): Generator<LinkFault> {
  const member = declaredMethod(header, name, desc);
  if (!member || !isOverridable(member)) return;
  const fault = { kind: 'final-overridden', method: name + desc, when: 'load' } as const;
  const above = overriddenBy(linker.hierarchy, header.name, member);
  if (above && Acc.has(above.member, Acc.FINAL)) {
    const other = partyBehind(linker, header.name, above);
    yield { ...fault, subject: referenceTo(above), parties: other ? [party, other] : [party] };
  }
  if (!Acc.has(member, Acc.FINAL)) return;
  const own = { owner: header, member };
  const site = overridersOf(linker, own)[0]?.owner.name;
  if (site) yield { ...fault, subject: referenceTo(own), parties: [party], site };
}
