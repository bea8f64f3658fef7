import { javaMember } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { Annotation, MethodNode } from '../../classfile/model.js';
import { invalidInjector, type InjectionFault } from '../injection/fault.js';
import type { Failure } from '../outcome.js';
import type { PlannedMixin } from '../plan.js';

/** Picks methods of the target, or the members that instructions refer to. */
export interface Selector {
  /** `named` selectors compare whichever of `owner`, `name` and `desc` they have, and nothing else. */
  form: 'named' | 'desc' | 'pattern' | 'custom';
  /** As written, after the refmap. */
  text: string;
  owner?: string | undefined;
  name?: string | undefined;
  desc?: string | undefined;
  /** Fewer matches than this are a fault. */
  min: number;
  /** Undefined takes one method, or any number of instructions. */
  max: number | undefined;
  /** `method` is given when one of the target's methods is asked about. */
  matches(member: MemberRef, method?: MethodNode): boolean;
}

/** An annotation around a selector, under the name by which a `@Desc` can be declared for it. */
interface Scope {
  annotation: Annotation;
  coordinate: string;
}

/** Where a selector was written. */
export interface SelectorContext {
  mixin: PlannedMixin;
  /** The class that it is applied to. */
  targetName: string;
  handlerName: string;
  handlerAnnotations: readonly Annotation[];
  injector: Annotation;
  /** The annotations inside the injector's that hold the selector, the innermost first. */
  scopes: readonly Scope[];
  /** Makes a selector that an extension defines. */
  custom(id: string, argument: string): Selector;
}

export const invalidSelector = (text: string, problem: string): InjectionFault =>
  invalidInjector(`has the selector "${text}", but ${problem}`);

/** What a selector asks for, as Java would write it where it names a member. */
export function describeSelector({ owner, name, desc, text }: Selector): string {
  return name === undefined ? `"${text}"` : javaMember(owner, name, desc);
}

export function wantedBy({ owner, name, desc }: Selector, kind: 'field' | 'method'): Failure['wanted'] {
  return name === undefined ? undefined : { kind, owner, name, desc };
}
