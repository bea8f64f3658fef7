import * as Acc from '../../classfile/access.js';
import { booleanOf, findAnnotation } from '../../classfile/annotations.js';
import { dotted, javaMember, OBJECT, simpleName } from '../../classfile/descriptor.js';
import type { ClassNode, MemberHeader, MethodNode } from '../../classfile/model.js';
import type { MixinRuntime } from '../../pack/types.js';
import { isAnnotated, OVERWRITE, SHADOW } from '../annotations.js';
import { hasFullInterfaceMixins, Level } from '../config/runtime.js';
import { isInjector } from '../injection/registry.js';
import type { PlannedMixin } from '../plan.js';
import { interfaceHas, type SoftInterface } from '../soft-interfaces.js';
import type { PlanInputs } from './inputs.js';

const NESTS_LEVEL = 11;
const PRIVATE_INTERFACE_METHODS_LEVEL = 9;

export interface Validation extends Pick<PlanInputs, 'hierarchy' | 'runtime' | 'isMissing'> {
  javaLevel: number;
  mixinNamed(name: string): PlannedMixin | undefined;
}

interface Objection {
  detail: string;
  member?: MemberHeader;
}

/** Needs the class alone. */
type ShapeCheck = (node: ClassNode, levels: Pick<Validation, 'runtime' | 'javaLevel'>) => Objection | undefined;
/** Needs the pack too, and reads the class only once its outline gives cause. */
type Check = (mixin: PlannedMixin, validation: Validation) => Objection | undefined;

function firstObjection<Each>(checks: readonly Each[], run: (check: Each) => Objection | undefined) {
  for (const check of checks) {
    const objection = run(check);
    if (objection) return objection;
  }
  return undefined;
}

/** A reason for which Mixin drops a mixin once all configs are prepared, required or not. */
export function validate(mixin: PlannedMixin, validation: Validation): Objection | undefined {
  const shapeChecks = mixin.outline.isWellShaped ? [] : SHAPE_CHECKS;
  return (
    firstObjection(shapeChecks, (check) => check(mixin.declared(), validation)) ??
    firstObjection(CHECKS, (check) => check(mixin, validation))
  );
}

/** Whether a class passes every check of its own shape, even at the lowest compatibility level. */
export const isWellShaped = (node: ClassNode, runtime: MixinRuntime): boolean =>
  SHAPE_CHECKS.every((check) => check(node, { runtime, javaLevel: 0 }) === undefined);

const privateInterfaceMethods: ShapeCheck = (node, { runtime, javaLevel }) => {
  if (!Acc.isInterface(node)) return undefined;
  const full = hasFullInterfaceMixins(runtime);
  const member = node.methods.find(
    (method) => !Acc.has(method, Acc.PUBLIC | Acc.SYNTHETIC) && !(full && method.name === '<clinit>'),
  );
  if (!member) return undefined;
  if (!full) return { member, detail: `is not public, which Mixin ${runtime.version} refuses in an interface mixin` };
  if (javaLevel >= PRIVATE_INTERFACE_METHODS_LEVEL) return undefined;
  return { member, detail: needsLevel('is a private interface method', PRIVATE_INTERFACE_METHODS_LEVEL, javaLevel) };
};

const doubleInjectors: ShapeCheck = ({ methods }) => {
  const member = methods.find(({ annotations }) => annotations.length > 1 && annotations.filter(isInjector).length > 1);
  return member && { member, detail: 'has two injector annotations' };
};

/** Mixin names a copy of each inner class for every target, found or not. */
const innerClassesWithoutTarget: Check = (mixin, { hierarchy, isMissing, mixinNamed }) => {
  const absent = mixin.targets.find((target) => !hierarchy.header(target) && isMissing?.(target));
  if (absent === undefined || mixin.undecided) return undefined;
  const node = mixin.declared();
  if (!node.innerClasses.some(({ name }) => name.startsWith(`${node.name}$`) && !mixinNamed(name))) return undefined;
  return { detail: `has an inner class, which Mixin cannot copy while the target ${dotted(absent)} is absent` };
};

const shadowedConstructors: ShapeCheck = (node) => {
  const member = node.methods.find((method) => {
    const values = method.name === '<init>' ? findAnnotation(method, SHADOW)?.values : undefined;
    return values?.has('prefix') || values?.has('aliases');
  });
  return member && { member, detail: 'is a @Shadow constructor, which can have neither a prefix nor aliases' };
};

