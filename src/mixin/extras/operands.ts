import { javaMember, javaType, methodType, OBJECT_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import { isFieldRead, isStaticAccess, type Insn, type MethodInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll, storeAll } from '../../classfile/snippets.js';
import type { Signature } from '../expressions/capture.js';
import { INT_LIKE, isIntLike, UNKNOWN_CLASS } from '../expressions/value-types.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import { constructorCallOf, type TargetMethod } from '../injection/target-method.js';
import type { TrackedNode } from '../injection/tracked-node.js';
import { REDIRECT_TAIL } from '../injectors/claims.js';
import type { Party } from '../outcome.js';

// What a matched instruction takes and gives, before and after other injectors have replaced it.

/** For a call, a field access or an `instanceof`. `specialReceiver` is the class of a private or super call's receiver. */
export function signatureOf(insn: Insn, specialReceiver?: string): Signature | undefined {
  if (insn.op === Op.INSTANCEOF) return { parameters: [OBJECT_TYPE], result: 'Z' };
  if (insn.kind !== 'method' && insn.kind !== 'field') return undefined;
  const receiver = isStaticAccess(insn)
    ? []
    : [typeOfClass((insn.op === Op.INVOKESPECIAL && specialReceiver) || insn.owner)];
  if (isFieldRead(insn)) return { parameters: receiver, result: insn.desc };
  const { parameters, result } =
    insn.kind === 'method' ? methodType(insn.desc) : { parameters: [insn.desc], result: 'V' };
  return { parameters: [...receiver, ...parameters], result };
}

/** The operands of a node's current instruction, put aside. A handler that replaced the original has more of them. */
export class Operands {
  /** 1 where an instance handler's `this` comes before the original operands. */
  readonly first: number;
  private readonly slot: number;

  constructor(
    target: TargetMethod,
    { replaced, current }: TrackedNode,
    readonly types: readonly string[],
  ) {
    this.first = replaced && current.op !== Op.INVOKESTATIC ? 1 : 0;
    this.slot = target.scratch(types);
  }

  store(): Insn[] {
    return storeAll(this.types, this.slot);
  }

  load(start = 0, end = this.types.length): Insn[] {
    return loadAll(this.types, this.slot).slice(start, end);
  }

  /** Loads the `count` operands that the original instruction had. */
  loadOriginal(count: number): Insn[] {
    return this.load(this.first, this.first + count);
  }
}

/** What follows a handler that replaced the instruction, up to where its value is complete. */
export function tailOf(node: TrackedNode): Insn[] {
  const tail = node.get(REDIRECT_TAIL) ?? [];
  const value = tail.filter(({ op }) => op !== Op.POP);
  // The redirect took the object for unused, where MixinExtras expects its test for null.
  if (value.length < tail.length && node.get(CREATION)?.dup) {
    const detail =
      'follows a redirect of a "new" into which another injector put code, which MixinExtras cannot combine';
    throw invalidInjector(detail, { fatal: true, causes: [node.current.origin as Party] });
  }
  return value;
}

/** The rest of a `new` expression. `dup` is absent where the object is not kept. */
interface Creation {
  init: MethodInsn;
  dup: Insn | undefined;
}

export const CREATION = new Mark<Creation>();

/** Notes what belongs to a matched NEW while the code is as compiled. False for one that is never constructed. */
export function noteCreation({ node }: Match): boolean {
  const { original } = node;
  if (original.op !== Op.NEW) return true;
  const init = constructorCallOf(original);
  if (init) node.set(CREATION, { init, dup: original.next?.op === Op.DUP ? original.next : undefined });
  return init !== undefined;
}

/** Settles a type that the code leaves open by what the handler declares. */
export function settleType(type: string, declared: string | undefined): string {
  if (type === UNKNOWN_CLASS) return declared ?? OBJECT_TYPE;
  if (type !== INT_LIKE) return type;
  if (declared && isIntLike(declared)) return declared;
  throw invalidInjector(
    `declares ${javaType(declared ?? 'V')} for a value that is an int, short, char, byte or boolean`,
  );
}

/** An instruction as a reader would call it. */
export function describe(insn: Insn): string {
  if (insn.kind === 'method') return `the call to ${javaMember(insn.owner, insn.name, insn.desc)}`;
  if (insn.kind !== 'field') return 'another kind of instruction';
  return `the ${isFieldRead(insn) ? 'read of' : 'write to'} ${javaMember(insn.owner, insn.name)}`;
}
