import { findAnnotation, numberOf, stringOf } from '../../classfile/annotations.js';
import { classOfType, memberKey, slashed } from '../../classfile/descriptor.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import { describeMember } from '../../graph/describe.js';
import { partyOf, type AnnotationSystem, type Outcome, type PatchClass } from './system.js';

const PACKAGE = 'com/github/bradleywood/injex/';
const ABORTS = { effect: 'crash', consequence: 'Injex stops, and writes no patched jar.' } as const;
/** In the order that Injex takes them within one patch class. */
const STEPS = ['Copy', 'Replace', 'HookBefore', 'HookAfter', 'Inject', 'InlineHookAt'] as const;

const find = (owner: ClassNode | MethodNode, name: string) => findAnnotation(owner, `L${PACKAGE}annotations/${name};`);

const reachesLine = (method: MethodNode, line: number): boolean =>
  [...(method.peekCode()?.insns ?? [])].some((insn) => insn.kind === 'line' && insn.line >= line);

/** Each patch class starts from the original target. */
function playOne(patch: PatchClass, target: ClassNode | undefined, { edits, faults, discards }: Outcome): void {
  const bodies = new Map(target?.methods.map((method) => [memberKey(method), method]));
  const replaced = new Map<string, MethodNode>();
  for (const step of STEPS) {
    for (const handler of patch.node.methods) {
      const annotation = find(handler, step);
      if (!annotation) continue;
      const party = partyOf(patch, handler);
      const isInline = step === 'InlineHookAt';
      const desc = isInline ? (stringOf(annotation, 'desc') ?? '()V') : handler.desc;
      const method = (stringOf(annotation, 'value') ?? handler.name) + desc;
      const [body, line] = [bodies.get(method), numberOf(annotation, 'line') ?? 0];
      const fail = (detail: string) => faults.push({ ...ABORTS, party, detail });
      if (step === 'Inject') bodies.set(method, handler);
      else if (target && !body) fail(`patches ${describeMember(target.name, method)}, which does not exist`);
      else if (isInline && !handler.desc.endsWith(')V')) fail('is an inline hook, and so must return void');
      else if (isInline && body && !reachesLine(body, line))
        fail(`hooks line ${line}, which its target does not reach`);
      else if (step === 'Copy') bodies.set(memberKey(handler), body ?? handler);
      else edits.push({ patch, handler, method });

      if (step !== 'Replace' || (target && !body)) continue;
      const earlier = replaced.get(method);
      if (earlier) discards.push({ member: method, loser: partyOf(patch, earlier), winner: party, order: 'known' });
      replaced.set(method, handler);
      bodies.set(method, handler);
    }
  }
}

function play(patches: readonly PatchClass[], target: ClassNode | undefined): Outcome {
  const outcome: Outcome = { edits: [], faults: [], discards: [] };
  for (const patch of patches) playOne(patch, target, outcome);
  // All results go under one name in the output jar, which takes only one of them.
  for (const patch of patches.slice(1)) {
    outcome.discards.push({ member: undefined, loser: partyOf(patch), winner: partyOf(patches[0]!), order: 'open' });
  }
  return outcome;
}

export const injex: AnnotationSystem = {
  name: 'Injex',
  package: PACKAGE,
  marker: `${PACKAGE}annotations/InjexTarget`,
  targetOf(node) {
    const annotation = find(node, 'InjexTarget');
    if (annotation?.values.size !== 1) return undefined;
    const literal = stringOf(annotation, 'value');
    return literal === undefined ? slashed(stringOf(annotation, 'name') ?? '') : classOfType(literal);
  },
  withoutTarget: { effect: 'lost', consequence: 'Injex skips it without a word.' },
  play,
};
