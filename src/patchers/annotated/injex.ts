import { findAnnotation, numberOf, stringOf, stringsOf } from '../../classfile/annotations.js';
import { classOfType, memberKey, slashed } from '../../classfile/descriptor.js';
import type { Annotation, ClassNode, FieldNode, MethodNode } from '../../classfile/model.js';
import { describeMember } from '../../graph/describe.js';
import { INVALID_CLASS, partyOf, type AnnotationSystem, type Outcome, type PatchClass } from './system.js';

const PACKAGE = 'com/github/bradleywood/injex/';
const ABORTS = { effect: 'crash', consequence: 'Injex stops, and writes no patched jar.' } as const;
const HOOKS = ['HookBefore', 'HookAfter'];

const find = (owner: ClassNode | MethodNode | FieldNode, name: string) =>
  findAnnotation(owner, `L${PACKAGE}annotations/${name};`);

/** Injex's class annotations take class literals under `value`, or dotted names under `name`. */
const classesIn = (annotation: Annotation | undefined): string[] =>
  annotation ? [...stringsOf(annotation, 'value').map(classOfType), ...stringsOf(annotation, 'name').map(slashed)] : [];

const reachesLine = (method: MethodNode, line: number): boolean =>
  [...(method.peekCode()?.insns ?? [])].some((insn) => insn.kind === 'line' && insn.line >= line);

/** One patch class and its target. Each starts from the original class. */
class Pairing {
  private readonly bodies: Map<string, MethodNode>;
  private readonly replaced = new Map<string, MethodNode>();

  constructor(
    private readonly patch: PatchClass,
    private readonly target: ClassNode | undefined,
    private readonly outcome: Outcome,
  ) {
    this.bodies = new Map(target?.methods.map((method) => [memberKey(method), method]));
  }

  /** Takes the steps in Injex's order. */
  play(): void {
    this.each('Copy', (handler, method) => this.add(handler, this.bodies.get(method) ?? handler));
    this.each('Replace', (handler, method) => this.replace(handler, method));
    for (const hook of HOOKS) this.each(hook, (handler, method) => this.edit(handler, method));
    // Hooks are copied into the target too.
    const isAdded = (handler: MethodNode) => ['Inject', ...HOOKS].some((name) => find(handler, name));
    for (const handler of this.patch.node.methods.filter(isAdded)) this.add(handler, handler);
    this.each('InlineHookAt', (handler, method, annotation) =>
      this.inline(handler, method, numberOf(annotation, 'line') ?? 0),
    );
  }

  /** Calls `step` for each handler with this annotation, unless the method that it names is absent. */
  private each(name: string, step: (handler: MethodNode, method: string, annotation: Annotation) => void): void {
    for (const handler of this.patch.node.methods) {
      const annotation = find(handler, name);
      if (!annotation) continue;
      const desc = name === 'InlineHookAt' ? (stringOf(annotation, 'desc') ?? '()V') : handler.desc;
      const method = (stringOf(annotation, 'value') ?? handler.name) + desc;
      if (!this.target || this.bodies.has(method)) step(handler, method, annotation);
      else this.abort(handler, `patches ${describeMember(this.target.name, method)}, which does not exist`);
    }
  }

  private add(handler: MethodNode, body: MethodNode): void {
    const member = memberKey(handler);
    const detail = 'adds a method that its target has already';
    if (!this.bodies.has(member)) this.bodies.set(member, body);
    else this.outcome.faults.push({ ...INVALID_CLASS, party: partyOf(this.patch, handler), member, detail });
  }

  private replace(handler: MethodNode, method: string): void {
    const earlier = this.replaced.get(method);
    const winner = partyOf(this.patch, handler);
    if (earlier) {
      this.outcome.discards.push({ member: method, loser: partyOf(this.patch, earlier), winner, order: 'known' });
    }
    this.replaced.set(method, handler);
    this.bodies.set(method, handler);
    this.edit(handler, method);
  }

  private inline(handler: MethodNode, method: string, line: number): void {
    const body = this.bodies.get(method);
    if (!handler.desc.endsWith(')V')) this.abort(handler, 'is an inline hook, and so must return void');
    else if (body && !reachesLine(body, line)) {
      this.abort(handler, `hooks line ${line}, which its target does not reach`);
    } else this.edit(handler, method);
  }

  private edit(handler: MethodNode, method: string): void {
    this.outcome.edits.push({ patch: this.patch, handler, method });
  }

  private abort(handler: MethodNode, detail: string): void {
    this.outcome.faults.push({ ...ABORTS, party: partyOf(this.patch, handler), detail });
  }
}

function play(patches: readonly PatchClass[], target: ClassNode | undefined): Outcome {
  const outcome: Outcome = { edits: [], faults: [], discards: [] };
  for (const patch of patches) new Pairing(patch, target, outcome).play();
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
    return annotation?.values.size === 1 ? classesIn(annotation)[0] : undefined;
  },
  shadowed: (field) => find(field, 'Shadow') && field.name,
  addedSupertypes: (node) => [...classesIn(find(node, 'Extends')), ...classesIn(find(node, 'Implements'))],
  withoutTarget: { effect: 'lost', consequence: 'Injex skips it without a word.' },
  play,
};
