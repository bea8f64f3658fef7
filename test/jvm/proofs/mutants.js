import fc from 'fast-check';
import { jdkClasses } from '../../../scripts/jdk/classes.js';
import { verifyClass } from '../../../src/jvm/verifier/verify.js';
import { hierarchyOf, linkOnHotSpot } from './hotspot.js';
import { mutate, MUTATIONS } from './mutations.js';

const MAX_CLASS_SIZE = 16_000;
const MAJOR_AT = 6;

/** One mutant in five claims to be from before stack maps were required, and so may be verified by inference. */
const ANY_DAMAGE = { mutations: MUTATIONS, versions: [49, 50, ...new Array(8).fill(undefined)], drawsPerMutant: 2 };
/** Java 6 forgives some faults of a stack map and not others. Most draws hit a method that has none. */
export const JAVA_6_STACK_MAPS = { mutations: ['scramble'], versions: [50], drawsPerMutant: 6 };

class NothingToPick extends Error {}

function withVersion(bytes, major) {
  const copy = Buffer.from(bytes);
  if (major) copy.writeUInt16BE(major, MAJOR_AT);
  return copy;
}

function drawMutant(numbers, seeds, hierarchy, { mutations, versions }) {
  let drawn = 0;
  const pick = (items) => {
    if (items.length === 0) throw new NothingToPick();
    return items[numbers[drawn++] % items.length];
  };
  const [name, original] = pick(seeds.get(pick(versions)));
  const mutation = pick(mutations);
  try {
    const bytes = mutate(original, mutation, pick, hierarchy);
    const label = `${mutation} in ${name} (version ${bytes.readUInt16BE(MAJOR_AT)})`;
    return bytes.equals(original) ? [] : [{ name, bytes, label }];
  } catch (error) {
    if (error instanceof NothingToPick) return [];
    throw error;
  }
}

/** By version: the classes that are sound as they are, with every class that they need at hand. */
function seedsOf(classes, hierarchy, versions) {
  const small = [...classes].filter(([, bytes]) => bytes.length < MAX_CLASS_SIZE);
  const isSound = ([name, bytes]) => {
    const { faults, assumptions } = verifyClass(bytes, hierarchy);
    return faults.length + assumptions.length + hierarchy.ancestry(name).unknown.length === 0;
  };
  const inVersion = (major) => small.map(([name, bytes]) => [name, withVersion(bytes, major)]).filter(isSound);
  return new Map([...new Set(versions)].map((major) => [major, inVersion(major)]));
}

function drawMutants(classes, hierarchy, { count, seed, damage }) {
  const seeds = seedsOf(classes, hierarchy, damage.versions);
  const choices = fc.array(fc.nat(), { minLength: 12, maxLength: 12 });
  const mutants = [];
  for (const numbers of fc.sample(choices, { numRuns: damage.drawsPerMutant * count, seed, unbiased: true })) {
    if (mutants.length < count) mutants.push(...drawMutant(numbers, seeds, hierarchy, damage));
  }
  return mutants;
}

/** Damages classes of jdk.compiler, and compares our verdict on each with HotSpot's. */
export function proveAgreement(jdk, { count = 20_000, seed = 1, damage = ANY_DAMAGE } = {}) {
  const classes = jdkClasses(jdk.home, 'jdk\\.compiler/.*');
  const hierarchy = hierarchyOf(classes);
  const mutants = drawMutants(classes, hierarchy, { count, seed, damage });
  const answers = linkOnHotSpot(
    jdk,
    mutants.map(({ name, bytes }) => [name, bytes]),
    { library: classes },
  );
  const failures = mutants.flatMap(({ bytes, label }, index) => {
    const [fault] = verifyClass(bytes, hierarchy).faults;
    if ((answers[index] === 'ok') === !fault) return [];
    return [`${label}: HotSpot says ${answers[index]}; we say ${fault ? JSON.stringify(fault) : 'ok'}`];
  });
  const checked = mutants.length;
  const accepted = answers.filter((answer) => answer === 'ok').length;
  const summary =
    `agreement on ${checked - failures.length} of ${checked} mutants (seed ${seed}); ` +
    `HotSpot rejects ${checked - accepted} and accepts ${accepted}`;
  if (accepted < checked / 10 || checked - accepted < checked / 4) failures.push('The mutants are too one-sided.');
  return { checked, failures, summary };
}
