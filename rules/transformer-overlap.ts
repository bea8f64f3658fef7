import { unique } from '../src/collections.js';
import { listed } from '../src/english.js';
import type { GraphHandler } from '../src/graph/types.js';
import type { Party } from '../src/mixin/outcome.js';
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
      const others = handlers.filter((handler) => !rewriters.includes(handler));
      const mods = unique([...rewriters, ...others].map(({ mod }) => mod));
      if (rewriters.length === 0 || mods.length < 2) continue;
      const patchers = `${listed(mods.map(evidence.nameOf))} ${mods.length > 2 ? 'all' : 'both'}`;
      yield {
        effect: 'risk',
        message: `${patchers} patch ${describePlace(evidence, method)}, and not only through Mixin.`,
        consequence: "A transformer's edit is arbitrary code, so whether these fit together was not checked.",
        member: method,
        parties: [
          ...rewriters.map((handler) => asParty(handler, `may rewrite it (${handler.injector})`)),
          ...others.map((handler) => asParty(handler, `patches it with @${handler.injector}`)),
        ],
      };
    }
  },
});

function asParty({ mod, mixin, member, priority }: GraphHandler, role: string): [Party, string] {
  return [{ mod, mixin, member: member ?? undefined, priority: priority ?? undefined }, role];
}
