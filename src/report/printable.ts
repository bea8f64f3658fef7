// Control characters, line separators and the marks that reorder text.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Those of them that `JSON.stringify` leaves as they are, and the character that stands for a misread one. */
const UNPRINTABLE_IN_JSON = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffd]/g;

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Makes text from a jar one line that no terminal or CI log takes as a command. */
export const printable = (text: string): string =>
  text
    .replace(/[\t\r\n]+/g, ' ')
    .replace(UNPRINTABLE, unicodeEscape)
    // CI runners take this anywhere in a line as the start of a command.
    .replaceAll('##[', '## [');

/** JSON that is safe to print: what `printable` would change is escaped, so that the values stay exact. */
export const printableJson = (value: unknown): string =>
  `${JSON.stringify(value, null, 2).replace(UNPRINTABLE_IN_JSON, unicodeEscape).replaceAll('##[', '#\\u0023[')}\n`;
