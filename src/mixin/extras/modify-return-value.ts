import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { checkSignature, checkStatic } from '../injection/signature.js';
import { receiverUnder } from '../injectors/replace.js';
import { extrasKind } from './library.js';

export const modifyReturnValue = extrasKind('injector', { name: 'ModifyReturnValue', create: () => ({ inject }) });

function inject(match: Match): void {
  const { handler, target, node } = match;
  const { op } = node.current;
  if (op === Op.RETURN) throw invalidInjector(`modifies the result of ${target.title}, which returns nothing`);
  if (op < Op.IRETURN || op > Op.ARETURN) throw invalidInjector('matches an instruction that is not a return');
  checkStatic(handler, target);
  // MixinExtras does not cast a coerced result back here.
  const { captured } = checkSignature(match, target.result, [target.result]);
  match.insertBefore([...receiverUnder(match, [target.result]), ...target.loadArguments(captured), handler.call()]);
  match.touch('modifies-result');
}
