import { findAnnotation } from '../../classfile/annotations.js';
import { isConstructorCall, type Insn } from '../../classfile/insn.js';
import { FINAL } from '../annotations.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';

/** The match of the `@Redirect` or `@ModifyConstant` that holds an instruction. */
export const CLAIM = new Mark<Match>();

/** What a redirect put behind its handler's call to finish the value: a cast, a null check, a class test. */
export const REDIRECT_TAIL = new Mark<readonly Insn[]>();

/** Only one handler can replace an instruction: that of the highest priority, or the first among equals. */
export function claim(match: Match): boolean {
  const { handler, node } = match;
  if (isConstructorCall(node.original)) {
    throw invalidInjector('redirects a constructor call, which needs the injection point NEW');
  }
  const holder = node.get(CLAIM);
  if (holder && holder.handler.mixin.priority >= handler.mixin.priority) {
    displace(match, holder, holder);
    return false;
  }
  if (holder && findAnnotation(holder.handler.method, FINAL)) {
    const detail = `outranks a @Final handler for the same place in ${match.target.title}`;
    throw new InjectionFault('redirect-refused', detail, { causes: [holder.handler.party] });
  }
  if (holder) displace(holder, match);
  node.set(CLAIM, match);
  return true;
}

/** `earlier` held the instruction when the loser came to it. */
function displace({ handler, target, node }: Match, winner: Match, earlier?: Match): void {
  handler.displacedBy.add(winner.handler.party);
  // The winner may yet lose to another, so the keeper is looked up once all have claimed.
  handler.patch.defer(-Infinity, handler, () => {
    const keeper = node.get(CLAIM)!;
    target.touches.push({
      handler: handler.trace,
      site: target.sites.of(node.original),
      action: 'displaced',
      by: keeper.handler.trace,
      interim: earlier === keeper ? undefined : earlier?.handler.party,
    });
  });
}

/** Whether a match still holds its instruction when its turn comes. */
export function holdsClaim(match: Match): boolean {
  if (match.node.get(CLAIM) !== match) return false;
  if (match.node.replaced) throw invalidInjector('matched an instruction that another injector has replaced');
  return true;
}
