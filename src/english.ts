/** `12,345`. Written out, since loading Intl costs more than the rest of a report. */
export const number = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`;

/** `a, b and c`, each once; past `most` items, `a, b and 7 more`. */
export function listed(all: readonly string[], conjunction = 'and', most = Infinity): string {
  const items = [...new Set(all)];
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${number(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Ends the text with a full stop, unless it has one. */
export const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

export const possessive = (name: string): string => (name.endsWith('s') ? `${name}'` : `${name}'s`);
