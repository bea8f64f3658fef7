import { simpleName, slashed } from '../classfile/descriptor.js';
import { nameIn } from '../graph/describe.js';
import type { Finding } from '../report/types.js';
import type { Patch, Transformer } from './types.js';

/** These rest on a method's instructions. A clash of two mods' members stands whatever was done to the class before. */
const ABOUT_CODE = new Set([
  'redirect-collision',
  'starved-injector',
  'require-failed',
  'dead-injector',
  'invalid-injector',
  'locals-mismatch',
  'verify-error',
]);
/** These rest on which members a class has. So does a finding about code that has no method to point to. */
const ABOUT_MEMBERS = new Set(['member-not-found', 'link-error']);

/** A name alone stands for all its overloads. */
export const sameMember = (a: string, b: string): boolean => a === b || a === nameIn(b) || nameIn(a) === b;

const isBetweenMods = ({ parties }: Finding) => parties.some(({ mod }) => mod !== parties[0]!.mod);

function undermines({ scope, members }: Patch, finding: Finding): boolean {
  const member = finding.target?.member;
  const opensClass = scope === 'class' || scope === 'mention';
  if (ABOUT_MEMBERS.has(finding.rule)) return opensClass && finding.rule !== 'link-error';
  if (scope === 'field') return false;
  if (member && members.length > 0) return members.some((each) => sameMember(each, member));
  // That a class is named somewhere is too little to doubt a collision that two mods' own declarations show.
  return scope === 'class' || (scope === 'mention' && !isBetweenMods(finding));
}

/** Whether a link error is about a member that this patch may add or open. It can be in any class. */
function maySupply({ target, scope, members }: Patch, { rule, message }: Finding): boolean {
  const member = scope === 'field' ? members[0] : '';
  return rule === 'link-error' && scope !== 'method' && message.includes(` ${simpleName(target)}.${member}`);
}

/** These can supply a class that no jar has, such as a mixin of their own mod. */
const GENERATORS = new Set(['IClassTransformer', 'transformation service', 'Fabric ASM']);

const mayGenerate = ({ mod, system }: Transformer, { parties }: Finding) =>
  GENERATORS.has(system) && parties[0]?.mod === mod;

/** The transformers that may have changed what a mixin finding rests on. */
export function transformersBehind(finding: Finding, transformers: readonly Transformer[]): Transformer[] {
  if (finding.rule === 'mixin-not-found') return transformers.filter((each) => mayGenerate(each, finding));
  if (!finding.target || !(ABOUT_CODE.has(finding.rule) || ABOUT_MEMBERS.has(finding.rule))) return [];
  const target = slashed(finding.target.class);
  const isMisfitOf = (mod: string) => finding.parties[0]?.mod === mod && !isBetweenMods(finding);
  return transformers.filter(({ mod, runs, patches }) => {
    if (patches.some((patch) => maySupply(patch, finding))) return true;
    if (runs === 'after') return false;
    // A mod's transformer of unknown reach may well prepare the ground for that mod's own mixins.
    if (patches.length === 0) return isMisfitOf(mod);
    return patches.some((patch) => patch.target === target && undermines(patch, finding));
  });
}
