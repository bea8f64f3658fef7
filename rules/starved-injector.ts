import type { Starvation } from '../src/graph/flow/flow.js';
import { defineRule } from './support/rule.js';
import { describeParty, describePlace, forAuthor, isTie, LEAVE_ROOM } from './support/words.js';

const HABITS: Record<Starvation['how'], { does: string; advice: string }> = {
  cancels: { does: 'always leaves the method first', advice: 'cancel only when needed, or use @ModifyReturnValue.' },
  'skips-original': { does: 'never runs the original', advice: 'call the original where that is possible.' },
  refuses: { does: 'always skips the call', advice: 'allow the call where that is possible.' },
  'orphans-lambda': { does: 'replaces the only code that uses this lambda', advice: LEAVE_ROOM },
};

export const starvedInjector = defineRule({
  id: 'starved-injector',
  summary: 'A patch is applied but can never run, because another mod always gets in its way.',
  example: "Alpha always cancels Player.jump at its start, so Beta's patch at its end never runs.",
  fix: 'Keep the mod whose change you want. Authors: cancel only when needed, and call the original from a wrapper.',
  *check(evidence) {
    for (const { handler, method, by, how } of evidence.graph.starvations()) {
      const { does, advice } = HABITS[how];
      const who = describeParty(evidence, handler.party);
      const place = describePlace(evidence, method);
      yield {
        effect: 'lost',
        message: `${who} never runs in ${place}, because ${evidence.nameOf(by.mod)} ${does}.`,
        consequence: `The game starts, but this change of ${evidence.nameOf(handler.party.mod)} has no effect.`,
        member: method,
        parties: [
          [handler.party, 'never runs'],
          [by, does],
        ],
        advice: [forAuthor(evidence, by, advice)],
        dependsOnLoadOrder:
          how !== 'orphans-lambda' && isTie(handler.party, by) && evidence.graph.shareSite(method, handler.party, by),
      };
    }
  },
});
