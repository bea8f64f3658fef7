import type { Decision } from '../mixin/deciders.js';
import type { Sandbox } from './sandbox/sandbox.js';

/**
 * Asks the cancellers that are registered. MixinSquared's own plugin finds them among the entry points and services,
 * and that plugin is evaluated like any other.
 */
export function askCancellers(
  sandbox: Sandbox,
  targets: readonly string[],
  mixin: string,
): Decision<string | undefined> {
  const { vm } = sandbox;
  let result: Decision<string | undefined> = { known: true, value: undefined };
  for (const { actor, instance } of sandbox.cancellers) {
    const answer = sandbox.evaluate(actor, () =>
      vm.call(instance, 'shouldCancel', '(Ljava/util/List;Ljava/lang/String;)Z', vm.fit(targets), mixin),
    );
    if (!answer.known) result = answer;
    else if (answer.value) return { known: true, value: actor.mod };
  }
  return result;
}
