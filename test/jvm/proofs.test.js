// Samples of `npm run prove-jvm`.
import { expect } from 'vitest';
import { jdk, jdk25 } from '../support/tools.js';
import { proveAcceptance } from './proofs/accept.js';
import { JAVA_6_STACK_MAPS, proveAgreement } from './proofs/mutants.js';
import { proveRewriting } from './proofs/rewrite.js';

function expectProven({ checked, failures }, atLeast) {
  expect(failures).toEqual([]);
  expect(checked).toBeGreaterThanOrEqual(atLeast);
}

jdk.it('rewritten JDK classes pass HotSpot, and a planted bad frame does not', () => {
  expectProven(proveRewriting(jdk, 'java/util/(concurrent|regex)/.*'), 300);
});

jdk25.it('the verifier accepts classes of JDK 25', () => {
  expectProven(proveAcceptance(jdk25, 'java\\.base/java/lang/.*'), 500);
});

jdk.it('the verifier agrees with HotSpot on mutants', () => {
  expectProven(proveAgreement(jdk, { count: 1000 }), 1000);
});

jdk.it('the verifier agrees with HotSpot on damaged stack maps of Java 6 classes', () => {
  expectProven(proveAgreement(jdk, { count: 500, damage: JAVA_6_STACK_MAPS }), 500);
});
