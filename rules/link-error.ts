import { dotted, simpleName } from '../src/classfile/descriptor.js';
import { listed } from '../src/english.js';
import { describeReference } from '../src/graph/describe.js';
import type { Evidence, LinkFault } from './support/evidence.js';
import { describeUser, isBrokenBy, linkDraftOf } from './support/link-faults.js';
import { defineRule } from './support/rule.js';
import { describeParty, forAuthor, onlyOnOtherSide } from './support/words.js';

export const linkError = defineRule({
  id: 'link-error',
  summary: 'Patched code uses a class or member that is missing, out of reach or of the wrong kind.',
  example: 'A handler calls a game method that this version no longer has, and throws NoSuchMethodError in play.',
  fix: 'Find a version of the mod that fits, or install the mod whose class it needs.',
  *check(evidence) {
    for (const fault of evidence.linkFaults) {
      if (fault.absence === 'mixin-package' || evidence.rivalries.some((rivalry) => isBrokenBy(fault, rivalry)))
        continue;
      const [message, error] = explain(evidence, fault);
      const draft = linkDraftOf(evidence, fault, `${message}.`, error);
      const isShadow = fault.kind === 'final-write' && fault.subject.owner === evidence.target;
      yield isShadow
        ? { ...draft, advice: [forAuthor(evidence, fault.parties[0]!, '@Mutable allows the write.')] }
        : draft;
    }
  },
});

function whyUnloadable(evidence: Evidence, { absence }: LinkFault): string {
  if (absence === 'wrong-side') return onlyOnOtherSide(evidence);
  return absence === 'absent-mod' ? 'no installed mod has' : 'does not exist';
}

const CHANGED_CLASS = 'an IncompatibleClassChangeError';
const NO_ACCESS = 'an IllegalAccessError';

function explain(evidence: Evidence, fault: LinkFault): [message: string, error: string] {
  const { kind, subject, parties, site, through } = fault;
  const who = describeUser(evidence, fault);
  const what = describeReference(subject);
  const where = simpleName(site ?? through ?? evidence.target!);
  const builds =
    through === undefined
      ? `With ${who} applied, ${where}`
      : `${describeParty(evidence, parties[0]!)} needs ${where}, but that`;
  const uses = site === undefined ? `${who} uses` : `With ${who} applied, ${where} uses`;
  switch (kind) {
    case 'unloadable-class':
      return [`${uses} ${dotted(subject.owner)}, which ${whyUnloadable(evidence, fault)}`, 'a NoClassDefFoundError'];
    case 'inaccessible-class':
    case 'inaccessible-member':
      return [`${uses} ${what}, which code in ${where} is not allowed to reach`, NO_ACCESS];
    case 'abstract-class':
      return [`${uses} new ${what}, but that class is abstract`, 'an InstantiationError'];
    case 'class-kind-changed':
      return [`${uses} ${what}, but takes a class for an interface or the reverse`, CHANGED_CLASS];
    case 'missing-member':
      return [
        `${uses} ${what}, which is gone or has other types`,
        subject.desc[0] === '(' ? 'a NoSuchMethodError' : 'a NoSuchFieldError',
      ];
    case 'static-mismatch':
      return [`${uses} ${what}, but takes a static member for an instance member or the reverse`, CHANGED_CLASS];
    case 'final-write':
      return [`${who} writes to the final field ${what}, which Java forbids`, NO_ACCESS];
    case 'unimplemented':
      return [`With ${who} applied, ${where} has no code for ${what}`, 'an AbstractMethodError'];
    case 'not-public':
      return [`With ${who} applied, ${where} must offer ${what}, but its method of that name is not public`, NO_ACCESS];
    case 'clashing-defaults':
      return [
        `${where} gets two default versions of ${what}, through ${listed(parties.map((party) => describeParty(evidence, party)))}`,
        CHANGED_CLASS,
      ];
    case 'final-extended':
      return [`${builds} extends ${what}, which is final`, CHANGED_CLASS];
    case 'final-overridden':
      return [`${builds} overrides ${what}, which is final`, CHANGED_CLASS];
  }
}
