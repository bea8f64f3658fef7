import { expect } from 'vitest';
import { readHeader } from '../../src/classfile/header.js';
import { jdk, jdk25 } from '../support/tools.js';
import { linkOnHotSpot } from './proofs/hotspot.js';

const REFUSAL = /^java.lang.(Verify|ClassFormat)Error.*/;

/** Defines a test for each JDK that holds the verdicts expected of our verifier against HotSpot's. */
export function itAgreesWithHotSpot(cases) {
  const subjects = cases.map(({ bytes }) => [readHeader(bytes).name, bytes]);
  const expected = cases.map(({ title, isSound }) => [title, isSound ? 'ok' : 'refused']);
  for (const [name, tool] of Object.entries({ 'the default JDK': jdk, 'JDK 25': jdk25 })) {
    tool.it(`judges those as HotSpot does on ${name}`, () => {
      const answers = linkOnHotSpot(tool, subjects).map((answer) => answer.replace(REFUSAL, 'refused'));
      expect(cases.map(({ title }, index) => [title, answers[index]])).toEqual(expected);
    });
  }
}
