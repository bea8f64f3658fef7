import type { LinkFault } from '../../../rules/support/evidence.js';
import { uniqueBy } from '../../collections.js';
import { classProblem } from '../../jvm/linker/link.js';
import { nearestMember } from '../findings/nearest.js';
import type { PatchedClass } from '../patching/patch.js';
import type { World } from '../world.js';
import { mergedCodeFaults } from './code/merged-code.js';
import type { Linker } from './linker.js';
import { shapeFaults } from './shape/class-shape.js';

const URGENCY: LinkFault['when'][] = ['load', 'run', 'guarded', 'uncalled'];

/** What the JVM would throw over a patched class: one fault for each mixin and thing that it cannot link. */
export function linkFaultsOf(linker: Linker, patched: PatchedClass): LinkFault[] {
  const { world } = linker.scenario;
  const needs = patched.refusals.flatMap(({ needs, party, method }): LinkFault[] =>
    needs && party ? [{ ...classProblem('unloadable-class', needs), parties: [party], method, when: 'load' }] : [],
  );
  const followsFromUnmetDependency = ({ absence, parties }: LinkFault) =>
    absence === 'absent-mod' && parties.some(({ mod }) => world.pack.incomplete.has(mod));
  const faults = [...needs, ...shapeFaults(linker, patched), ...mergedCodeFaults(linker, patched)]
    .map((fault) => ({ ...fault, absence: linker.absenceBehind(fault) }))
    .filter((fault) => !followsFromUnmetDependency(fault))
    .sort((a, b) => URGENCY.indexOf(a.when) - URGENCY.indexOf(b.when));
  return uniqueBy(faults, causeOf).map((fault) => withHints(world, fault));
}

/** One absent mod is one cause, however many of its classes are used. */
function causeOf({ parties: [{ mixin }], absence, subject: { owner, name, desc } }: LinkFault): string {
  return `${mixin} ${absence === 'absent-mod' ? absence : `${owner}.${name}${desc}`}`;
}

function withHints(world: World, fault: LinkFault): LinkFault {
  if (fault.kind === 'missing-member') return { ...fault, nearest: nearestMember(world, fault.subject) };
  if (fault.absence !== 'absent-mod' || world.hasGame) return fault;
  return { ...fault, condition: "the class may be among the game's libraries, which are not at hand" };
}
