import type { LinkProblem, LinkProblemKind } from './link.js';

const CHANGED_CLASS = 'IncompatibleClassChangeError';
const NO_ACCESS = 'IllegalAccessError';

/** Where there are two, it depends on the version of the JVM. */
const ERRORS: Record<LinkProblemKind, [string, ...string[]]> = {
  'unloadable-class': ['NoClassDefFoundError'],
  'inaccessible-class': [NO_ACCESS],
  'abstract-class': ['InstantiationError'],
  'class-kind-changed': [CHANGED_CLASS],
  'missing-member': ['NoSuchMethodError'],
  'inaccessible-member': [NO_ACCESS],
  'static-mismatch': [CHANGED_CLASS],
  'final-write': [NO_ACCESS],
  unimplemented: ['AbstractMethodError'],
  'not-public': [NO_ACCESS],
  'hidden-default': ['AbstractMethodError'],
  'clashing-defaults': [CHANGED_CLASS, 'AbstractMethodError'],
  'final-overridden': [CHANGED_CLASS, 'VerifyError'],
  'final-extended': [CHANGED_CLASS, 'VerifyError'],
  'sealed-extended': [CHANGED_CLASS],
};

/** The errors of `java.lang` that the JVM may throw over a problem, the likeliest first. */
export function errorsOf({ kind, subject }: LinkProblem): [string, ...string[]] {
  return kind === 'missing-member' && subject.desc[0] !== '(' ? ['NoSuchFieldError'] : ERRORS[kind];
}
