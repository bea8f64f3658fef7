import { findAnnotation, stringOf } from '../../classfile/annotations.js';
import { classOfType, memberKey } from '../../classfile/descriptor.js';
import type { ClassNode, FieldNode, MethodNode } from '../../classfile/model.js';
import { describeMember } from '../../graph/describe.js';
import type { Party } from '../../mixin/outcome.js';
import { INVALID_CLASS, partyOf, type AnnotationSystem, type Outcome, type PatchClass } from './system.js';

const PACKAGE = 'org/spectralpowered/mixin/';
const ABORTS = { effect: 'crash', consequence: 'The injector stops, and writes no patched jar.' } as const;

const find = (owner: ClassNode | MethodNode | FieldNode, name: string) =>
  findAnnotation(owner, `L${PACKAGE}annotations/${name};`);

const unshadowed = (key: string) => key.replace('shadow$', '');

/** The target, as one mixin after another leaves it. */
class Target {
  readonly outcome: Outcome = { edits: [], faults: [], discards: [] };
  /** Each method, with the mixin that added it. */
  private readonly methods: Map<string, Party | undefined>;
  private readonly overwrites = new Map<string, Party>();

  constructor(private readonly node: ClassNode | undefined) {
    this.methods = new Map(node?.methods.map((method) => [memberKey(method), undefined]));
  }

  apply(patch: PatchClass): void {
    const marked = (name: string) => patch.node.methods.filter((method) => find(method, name));
    for (const method of marked('Inject')) this.add(patch, method);
    // A shadow is a copy of the method as it then is, through which an earlier overwrite lives on.
    const copied = marked('Shadow').filter((method) => this.exists(unshadowed(memberKey(method)), patch, method));
    for (const method of copied) this.add(patch, method);
    const kept = copied.map((method) => unshadowed(memberKey(method)));
    for (const method of marked('Overwrite')) this.overwrite(patch, method, kept.includes(memberKey(method)));
  }

  private exists(key: string, patch: PatchClass, method: MethodNode): boolean {
    if (!this.node || this.methods.has(key)) return true;
    const detail = `needs ${describeMember(this.node.name, key)}, which does not exist`;
    this.outcome.faults.push({ ...ABORTS, party: partyOf(patch, method), detail });
    return false;
  }

  private add(patch: PatchClass, method: MethodNode): void {
    const [member, party] = [memberKey(method), partyOf(patch, method)];
    const rival = this.methods.get(member);
    const detail = `adds a method that ${rival ? 'another mixin adds too' : 'its target has already'}`;
    if (this.methods.has(member)) this.outcome.faults.push({ ...INVALID_CLASS, party, rival, member, detail });
    else this.methods.set(member, party);
  }

  private overwrite(patch: PatchClass, handler: MethodNode, keepsEarlier: boolean): void {
    const [method, winner] = [memberKey(handler), partyOf(patch, handler)];
    if (!this.exists(method, patch, handler)) return;
    const loser = this.overwrites.get(method);
    if (loser && !keepsEarlier) this.outcome.discards.push({ member: method, loser, winner, order: 'known' });
    this.overwrites.set(method, winner);
    this.outcome.edits.push({ patch, handler, method });
  }
}

export const spectral: AnnotationSystem = {
  name: 'Spectral Mixin',
  package: PACKAGE,
  marker: `${PACKAGE}annotations/Mixin`,
  targetOf(node) {
    const literal = stringOf(find(node, 'Mixin'), 'value');
    return literal && classOfType(literal);
  },
  isOpaque: (node) => find(node, 'RawMixin') !== undefined,
  shadowed: (field) => find(field, 'Shadow') && unshadowed(field.name),
  withoutTarget: ABORTS,
  play(patches, node) {
    const target = new Target(node);
    for (const patch of patches) target.apply(patch);
    return target.outcome;
  },
};
