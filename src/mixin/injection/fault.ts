import type { Failure, FailureKind, Unapplied } from '../outcome.js';

interface FaultFacts extends Pick<Failure, 'causes' | 'method' | 'wanted' | 'isInPatchedCode'> {
  /** Mixin throws an Error here, which not even an optional config forgives. */
  fatal?: boolean;
}

/** Thrown where Mixin would refuse an injector. The message is a clause about the handler: `must be static`. */
export class InjectionFault extends Error {
  constructor(
    readonly kind: FailureKind,
    detail: string,
    readonly facts: FaultFacts = {},
  ) {
    super(detail);
  }
}

export const invalidInjector = (detail: string, facts?: FaultFacts): InjectionFault =>
  new InjectionFault('invalid-injector', detail, facts);

/** Thrown where an injector depends on something that cannot be known. It is then left out, and is no error. */
export class Unknowable extends Error {
  constructor(
    readonly why: Unapplied['why'],
    detail: string,
  ) {
    super(detail);
  }
}
