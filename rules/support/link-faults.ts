import { describeReference } from '../../src/graph/describe.js';
import type { Evidence, LinkFault } from './evidence.js';
import type { Draft } from './rule.js';
import { crashesOnLoad } from './words.js';

function describeMoment(evidence: Evidence, { when }: LinkFault, error: string): string {
  switch (when) {
    case 'load':
      return `${crashesOnLoad(evidence)}, with ${error}.`;
    case 'run':
      return `The game may well start, but crashes with ${error} when this code is reached.`;
    case 'guarded':
      return `A test at run time stands before it. Should that test pass, the game crashes with ${error}.`;
    case 'uncalled':
      return `Nothing was found that leads there. If something does, the game crashes with ${error}.`;
  }
}

/** `error` is what the JVM throws, with its article. */
export function linkDraftOf(evidence: Evidence, fault: LinkFault, message: string, error: string): Draft {
  return {
    effect: fault.when === 'load' || fault.when === 'run' ? 'crash' : 'risk',
    message,
    consequence: describeMoment(evidence, fault, error),
    member: fault.method,
    parties: fault.parties.map((party, index) => [party, index === 0 ? undefined : 'takes part']),
    subject: describeReference(fault.subject),
    condition: fault.condition,
  };
}
