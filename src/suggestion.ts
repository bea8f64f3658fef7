import { closest, distance } from 'fastest-levenshtein';

/** ` (did you mean "x"?)` where one of the known words is near. */
export function suggestion(word: string, known: readonly string[]): string {
  const nearest = known.length ? closest(word, known) : undefined;
  return nearest && distance(word, nearest) <= Math.max(2, word.length / 3) ? ` (did you mean "${nearest}"?)` : '';
}
