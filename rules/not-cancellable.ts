import { defineRule } from './support/rule.js';
import { describeParty, describePlace, forAuthor } from './support/words.js';

export const notCancellable = defineRule({
  id: 'not-cancellable',
  summary: 'A handler cancels its method without having asked for the right to.',
  example: 'A handler calls ci.cancel(), but its @Inject lacks cancellable = true.',
  fix: 'Update or remove the mod. Authors: add cancellable = true.',
  *check(evidence) {
    for (const { handler, method, always } of evidence.illegalCancels) {
      const who = describeParty(evidence, handler.party);
      const when = always ? 'when the method runs' : 'as soon as it cancels';
      yield {
        effect: 'crash',
        message: `${who} cancels ${describePlace(evidence, method)}, but is not declared cancellable.`,
        consequence: `The game crashes with a CancellationException ${when}.`,
        member: method,
        parties: [[handler.party, 'cancels']],
        advice: [forAuthor(evidence, handler.party, 'add cancellable = true to the @Inject.')],
      };
    }
  },
});
