import type { Progress } from '../check/types.js';
import { number } from '../english.js';
import { printable } from '../report/printable.js';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
/** Milliseconds before the first line and between lines. A quick check shows nothing, and a log gets few lines. */
const PACE = { live: { first: 300, next: 80 }, log: { first: 20_000, next: 10_000 } };

/** Runs `work` with a progress bar on standard error, which is gone afterwards. */
export async function withProgress<Result>(
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<Result> {
  const live = stream.isTTY && process.env.TERM !== 'dumb';
  const pace = live ? PACE.live : PACE.log;
  let due = Date.now() + pace.first;
  let drawn = false;
  try {
    // Drawn from the callback, not from a timer: the work seldom yields to the event loop.
    return await work((progress) => {
      if (Date.now() < due) return;
      due = Date.now() + pace.next;
      drawn = true;
      if (live) stream.write(CLEAR_LINE + describe(progress, barOf(progress)).slice(0, stream.columns - 1));
      else stream.write(`${describe(progress)}\n`);
    });
  } finally {
    if (live && drawn) stream.write(CLEAR_LINE);
  }
}

function describe({ stage, done, total }: Progress, bar = ''): string {
  return total <= 1 ? printable(stage) : `${printable(stage)}${bar} ${number(done)}/${number(total)}`;
}

function barOf({ done, total }: Progress): string {
  const filled = Math.round(BAR_WIDTH * Math.min(1, done / total));
  return ` [${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}]`;
}
