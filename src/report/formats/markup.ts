const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For XML and HTML text, and attributes in double quotes. */
export const escapeMarkup = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]!);

// What would become a mention or a link goes into a code span; any other mark gets a backslash.
const MENTION = /(?<![^\s(])@[\w/-]+/;
const LINK = /\b(?:https?:\/\/|www\.)[^\s`|]*/;
const MARK = /[\\`*[\]<>|~$&#@]/;
/** Inside a word, as in class_1297, an underscore is no mark. */
const EMPHASIS = /(?<![a-z\d])_|_(?![a-z\d])/;
const MARKDOWN = new RegExp([MENTION, LINK, MARK, EMPHASIS].map(({ source }) => source).join('|'), 'gi');

/** For one line of Markdown, in a paragraph, list or table. */
export const escapeMarkdown = (text: string): string =>
  text
    .trim()
    .replace(MARKDOWN, (found) => (found.length > 1 ? `\`${found}\`` : `\\${found}`))
    // At the start of a line, these would begin a list or underline a heading.
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)]\s)/, '$1\\$2');
