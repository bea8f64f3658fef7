import { slashed } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { Selector } from './selector.js';

type Parts = Pick<Selector, 'owner' | 'name' | 'desc'>;
type Quantifier = Pick<Selector, 'min' | 'max'>;

const MALFORMED: Quantifier = { min: 0, max: 0 };

export function namedSelector(text: string, { owner, name, desc }: Parts, { min, max }: Quantifier): Selector {
  const matches = (member: MemberRef): boolean =>
    (name === undefined || name === member.name) &&
    (desc === undefined || desc === member.desc) &&
    (owner === undefined || owner === member.owner);
  return { form: 'named', text, owner, name, desc, min, max, matches };
}

/** Reads `Lowner;name{min,max}(desc)` and its shorter and dotted forms. `memberProblem` says whether it is valid. */
export function parseMember(written: string, remap: (reference: string) => string): Selector {
  const compact = written.replace(/[ \t-\r]/g, '');
  const arrow = compact.indexOf('->');
  const text = remap(arrow < 0 ? compact : compact.slice(0, arrow));
  const [head, desc] = splitDescriptor(text);
  const [owner, quantified] = splitOwner(head);
  const [name, quantifier] = splitQuantifier(quantified);
  return namedSelector(text, { owner, name: name || undefined, desc }, quantifier);
}

function splitDescriptor(text: string): [string, string | undefined] {
  const paren = text.indexOf('(');
  if (paren >= 0) return [text.slice(0, paren), text.slice(paren)];
  const colon = text.indexOf(':');
  return colon >= 0 ? [text.slice(0, colon), text.slice(colon + 1)] : [text, undefined];
}

function splitOwner(text: string): [string | undefined, string] {
  const dot = text.lastIndexOf('.');
  if (dot >= 0) return [slashed(text.slice(0, dot)), text.slice(dot + 1)];
  const semicolon = text.indexOf(';');
  if (semicolon >= 0 && text[0] === 'L') return [text.slice(1, semicolon), text.slice(semicolon + 1)];
  return text.includes('/') ? [text, ''] : [undefined, text];
}

function splitQuantifier(text: string): [string, Quantifier] {
  const last = text.at(-1);
  if (last === '*' || last === '+') return [text.slice(0, -1), { min: last === '+' ? 1 : 0, max: Infinity }];
  const brace = text.indexOf('{');
  if (brace < 0 && last !== '}') return [text, { min: 0, max: undefined }];
  const range = /^\{([+-]?\d+)?(,([+-]?\d+)?)?\}$/.exec(text.slice(Math.max(brace, 0)));
  if (!range || range[0] === '{}') return [text, MALFORMED];
  const min = Number(range[1] ?? 0);
  return [text.slice(0, brace), quantifier(min, range[2] ? Number(range[3] ?? Infinity) : min)];
}

/** A negative maximum is the default one. */
export function quantifier(min: number, max: number): Quantifier {
  if (max < 0) return { min: Math.max(0, min), max: min === 0 ? undefined : 1 };
  return { min: Math.max(0, min), max: Math.max(min, max) };
}

const OWNER = /^[\w\p{Sc}/]+$/u;
const NAME = /^<?[\w\p{Sc}]+>?$/u;
const DESCRIPTOR_CHARACTERS = /^(\([\w\p{Sc}[/;]*\))?\[*[\w\p{Sc}/;]+$/u;
// Mixin lets a last type go without its semicolon. It then matches nothing.
const DESCRIPTOR_SHAPE = /^(\((\[*([ZBCSIJFDV]|L[^;)]*;))*\))?([ZBCSIJFDV]|[L[].+)$/;

/** What Mixin refuses about a selector, if anything. */
export function memberProblem({ owner, name, desc, max }: Selector, written: string): string | undefined {
  if (max === 0) return 'its count is malformed';
  if (owner !== undefined && (!OWNER.test(owner) || (owner[0] === 'L' && written.lastIndexOf('.') > 0))) {
    return `"${owner}" is not a class name`;
  }
  if (name !== undefined && !NAME.test(name)) return `"${name}" is not a member name`;
  if (desc !== undefined && !(DESCRIPTOR_CHARACTERS.test(desc) && DESCRIPTOR_SHAPE.test(desc))) {
    return `"${desc}" is not a descriptor`;
  }
  return undefined;
}
