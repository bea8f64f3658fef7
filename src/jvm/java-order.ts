// Load order depends on behaviour that Java's library specifies or has long kept: string hashes, hash map order, shuffles.

export function stringHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/**
 * The order in which a `HashMap` yields distinct keys that `Collectors.groupingBy` added in this order.
 * That route grows the table before it adds a key, and puts the key at the head of its bucket.
 */
export function groupedOrder(keys: string[]): string[] {
  let capacity = 16;
  while (keys.length - 1 > capacity * 0.75) capacity *= 2;
  const bucketOf = (hash: number): number => (hash ^ (hash >>> 16)) & (capacity - 1);
  return keys
    .map((key) => ({ key, bucket: bucketOf(stringHash(key)) }))
    .reverse()
    .sort((a, b) => a.bucket - b.bucket)
    .map(({ key }) => key);
}

const MULTIPLIER = 0x5deece66dn;

/** `Collections.shuffle` with `new Random(seed)`. */
export function shuffled<T>(items: readonly T[], seed: number): T[] {
  let state = BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER);
  const below = (bound: number): number => {
    state = BigInt.asUintN(48, state * MULTIPLIER + 11n);
    const bits = Number(state >> 17n);
    if ((bound & -bound) === bound) return Math.floor((bits * bound) / 2 ** 31);
    return bits - (bits % bound) + bound > 2 ** 31 ? below(bound) : bits % bound;
  };
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [result[last], result[other]] = [result[other]!, result[last]!];
  }
  return result;
}
