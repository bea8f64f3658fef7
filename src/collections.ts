/** Adds a value to the list that a map holds under a key. */
export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

/** Groups in the order of their first items. An item with a list of keys joins each of those groups. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | Key[],
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const keys = keyOf(item);
    if (Array.isArray(keys)) for (const key of new Set(keys)) addTo(groups, key, item);
    else addTo(groups, keys, item);
  }
  return groups;
}

/** The first item for each key. */
export const uniqueBy = <Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] =>
  [...groupBy(items, keyOf).values()].map(([first]) => first);

/** Computes the value for each key once. */
export function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

/** Orders text the same way in every locale. */
export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
