import { stripVTControlCharacters } from 'node:util';

/** One exception of a chain. */
export interface Thrown {
  /** The class's simple name. */
  type: string;
  /** With the lines that continue it, such as a verifier's details. */
  message: string;
}

export interface Crash {
  /** The exception that ended the game, and then its causes. Empty when there is none. */
  chain: Thrown[];
  /** The lines in which a loader refused the set of mods. */
  refusals: string[];
  /** Mixin's warnings that it skipped one mod's change for another's. */
  conflicts: string[];
}

const LONGEST_LINE = 4000;
const LONGEST_SENTENCE = 500;
const MOST_DETAIL_LINES = 12;
/** An exception with more log entries than this after it did not end the game. */
const DYING_WORDS = 25;

const CRASH_REPORT = '---- Minecraft Crash Report ----';
const LOG_ENTRY = /^\[[^\]]*\d\d:\d\d:\d\d/;
// What loggers put before a line of a stack trace, `[12:00:00] [main/INFO] [STDERR]: [java.lang.Throwable:print:1]: `.
const LOG_PREFIX = /^(?:\[[^\]]{0,200}\]:? ?|\([^)]{0,100}\) )+/;
const THROWN =
  /^(Caused by: |Exception message: |Exception in thread "[^"]*" )?(?:[\w$]+\.)*([\w$]*(?:Exception|Error)\w*)(?::(.*))?$/;
const FRAME = /^(?:at \S+[(.]|\.\.\. \d+ )/;
const REFUSAL =
  /\brequires\b.*\b(?:which is missing|wrong version|is present|are present)|Requested by: '|\bis incompatible with\b|\bbreaks\b.*\bversions?\b|\bMod \S+ (?:\(.*\) )?requires\b/;
const CONFLICT = /@\w+ conflict\. Skipping|Method overwrite conflict for/;
const FATAL_IN_MIXIN = /^Mixin(?:TransformerError|ApplyError|InitialisationError)$|^InjectionError$/;

interface Trace {
  chain: Thrown[];
  /** How many log entries came before it. */
  entry: number;
  inCrashReport: boolean;
}

/** Finds what went wrong in a crash report or a log. */
export function readCrash(text: string): Crash {
  const lines = text.split(/\r\n?|\n/).map(tidy);
  const { traces, entries } = tracesOf(lines);
  // Mixin's failure is often caught, and the game then dies of a class that it could not load.
  const last = traces.findLast(({ entry }) => entries - entry <= DYING_WORDS);
  const final = traces.find(({ inCrashReport }) => inCrashReport) ?? last;
  const fromMixin = ({ chain }: Trace) => chain.some(({ type }) => FATAL_IN_MIXIN.test(type));
  const fatal = final && !fromMixin(final) ? (traces.find(fromMixin) ?? final) : final;
  const matching = (pattern: RegExp) =>
    lines.filter((line) => pattern.test(line.slice(0, LONGEST_SENTENCE))).map(withoutPrefix);
  return { chain: fatal?.chain ?? [], refusals: matching(REFUSAL), conflicts: matching(CONFLICT) };
}

/** Undoes what a console, a paste site or a launcher's XML log does to a line. */
const tidy = (line: string): string =>
  stripVTControlCharacters(line.slice(0, LONGEST_LINE))
    .replace(/^\s*<log4j:\w+><!\[CDATA\[/, '')
    .replace(/\s+/g, ' ')
    .trim();

const withoutPrefix = (line: string): string => line.replace(LOG_PREFIX, '').replace(/^[\s-]+/, '');

function tracesOf(lines: readonly string[]): { traces: Trace[]; entries: number } {
  const traces: Trace[] = [];
  let entries = 0;
  let inCrashReport = false;
  let open: { thrown: Thrown; room: number } | undefined;
  for (const raw of lines) {
    const line = withoutPrefix(raw);
    const [, lead, type, message = ''] = THROWN.exec(line) ?? [];
    inCrashReport ||= raw.includes(CRASH_REPORT);
    if (type && (message || line.includes('.'))) {
      open = { thrown: { type, message: message.trim() }, room: MOST_DETAIL_LINES };
      const cause = lead?.startsWith('Caused') ? traces.at(-1) : undefined;
      if (cause) cause.chain.push(open.thrown);
      else traces.push({ chain: [open.thrown], entry: entries, inCrashReport });
    } else if (FRAME.test(line)) {
      open = undefined;
    } else if (LOG_ENTRY.test(raw)) {
      open = undefined;
      entries++;
    } else if (open && open.room-- > 0) {
      open.thrown.message += `\n${line}`;
    }
  }
  return { traces, entries };
}
