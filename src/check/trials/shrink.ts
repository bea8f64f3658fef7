/** A subset of `items` that still `shows` the fault, and from which no single item can be dropped. */
export function shrink<Item>(items: readonly Item[], shows: (subset: readonly Item[]) => boolean): Item[] {
  let kept = [...items];
  // Halving first keeps the number of trials logarithmic when few items matter.
  for (let size = Math.ceil(kept.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let start = 0; start < kept.length;) {
      const rest = kept.toSpliced(start, size);
      if (shows(rest)) kept = rest;
      else start += size;
    }
  }
  return kept;
}
