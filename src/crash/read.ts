import { stripVTControlCharacters } from 'node:util';
import type { Crash, Thrown } from './types.js';

// Lines are cut, so that no pattern takes long on a huge one.
const LONGEST_LINE = 4000;
const LONGEST_SENTENCE = 500;
const MOST_DETAIL_LINES = 12;
/** An exception with more log entries than this after it did not end the game. */
const DYING_WORDS = 25;

const CRASH_REPORT = '---- Minecraft Crash Report ----';
const LOG_ENTRY = /^\[[^\]]*\d\d:\d\d:\d\d/;
// What loggers put before a line of a stack trace, `[12:00:00] [main/INFO] [STDERR]: [java.lang.Throwable:print:1]: `.
const LOG_PREFIX = /^(?:\[[^\]]{0,200}\]:? ?|\([^)]{0,100}\) )+/;
const FRAME = /^(?:at \S+[(.]|\.\.\. \d+ )/;

const LEAD = /Caused by: |Exception message: |Exception in thread "[^"]*" /;
const PACKAGE = /(?:[\w$]+\.)*/;
const THROWABLE = /[\w$]*(?:Exception|Error)\w*/;
/** `Caused by: java.lang.VerifyError: Bad return type`, giving its lead, its simple name and its message. */
const THROWN = new RegExp(`^(${LEAD.source})?${PACKAGE.source}(${THROWABLE.source})(?::(.*))?$`);

const REFUSALS = [
  // Fabric and Quilt.
  /\brequires\b.*\b(?:which is missing|wrong version|is present|are present)/,
  /\bis incompatible with\b/,
  /\bbreaks\b.*\bversions?\b/,
  // Forge and NeoForge.
  /Requested by: '/,
  /\bMod \S+ (?:\(.*\) )?requires\b/,
];
const CONFLICTS = [/@\w+ conflict\. Skipping/, /Method overwrite conflict for/];
const FATAL_IN_MIXIN = ['MixinTransformerError', 'MixinApplyError', 'MixinInitialisationError', 'InjectionError'];

interface Trace {
  chain: Thrown[];
  /** How many log entries came before it. */
  entry: number;
  inCrashReport: boolean;
}

/** Finds what went wrong in a crash report or a log. */
export function readCrash(text: string): Crash {
  const lines = text.split(/\r\n?|\n/).map(tidy);
  const matching = (patterns: readonly RegExp[]) =>
    lines
      .filter((line) => patterns.some((pattern) => pattern.test(line.slice(0, LONGEST_SENTENCE))))
      .map(withoutPrefix);
  return { chain: fatalTrace(lines)?.chain ?? [], refusals: matching(REFUSALS), conflicts: matching(CONFLICTS) };
}

function fatalTrace(lines: readonly string[]): Trace | undefined {
  const { traces, entries } = tracesOf(lines);
  const final =
    traces.find(({ inCrashReport }) => inCrashReport) ?? traces.findLast(({ entry }) => entries - entry <= DYING_WORDS);
  if (!final || isFromMixin(final)) return final;
  // Mixin's failure is often caught, and the game then dies of a class that it could not load.
  return traces.find(isFromMixin) ?? final;
}

const isFromMixin = ({ chain }: Trace): boolean => chain.some(({ type }) => FATAL_IN_MIXIN.includes(type));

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
  /** The exception whose message may go on, and for how many more lines. */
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
