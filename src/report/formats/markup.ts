const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For XML and HTML text, and attributes in double quotes. */
export const escapeMarkup = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]!);

// What would become a mention or a link goes into a code span; any other mark gets a backslash.
const MENTION_OR_LINK = /(?<![^\s(])@[\w/-]+|\b(?:https?:\/\/|www\.)[^\s`|]*/;
const MARK = /[\\`*[\]<>|~$&#@]|(?<![a-z\d])_|_(?![a-z\d])/;
const MARKDOWN = new RegExp(`${MENTION_OR_LINK.source}|${MARK.source}`, 'gi');

/** For one line of Markdown, in a paragraph, list or table. */
export const escapeMarkdown = (text: string): string =>
  text
    .trim()
    .replace(MARKDOWN, (found) => (found.length > 1 ? `\`${found}\`` : `\\${found}`))
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)]\s)/, '$1\\$2');
