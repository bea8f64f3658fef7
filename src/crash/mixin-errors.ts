// Mixin names the config or mixin that failed, and mostly its member.
import { unique } from '../collections.js';
import type { FindingParty } from '../report/types.js';
import { memberName } from '../report/words/wording.js';
import { mentions, mixinsNamedIn } from './mentions.js';
import type { Fit } from './types.js';

// Both are better than any other fit, which is at most 2.
const SAME_MIXIN = 3;
const SAME_MEMBER = 4;

const NAMES_OF_A_MEMBER = [
  /\bCritical injection failure: (?!Callback group)/,
  /@Shadow (?:field|method)/,
  /->@\w+/,
  // A merged handler, such as handler$zza000$alpha$onTick.
  /\w\$[a-z]{3}[0-9a-f]{3}\$/,
];
/** A config's name with no mixin after it. */
const CONFIG_ALONE = /[\w.+-]{1,200}\.json\b(?!:\w)/g;

export function fitOfMixinFailure(text: string): Fit {
  const isNamed = mixinsNamedIn(text);
  const namesAMember = NAMES_OF_A_MEMBER.some((form) => form.test(text));
  const fitOfParty = (party: FindingParty) => {
    const member = party.member === null ? undefined : memberName(party.member);
    if (member && mentions(text, `${party.mod}$${member}`)) return SAME_MEMBER;
    if (!isNamed(party)) return 0;
    if (member && mentions(text, member)) return SAME_MEMBER;
    return member && namesAMember ? 0 : SAME_MIXIN;
  };
  return ({ parties, dependsOnLoadOrder }) => {
    // On a tie in load order, the launch may have blamed the other one.
    const blamed = dependsOnLoadOrder ? parties : parties.slice(0, 1);
    return Math.max(0, ...blamed.map(fitOfParty));
  };
}

export function fitOfConfigFailure(text: string): Fit {
  const configs = unique(text.match(CONFIG_ALONE) ?? []);
  return ({ rule, message }) => Number(rule === 'bad-config' && configs.some((config) => mentions(message, config)));
}

/** Mixin's warning of a conflict names both mixins. */
export function fitOfConflicts(lines: readonly string[]): Fit {
  const tests = unique(lines).map(mixinsNamedIn);
  return ({ parties }) => Number(tests.some((isNamed) => parties.filter(isNamed).length > 1));
}
