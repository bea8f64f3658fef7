import { diffArrays } from 'diff';
import stringWidth from 'string-width';
import { wrap, type Screen } from './screen.js';

const NARROWEST_FOR_TWO_COLUMNS = 80;

/** A statement stays the same when it moves into a block; a lone brace does not. */
const isSameLine = (a: string, b: string): boolean => a === b || (a.trim() === b.trim() && /\w/.test(a));

/** Prints two versions of some code side by side, or as one listing with - and + where the terminal is narrow. */
export function printComparison(screen: Screen, original: string[], patched: string[]): void {
  const { dim, green, red } = screen.paint;
  const changes = diffArrays(original, patched, { comparator: isSameLine });
  screen.gap();
  if (screen.columns < NARROWEST_FOR_TWO_COLUMNS) {
    for (const { value, added, removed } of changes) {
      const [mark, paint] = added ? ['+', green] : removed ? ['-', red] : [' ', String];
      screen.verbatim(value.flatMap((line) => fold(line, screen.columns - 2)).map((line) => paint(`${mark} ${line}`)));
    }
    return;
  }
  // The original is mostly the shorter one, and takes only the room that it needs.
  const leftWidth = Math.min(
    Math.floor((screen.columns - 5) * 0.45),
    Math.max(8, ...original.map((line) => line.length)),
  );
  const rightWidth = screen.columns - 5 - leftWidth;
  const row = (left: string, mark: string, right: string) =>
    `  ${left}${' '.repeat(leftWidth - stringWidth(left))} ${mark} ${right}`;
  screen.verbatim([dim(row('original', '|', 'patched'))]);
  for (const { before, after, same } of pairsOf(changes, original)) {
    const left = before === undefined ? [] : fold(before, leftWidth).map((line) => (same ? line : red(line)));
    const right = after === undefined ? [] : fold(after, rightWidth).map((line) => (same ? line : green(line)));
    const mark = same ? dim('|') : after === undefined ? red('-') : green('+');
    for (let line = 0; line < Math.max(left.length, right.length); line++) {
      screen.verbatim([row(left[line] ?? '', mark, right[line] ?? '')]);
    }
  }
}

interface Pair {
  before?: string | undefined;
  after?: string | undefined;
  same: boolean;
}

/** Puts added lines beside the removed ones that they replace. */
function pairsOf(changes: { value: string[]; added: boolean; removed: boolean }[], original: string[]): Pair[] {
  const pairs: Pair[] = [];
  let unanswered: Pair[] = [];
  let position = 0;
  for (const { value, added, removed } of changes) {
    if (!added) unanswered = [];
    for (const line of value) {
      const answered = added ? unanswered.shift() : undefined;
      if (answered) answered.after = line;
      else
        pairs.push({
          before: added ? undefined : original[position++],
          after: removed ? undefined : line,
          same: !added && !removed,
        });
      if (removed) unanswered.push(pairs.at(-1)!);
    }
  }
  return pairs;
}

/** Wraps a line of code under its own indentation. */
function fold(line: string, width: number): string[] {
  if (stringWidth(line) <= width) return [line];
  const indent = ' '.repeat(Math.min(line.search(/\S/), width >> 2));
  return wrap(line.trim(), width - indent.length - 2)
    .split('\n')
    .map((part, index) => indent + (index ? '  ' : '') + part);
}
