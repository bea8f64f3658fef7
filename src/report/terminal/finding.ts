import type { Account } from '../account.js';
import type { Screen } from './screen.js';

/** Prints one finding, or several with one cause, in full. */
export function printAccount(screen: Screen, account: Account): void {
  const { bold, dim, green } = screen.paint;
  const tags = account.tags.length ? dim(`  (${account.tags.join('; ')})`) : '';
  screen.gap();
  screen.paragraph(`${screen.signal(account.severity)}  ${account.rule}${tags}`);
  screen.paragraph(bold(account.headline));
  screen.gap();
  printParties(screen, account);
  screen.gap();
  for (const instance of account.instances) screen.paragraph(instance, '  - ');
  screen.gap();
  for (const remark of account.remarks) screen.paragraph(remark, '  ');
  screen.gap();
  account.fixes.forEach((fix, index) => screen.paragraph(fix, index === 0 ? `  ${green('Fix')}  ` : '       '));
  screen.gap();
}

function printParties(screen: Screen, { parties, fixes, headline }: Account): void {
  const { dim } = screen.paint;
  // A jar is named once: by the message or a fix where they do, else beside its mod.
  const unnamed = (file: string) =>
    file && ![headline, ...fixes].some((text) => text.includes(file)) ? dim(file) : '';
  const faint = (text: string) => text && dim(text);
  const rows = parties.map(({ mod, file, handler, priority, role }) => [
    mod,
    handler,
    faint(priority),
    role,
    unnamed(file),
  ]);
  if (rows.length === 1 && !rows[0]!.slice(1).some(Boolean)) return;
  if (screen.fits(rows, '  ')) return screen.table(rows, '  ');
  for (const { mod, file, handler, priority, role } of parties) {
    screen.paragraph(`${mod}  ${unnamed(file)}`, '  ');
    const details = [handler, faint(priority), role].filter(Boolean).join('  ');
    if (details) screen.paragraph(details, '    ');
  }
}
