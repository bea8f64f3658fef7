import fc from 'fast-check';
import { poolReferences, readHeader } from '../../../src/classfile/header.js';
import { ClassFormatError } from '../../../src/classfile/model.js';
import { readClass } from '../../../src/classfile/read.js';
import { assemble } from '../../../src/jvm/assemble.js';
import { verifyClass } from '../../../src/jvm/verifier/verify.js';
import { hierarchyOf } from './hotspot.js';

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
export const damage = fc.record({
  which: fc.nat(),
  edits: fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 4 }),
  cutAt: fc.oneof({ arbitrary: fc.constant(undefined), weight: 7 }, { arbitrary: fc.nat(), weight: 1 }),
});

export function corrupt(original, { edits, cutAt }) {
  const bytes = Buffer.from(original);
  for (const [at, value] of edits) bytes[at % bytes.length] = value;
  return cutAt === undefined ? bytes : bytes.subarray(0, cutAt % bytes.length);
}

/** Takes corrupt copies of class files through every reader, the writer and the verifier. */
export function proveRobustness(classes, { count = 100_000, seed = 1 } = {}) {
  const hierarchy = hierarchyOf();
  const rewrite = (bytes) => {
    const node = readClass(bytes);
    for (const method of node.methods) method.code = method.peekCode();
    verifyClass(assemble(node, hierarchy).bytes, hierarchy);
  };
  const failures = [];
  let refused = 0;
  for (const recipe of fc.sample(damage, { numRuns: count, seed, unbiased: true })) {
    const bytes = corrupt(classes[recipe.which % classes.length], recipe);
    for (const use of [readHeader, poolReferences, rewrite, (input) => verifyClass(input, hierarchy)]) {
      try {
        use(bytes);
      } catch (error) {
        if (!(error instanceof ClassFormatError)) failures.push(`${JSON.stringify(recipe)}: ${error.stack}`);
        else if (use === rewrite) refused++;
      }
    }
  }
  const summary =
    `${count} corrupt classes (seed ${seed}): ` +
    `${refused} refused with ClassFormatError, ${failures.length} other errors`;
  return { checked: count, refused, failures, summary };
}
