import { ClassFormatError } from './model.js';

// The JVM's encoding of text (JVMS 4.4.7): each UTF-16 unit on its own, and NUL in two bytes.

/**
 * The last ASCII text with each hash. Classes repeat each other's names, and a string that is used again needs no
 * memory, is hashed by maps only once and equals itself at a glance.
 */
const recent = new Array<string>(1 << 16).fill('');
/** Names differ most at their ends, so the hash takes only every few bytes before these. */
const HASHED_END = 10;
const HASH_STRIDE = 5;
/** The six bits of a character that each byte after its first holds. */
const PAYLOAD = 0x3f;

function slotOf(bytes: Buffer, start: number, end: number): number {
  let hash = end - start;
  for (let at = end - 1; at >= start; at -= end - at < HASHED_END ? 1 : HASH_STRIDE) {
    hash = (Math.imul(hash, 31) + bytes[at]!) | 0;
  }
  return hash & (recent.length - 1);
}

export function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  const slot = slotOf(bytes, start, end);
  const known = recent[slot]!;
  if (spells(bytes, start, end, known)) return known;
  for (let at = start; at < end; at++) if (bytes[at]! >= 0x80) return decodeBeyondAscii(bytes, start, end);
  return (recent[slot] = bytes.toString('latin1', start, end));
}

function spells(bytes: Buffer, start: number, end: number, text: string): boolean {
  if (text.length !== end - start) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== text.charCodeAt(at - start)) return false;
  return true;
}

/** How many bytes follow the first of a character. A byte that starts none asks for more than any text has. */
function continuationsOf(lead: number): number {
  if (lead < 0x80) return 0;
  if (lead >> 5 === 0b110) return 1;
  return lead >> 4 === 0b1110 ? 2 : Infinity;
}

function decodeBeyondAscii(bytes: Buffer, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end;) {
    const lead = bytes[at++]!;
    const following = continuationsOf(lead);
    if (at + following > end) throw new ClassFormatError('a text in the constant pool is not valid UTF-8');
    let unit = following === 0 ? lead : lead & (PAYLOAD >> following);
    for (let i = 0; i < following; i++) unit = (unit << 6) | (bytes[at++]! & PAYLOAD);
    text += String.fromCharCode(unit);
  }
  return text;
}

// eslint-disable-next-line no-control-regex
const MULTI_BYTE = /[^\x01-\x7f]/g;

/** The encoded bytes as a Latin-1 string, which for nearly every name is the text itself. */
export function encodeModifiedUtf8(text: string): string {
  if (text.search(MULTI_BYTE) < 0) return text;
  return text.replace(MULTI_BYTE, (character) => {
    const unit = character.charCodeAt(0);
    const last = 0x80 | (unit & PAYLOAD);
    if (unit < 0x800) return String.fromCharCode(0xc0 | (unit >> 6), last);
    return String.fromCharCode(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & PAYLOAD), last);
  });
}
