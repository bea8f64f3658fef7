import { numberOf } from '../../classfile/annotations.js';
import { javaType, slotsOf } from '../../classfile/descriptor.js';
import { loadAll, storeAll } from '../../classfile/snippets.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Match } from '../injection/match.js';
import { checkStatic, javaList } from '../injection/signature.js';
import { builtIn } from './built-in.js';
import { callArguments, type CallArguments } from './call-arguments.js';

export const modifyArg = builtIn({
  name: 'ModifyArg',
  prefix: 'modify',
  create: (handler) => ({
    checkTarget(target) {
      checkStatic(handler, target);
      const { parameters, result } = handler;
      if (parameters.length === 1 && parameters[0] !== result) {
        throw invalidInjector(`takes ${javaList(parameters)}, but returns ${javaType(result)} in its place`);
      }
    },
    inject,
  }),
});

function inject(match: Match): void {
  const { handler, target } = match;
  const call = callArguments(match);
  const { own, trailing } = call;
  const index = chooseArgument(handler, call);
  const takesAll = handler.parameters.length !== 1;
  if (takesAll && handler.parameters.join() !== own.join()) {
    throw invalidInjector(`takes ${javaList(handler.parameters)}, but must take one or all arguments of ${call.title}`);
  }
  const spilled = [...own.slice(takesAll ? 0 : index), ...trailing];
  const kept = takesAll ? index : 0;
  const slot = target.scratch(spilled);
  match.insertBefore([
    ...storeAll(spilled, slot),
    ...loadAll(spilled.slice(0, kept), slot),
    ...handler.loadReceiver(),
    ...loadAll(handler.parameters, slot),
    handler.call(),
    ...loadAll(spilled.slice(kept + 1), slot + slotsOf(spilled.slice(0, kept + 1))),
  ]);
  match.touch('modifies-input');
}

/** The argument at `index`, or else the only one of the handler's type. */
function chooseArgument({ annotation, result }: Handler, { title, own }: CallArguments): number {
  const type = javaType(result);
  const index = numberOf(annotation, 'index') ?? -1;
  if (index >= 0) {
    if (own[index] === result) return index;
    throw invalidInjector(`modifies an argument of type ${type} at index ${index}, but ${title} takes none there`);
  }
  const first = own.indexOf(result);
  if (first < 0) throw invalidInjector(`modifies an argument of type ${type}, but ${title} takes none`);
  if (own.lastIndexOf(result) === first) return first;
  throw invalidInjector(`needs an index, because ${title} takes more than one ${type}`);
}
