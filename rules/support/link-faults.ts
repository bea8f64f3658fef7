import { simpleName } from '../../src/classfile/descriptor.js';
import { describeReference } from '../../src/graph/describe.js';
import type { Rivalry } from '../../src/graph/rivalries.js';
import type { Evidence, LinkFault } from './evidence.js';
import { isAccessorClash } from './rivals.js';
import { inRole, type Draft } from './rule.js';
import { crashesOnLoad, describeParty } from './words.js';

function describeMoment(evidence: Evidence, { when }: LinkFault, error: string): string {
  switch (when) {
    case 'load':
      return `${crashesOnLoad(evidence)}, with ${error}.`;
    case 'run':
      return `The game may well start, but crashes with ${error} when this code is reached.`;
    case 'guarded':
      return `A test at run time stands before it. Should that test pass, the game crashes with ${error}.`;
    case 'uncalled':
      return `Nothing was found that is sure to lead there. If something does, the game crashes with ${error}.`;
  }
}

/** `Alpha's MobMixin.onTick`, and `, through Helper,` after it where the fault is in a class that it calls. */
export function describeUser(evidence: Evidence, { parties, through }: LinkFault): string {
  return describeParty(evidence, parties[0]) + (through === undefined ? '' : `, through ${simpleName(through)},`);
}

/** `error` is the simple name of what is thrown. */
export function linkDraftOf(evidence: Evidence, fault: LinkFault, message: string, error: string): Draft {
  const [user, ...others] = fault.parties;
  return {
    effect: fault.when === 'load' || fault.when === 'run' ? 'crash' : 'risk',
    message,
    consequence: describeMoment(evidence, fault, `${/^[AEIOU]/.test(error) ? 'an' : 'a'} ${error}`),
    member: fault.method,
    parties: [[user], ...inRole(others, fault.through ? 'has the faulty code' : 'takes part')],
    subject: describeReference(fault.subject),
    condition: fault.condition,
    advice: [fault.nearest && `The nearest that exists is ${fault.nearest}.`],
  };
}

const BREAKS_CALLS: LinkFault['kind'][] = [
  'unimplemented',
  'not-public',
  'hidden-default',
  'static-mismatch',
  'inaccessible-member',
];

/** Whether calls fail outright because of an accessor clash, which is then the one finding. */
export function isBrokenBy({ kind, subject, when }: LinkFault, rivalry: Rivalry): boolean {
  const isSameMethod = subject.name === rivalry.name && subject.desc === rivalry.desc;
  return when === 'run' && BREAKS_CALLS.includes(kind) && isSameMethod && isAccessorClash(rivalry);
}
