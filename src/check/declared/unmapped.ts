import { dotted, javaMember, type NameAndType } from '../../classfile/descriptor.js';
import type { ClassPath } from '../../game/types.js';
import { isAccessor } from '../../graph/rivalries.js';
import { isAnnotated, SHADOW } from '../../mixin/annotations.js';
import { bareName } from '../../mixin/merge/names.js';
import type { Party } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import { refusalOf, type Paper } from './paper.js';

const NOT_MAPPED = 'which the mappings of this game version do not have';

/** With mappings and no jar, finds the members that mixins name and this version of the game does not have. */
export function unmappedMembers(paper: Paper, classPath: ClassPath): void {
  const { target, outcome } = paper;
  if (!classPath.mappingsKnow(target)) return;
  const added = new Set(outcome.offers.filter(({ role }) => role !== 'overwrite').map(({ name }) => name));
  const lacks = (name: string, desc: string | undefined) =>
    !added.has(name) && classPath.mappingsKnow(target, name, desc) === false;

  for (const mixin of paper.mixins) {
    for (const [party, { name, desc }] of membersNeededBy(paper, mixin)) {
      if (!lacks(name, desc)) continue;
      const detail = `needs ${javaMember(target, name, desc)}, ${NOT_MAPPED}`;
      outcome.failures.push({ kind: 'member-not-found', consequence: refusalOf(mixin), party, detail });
    }
  }

  for (const claim of paper.claims) {
    const { injector, selector } = claim;
    const isGone = injector.methods.every(({ name, desc }) => name !== undefined && lacks(name, desc));
    if (!isGone || paper.claimsOf(injector)[0] !== claim) continue;
    const method = javaMember(target, selector.name!, selector.desc);
    paper.miss(claim, { kind: 'target-method-missing', detail: `patches ${method}, ${NOT_MAPPED}` });
  }
}

/** The target's members that a mixin's shadows, overwrites and accessors stand for. */
function* membersNeededBy({ outcome }: Paper, mixin: PlannedMixin): Generator<[Party, NameAndType]> {
  const { fields, methods } = mixin.declared();
  for (const field of fields) if (isAnnotated(field, SHADOW)) yield [partyOf(mixin, field), field];
  for (const method of methods) {
    if (isAnnotated(method, SHADOW)) yield [partyOf(mixin, method), { ...method, name: bareName(mixin, method) }];
  }
  for (const offer of outcome.offers.filter(({ party }) => party.mixin === dotted(mixin.name))) {
    if (offer.role === 'overwrite') yield [offer.party, offer];
    else if (isAccessor(offer) && offer.plainAccess) yield [offer.party, offer.plainAccess];
  }
}
