import * as Acc from '../../classfile/access.js';
import { methodDescriptor, PRIMITIVES, qualifiedType, slotsOf, typeOfClass } from '../../classfile/descriptor.js';
import { HANDLE_STATIC } from '../../classfile/handle-kinds.js';
import type { Insn, MethodHandle } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { box, loadAll, pushInt, pushString, unbox } from '../../classfile/snippets.js';
import type { Signature } from '../expressions/capture.js';
import type { Handler } from '../injection/handler.js';
import { HOME_PACKAGE, operationType } from './library.js';
import { addHelper } from './synthetic.js';

const ARGUMENTS = '[Ljava/lang/Object;';
const METAFACTORY: MethodHandle = {
  tag: HANDLE_STATIC,
  owner: 'java/lang/invoke/LambdaMetafactory',
  name: 'metafactory',
  desc:
    '(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;' +
    'Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)' +
    'Ljava/lang/invoke/CallSite;',
  isInterface: false,
};

/** What `Operation.call` does. The handler passes the `parameters`. */
interface Operation extends Signature {
  /** Values that the handler never sees, which are on the stack when the operation is made. */
  bound: readonly string[];
  /** The instructions of the body that come from elsewhere, and keep their origin. */
  moved?: readonly Insn[];
  /** The code that runs it, given a way to load each argument and the loads of the bound values. */
  body(argument: (index: number) => Insn[], bound: Insn[]): Insn[];
}

/** Adds a method that runs the operation, and gives the instruction that makes an `Operation` of that. */
export function newOperation(handler: Handler, { parameters, result, bound, moved = [], body }: Operation): Insn {
  const array = (): Insn => make.variable(Op.ALOAD, slotsOf(bound));
  const argument = (index: number): Insn[] => [
    array(),
    pushInt(index),
    make.simple(Op.AALOAD),
    ...unbox(parameters[index]!),
  ];
  const boxed = PRIMITIVES[result] ? typeOfClass(PRIMITIVES[result].box) : result;
  const insns = [
    array(),
    ...checkArgumentCount(parameters),
    ...body(argument, loadAll(bound, 0)),
    ...(result === 'V' ? [make.simple(Op.ACONST_NULL)] : box(result)),
    make.simple(Op.ARETURN),
  ];
  handler.sign(insns.filter((insn) => !moved.includes(insn)));
  const desc = methodDescriptor([...bound, ARGUMENTS], boxed);
  const { name } = addHelper(handler, true, 'mixinextras$operation', desc, insns);
  const { target } = handler.application;
  return make.indy('call', methodDescriptor(bound, operationType(handler)), {
    handle: METAFACTORY,
    args: [
      { type: 'method-type', value: `(${ARGUMENTS})Ljava/lang/Object;` },
      {
        type: 'handle',
        value: { tag: HANDLE_STATIC, owner: target.name, name, desc, isInterface: Acc.isInterface(target) },
      },
      { type: 'method-type', value: `(${ARGUMENTS})${boxed}` },
    ],
  });
}

function checkArgumentCount(parameters: readonly string[]): Insn[] {
  const runtime = `${HOME_PACKAGE}/injector/wrapoperation/WrapOperationRuntime`;
  return [
    pushInt(parameters.length),
    pushString(`[${parameters.map(qualifiedType).join(', ')}]`),
    make.call(Op.INVOKESTATIC, runtime, 'checkArgumentCount', `(${ARGUMENTS}ILjava/lang/String;)V`),
  ];
}
