import { dotted, sizeOf, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import { Level } from '../config/runtime.js';
import { InjectionFault, Unknowable } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import { CurrentWalk } from './current-walk.js';
import { LegacyWalk } from './legacy-walk.js';
import type { Local } from './variables.js';

/** By slot. */
export type Locals = readonly (Local | undefined)[];

/** A walk that goes on from its last answer, and the answers so far. Both hold until the code is edited. */
interface Progress {
  code: readonly Insn[];
  walk: CurrentWalk | LegacyWalk;
  answers: Map<Insn, Locals>;
}

const PROGRESS = new Mark<Map<number, Progress>>();

/** The variables that Mixin believes to be in scope at an instruction, for a mod of this compatibility level. */
export function visibleLocals(target: TargetMethod, insn: Insn, compatibility: number, argsOnly: boolean): Locals {
  if (argsOnly) return argumentsOf(target, compatibility, compatibility < Level.PARAMETER_NAMES);
  if (target.hidesParameters) {
    const detail = 'needs the locals of a handler that has @Local or @Share parameters, which Mixin fails to work out';
    throw new InjectionFault('locals-mismatch', detail, { fatal: true });
  }
  const locals = walkTo(target, insn, compatibility);
  const unknown = locals.find((local) => local?.guessedFrom)?.guessedFrom;
  if (!unknown) return locals;
  throw new Unknowable('absent-class', `needs the types of local variables, which depend on ${dotted(unknown)}`);
}

function walkTo(target: TargetMethod, insn: Insn, compatibility: number): Locals {
  const newWalk = (): Progress['walk'] =>
    new (compatibility < Level.NEW_LOCALS ? LegacyWalk : CurrentWalk)(
      target,
      argumentsOf(target, compatibility, false),
    );
  const byLevel = target.ensure(PROGRESS, () => new Map<number, Progress>());
  const code = target.insns.toArray();
  let progress = byLevel.get(compatibility);
  if (progress?.code !== code) byLevel.set(compatibility, (progress = { code, walk: newWalk(), answers: new Map() }));
  let locals = progress.answers.get(insn);
  if (!locals) {
    const stop = progress.walk.stopFor(insn);
    if (progress.walk.hasPassed(stop)) progress.walk = newWalk();
    progress.walk.readTo(stop);
    progress.answers.set(insn, (locals = progress.walk.snapshot()));
  }
  return locals;
}

/** An argument without a name is called `arg` and its position, or its slot. */
function argumentsOf(target: TargetMethod, compatibility: number, numberBySlot: boolean): Locals {
  const { code, method, owner } = target;
  const locals: (Local | undefined)[] = target.isStatic ? [] : [{ name: 'this', desc: typeOfClass(owner.name) }];
  target.parameters.forEach((desc, position) => {
    const slot = locals.length;
    const declared =
      compatibility >= Level.PARAMETER_NAMES
        ? (code.localVariables.findLast((variable) => variable.slot === slot) ?? method.parameters?.[position])
        : undefined;
    locals.push({ name: declared?.name ?? `arg${numberBySlot ? slot : position}`, desc });
    if (sizeOf(desc) === 2) locals.push(undefined);
  });
  return locals;
}
