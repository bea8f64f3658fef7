import { InputError } from '../../errors.js';
import { loadSettings } from '../../gate/files/settings.js';
import type { GateOptions } from '../../gate/options.js';
import { runGate } from '../../gate/run.js';
import { explanationOf } from '../../report/explain/explanation.js';
import { renderDot } from '../../report/graph/dot.js';
import { renderMermaid } from '../../report/graph/mermaid.js';
import { pictureOf } from '../../report/graph/picture.js';
import { printableJson } from '../../report/printable.js';
import { renderExplanation } from '../../report/terminal/explanation.js';
import { Wording } from '../../report/words/wording.js';
import { deliverAs, formatOf, type OutputFlags } from '../output.js';
import { withProgress } from '../progress.js';

const FORMATS = ['json', 'dot', 'mermaid'] as const;

type ExplainFlags = GateOptions & OutputFlags<(typeof FORMATS)[number]> & { source?: boolean };

export async function explainCommand(pack: string, name: string, flags: ExplainFlags): Promise<void> {
  const { source = false } = flags;
  const format = formatOf(flags, FORMATS);
  if (source && format !== 'text') throw new InputError(`--source is for the text format, not for ${format}.`);
  const settings = await loadSettings([pack], flags);
  const analysis = await withProgress((onProgress) =>
    runGate([pack], { ...settings.defaults, ...flags, onProgress }, settings),
  );
  const explanation = explanationOf(analysis, name);
  const words = new Wording(analysis.report, analysis.names);
  const pictures = () => explanation.graphs.map((graph) => pictureOf(graph, words));
  await deliverAs(flags, {
    text: (terminal) => renderExplanation(analysis, explanation, { terminal, source }),
    json: () => printableJson({ schemaVersion: 1, methods: explanation.graphs, findings: explanation.findings }),
    dot: () => renderDot(pictures()),
    mermaid: () => renderMermaid(pictures()),
  });
}
