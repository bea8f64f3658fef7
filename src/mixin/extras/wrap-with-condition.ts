import { methodType, sizeOf } from '../../classfile/descriptor.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { pushZero } from '../../classfile/snippets.js';
import { invalidInjector } from '../injection/fault.js';
import type { Injector } from '../injection/kind.js';
import { Mark } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import { checkSignature, checkStatic } from '../injection/signature.js';
import { extrasKind, Stage } from './library.js';
import { describe, Operands, signatureOf } from './operands.js';

const RESULT_UNUSED = new Mark<true>();

const name = 'WrapWithCondition';
const create = (): Injector => ({ claim: noteUnusedResult, inject });

/** The first version applies among Mixin's own injectors, so it also skips what later ones put before the call. */
export const wrapWithConditionV1 = extrasKind('injector', { name, create });
export const wrapWithCondition = extrasKind('injector/v2', { name, create, lateStage: Stage.CONDITIONS });

function noteUnusedResult({ node }: Match): boolean {
  const insn = node.current;
  const size = insn.kind === 'method' ? sizeOf(methodType(insn.desc).result) : 0;
  if (size > 0 && insn.next?.op === (size === 1 ? Op.POP : Op.POP2)) node.set(RESULT_UNUSED, true);
  return true;
}

function inject(match: Match): void {
  const { handler, target, node } = match;
  const [original, current] = [signatureOf(node.original), signatureOf(node.current)];
  if (!original || !current) throw invalidInjector('matches an instruction that is not a call or a field write');
  if (current.result !== 'V' && !node.get(RESULT_UNUSED)) {
    throw invalidInjector(`would skip ${describe(node.original)}, whose result is used`);
  }
  checkStatic(handler, target);
  const { captured } = checkSignature(match, 'Z', original.parameters);
  const operands = new Operands(target, node, current.parameters);
  const [skipped, done] = [make.label(), make.label()];
  match.insertBefore([
    ...operands.store(),
    ...handler.loadReceiver(),
    ...operands.loadOriginal(original.parameters.length),
    ...target.loadArguments(captured),
    handler.call(),
    make.jump(Op.IFEQ, skipped),
    ...operands.load(),
  ]);
  match.insertAfter(
    current.result === 'V' ? [skipped] : [make.jump(Op.GOTO, done), skipped, pushZero(current.result), done],
  );
  match.touch('guards');
}
