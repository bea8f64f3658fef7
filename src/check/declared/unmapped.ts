import { javaMember } from '../../classfile/descriptor.js';
import type { ClassPath } from '../../game/types.js';
import { isAccessor } from '../../graph/rivalries.js';
import { isAnnotated, SHADOW } from '../../mixin/annotations.js';
import { bareName } from '../../mixin/merge/names.js';
import type { Party } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { Paper } from './paper.js';

/** With mappings and no jar, finds the members that mixins name and this version of the game does not have. */
export function unmappedMembers(paper: Paper, classPath: ClassPath): void {
  const { target, outcome } = paper;
  if (!classPath.mappingsKnow(target)) return;
  const added = new Set(outcome.offers.filter(({ role }) => role !== 'overwrite').map(({ name }) => name));
  const lacks = (name: string, desc: string | undefined) =>
    !added.has(name) && classPath.mappingsKnow(target, name, desc) === false;

  const require = (mixin: PlannedMixin, party: Party, name: string, desc: string) => {
    if (!lacks(name, desc)) return;
    const consequence = mixin.config.required ? 'crash' : 'mixin-dropped';
    const detail = `needs ${javaMember(target, name, desc)}, which the mappings of this game version do not have`;
    outcome.failures.push({ kind: 'member-not-found', consequence, party, detail });
  };
  for (const mixin of paper.mixins) {
    const { fields, methods } = mixin.declared();
    for (const field of fields)
      if (isAnnotated(field, SHADOW)) require(mixin, partyOf(mixin, field), field.name, field.desc);
    for (const method of methods) {
      if (isAnnotated(method, SHADOW)) require(mixin, partyOf(mixin, method), bareName(mixin, method), method.desc);
    }
    for (const offer of outcome.offers.filter(({ party }) => party.mixin === partyOf(mixin).mixin)) {
      const needed = offer.role === 'overwrite' ? offer : isAccessor(offer) ? offer.plainAccess : undefined;
      if (needed) require(mixin, offer.party, needed.name, needed.desc);
    }
  }

  for (const claim of paper.claims) {
    const { injector, selector } = claim;
    const isGone = injector.methods.every(({ name, desc }) => name !== undefined && lacks(name, desc));
    if (!isGone || paper.claimsOf(injector)[0] !== claim) continue;
    const method = javaMember(target, selector.name!, selector.desc);
    paper.miss(claim, {
      kind: 'target-method-missing',
      detail: `patches ${method}, which the mappings of this game version do not have`,
    });
  }
}
