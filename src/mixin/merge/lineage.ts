import * as Acc from '../../classfile/access.js';
import { OBJECT, type NameAndType } from '../../classfile/descriptor.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import type { Environment } from '../application.js';
import type { PlannedMixin } from '../plan.js';
import { settledName } from './names.js';

// A mixin may extend the mixin of one of its target's superclasses. These questions span both lines of descent.

/** The names of a class and its superclasses. The last is not Object where the line leads out of what is at hand. */
export function superclassNames({ hierarchy }: Environment, name: string | undefined): string[] {
  if (name === undefined) return [];
  const { superclasses } = hierarchy.ancestry(name);
  const names = [name];
  for (const { superName } of superclasses) {
    if (superName !== undefined && !names.includes(superName)) names.push(superName);
  }
  return names;
}

/** The class in the target's line that a mixin is merged into. */
export function classOfMixin(environment: Environment, target: string, mixin: PlannedMixin): string | undefined {
  const line = superclassNames(environment, target);
  return line.find((name) => mixin.targets.includes(name)) ?? (line.includes(OBJECT) ? undefined : mixin.targets[0]);
}

const overridable = <T extends MemberHeader>(methods: readonly T[], { name, desc }: NameAndType): T | undefined =>
  methods.find((method) => method.name === name && method.desc === desc && !Acc.has(method, Acc.PRIVATE | Acc.STATIC));

/** The name in its own target of a method that the mixin `owner` declares or inherits from another mixin. */
export function inheritedName(
  environment: Environment,
  owner: string | undefined,
  wanted: NameAndType,
): string | undefined {
  const seen = new Set<PlannedMixin>();
  let name: string | undefined;
  for (let mixin = environment.mixinNamed(owner ?? ''); mixin && !seen.has(mixin);) {
    seen.add(mixin);
    const { methods, superName } = mixin.declared();
    const method = overridable(methods, wanted);
    const settled = method && settledName(mixin, method);
    if (settled !== undefined && settled !== wanted.name) name ??= settled;
    mixin = environment.mixinNamed(superName ?? '');
  }
  return name;
}

interface Provider {
  owner: string;
  /** Whether a mixin adds the method to that class. */
  added: boolean;
}

/** The nearest class from `start` upwards that has a method, or gets it from a mixin. */
export function providerOf(
  environment: Environment,
  start: string | undefined,
  wanted: NameAndType,
): Provider | 'unknown' | undefined {
  for (const owner of superclassNames(environment, start)) {
    const header: ClassHeader | undefined = environment.hierarchy.header(owner);
    if (!header) return 'unknown';
    if (overridable(header.methods, wanted)) return { owner, added: false };
    if (environment.mixinsOf(owner).some((mixin) => adds(mixin, wanted))) return { owner, added: true };
  }
  return undefined;
}

function adds(mixin: PlannedMixin, { name, desc }: NameAndType): boolean {
  return mixin
    .declared()
    .methods.some(
      (method) =>
        method.desc === desc &&
        !Acc.has(method, Acc.PRIVATE | Acc.STATIC) &&
        (method.name === name || settledName(mixin, method) === name),
    );
}
