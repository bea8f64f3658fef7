import * as Acc from '../../../classfile/access.js';
import { copyInsn, type LabelMap } from '../../../classfile/copy.js';
import { newCode } from '../../../classfile/create.js';
import { memberKey } from '../../../classfile/descriptor.js';
import { isArrayLoad, isArrayStore, previousReal, type FieldInsn, type Insn } from '../../../classfile/insn.js';
import type { MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { isAnnotated, SHADOW } from '../../annotations.js';
import { isFork } from '../../config/runtime.js';
import { partyOf } from '../../parties.js';
import type { Attachment } from '../attachment.js';
import { initialiserOf } from './lines.js';

const ZEROS = new Set([Op.ACONST_NULL, Op.ICONST_0, Op.LCONST_0, Op.FCONST_0, Op.DCONST_0]);

/** Cuts the field initialisers out of the mixin's first constructor that has line numbers. */
export function attachInitialiser(attachment: Attachment): void {
  const constructors = attachment.node.methods
    .filter(({ name }) => name === '<init>')
    .map((declared) => ({ declared, insns: declared.peekCode()?.insns.toArray() ?? [] }));
  const chosen = constructors.find(({ insns }) => insns.some(({ kind }) => kind === 'line')) ?? constructors[0];
  if (!chosen) return;
  const { declared, insns } = chosen;
  const taken = initialiserOf(insns);
  reportLostWrites(attachment, declared, insns, taken);
  if (taken.length === 0) return;

  const problem = unsupported(taken, isFork(attachment.merge.environment.runtime));
  if (problem) return attachment.fail(undefined, `has a field initialiser that ${problem}, which Mixin cannot merge`);
  if (taken.some((insn) => jumpsOutOf(taken, insn))) {
    const detail = 'has an initialiser block that starts or ends with a branch, which Mixin cannot merge';
    return attachment.fail(undefined, detail, { fatal: true });
  }
  attachment.initialiser = { declared, code: newCode(copyAll(taken)) };
  attachment.merge.constructors.expect(taken);
}

/** Runs the mixin's field initialisers once for each new object. */
export function mergeInitialiser({ initialiser, merge }: Attachment): void {
  if (!initialiser) return;
  for (const constructor of merge.constructors.roots()) {
    const marker = merge.constructors.marker(constructor);
    if (marker) constructor.code?.insns.insertBefore(marker, copyAll(initialiser.code.insns.toArray()));
  }
}

function copyAll(insns: readonly Insn[]): Insn[] {
  const labels: LabelMap = new Map();
  return insns.map((insn) => copyInsn(insn, labels));
}

const usesArray = (insn: Insn): boolean => isArrayLoad(insn) || isArrayStore(insn);

function unsupported(insns: readonly Insn[], fork: boolean): string | undefined {
  if (insns.some(({ kind, op }) => kind === 'var' && op !== Op.ALOAD)) return 'uses a local variable';
  if (!fork && insns.some(usesArray)) return 'reads or fills an array';
  if (!fork && insns.some(({ kind }) => kind === 'jump')) return 'has a branch';
  const endsWell = insns.at(-1)?.op === Op.PUTFIELD && !insns.some(({ op }) => op === Op.RETURN);
  return endsWell ? undefined : 'does not end by assigning a field';
}

function jumpsOutOf(insns: readonly Insn[], insn: Insn): boolean {
  const isOutside = (label: Insn): boolean => !insns.includes(label);
  if (insn.kind === 'jump') return isOutside(insn.target);
  return insn.kind === 'switch' && [...insn.targets, insn.fallback].some(isOutside);
}

/**
 * Reports a field of the mixin's own that only a discarded part of the constructor gives a value. A constructor
 * with parameters and line numbers is one that its author wrote, and Mixin is known to ignore such a body.
 */
function reportLostWrites(attachment: Attachment, declared: MethodNode, insns: readonly Insn[], taken: Insn[]): void {
  const { mixin, node, merge } = attachment;
  const hasLines = insns.some(({ kind }) => kind === 'line');
  if (hasLines && declared.desc !== '()V') return;
  const lost = insns
    .filter(isWrite)
    .filter((write) => !taken.includes(write) && !ZEROS.has(previousReal(write)?.op ?? -1));
  if (lost.length === 0) return;

  const elsewhere = node.methods.flatMap((method) =>
    method.name === '<init>' ? [] : [...(method.peekCode()?.insns ?? [])],
  );
  const assigned = new Set([...taken, ...(hasLines ? elsewhere : [])].filter(isWrite).map(memberKey));
  const unset = new Set(lost.map(memberKey).filter((key) => !assigned.has(key)));
  const field = node.fields.find(
    (candidate) =>
      unset.has(memberKey(candidate)) && !isAnnotated(candidate, SHADOW) && !Acc.has(candidate, Acc.SYNTHETIC),
  );
  if (!field) return;
  const cause = hasLines
    ? "by its line number Mixin takes the assignment for part of the constructor's body, which it discards"
    : 'the class was compiled without the line numbers by which Mixin finds initialisers';
  merge.application.outcome.failures.push({
    kind: 'invalid-mixin',
    consequence: 'member-dropped',
    party: partyOf(mixin, field),
    detail: `never gets its initial value, because ${cause}`,
  });
}

const isWrite = (insn: Insn): insn is FieldInsn => insn.op === Op.PUTFIELD;
