import Table from 'cli-table3';
import picocolors from 'picocolors';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import type { Severity, Verdict } from '../types.js';
import type { Terminal } from './terminal.js';

const GAP = 2;
const WIDEST_PROSE = 120;
/** A table whose last column would get less than this is stacked instead. */
const NARROWEST_COLUMN = 24;
/** cli-table3 takes quadratic time in the number of rows. */
const ROWS_AT_ONCE = 50;
const EDGES = ['top', 'bottom'].flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`]);
const NO_BORDERS = Object.fromEntries(
  [...EDGES, 'left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid'].map((name) => [name, '']),
);

/** wrap-ansi is slow, and text of half the width fits even if every letter is a wide one. */
export const wrap = (text: string, width: number): string =>
  text.length <= width / 2 ? text : wrapAnsi(text, Math.max(1, width), { hard: true });

/** Collects lines that fit the terminal. The text given to it must be printable. */
export class Screen {
  readonly paint: ReturnType<typeof picocolors.createColors>;
  private readonly lines: string[] = [];
  /** All of the terminal, for code. Prose stops sooner. */
  readonly columns: number;
  private readonly width: number;

  constructor({ width, colour }: Terminal) {
    this.columns = width;
    this.width = Math.min(width, WIDEST_PROSE);
    this.paint = picocolors.createColors(colour);
  }

  get height(): number {
    return this.lines.length;
  }

  /** Bold, in the colour of a severity or verdict. */
  signal(level: Severity | Verdict, text: string = level): string {
    const { red, yellow, cyan, green, bold } = this.paint;
    const colours = { error: red, crashes: red, warning: yellow, unknown: yellow, info: cyan, starts: green };
    return bold(colours[level](text));
  }

  /** An empty line, unless there is one already. */
  gap(): void {
    if (this.lines.length > 0 && this.lines.at(-1) !== '') this.lines.push('');
  }

  /** A paragraph. Its first line starts with `lead`, and the others are indented as far. */
  paragraph(text: string, lead = ''): void {
    const indent = stringWidth(lead);
    if (indent > this.width / 2) return this.paragraph(`${lead.trim()} ${text}`.trimStart());
    wrap(text, this.width - indent)
      .split('\n')
      .forEach((line, index) => this.lines.push((index === 0 ? lead : ' '.repeat(indent)) + line));
  }

  /** Lines that keep their own spacing, such as source code. */
  verbatim(lines: readonly string[], indent = ''): void {
    for (const line of lines) this.lines.push(indent + line);
  }

  /** Whether the rows fit side by side, with no cell wrapped. */
  fits(rows: readonly string[][], indent = ''): boolean {
    return columnsOf(rows).reduce((sum, { width }) => sum + width + GAP, indent.length - GAP) <= this.width;
  }

  /** Aligned columns, of which the last wraps. Empty columns are left out. */
  table(rows: readonly string[][], indent = ''): void {
    const columns = columnsOf(rows);
    const last = columns.at(-1);
    if (!last) return;
    const room = columns.slice(0, -1).reduce((left, { width }) => left - width - GAP, this.width - indent.length);
    if (room < Math.min(last.width, NARROWEST_COLUMN)) return this.stack(rows, indent);
    last.width = Math.min(last.width, room);
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      const table = new Table({
        chars: { ...NO_BORDERS, middle: ' '.repeat(GAP) },
        style: { 'padding-left': 0, 'padding-right': 0, head: [], border: [] },
        colWidths: columns.map(({ width }) => width),
      });
      for (const row of rows.slice(start, start + ROWS_AT_ONCE)) {
        table.push(columns.map(({ index }) => (index === last.index ? wrap(row[index] ?? '', room) : row[index])));
      }
      this.verbatim(table.toString().split('\n'), indent);
    }
  }

  /** Labelled lines, set apart. */
  facts(facts: readonly (readonly [label: string, text: string])[]): void {
    this.gap();
    this.table(
      facts.map(([label, text]) => [label && this.paint.dim(label), text]),
      '  ',
    );
    this.gap();
  }

  /** Faint closing lines on what to try next. */
  hints(hints: readonly string[]): void {
    this.gap();
    for (const hint of hints) this.paragraph(this.paint.dim(hint));
  }

  private stack(rows: readonly string[][], indent: string): void {
    for (const [first = '', ...rest] of rows) {
      if (first) this.paragraph(first, indent);
      if (rest.some(Boolean)) this.paragraph(rest.filter(Boolean).join('  '), `${indent}  `);
    }
  }

  toString(): string {
    // Wrapping can move `::` to the start of a line, where GitHub Actions would read a command.
    const lines = this.lines.map((line) => line.trimEnd().replace(/^(\s*):(?=:)/, '$1: '));
    return `${lines.join('\n').trimEnd()}\n`;
  }
}

function columnsOf(rows: readonly string[][]): { index: number; width: number }[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, stringWidth(cell));
  }
  return widths.map((width, index) => ({ index, width })).filter(({ width }) => width > 0);
}
