import { dotted, simpleName } from '../src/classfile/descriptor.js';
import { describeReference } from '../src/graph/describe.js';
import type { Evidence, LinkFault } from './support/evidence.js';
import { linkDraftOf } from './support/link-faults.js';
import { defineRule } from './support/rule.js';
import { describeParty, listed, onlyOnOtherSide, targetName } from './support/words.js';

export const linkError = defineRule({
  id: 'link-error',
  summary: 'Patched code uses a class or member that is missing, out of reach or of the wrong kind.',
  example: 'A handler calls a game method that this version no longer has, and throws NoSuchMethodError in play.',
  fix: 'Find a version of the mod that fits, or install the mod whose class it needs.',
  *check(evidence) {
    for (const fault of evidence.linkFaults) {
      if (fault.absence === 'mixin-package') continue;
      const [message, error] = explain(evidence, fault);
      yield linkDraftOf(evidence, fault, `${message}.`, error);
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
  const { kind, subject, parties, site } = fault;
  const who = describeParty(evidence, parties[0]!);
  const what = describeReference(subject);
  const where = site === undefined ? targetName(evidence) : simpleName(site);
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
        `${uses} ${what}, which does not exist with these types`,
        subject.desc[0] === '(' ? 'a NoSuchMethodError' : 'a NoSuchFieldError',
      ];
    case 'static-mismatch':
      return [`${uses} ${what}, but takes a static member for an instance member or the reverse`, CHANGED_CLASS];
    case 'final-write':
      return [`${who} writes to the final field ${what}, which needs @Mutable`, NO_ACCESS];
    case 'unimplemented':
      return [`With ${who} applied, ${where} has no code for ${what}`, 'an AbstractMethodError'];
    case 'not-public':
      return [`With ${who} applied, ${where} must offer ${what}, but its method of that name is not public`, NO_ACCESS];
    case 'clashing-defaults':
      return [
        `${where} gets two default versions of ${what}, through ${listed(parties.map((party) => describeParty(evidence, party)))}`,
        CHANGED_CLASS,
      ];
    case 'final-overridden':
      return [`With ${who} applied, ${where} overrides ${what}, which is final`, CHANGED_CLASS];
  }
}
