import { jdkClasses } from '../../../scripts/jdk/classes.js';
import { verifyClass } from '../../../src/jvm/verifier/verify.js';
import { hierarchyOf } from './hotspot.js';

/** Runs our verifier over a JDK's own classes. */
export function proveAcceptance(jdk, pattern = '(java\\.base|jdk\\.compiler)/.*') {
  const classes = jdkClasses(jdk.home, pattern);
  const hierarchy = hierarchyOf(
    new Map([...classes, ...jdkClasses(jdk.home, '(java\\.compiler|jdk\\.internal\\.opt)/.*')]),
  );
  const failures = [];
  let accepted = 0;
  let assumed = 0;
  for (const [name, bytes] of classes) {
    const { faults, assumptions } = verifyClass(bytes, hierarchy);
    failures.push(...faults.map(({ method, offset, message }) => `${name}.${method} at ${offset}: ${message}`));
    if (faults.length === 0) accepted++;
    if (assumptions.length > 0) assumed++;
  }
  const summary = `${accepted} of ${classes.size} classes accepted, ${assumed} of them with an unknown class assumed`;
  return { checked: classes.size, failures, summary };
}
