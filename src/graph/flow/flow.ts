import { memberKey } from '../../classfile/descriptor.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import type { HandlerTrace, Outcome, Party } from '../../mixin/outcome.js';
import { alwaysRefuses, cancelling, ignoresOriginal, type ClassReader } from './habits.js';
import { isInternal, liveCalls, type Stopper } from './live-calls.js';

/** A handler that is applied but can never run, because of another mod. */
export interface Starvation {
  handler: HandlerTrace;
  /** The target's method that the handler is in. */
  method: string;
  by: Party;
  how: Stopper['how'] | 'orphans-lambda';
}

export interface IllegalCancel {
  handler: HandlerTrace;
  method: string;
  always: boolean;
}

/** What the control flow of a patched class shows about its handlers. */
export interface Flow {
  stoppers: Stopper[];
  starvations: Starvation[];
  illegalCancels: IllegalCancel[];
}

/** For each handler that acts somewhere, the first of the target's methods where it does. */
type Homes = Map<HandlerTrace, string>;

/** `read` gives classes as they were before any mixin. */
export function traceFlow(patched: ClassNode, outcome: Outcome, read: ClassReader): Flow {
  const readPatched: ClassReader = (name) => (name === patched.name ? patched : read(name));
  // Handlers, and the methods that they are in, have all been decoded.
  const methods = new Map<string, MethodNode>();
  for (const method of patched.methods) if (!method.encoded) methods.set(memberKey(method), method);
  const homes = homesOf(outcome);

  const stoppers: Stopper[] = [];
  const cancels: IllegalCancel[] = [];
  for (const [handler, method] of homes) {
    const body = methods.get(handler.merged);
    if (!body) continue;
    const habit = cancelling(readPatched, body);
    if (handler.injector !== 'Inject' || handler.cancellable) {
      const how = habit === 'always' ? 'cancels' : howWrapperStops(handler, body);
      if (how) stoppers.push({ handler, how });
    } else if (habit === 'always' || habit === 'sometimes') {
      cancels.push({ handler, method, always: habit === 'always' });
    }
  }

  const inLambda = (method: string) => methods.has(method) && isInternal(methods.get(method)!);
  const lambdas = new Map([...homes].filter(([, method]) => inLambda(method)));
  // An untouched method matters only as the creator of a lambda that is patched.
  const roots = patched.methods.filter((method) => !isInternal(method) && (lambdas.size > 0 || !method.encoded));
  const starvations = [
    ...stopped(patched, roots, homes, stoppers),
    ...orphaned(patched, roots, lambdas, outcome, read),
  ];
  const isStopped = ({ merged }: HandlerTrace) =>
    !liveCalls(patched, roots, stoppers).has(merged) && liveCalls(patched, roots, []).has(merged);
  const runs = ({ handler }: IllegalCancel) =>
    !starvations.some((starvation) => starvation.handler === handler) && !isStopped(handler);
  return { stoppers, starvations, illegalCancels: cancels.filter(runs) };
}

function homesOf({ methods }: Outcome): Homes {
  const homes: Homes = new Map();
  for (const { method, touches } of methods) {
    for (const { handler, action } of touches) {
      if (action !== 'displaced' && !homes.has(handler)) homes.set(handler, method);
    }
  }
  return homes;
}

function howWrapperStops({ injector }: HandlerTrace, body: MethodNode): Stopper['how'] | undefined {
  if (injector === 'WrapWithCondition') return alwaysRefuses(body) ? 'refuses' : undefined;
  return ignoresOriginal(body) ? 'skips-original' : undefined;
}

/** The handlers that can run only without another mod's stopper. */
function* stopped(patched: ClassNode, roots: MethodNode[], homes: Homes, stoppers: Stopper[]): Generator<Starvation> {
  const mods = new Set([...homes.keys()].map(({ party }) => party.mod));
  if (stoppers.length === 0 || mods.size < 2) return;
  const live = liveCalls(patched, roots, stoppers);
  const silent = [...homes].filter(([handler]) => !live.has(handler.merged));
  if (silent.length === 0) return;

  const liveWith = (subset: Stopper[]) => liveCalls(patched, roots, subset);
  const unhindered = liveWith([]);
  const liveAlone = new Map(stoppers.map((stopper) => [stopper, liveWith([stopper])]));
  for (const [handler, method] of silent) {
    if (!unhindered.has(handler.merged)) continue;
    const enough = stoppers.filter((stopper) => !liveAlone.get(stopper)!.has(handler.merged));
    const suspects = enough.length > 0 ? enough : stoppers.filter((stopper) => homes.get(stopper.handler) === method);
    // A mod that stops its own handler means to.
    if (enough.some((stopper) => stopper.handler.party.mod === handler.party.mod)) continue;
    const culprit = suspects.find(
      ({ handler: { party, merged } }) => party.mod !== handler.party.mod && live.has(merged),
    );
    if (culprit) yield { handler, method, by: culprit.handler.party, how: culprit.how };
  }
}

/** The handlers in lambdas that only an overwritten method made. */
function* orphaned(
  patched: ClassNode,
  roots: MethodNode[],
  lambdas: Homes,
  outcome: Outcome,
  read: ClassReader,
): Generator<Starvation> {
  const overwrites = outcome.offers.filter(
    ({ existed, fate, role }) => existed && fate === 'kept' && role !== 'final-shadow',
  );
  const before = lambdas.size > 0 && overwrites.length > 0 ? read(patched.name) : undefined;
  if (!before) return;
  const live = liveCalls(patched, roots, []);
  for (const [handler, method] of lambdas) {
    if (live.has(method)) continue;
    const culprit = overwrites.find((offer) => {
      const replaced = before.methods.filter((candidate) => memberKey(candidate) === memberKey(offer));
      return offer.party.mod !== handler.party.mod && liveCalls(before, replaced, []).has(method);
    });
    if (culprit) yield { handler, method, by: culprit.party, how: 'orphans-lambda' };
  }
}