const superclass: Check = (mixin, validation) => {
  const { superName } = mixin.outline;
  if (mixin.kind !== 'class' || !superName || superName === OBJECT) return undefined;
  const accepted = [superName, ...(validation.mixinNamed(superName)?.targets ?? [])];
  const stranger = mixin.targets.find((target) => {
    const { superclasses } = validation.hierarchy.ancestry(target);
    const complete = superclasses.at(-1)?.name === OBJECT;
    return complete && !superclasses.slice(1).some(({ name }) => accepted.includes(name));
  });
  if (stranger === undefined) return undefined;
  const why = accepted.includes(stranger, 1) ? 'another mixin of' : 'not a superclass of';
  return { detail: `extends ${simpleName(superName)}, which is ${why} its target ${simpleName(stranger)}` };
};

const enumExtension: Check = (mixin) => {
  if (mixin.kind !== 'enum') return undefined;
  if (mixin.config.compatibility < Level.ENUM_EXTENSION) {
    return { detail: 'adds enum constants, which only a mod that asks for Mixin 0.17.1 (Fabric Loader 0.19) may do' };
  }
  const member = mixin.declared().methods.find((method) => switchesOnOrdinal(method, mixin.name));
  return member && { member, detail: "switches on the mixin's own enum type, where it must switch on the target's" };
};

function switchesOnOrdinal(method: MethodNode, owner: string): boolean {
  return [...(method.peekCode()?.insns ?? [])].some(
    (insn) => insn.kind === 'method' && insn.owner === owner && insn.name === 'ordinal' && insn.next?.kind === 'switch',
  );
}

const innerMixin: ShapeCheck = ({ fields }) =>
  fields.some((field) => Acc.has(field, Acc.SYNTHETIC) && field.name.startsWith('this$'))
    ? { detail: 'is an inner class, and must be declared static' }
    : undefined;

const nests: ShapeCheck = ({ nestHost, nestMembers }, { javaLevel }) =>
  javaLevel < NESTS_LEVEL && (nestHost || nestMembers?.length)
    ? { detail: needsLevel('has or is a nested class', NESTS_LEVEL, javaLevel) }
    : undefined;

const needsLevel = (what: string, needed: number, level: number): string =>
  `${what}, which needs the compatibility level JAVA_${needed}, but no config asks for more than JAVA_${level}`;

const severalTargets: Check = (mixin, { hierarchy }) => {
  // Mixin counts the targets that it finds and that a plugin lets through.
  if (mixin.undecided || mixin.targets.filter((target) => hierarchy.header(target)).length < 2) return undefined;
  const node = mixin.declared();
  const shadow = [...node.fields, ...node.methods].find(
    (member) => isAnnotated(member, SHADOW) && booleanOf(findAnnotation(member, SHADOW), 'remap') !== false,
  );
  if (shadow) return { member: shadow, detail: 'is a @Shadow without remap = false in a mixin of several targets' };
  const member = node.methods.find(
    (method) => isAnnotated(method, OVERWRITE) && !(Acc.isStatic(method) && Acc.has(method, Acc.PUBLIC)),
  );
  return member && { member, detail: 'is an @Overwrite in a mixin of several targets, but is not public and static' };
};

const softInterfaces: Check = (mixin, validation) =>
  firstObjection(mixin.outline.softInterfaces, (soft) => softInterface(soft, mixin.declared(), validation));

function softInterface(soft: SoftInterface, node: ClassNode, validation: Validation): Objection | undefined {
  const { name, prefix } = soft;
  if (prefix.length < 2 || !prefix.endsWith('$')) {
    return { detail: `gives ${simpleName(name)} the prefix "${prefix}" in @Implements, but a prefix must end in $` };
  }
  const missing = validation.hierarchy.ancestry(name).unknown.find((type) => validation.isMissing?.(type));
  if (missing) return { detail: `needs ${dotted(missing)} for its @Implements, but that interface is absent` };
  for (const member of node.methods.filter((method) => method.name.startsWith(prefix))) {
    const bare = member.name.slice(prefix.length);
    const meant = javaMember(name, bare, member.desc);
    if (interfaceHas(validation.hierarchy, name, bare, member.desc) === false) {
      return { member, detail: `stands for ${meant}, which that interface does not have` };
    }
    if (!Acc.has(member, Acc.PUBLIC)) return { member, detail: `must be public to implement ${meant}` };
  }
  return undefined;
}

const SHAPE_CHECKS = [privateInterfaceMethods, shadowedConstructors, doubleInjectors, innerMixin, nests];
const CHECKS = [superclass, enumExtension, severalTargets, innerClassesWithoutTarget, softInterfaces];
