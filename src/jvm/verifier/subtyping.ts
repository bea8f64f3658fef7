import * as Acc from '../../classfile/access.js';
import { classOfType, OBJECT, packageOf, typeOfClass } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { ClassHeader } from '../../classfile/model.js';
import { firstUnknown, type Hierarchy } from '../hierarchy.js';
import { commonSuperclass, commonType } from '../type-interpreter.js';
import * as T from './types.js';

const ARRAY_INTERFACES = [T.named('java/lang/Cloneable'), T.named('java/io/Serializable')];

/** Answers as HotSpot's verifier would. Where that would load a class that is not at hand, the answer is yes. */
export class Subtyping {
  readonly self: T.Type;
  /** Whether Object may stand for a narrower type that could not be worked out. */
  objectIsGuess = false;
  /** HotSpot's old verifier takes an array of primitives for an Object, and so for any interface. */
  isInferring = false;
  /** Told of each class that an answer needed and that is not at hand. */
  onUnknown: (className: string) => void = () => undefined;
  private readonly ownSuperclasses: readonly ClassHeader[];

  constructor(
    private readonly own: ClassHeader,
    private readonly hierarchy: Hierarchy,
  ) {
    this.self = T.named(own.name);
    this.ownSuperclasses = [own, ...(own.superName ? hierarchy.ancestry(own.superName).superclasses : [])];
  }

  isAssignable(from: T.Type, to: T.Type): boolean {
    if (from === to || to === T.TOP) return true;
    if (!T.isNamed(to) || !T.isNamed(from)) return from === T.NULL && T.isNamed(to);
    if (to === T.OBJECT || (from === T.OBJECT && this.objectIsGuess)) return true;
    if (!T.isArray(to)) {
      if (!T.isArray(from)) return this.isClassAssignable(T.nameOf(from), T.nameOf(to));
      if (ARRAY_INTERFACES.includes(to)) return true;
      return this.isInferring && T.componentOf(from) === undefined && this.isClassAssignable(OBJECT, T.nameOf(to));
    }
    const fromComponent = T.componentOf(from);
    const toComponent = T.componentOf(to);
    return fromComponent !== undefined && toComponent !== undefined && this.isAssignable(fromComponent, toComponent);
  }

  isKnownInterface(name: string): boolean {
    return this.hierarchy.isInterface(name) === true;
  }

  /** A protected member of a superclass in another package may be used only on this class and its subclasses. */
  allowsAccess(member: MemberRef, receiver: T.Type): boolean {
    if (receiver === this.self || !this.isForeignProtected(member)) return true;
    if (member.name === 'clone' && member.owner === OBJECT && T.isArray(receiver)) return true;
    return (receiver !== T.OBJECT || this.objectIsGuess) && this.isAssignable(receiver, this.self);
  }

  /** For inference: what a value may be that is one of two references. */
  merge(a: T.Type, b: T.Type): T.Type {
    if (a === T.NULL || b === T.NULL) return a === T.NULL ? b : a;
    const guessed = (unknown: string): void => {
      this.objectIsGuess = true;
      this.onUnknown(unknown);
    };
    const common = commonType(typeOfClass(T.nameOf(a)), typeOfClass(T.nameOf(b)), (first, second) =>
      commonSuperclass(this.hierarchy, first, second, guessed),
    );
    return T.named(classOfType(common));
  }

  private superclassesOf(name: string): readonly ClassHeader[] {
    return name === this.own.name ? this.ownSuperclasses : this.hierarchy.ancestry(name).superclasses;
  }

  private isClassAssignable(from: string, to: string): boolean {
    const target = to === this.own.name ? this.own : this.hierarchy.header(to);
    if (!target) return this.assume(to);
    // Interfaces are left to the checks at run time.
    if (Acc.isInterface(target)) return true;
    const chain = this.superclassesOf(from);
    if (chain.some(({ name }) => name === to)) return true;
    const unknown = firstUnknown(from, chain);
    return unknown !== undefined && !Acc.has(target, Acc.FINAL) && this.assume(unknown);
  }

  private assume(unknown: string): true {
    this.onUnknown(unknown);
    return true;
  }

  private isForeignProtected({ owner, name, desc }: MemberRef): boolean {
    const chain = this.ownSuperclasses;
    for (let at = chain.findIndex((type) => type.name === owner); at > 0 && at < chain.length; at++) {
      const type = chain[at]!;
      const members = desc[0] === '(' ? type.methods : type.fields;
      const found = members.find((member) => member.name === name && member.desc === desc);
      if (found) return Acc.has(found, Acc.PROTECTED) && packageOf(type.name) !== packageOf(this.own.name);
    }
    return false;
  }
}
