import type { LinkFault } from '../../../rules/support/evidence.js';
import * as Acc from '../../classfile/access.js';
import * as Op from '../../classfile/opcodes.js';
import { keyOf } from '../../graph/flow/live-calls.js';
import type { Use } from '../../jvm/linker/uses.js';
import { originalOfMoved } from '../../mixin/extras/moved-body.js';
import type { Party } from '../../mixin/outcome.js';
import { staticAccessorName } from '../../mixin/merge/names.js';
import type { MethodUses, PatchedClass } from '../patching/patch.js';
import { type Caller, isCalled } from './callers.js';
import type { Linker } from './linker.js';
import type { ProblemAt } from './mod-code.js';

type When = LinkFault['when'];

/** Links every reference that mixins put into a class, and tells how surely each failing one is reached. */
export function* mergedCodeFaults(linker: Linker, patched: PatchedClass): Generator<LinkFault> {
  for (const method of patched.methods) {
    for (const use of method.uses) {
      const party = (use.origin as Party | undefined) ?? method.party!;
      const problem: ProblemAt | undefined =
        linker.link(patched.header, method.name, use) ?? (use.guarded ? undefined : linker.modCode.follow(use));
      if (!problem) continue;
      const when = whenMet(linker, patched, method, use, problem);
      const library = problem.through && linker.scenario.world.modOf(problem.through);
      const parties = library && library !== party.mod ? [party, { mod: library }] : [party];
      const through = problem.through && linker.scenario.generated(problem.through) ? undefined : problem.through;
      yield { ...problem, through, parties, method: placeOf(patched, method, party), when };
    }
  }
}

/** The target's method that the code belongs to, as a reader knows it. */
function placeOf({ outcome }: PatchedClass, method: MethodUses, party: Party): string | undefined {
  if (!method.party) return originalOfMoved(method) ?? keyOf(method);
  const patches = outcome.methods.find(({ touches }) => touches.some(({ handler }) => handler.party === party));
  return patches?.method ?? (Acc.has(method, Acc.SYNTHETIC) ? undefined : party.member);
}

function whenMet(linker: Linker, patched: PatchedClass, method: MethodUses, use: Use, problem: ProblemAt): When {
  // Patching has verified the class already, but took every class that is at hand for loadable.
  const isAtHand = problem.kind === 'unloadable-class' && linker.hierarchy.header(use.owner) !== undefined;
  const stopsVerifier = isAtHand && linker.modCode.neededToVerify(patched.header.name).includes(use.owner);
  if (use.op === Op.ATHROW || stopsVerifier) return 'load';
  // Putting code into a lambda is how mods keep it from a server, or leave it to a test for another mod.
  const absence = linker.absenceOf(problem.subject.owner);
  const isGuarded = ({ guarded, deferred }: Use) =>
    guarded || (absence === 'wrong-side' ? deferred !== false : absence === 'absent-mod' && deferred === 'handed-on');
  // A method reference is resolved where it is made, though what it calls runs later.
  const isSetAside = problem.through !== undefined || absence === 'wrong-side' ? isGuarded(use) : use.guarded;
  return isSetAside ? 'guarded' : whenEntered(linker, patched, method, isGuarded);
}

function whenEntered(
  linker: Linker,
  patched: PatchedClass,
  method: MethodUses,
  isGuarded: (use: Use) => boolean,
  asked = new Set<MethodUses>(),
): When {
  const { name, desc, party } = method;
  if (!party || name[0] === '<' || originalOfMoved(method)) return 'run';
  if (asked.has(method)) return 'uncalled';
  asked.add(method);
  if (patched.flow.starvations.some(({ handler }) => handler.merged === keyOf(method))) return 'uncalled';
  if (patched.outcome.handlers.some(({ merged, hits }) => hits > 0 && merged === keyOf(method))) return 'run';
  if (patched.outcome.offers.some((offer) => offer.existed && offer.name === name && offer.desc === desc)) return 'run';

  const calls = (use: Use) => use.name === name && use.desc === desc;
  const ways = patched.methods.flatMap((caller) =>
    caller.uses
      .filter(calls)
      .map((use) => (isGuarded(use) ? 'guarded' : whenEntered(linker, patched, caller, isGuarded, asked))),
  );
  if (ways.includes('run') || isCalledFromOutside(linker, patched, method, party)) return 'run';
  return ways.includes('guarded') ? 'guarded' : 'uncalled';
}

function isCalledFromOutside(linker: Linker, patched: PatchedClass, method: MethodUses, party: Party): boolean {
  const { name, desc } = method;
  const owner = patched.header.name;
  const mixin = linker.scenario.world.mixinOf(party);
  const declaredName = party.member?.slice(0, -desc.length) ?? name;
  if (mixin?.kind === 'accessor' && name === staticAccessorName(mixin, declaredName)) {
    return isCalled(linker, { owner: mixin.name, name: declaredName, desc }, [party.mod]);
  }
  if (Acc.has(method, Acc.PRIVATE)) return false;
  const isOutside = (caller: Caller) => caller.owner !== owner || !caller.use.origin;
  return isCalled(linker, { owner, name, desc }, [party.mod], isOutside);
}
