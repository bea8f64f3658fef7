import type { LinkFault } from '../../../../rules/support/evidence.js';
import * as Acc from '../../../classfile/access.js';
import { memberKey } from '../../../classfile/descriptor.js';
import { calls, type Use } from '../../../jvm/linker/uses.js';
import { originalOfMoved } from '../../../mixin/extras/moved-body.js';
import { staticAccessorName } from '../../../mixin/merge/names.js';
import type { Party } from '../../../mixin/outcome.js';
import type { MethodUses, PatchedClass } from '../../patching/patch.js';
import { isCalled, type Caller } from '../callers.js';
import { isUnavoidable } from '../guarded.js';
import type { Linker } from '../linker.js';
import type { MergedMethods } from './merged-methods.js';
import type { ProblemAt } from './mod-code.js';

type When = LinkFault['when'];

/** Tells how surely one problem in merged code is met, by walking back through the methods that lead to it. */
export class Reach {
  private readonly linker: Linker;
  private readonly patched: PatchedClass;
  private readonly entered = new Map<MethodUses, When>();

  constructor(
    private readonly methods: MergedMethods,
    private readonly problem: ProblemAt,
  ) {
    this.linker = methods.linker;
    this.patched = methods.patched;
  }

  /** For the use that has the problem. */
  of(method: MethodUses, use: Use): When {
    if (use.isDead) return 'uncalled';
    return this.isSetAside(method, use) ? 'guarded' : this.ofEntry(method);
  }

  /** For a call of a method that has the problem. */
  private ofCall(method: MethodUses, call: Use): When {
    if (call.isDead) return 'uncalled';
    const isSetAside = ([caller, use]: [MethodUses, Use]) => this.isSetAside(caller, use, this.patched.header.name);
    return this.whereRun(method, call).every(isSetAside) ? 'guarded' : this.ofEntry(method);
  }

  /** What a wrapper wraps runs where the wrapper calls its `Operation`. Any other call runs where it stands. */
  private whereRun(method: MethodUses, call: Use): [MethodUses, Use][] {
    const { methods, outcome } = this.patched;
    const { implemented } = call;
    const isOperation = implemented?.owner.endsWith('/Operation') === true;
    const merged = isOperation && outcome.handlers.find(({ party }) => party === call.origin)?.merged;
    const wrapper = methods.find((each) => memberKey(each) === merged);
    const runs = wrapper?.uses.filter(({ owner, name }) => owner === implemented?.owner && name === implemented.name);
    return wrapper && runs?.length ? runs.map((run) => [wrapper, run]) : [[method, call]];
  }

  private isSetAside(method: MethodUses, use: Use, instance?: string): boolean {
    const { linker, problem } = this;
    if (linker.isKeptBackBy(use, problem)) return true;
    return !isUnavoidable(linker, use, problem, { ...this.methods.courseOf(method, use), instance });
  }

  /** A method that leads back to itself is not entered that way. */
  private ofEntry(method: MethodUses): When {
    if (!this.entered.has(method)) this.entered.set(method, 'uncalled').set(method, this.findEntry(method));
    return this.entered.get(method)!;
  }

  private findEntry(method: MethodUses): When {
    const { methods, outcome, flow } = this.patched;
    const { name, desc, party } = method;
    const key = memberKey(method);
    const waysIn = () =>
      methods.flatMap((caller) =>
        caller.uses.filter((use) => calls(use, method)).map((use) => this.ofCall(caller, use)),
      );

    if (flow.starvations.some(({ handler }) => handler.merged === key)) return 'uncalled';
    if (originalOfMoved(method) || outcome.handlers.some(({ merged, hits }) => hits > 0 && merged === key)) {
      // The tests on the way to a handler are other authors', and decide only when it runs.
      const ways = waysIn();
      return ways.length > 0 && ways.every((way) => way === 'uncalled') ? 'uncalled' : 'run';
    }
    const isOverwrite = outcome.offers.some((offer) => offer.existed && offer.name === name && offer.desc === desc);
    if (!party || name[0] === '<' || isOverwrite) return 'run';
    const ways = waysIn();
    if (ways.includes('run') || this.isCalledFromOutside(method, party)) return 'run';
    return ways.includes('guarded') ? 'guarded' : 'uncalled';
  }

  private isCalledFromOutside(method: MethodUses, party: Party): boolean {
    const { linker, problem } = this;
    const { name, desc } = method;
    const owner = this.patched.header.name;
    const mods = [party.mod];
    const mixin = linker.scenario.world.mixinOf(party);
    const declaredName = party.member?.slice(0, -desc.length) ?? name;
    if (mixin?.kind === 'accessor' && name === staticAccessorName(mixin, declaredName)) {
      return isCalled(linker, { owner: mixin.name, name: declaredName, desc }, { problem, mods });
    }
    if (Acc.has(method, Acc.PRIVATE)) return false;
    const isOutside = (caller: Caller) => caller.owner !== owner || !caller.use.origin;
    return isCalled(linker, { owner, name, desc }, { problem, mods, counts: isOutside });
  }
}
