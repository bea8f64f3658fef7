import type { Analysis } from '../../check/types.js';
import { groupBy, unique } from '../../collections.js';
import { messageOf } from '../../errors.js';
import type { Explanation } from '../explain/explanation.js';
import { pictureOf } from '../graph/picture.js';
import type { MixinStatus, Report } from '../types.js';
import { Wording } from '../words/wording.js';
import { printFindings } from './findings.js';
import { printGraph } from './graph.js';
import { Screen } from './screen.js';
import type { Terminal } from './terminal.js';

export async function renderExplanation(
  analysis: Analysis,
  { graphs, findings, classes }: Explanation,
  { terminal, source }: { terminal: Terminal; source: boolean },
): Promise<string> {
  const screen = new Screen(terminal);
  const words = new Wording(analysis.report, analysis.names);
  const byClass = groupBy(graphs, (graph) => graph.class);
  for (const className of unique([...byClass.keys(), ...classes])) {
    const own = byClass.get(className) ?? [];
    const whole = classes.includes(className);
    const printSource = source ? await sourcePrinter(screen, words, analysis, className) : undefined;
    screen.gap();
    screen.paragraph(screen.paint.dim(`In ${words.text(className)}`));
    if (whole) printMixins(screen, words, mixinsInto(className, analysis.report));
    if (own.length === 0) screen.paragraph('No mixin injects into it or overwrites one of its methods.');
    for (const graph of own) {
      printGraph(screen, pictureOf(graph, words));
      if (!whole) printSource?.(graph.method);
    }
    if (whole) printSource?.();
  }
  printFindings(screen, words, findings, 'all');
  return screen.toString();
}

const mixinsInto = (className: string, { mixins }: Report): MixinStatus[] =>
  mixins.filter(({ targets }) => targets?.includes(className));

/** Also those that only add members or reach them through accessors, which no method's graph shows. */
function printMixins(screen: Screen, words: Wording, mixins: readonly MixinStatus[]): void {
  const standing = ({ state, reason }: MixinStatus) =>
    state === 'undecided' ? words.text(`may be off: ${reason}`) : '';
  screen.gap();
  screen.table(
    mixins.map((mixin) => [words.mod(mixin.mod), words.member(mixin.name, null), standing(mixin)]),
    '  ',
  );
  screen.gap();
}

/** Gives a function that prints one method, or the whole class, before and after patching. */
async function sourcePrinter(
  screen: Screen,
  words: Wording,
  analysis: Analysis,
  className: string,
): Promise<(method?: string) => void> {
  const excuse = (text: string) => () => screen.paragraph(words.text(text));
  if (!analysis.originalBytes(className)) {
    return excuse('There is no source to show, as the class is not at hand. --game names its jar.');
  }
  const [{ decompile }, { printComparison }] = await Promise.all([
    import('../explain/decompile.js'),
    import('./source.js'),
  ]);
  try {
    const original = await decompile(className, (name) => analysis.originalBytes(name));
    const patched = await decompile(
      className,
      (name) => (name === className && analysis.patchedBytes(name)) || analysis.originalBytes(name),
    );
    return (method) => {
      // A lambda has no declaration of its own, so the class that holds it is shown.
      const alone = method !== undefined && patched.method(method).length > 0;
      const [before = [], after = []] = [original, patched].map((source) =>
        (alone ? source.method(method) : source.lines).map((line) => words.text(line)),
      );
      printComparison(screen, before, after);
    };
  } catch (error) {
    return excuse(`The decompiler failed on this class: ${messageOf(error)}`);
  }
}
