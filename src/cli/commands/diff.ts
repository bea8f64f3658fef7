import { differenceOf } from '../../gate/diff.js';
import { loadSettings } from '../../gate/files/settings.js';
import { fails } from '../../gate/judge.js';
import type { GateOptions } from '../../gate/options.js';
import { runGate } from '../../gate/run.js';
import type { Show } from '../../report/findings.js';
import { renderDifferenceJson } from '../../report/formats/json.js';
import { renderDifferenceMarkdown } from '../../report/formats/markdown.js';
import { renderDifferenceText } from '../../report/terminal/difference.js';
import { exitCodeOf } from '../exit-code.js';
import { deliverAs, type OutputFlags } from '../output.js';
import { withProgress } from '../progress.js';

type DiffFlags = GateOptions & OutputFlags<'json' | 'markdown'> & { show?: Show };

export async function diffCommand(oldPack: string, newPack: string, flags: DiffFlags): Promise<number> {
  // Both are judged by the new pack's settings. The old pack takes the place of a baseline.
  const settings = await loadSettings([newPack], flags);
  const options = { ...settings.defaults, ...flags, baseline: undefined };
  const check = async (pack: string) => {
    const { report, names } = await withProgress((onProgress) => runGate([pack], { ...options, onProgress }, settings));
    return { report, names };
  };
  const difference = differenceOf(await check(oldPack), await check(newPack));
  const show = options.show ?? 'errors';
  await deliverAs(flags, {
    text: (terminal) => renderDifferenceText(difference, terminal, show),
    json: () => renderDifferenceJson(difference),
    markdown: () => renderDifferenceMarkdown(difference, show),
  });
  const news = { ...difference.after.report, findings: difference.brought };
  return exitCodeOf(news, { failed: fails(difference.brought, options.failOn ?? 'error') });
}
