import { newCode } from '../../classfile/create.js';
import { isReference, javaType, methodDescriptor, returnOpcode, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn, MethodInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import type { Code, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { unbox } from '../../classfile/snippets.js';
import { unique } from '../../collections.js';
import { RESULT } from '../injection/coercion.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import { checkSameStatic, fits, javaList } from '../injection/signature.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { Finder } from '../points/point.js';
import { extrasKind, operationType, Stage } from './library.js';
import { MOVED } from './moved-body.js';
import { newOperation } from './operation.js';
import { sugarOf } from './sugar/parameters.js';
import { newShared, shareFor, type Share } from './sugar/share.js';
import { addPrivateMethod, callPrivate } from './synthetic.js';

interface Wrapper {
  handler: Handler;
  call: MethodInsn;
  shares: Share[];
}

/** The innermost first. */
const WRAPPERS = new Mark<Wrapper[]>();

const wholeMethod: Finder = {
  sought: () => 'code',
  ignoresPriority: true,
  find({ target, insns }) {
    if (insns.length === 0) throw invalidInjector(`wraps ${target.title}, which has no code`);
    return insns.slice(0, 1);
  },
};

export const wrapMethod = extrasKind('injector/wrapmethod', {
  name: 'WrapMethod',
  points: () => [{ finder: wholeMethod }],
  create: () => ({ inject }),
});

function inject(match: Match): void {
  const { handler, target } = match;
  checkWrapper(handler, target);
  const shares = sugarOf(handler).map((parameter) => shareFor(parameter, handler, target));
  for (const share of shares) share.isPassedIn = true;
  const wrappers = target.ensure(WRAPPERS, () => []);
  if (wrappers.length === 0) handler.patch.defer(Stage.METHODS, handler, () => wrapAll(target, wrappers));
  wrappers.push({ handler, call: handler.call(), shares });
  match.touch('wraps', target.sites.whole);
}

function checkWrapper(handler: Handler, target: TargetMethod): void {
  const { title, parameters, result } = target;
  checkSameStatic(handler, target);
  if (target.method.name[0] === '<') throw invalidInjector(`wraps ${title}, but initialisers cannot be wrapped`);
  if (!fits(handler, RESULT, result)) {
    throw invalidInjector(`returns ${javaType(handler.result)}, but must return ${javaType(result)}`);
  }
  const sugar = sugarOf(handler);
  const other = sugar.find(({ kind }) => kind !== 'Share');
  if (other) throw invalidInjector(`has a @${other.kind} parameter, but a method wrapper can only have @Share`);
  const operation = operationType(handler);
  const isRight =
    parameters.every((type, index) => fits(handler, index, type)) &&
    handler.parameters[parameters.length] === operation &&
    handler.parameters.length === parameters.length + 1 + sugar.length &&
    sugar.every(({ index }) => index > parameters.length);
  if (!isRight) {
    throw invalidInjector(
      `takes ${javaList(handler.parameters)}, but must take ${javaList([...parameters, operation])}`,
    );
  }
}

/**
 * Moves the body out, and each wrapper but the outermost after it. A shared value is made by the outermost wrapper
 * that names it, and handed inwards as a further parameter.
 */
function wrapAll(target: TargetMethod, wrappers: readonly Wrapper[]): void {
  const sharedFrom = (level: number): Share[] =>
    unique(
      wrappers
        .slice(level)
        .reverse()
        .flatMap(({ shares }) => shares),
    );
  receiveShares(target, sharedFrom(0));
  let { code } = target;
  let { origin } = target.method;
  wrappers.forEach((wrapper, level) => {
    const shares = sharedFrom(level);
    const inner = Object.assign(movedMethod(target, shares, code), { origin });
    const made = shares.slice(sharedFrom(level + 1).length);
    code = newCode(wrapper.handler.sign(wrapperBody(target, wrapper, inner, shares, made)));
    origin = wrapper.handler.party;
  });
  target.method.code = code;
}

const typesOf = (shares: readonly Share[]): string[] => shares.map(({ ref }) => typeOfClass(ref.name));

/** Makes room for the further parameters, and copies them to the slots where the body's injectors look for them. */
function receiveShares({ code, insns, firstLocal }: TargetMethod, shares: readonly Share[]): void {
  if (shares.length === 0) return;
  const variables = insns.toArray().filter((insn) => insn.kind === 'var' || insn.kind === 'iinc');
  for (const variable of [...variables, ...code.localVariables]) {
    if (variable.slot >= firstLocal) variable.slot += shares.length;
  }
  code.maxLocals += shares.length;
  insns.prepend(
    shares.flatMap(({ slot }, index) => [
      make.variable(Op.ALOAD, firstLocal + index),
      make.variable(Op.ASTORE, slot + shares.length),
    ]),
  );
}

function movedMethod({ owner, method, parameters, result }: TargetMethod, shares: Share[], code: Code): MethodNode {
  const desc = methodDescriptor([...parameters, ...typesOf(shares)], result);
  const moved = addPrivateMethod(owner, method.access, method.name + MOVED, desc);
  moved.code = code;
  return moved;
}

function wrapperBody(
  target: TargetMethod,
  wrapper: Wrapper,
  inner: MethodNode,
  shares: Share[],
  made: Share[],
): Insn[] {
  const { owner, parameters, result } = target;
  const { handler } = wrapper;
  const slotOf = (share: Share): number => target.firstLocal + shares.indexOf(share);
  const load = (share: Share): Insn => make.variable(Op.ALOAD, slotOf(share));
  const receiver = target.isStatic ? [] : [typeOfClass(owner.name)];
  const operation = newOperation(handler, {
    parameters,
    result,
    bound: [...receiver, ...typesOf(shares)],
    body: (argument, bound) => [
      ...bound.toSpliced(receiver.length, 0, ...parameters.flatMap((_, index) => argument(index))),
      callPrivate(owner, inner),
    ],
  });
  return [
    ...made.flatMap((share) => newShared(share, slotOf(share))),
    ...handler.loadReceiver(),
    ...target.loadArguments(),
    ...handler.loadReceiver(),
    ...shares.map(load),
    operation,
    ...wrapper.shares.map(load),
    wrapper.call,
    ...(isReference(result) && result !== handler.result ? unbox(result) : []),
    make.simple(returnOpcode(result)),
  ];
}
