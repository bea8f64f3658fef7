import { diffArrays, type ArrayChange } from 'diff';
import stringWidth from 'string-width';
import { wrap, type Screen } from './screen.js';

const NARROWEST_FOR_TWO_COLUMNS = 80;
/** The indent of a row, and the mark between its columns. */
const MARGINS = '  '.length + ' | '.length;
const LARGEST_LEFT_SHARE = 0.45;
const HANGING_INDENT = '  ';

type Change = ArrayChange<string>;

/** A statement stays the same when it moves into a block; a lone brace does not. */
const isSameLine = (a: string, b: string): boolean => a === b || (a.trim() === b.trim() && /\w/.test(a));

/** Prints two versions of some code side by side, or as one listing with - and + where the terminal is narrow. */
export function printComparison(screen: Screen, original: string[], patched: string[]): void {
  const changes = diffArrays(original, patched, { comparator: isSameLine });
  screen.gap();
  if (screen.columns < NARROWEST_FOR_TWO_COLUMNS) printListing(screen, changes);
  else printColumns(screen, changes, original);
}

function printListing(screen: Screen, changes: readonly Change[]): void {
  const marked = ({ added, removed }: Change, line: string) => {
    if (added) return screen.paint.green(`+ ${line}`);
    return removed ? screen.paint.red(`- ${line}`) : `  ${line}`;
  };
  for (const change of changes) {
    const lines = change.value.flatMap((line) => fold(line, screen.columns - '+ '.length));
    screen.verbatim(lines.map((line) => marked(change, line)));
  }
}

function printColumns(screen: Screen, changes: readonly Change[], original: readonly string[]): void {
  const { dim, green, red } = screen.paint;
  const room = screen.columns - MARGINS;
  // The original is mostly the shorter one, and takes only the room that it needs.
  const longest = Math.max('original'.length, ...original.map((line) => line.length));
  const leftWidth = Math.min(Math.floor(room * LARGEST_LEFT_SHARE), longest);
  const row = (left: string, mark: string, right: string) =>
    `  ${left}${' '.repeat(leftWidth - stringWidth(left))} ${mark} ${right}`;
  screen.verbatim([dim(row('original', '|', 'patched'))]);
  for (const { before, after, same } of pairsOf(changes, original)) {
    const left = before === undefined ? [] : fold(before, leftWidth).map((line) => (same ? line : red(line)));
    const right = after === undefined ? [] : fold(after, room - leftWidth).map((line) => (same ? line : green(line)));
    const changed = after === undefined ? red('-') : green('+');
    for (let line = 0; line < Math.max(left.length, right.length); line++) {
      screen.verbatim([row(left[line] ?? '', same ? dim('|') : changed, right[line] ?? '')]);
    }
  }
}

interface Pair {
  before?: string | undefined;
  after?: string;
  same: boolean;
}

/** Puts added lines beside the removed ones that they replace. */
function pairsOf(changes: readonly Change[], original: readonly string[]): Pair[] {
  const pairs: Pair[] = [];
  let justRemoved: Pair[] = [];
  // A line that counts as the same comes with its patched indentation, so the left column is read from the original.
  let position = 0;
  for (const { value: lines, added, removed } of changes) {
    if (added) {
      for (const after of lines) {
        const replaced = justRemoved.shift();
        if (replaced) replaced.after = after;
        else pairs.push({ after, same: false });
      }
    } else if (removed) {
      justRemoved = lines.map(() => ({ before: original[position++], same: false }));
      pairs.push(...justRemoved);
    } else {
      justRemoved = [];
      pairs.push(...lines.map((after) => ({ before: original[position++], after, same: true })));
    }
  }
  return pairs;
}

/** Wraps a line of code under its own indentation, of which it keeps at most a quarter of the width. */
function fold(line: string, width: number): string[] {
  if (stringWidth(line) <= width) return [line];
  const indent = ' '.repeat(Math.min(line.search(/\S/), Math.floor(width / 4)));
  return wrap(line.trim(), width - indent.length - HANGING_INDENT.length)
    .split('\n')
    .map((part, index) => indent + (index > 0 ? HANGING_INDENT : '') + part);
}
