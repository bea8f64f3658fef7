import { classesIn, type NameAndType } from '../../classfile/descriptor.js';
import type { Constant, IndyInsn, Insn, MemberRef, Origin } from '../../classfile/insn.js';
import type { MethodNode, TryCatch } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { addTo } from '../../collections.js';
import { GuardFinder, type Guard, type TypedCatch } from './guards.js';
import { fatesOf, implementedBy, type LambdaFate } from './lambdas.js';

/** A symbolic reference that the JVM resolves when an instruction first runs. A class alone has an empty name. */
interface Reference extends MemberRef {
  op: number;
  isInterface: boolean;
  /** The method of a lambda has one use where it is `made` and resolved, and one wherever the lambda goes. */
  lambda?: 'made' | LambdaFate | undefined;
  /** For the method of a lambda, the interface method that the lambda implements. */
  implemented?: MemberRef | undefined;
}

/** A reference at its place in a method. */
export interface Use extends Reference {
  /** The instruction's index. */
  at: number;
  origin: Origin | undefined;
  /** Undefined where no test of its author, and no handler, stands between the method's start and this. */
  guard: Guard | undefined;
  /** Whether the instruction is known never to run. */
  isDead: boolean;
}

export const calls = ({ name, desc, lambda }: Use, method: NameAndType): boolean =>
  name === method.name && desc === method.desc && lambda !== 'made';

/** The instruction that each kind of method handle behaves as, by JVMS 5.4.3.5. */
const HANDLE_OPCODES = [
  Op.NOP,
  Op.GETFIELD,
  Op.GETSTATIC,
  Op.PUTFIELD,
  Op.PUTSTATIC,
  Op.INVOKEVIRTUAL,
  Op.INVOKESTATIC,
  Op.INVOKESPECIAL,
  Op.INVOKESPECIAL,
  Op.INVOKEINTERFACE,
];

/** The references of a method's instructions, or of just those that have an origin. `live` are all that can run. */
export function usesOf(method: MethodNode, scope: 'all' | 'inserted', live?: ReadonlySet<Insn>): Use[] {
  const code = method.peekCode();
  if (!code) return [];
  const insns = code.insns.toArray();
  const isInScope = ({ origin }: Insn) => scope === 'all' || origin !== undefined;
  const blocks = code.tryCatches.filter(hasType).filter(({ handler }) => isInScope(handler));
  const guards = new GuardFinder(method, code, blocks);
  const uses: Use[] = [];
  const add = ({ op, owner, name, desc, isInterface, lambda, implemented }: Reference, from: Insn, place = from) => {
    const { origin } = from;
    const at = place.index;
    const guard = guards.around(origin, at);
    const isDead = live !== undefined && !(live.has(from) && live.has(place));
    const use = { op, owner, name, desc, isInterface, lambda, implemented, at, origin, guard, isDead };
    guard?.steps.push(use);
    uses.push(use);
  };

  const lambdasTakenBy = new Map<Insn, [lambda: IndyInsn, fate: LambdaFate][]>();
  for (const insn of insns) {
    lambdasTakenBy.get(insn)?.forEach(([lambda, fate]) => {
      for (const reference of referencesWhenRun(lambda, fate)) add(reference, lambda, insn);
    });
    if (!isInScope(insn)) continue;
    referencesOf(insn)?.forEach((reference) => add(reference, insn));
    if (insn.kind === 'indy' && implementedBy(insn)) {
      for (const [taker, fate] of fatesOf(insn)) addTo(lambdasTakenBy, taker, [insn, fate]);
    }
    guards.pass(insn);
  }
  for (const block of blocks) uses.push(caughtType(block));
  return uses;
}

const hasType = (block: TryCatch): block is TypedCatch => block.type !== undefined;

/** The verifier loads every class that a method catches. They stand as uses by ATHROW. */
function caughtType({ type, handler }: TypedCatch): Use {
  return { ...toClass(Op.ATHROW, type), at: handler.index, origin: handler.origin, guard: undefined, isDead: false };
}

const toClass = (op: number, owner: string): Reference => ({ op, owner, name: '', desc: '', isInterface: false });

function referencesOf(insn: Insn): Reference[] | undefined {
  switch (insn.kind) {
    case 'field':
    case 'method': {
      const { op, owner, name, desc } = insn;
      return [{ op, owner, name, desc, isInterface: insn.kind === 'method' && insn.isInterface }];
    }
    case 'type':
      return [toClass(insn.op, insn.type)];
    case 'multi-array':
      return [toClass(insn.op, insn.desc)];
    case 'ldc':
      return referencesIn(insn.constant);
    case 'indy':
      return [...toClassesIn(insn.desc), ...bootstrapReferences(insn)];
    default:
      return undefined;
  }
}

function bootstrapReferences(insn: IndyInsn): Reference[] {
  const references = insn.bootstrap.args.flatMap(referencesIn);
  return references.map((reference) => (reference.name === '' ? reference : asBodyOf(insn, reference, 'made')));
}

function referencesWhenRun(lambda: IndyInsn, fate: LambdaFate): Reference[] {
  const handle = lambda.bootstrap.args.find(({ type }) => type === 'handle');
  const [body] = handle ? referencesIn(handle) : [];
  if (!body) return [];
  const creation = body.name === '<init>' ? [toClass(Op.NEW, body.owner)] : [];
  return [...creation, asBodyOf(lambda, body, fate)];
}

function asBodyOf(insn: IndyInsn, { op, owner, name, desc, isInterface }: Reference, lambda: Use['lambda']): Reference {
  return { op, owner, name, desc, isInterface, lambda, implemented: implementedBy(insn) };
}

function referencesIn(constant: Constant): Reference[] {
  if (constant.type === 'class') return [toClass(Op.LDC, constant.value)];
  if (constant.type === 'method-type') return toClassesIn(constant.value);
  if (constant.type !== 'handle') return [];
  const { tag, owner, name, desc, isInterface } = constant.value;
  return [{ op: HANDLE_OPCODES[tag] ?? Op.NOP, owner, name, desc, isInterface }];
}

const toClassesIn = (desc: string) => classesIn(desc).map((name) => toClass(Op.INVOKEDYNAMIC, name));
