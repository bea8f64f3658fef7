import type { LinkFault } from '../../../rules/support/evidence.js';
import { classProblem } from '../../jvm/linker/link.js';
import { nearestTo } from '../findings/nearest.js';
import type { PatchedClass } from '../patching/patch.js';
import { shapeFaults } from './class-shape.js';
import type { Linker } from './linker.js';
import { mergedCodeFaults } from './merged-code.js';

const URGENCY: LinkFault['when'][] = ['load', 'run', 'guarded', 'uncalled'];

/** What the JVM would throw over a patched class: one fault for each mixin and thing that it cannot link. */
export function linkFaultsOf(linker: Linker, patched: PatchedClass): LinkFault[] {
  const { world } = linker.scenario;
  const needs = patched.refusals.flatMap(({ needs, party, method }): LinkFault[] =>
    needs && party ? [{ ...classProblem('unloadable-class', needs), parties: [party], method, when: 'load' }] : [],
  );
  const all = [...needs, ...shapeFaults(linker, patched), ...mergedCodeFaults(linker, patched)];
  const faults = new Map<string, LinkFault>();
  for (const fault of all.sort((a, b) => URGENCY.indexOf(a.when) - URGENCY.indexOf(b.when))) {
    const { kind, subject, parties } = fault;
    const absence = kind === 'unloadable-class' ? linker.absenceOf(subject.owner) : undefined;
    if (absence === 'absent-mod' && parties.some(({ mod }) => world.pack.incomplete.has(mod))) continue;
    const isInDoubt = absence === 'absent-mod' && !world.hasGame;
    const condition = isInDoubt ? "the class may be among the game's libraries, which are not at hand" : undefined;
    // One absent mod is one cause, however many of its classes are used.
    const key = `${parties[0]!.mixin} ${absence === 'absent-mod' ? absence : `${subject.owner}.${subject.name}${subject.desc}`}`;
    if (faults.has(key)) continue;
    const wanted = { ...subject, kind: subject.desc[0] === '(' ? 'method' : 'field' } as const;
    const nearest = kind === 'missing-member' ? nearestTo(world, subject.owner, { wanted }) : undefined;
    faults.set(key, { ...fault, absence, condition, nearest });
  }
  return [...faults.values()];
}
