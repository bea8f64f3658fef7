import { memberKey } from '../../classfile/descriptor.js';
import { ClassFormatError, TooLargeError, type ClassHeader, type ClassNode } from '../../classfile/model.js';
import { unlessDamaged } from '../../game/class-index.js';
import { traceFlow, type Flow } from '../../graph/flow/flow.js';
import { liveInsns } from '../../graph/flow/live-calls.js';
import { assemble, type Assembly } from '../../jvm/assemble.js';
import { Hierarchy } from '../../jvm/hierarchy.js';
import { usesOf, type Use } from '../../jvm/linker/uses.js';
import { verifyClass } from '../../jvm/verifier/verify.js';
import type { Application } from '../../mixin/application.js';
import { applyMixins } from '../../mixin/apply.js';
import { originalOfMoved } from '../../mixin/extras/moved-body.js';
import type { Outcome, Party } from '../../mixin/outcome.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { World } from '../world.js';

/** The references that mixins put into one method. */
export interface MethodUses {
  name: string;
  desc: string;
  access: number;
  /** Undefined for one of the target's own methods. */
  party: Party | undefined;
  uses: Use[];
}

/** Something that keeps the JVM from loading a patched class. `needs` is an absent class that verifying asks for. */
export interface Refusal {
  party: Party | undefined;
  method: string | undefined;
  message: string;
  needs?: string;
}

export interface EmittedClass {
  header: ClassHeader;
  /** Undefined when the class is too large to be written. */
  bytes: Uint8Array | undefined;
}

/** All that is kept of applying mixins to a class. It is plain data. */
export interface PatchedClass extends EmittedClass {
  outcome: Outcome;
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
  const emit = (node: ClassNode): EmittedClass => ({
    header: headerOf(node),
    bytes: write(world, node, hierarchy, refusals),
  });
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
  const member = ({ access, name, desc }: ClassHeader['fields'][number]) => ({ access, name, desc });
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

function write(world: World, node: ClassNode, hierarchy: Hierarchy, refusals: Refusal[]): Uint8Array | undefined {
  try {
    const assembly = assemble(node, hierarchy);
    refusals.push(...verify(world, node, assembly, hierarchy));
    return assembly.bytes;
  } catch (error) {
    if (!(error instanceof TooLargeError || error instanceof ClassFormatError)) throw error;
    const method = error instanceof TooLargeError ? error.method : undefined;
    refusals.push({ party: undefined, method, message: error.message });
    return undefined;
  }
}

function verify(world: World, node: ClassNode, assembly: Assembly, hierarchy: Hierarchy): Refusal[] {
  const isGone = (name: string) => world.isSurelyAbsent(name);
  // Mixin, too, writes Object for a class that does not exist, so such a frame is no guess.
  const isGuessed = (method: string) => assembly.guessedFrames.get(method)?.every(isGone) === false;
  const { faults, assumptions } = verifyClass(assembly.bytes, hierarchy, {
    guessedFrames: assembly.guessedFrames.size > 0 ? { has: isGuessed } : undefined,
    only: (method) =>
      assembly.isRewritten(method) && !assembly.faults.some((fault) => fault.method === memberKey(method)),
  });
  const refusal = (key: string | undefined, origin: object | undefined, message: string): Refusal => {
    const method = node.methods.find((candidate) => memberKey(candidate) === key);
    return {
      party: (origin ?? method?.origin) as Party | undefined,
      method: (method && originalOfMoved(method)) ?? key,
      message,
    };
  };
  const originOf = ({ method, field, offset }: (typeof faults)[number]) => {
    if (method === undefined) return node.fields.findLast(({ name }) => field?.startsWith(name))?.origin;
    return offset === undefined
      ? undefined
      : (assembly.originAt(method, offset) ?? assembly.originNear(method, offset));
  };
  return [
    ...assembly.faults.map(({ method, origin, message }) => refusal(method, origin, message)),
    ...faults.map((fault) => refusal(fault.method, originOf(fault), fault.message)),
    ...assumptions
      .filter(({ method, offset, className }) => assembly.originAt(method, offset) && isGone(className))
      .map(({ method, offset, className }) => ({
        ...refusal(method, assembly.originAt(method, offset), ''),
        needs: className,
      })),
  ];
}
