import { memberKey } from '../../classfile/descriptor.js';
import { ClassFormatError, TooLargeError, type ClassNode } from '../../classfile/model.js';
import { assemble, type Assembly } from '../../jvm/assemble.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { verifyClass } from '../../jvm/verifier/verify.js';
import { originalOfMoved } from '../../mixin/extras/moved-body.js';
import type { Party } from '../../mixin/outcome.js';
import type { World } from '../world.js';

/** Something that keeps the JVM from loading a patched class. `needs` is an absent class that verifying asks for. */
export interface Refusal {
  party: Party | undefined;
  method: string | undefined;
  message: string;
  needs?: string;
}

/** The bytes are undefined when the class is too large to be written. */
export function writeAndVerify(
  world: World,
  node: ClassNode,
  hierarchy: Hierarchy,
): { bytes: Uint8Array | undefined; refusals: Refusal[] } {
  try {
    const assembly = assemble(node, hierarchy);
    return { bytes: assembly.bytes, refusals: verify(world, node, assembly, hierarchy) };
  } catch (error) {
    if (!(error instanceof ClassFormatError)) throw error;
    const method = error instanceof TooLargeError ? error.method : undefined;
    return { bytes: undefined, refusals: [{ party: undefined, method, message: error.message }] };
  }
}

function verify(world: World, node: ClassNode, assembly: Assembly, hierarchy: Hierarchy): Refusal[] {
  const isGone = (name: string) => world.isSurelyAbsent(name);
  // Mixin, too, writes Object for a class that does not exist, so such a frame is no guess.
  const isGuessed = (method: string) => assembly.guessedFrames.get(method)?.every(isGone) === false;
  const { faults, assumptions } = verifyClass(assembly.bytes, hierarchy, {
    guessedFrames: assembly.guessedFrames.size > 0 ? { has: isGuessed } : undefined,
    only: (method) =>
      assembly.isRewritten(method) && !assembly.faults.some((fault) => fault.method === memberKey(method)),
  });
  const refusal = (key: string | undefined, origin: object | undefined, message: string): Refusal => {
    const method = node.methods.find((candidate) => memberKey(candidate) === key);
    return {
      party: (origin ?? method?.origin) as Party | undefined,
      method: (method && originalOfMoved(method)) ?? key,
      message,
    };
  };
  const originOf = ({ method, field, offset }: (typeof faults)[number]) => {
    if (method === undefined) return node.fields.findLast(({ name, desc }) => name + desc === field)?.origin;
    return offset === undefined
      ? undefined
      : (assembly.originAt(method, offset) ?? assembly.originNear(method, offset));
  };
  return [
    ...assembly.faults.map(({ method, origin, message }) => refusal(method, origin, message)),
    ...faults.map((fault) => refusal(fault.method, originOf(fault), fault.message)),
    ...assumptions
      .filter(({ method, offset, className }) => assembly.originAt(method, offset) && isGone(className))
      .map(({ method, offset, className }) => ({
        ...refusal(method, assembly.originAt(method, offset), ''),
        needs: className,
      })),
  ];
}
