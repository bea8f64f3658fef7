import type { ClassHeader, ClassNode, MemberHeader } from '../../classfile/model.js';
import { unlessDamaged } from '../../game/class-index.js';
import { traceFlow, type Flow } from '../../graph/flow/flow.js';
import { liveInsns } from '../../graph/flow/live-calls.js';
import { Hierarchy } from '../../jvm/hierarchy.js';
import { usesOf, type Use } from '../../jvm/linker/uses.js';
import type { Application } from '../../mixin/application.js';
import { applyMixins } from '../../mixin/apply.js';
import type { Outcome, Party } from '../../mixin/outcome.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { World } from '../world.js';
import { writeAndVerify, type Refusal } from './refusals.js';

/** The references that mixins put into one method. */
export interface MethodUses {
  name: string;
  desc: string;
  access: number;
  /** Undefined for one of the target's own methods. */
  party: Party | undefined;
  uses: Use[];
}

export interface EmittedClass {
  header: ClassHeader;
  /** Undefined when the class is too large to be written. */
  bytes: Uint8Array | undefined;
}

/** All that is kept of applying mixins to a class. It is plain data. */
export interface PatchedClass extends EmittedClass {
  outcome: Outcome;
  /** The outcome's, for the cache to give without loading the rest. */
  unapplied: Outcome['unapplied'];
  flow: Flow;
  generated: EmittedClass[];
  nestMembers: Application['nestMembers'];
  methods: MethodUses[];
  refusals: Refusal[];
}

/** Applies, writes and verifies one class. The result depends on the class, these mixins and the hierarchy alone. */
export function patchClass(world: World, name: string, mixins: readonly PlannedMixin[]): PatchedClass {
  const { readClass } = world.environment;
  const { target, outcome, generated, nestMembers } = applyMixins(readClass(name)!, mixins, world.environment);
  const flow = traceFlow(target, outcome, (type) => unlessDamaged(() => readClass(type)));
  const methods = usesByMethod(target, flow);
  const hierarchy =
    generated.size === 0
      ? world.hierarchy
      : new Hierarchy((type) => generated.get(type) ?? world.hierarchy.header(type));
  const refusals: Refusal[] = [];
  const emit = (node: ClassNode): EmittedClass => {
    const header = headerOf(node);
    const written = writeAndVerify(world, node, hierarchy);
    refusals.push(...written.refusals);
    return { header, bytes: written.bytes };
  };
  return {
    ...emit(target),
    generated: [...generated.values()].map(emit),
    outcome,
    unapplied: outcome.unapplied,
    flow,
    nestMembers,
    methods,
    refusals,
  };
}

function headerOf(node: ClassNode): ClassHeader {
  const { major, access, name, superName, interfaces, nestHost, nestMembers, permittedSubclasses } = node;
  const member = ({ access, name, desc }: MemberHeader) => ({ access, name, desc });
  const [fields, methods] = [node.fields.map(member), node.methods.map(member)];
  return { major, access, name, superName, interfaces, fields, methods, nestHost, nestMembers, permittedSubclasses };
}

function usesByMethod(target: ClassNode, { stoppers }: Flow): MethodUses[] {
  const touched = target.methods.filter((method) => !method.encoded || method.origin);
  return touched.map((method) => {
    const { name, desc, access } = method;
    const party = method.origin as Party | undefined;
    const live = stoppers.length > 0 && !method.encoded ? liveInsns(method, stoppers) : undefined;
    return { name, desc, access, party, uses: usesOf(method, party ? 'all' : 'inserted', live) };
  });
}
