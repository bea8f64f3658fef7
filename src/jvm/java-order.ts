// Orders that Java's library specifies or has long kept, and that loaders and Mixin come to depend on.

/** `String.hashCode`. */
export function stringHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

const FIRST_CAPACITY = 16;
const LOAD_FACTOR = 0.75;

/**
 * The order in which a `HashMap` yields distinct keys that `Collectors.groupingBy` added in this order.
 * That route grows the table before it adds a key, and puts the key at the head of its bucket.
 */
export function groupedOrder(keys: string[]): string[] {
  let capacity = FIRST_CAPACITY;
  while (keys.length - 1 > capacity * LOAD_FACTOR) capacity *= 2;
  const bucketOf = (hash: number): number => (hash ^ (hash >>> 16)) & (capacity - 1);
  return keys
    .map((key) => ({ key, bucket: bucketOf(stringHash(key)) }))
    .reverse()
    .sort((a, b) => a.bucket - b.bucket)
    .map(({ key }) => key);
}

// The linear congruential generator that the documentation of `java.util.Random` specifies.
const STATE_BITS = 48;
const MULTIPLIER = 0x5deece66dn;
const INCREMENT = 11n;
const DRAWN_BITS = 31;
const DRAWS = 2 ** DRAWN_BITS;

/** `new Random(seed)::nextInt`. */
function randomBelow(seed: number): (bound: number) => number {
  let state = BigInt.asUintN(STATE_BITS, BigInt(seed) ^ MULTIPLIER);
  return function below(bound): number {
    state = BigInt.asUintN(STATE_BITS, state * MULTIPLIER + INCREMENT);
    const drawn = Number(state >> BigInt(STATE_BITS - DRAWN_BITS));
    if (DRAWS % bound === 0) return Math.floor((drawn * bound) / DRAWS);
    const isBiased = drawn - (drawn % bound) + bound > DRAWS;
    return isBiased ? below(bound) : drawn % bound;
  };
}

/** `Collections.shuffle` with `new Random(seed)`. */
export function shuffled<T>(items: readonly T[], seed: number): T[] {
  const below = randomBelow(seed);
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [result[last], result[other]] = [result[other]!, result[last]!];
  }
  return result;
}
