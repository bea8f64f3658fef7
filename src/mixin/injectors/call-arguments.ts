import { javaMember, methodType } from '../../classfile/descriptor.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { checkReceiver } from '../injection/signature.js';
import { ARGUMENT_WINDOW } from '../injection/tracked-node.js';

/** The values on the stack at a matched call. */
export interface CallArguments {
  /** The call as the target wrote it. */
  title: string;
  /** The types that the call took before any redirect. */
  own: readonly string[];
  /** What a redirect's handler takes after those. */
  trailing: readonly string[];
}

export function callArguments(match: Match): CallArguments {
  checkReceiver(match);
  const { current, original } = match.node;
  if (current.kind !== 'method') throw invalidInjector('points at something other than a call');
  const { owner, name, desc } = original.kind === 'method' ? original : current;
  const title = javaMember(owner, name, desc);
  const { parameters } = methodType(current.desc);
  const { start, length } = match.node.get(ARGUMENT_WINDOW) ?? { start: 0, length: parameters.length };
  if (length === 0) throw invalidInjector(`modifies arguments of ${title}, which takes none`);
  return { title, own: parameters.slice(start, start + length), trailing: parameters.slice(start + length) };
}
