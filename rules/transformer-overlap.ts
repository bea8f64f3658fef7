import { listed } from '../src/english.js';
import { defineRule } from './support/rule.js';
import { describePlace } from './support/words.js';

export const transformerOverlap = defineRule({
  id: 'transformer-overlap',
  summary: 'A coremod or other transformer edits a method that another mod patches too, and its effect is not known.',
  example: "Alpha's JavaScript coremod rewrites Furnace.burnTime, into which a mixin of Beta injects.",
  fix: 'Nothing, while the pack works. If the game fails in this method, try it without one of the mods.',
  *check(evidence) {
    for (const { method, handlers, edges } of evidence.outside?.graphs ?? []) {
      const rewriters = handlers.filter(({ id }) => edges.some(({ from, kind }) => from === id && kind === 'rewrites'));
      const mods = new Set([...rewriters, ...handlers].map(({ mod }) => mod));
      if (rewriters.length === 0 || mods.size < 2) continue;
      const place = describePlace(evidence, method);
      yield {
        effect: 'risk',
        message: `${listed([...mods].map(evidence.nameOf))} ${mods.size > 2 ? 'all' : 'both'} patch ${place}, and not only through Mixin.`,
        consequence: "A transformer's edit is arbitrary code, so whether these fit together was not checked.",
        member: method,
        parties: [...new Set([...rewriters, ...handlers])].map((handler) => [
          {
            mod: handler.mod,
            mixin: handler.mixin,
            member: handler.member ?? undefined,
            priority: handler.priority ?? undefined,
          },
          rewriters.includes(handler) ? `may rewrite it (${handler.injector})` : `patches it with @${handler.injector}`,
        ]),
      };
    }
  },
});
