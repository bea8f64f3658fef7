import { dotted, simpleName } from '../src/classfile/descriptor.js';
import { listed } from '../src/english.js';
import { describeReference } from '../src/graph/describe.js';
import { errorsOf } from '../src/jvm/linker/errors.js';
import type { Evidence, LinkFault } from './support/evidence.js';
import { describeUser, isBrokenBy, linkDraftOf } from './support/link-faults.js';
import { defineRule } from './support/rule.js';
import { describeAbsence, describeParty, forAuthor, targetName } from './support/words.js';

export const linkError = defineRule({
  id: 'link-error',
  summary: 'Patched code uses a class or member that is missing, out of reach or of the wrong kind.',
  example: 'A handler calls a game method that this version no longer has, and throws NoSuchMethodError in play.',
  fix: 'Find a version of the mod that fits, or install the mod whose class it needs.',
  *check(evidence) {
    for (const fault of evidence.linkFaults) {
      const isOfAccessorClash = evidence.rivalries.some((rivalry) => isBrokenBy(fault, rivalry));
      if (fault.absence === 'mixin-package' || isOfAccessorClash) continue;
      const draft = linkDraftOf(evidence, fault, `${explain(evidence, fault)}.`, errorsOf(fault)[0]);
      const isShadow = fault.kind === 'final-write' && fault.subject.owner === evidence.target;
      if (isShadow) draft.advice = [forAuthor(evidence, fault.parties[0], '@Mutable allows the write.')];
      yield draft;
    }
  },
});

function explain(evidence: Evidence, fault: LinkFault): string {
  const { kind, subject, parties, site, through, isLambda } = fault;
  const who = describeUser(evidence, fault);
  const what = describeReference(subject);
  const where = (isLambda ? 'a lambda in ' : '') + simpleName(site ?? through ?? targetName(evidence));
  const applied = `With ${who} applied, ${where}`;
  const builds = through === undefined ? applied : `${describeParty(evidence, parties[0])} needs ${where}, but that`;
  const uses = `${site === undefined ? who : applied} uses`;
  switch (kind) {
    case 'unloadable-class':
      return `${uses} ${dotted(subject.owner)}, which ${describeAbsence(evidence, fault.absence)}`;
    case 'inaccessible-class':
    case 'inaccessible-member':
      return `${uses} ${what}, which code in ${where} is not allowed to reach`;
    case 'abstract-class':
      return `${uses} new ${what}, but that class is abstract`;
    case 'class-kind-changed':
      return `${uses} ${what}, but takes a class for an interface or the reverse`;
    case 'missing-member':
      return `${uses} ${what}, which is gone or has other types`;
    case 'static-mismatch':
      return `${uses} ${what}, but takes a static member for an instance member or the reverse`;
    case 'final-write':
      return `${who} writes to the final field ${what}, which Java forbids`;
    case 'unimplemented':
      return `${applied} has no code for ${what}`;
    case 'not-public':
      return `${applied} must offer ${what}, but its method of that name is not public`;
    case 'hidden-default':
      return `${applied} cannot inherit ${what}, as a private method of that name is in the way`;
    case 'clashing-defaults': {
      const sources = listed(parties.map((party) => describeParty(evidence, party)));
      return `${where} gets two default versions of ${what}, through ${sources}`;
    }
    case 'final-extended':
      return `${builds} extends ${what}, which is final`;
    case 'sealed-extended':
      return `${builds} extends ${what}, which is sealed against it`;
    case 'final-overridden':
      return `${builds} overrides ${what}, which is final`;
  }
}
