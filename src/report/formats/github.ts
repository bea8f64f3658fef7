import { fileOf, findingsToShow, foldByCause } from '../findings.js';
import { printable } from '../printable.js';
import { renderText } from '../terminal/report.js';
import { accountOf, plainLines } from '../words/account.js';
import { Wording } from '../words/wording.js';
import type { Renderer } from './index.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' };

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => printable(text).replace(/[%:,]/g, encodeURIComponent);

/** The terminal report, and after it the workflow commands that make GitHub Actions annotate each finding. */
export const renderGithub: Renderer = (result, options) => {
  const words = new Wording(result.report, result.names);
  const annotations = foldByCause(findingsToShow(result.report.findings, options.show)).map((entry) => {
    const account = accountOf(entry, words);
    const file = escapeProperty(options.packPath + fileOf(entry[0]));
    const properties = `file=${file},title=${escapeProperty(account.rule)}`;
    return `::${COMMANDS[account.severity]} ${properties}::${escapeData(plainLines(account).join('\n'))}\n`;
  });
  return renderText(result, options) + annotations.join('');
};
