/** A subset of `items` that still `shows` the fault, and from which no single item can be dropped. */
export function shrink<Item>(items: readonly Item[], shows: (subset: readonly Item[]) => boolean): Item[] {
  let kept = [...items];
  // Halving first keeps the number of trials logarithmic when few items matter.
  let size = kept.length;
  do {
    size = Math.ceil(size / 2);
    for (let start = 0; start < kept.length;) {
      const rest = kept.toSpliced(start, size);
      if (shows(rest)) kept = rest;
      else start += size;
    }
  } while (size > 1);
  return kept;
}
