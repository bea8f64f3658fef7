/** What one line of an access file does to a class or to members of it. */
export interface AccessRule {
  owner: string;
  kind: 'class' | 'field' | 'method';
  /** Undefined for the class itself, and for all of its fields or methods. */
  name?: string | undefined;
  /** Undefined matches any. */
  desc?: string | undefined;
  /** The least visibility that results, as an access flag; `PRIVATE` changes nothing. */
  visibility: number;
  /** `keep-unoverridable` makes final a private method, which no subclass could override before. */
  final?: 'add' | 'remove' | 'keep-unoverridable' | undefined;
  /** Whether it lets any class extend a sealed one. */
  unseals?: boolean;
}

export interface AccessFile {
  rules: AccessRule[];
  /** Interfaces to add, with their type arguments left out. */
  interfaces: { owner: string; added: string }[];
}

/** A line that stops the loader. The message says what is wrong with it. */
export class AccessSyntaxError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Lines as Java's `BufferedReader` gives them. */
export function linesOf(text: string): string[] {
  if (text.includes('\0')) throw new AccessSyntaxError(1, 'it is not text in UTF-8');
  return text.split(/\r\n?|\n/);
}
