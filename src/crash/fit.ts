import { unique } from '../collections.js';
import type { Finding, FindingParty, ModSummary } from '../report/types.js';
import { memberName } from '../report/words/wording.js';
import { mentions, mixinsNamedIn } from './mentions.js';
import type { Thrown } from './read.js';

/** How well a finding accounts for an error: 0 is not at all. A wrong explanation is worse than none. */
export type Fit = (finding: Finding) => number;

const LINKAGE =
  /^(?:NoSuch(?:Method|Field)|AbstractMethod|IllegalAccess|IncompatibleClassChange|NoClassDefFound|IllegalClassLoad|Instantiation|Linkage|ClassFormat)Error$|^Class(?:NotFound|Cast)Exception$/;
const NAMES_A_MEMBER =
  /\bCritical injection failure: (?!Callback group)|@Shadow (?:field|method)|->@\w+|\w\$[a-z]{3}[0-9a-f]{3}\$/;
const QUALIFIED_NAME = /[\w$]+(?:[./][\w$<>]+)+|[\w$]+(?=\()/g;
const CLASS_NAME = /^(?:[A-Z]|class_\d)/;

export function fitOfChain(chain: readonly Thrown[], readable: (text: string) => string): Fit {
  const text = chain.map(({ message }) => message).join('\n');
  const root = chain.at(-1);
  const fits = [mixinFailure(text), configFailure(text), ...(root ? [runTimeFailure(root, readable)] : [])];
  return (finding) => (finding.effect === 'crash' ? Math.max(...fits.map((fit) => fit(finding))) : 0);
}

/** Mixin names the mixin that failed, and mostly its member. */
function mixinFailure(text: string): Fit {
  const named = mixinsNamedIn(text);
  const fitOfParty = (party: FindingParty) => {
    const member = party.member === null ? undefined : memberName(party.member);
    if (member && mentions(text, `${party.mod}$${member}`)) return 4;
    if (!named(party)) return 0;
    if (member && mentions(text, member)) return 4;
    return member && NAMES_A_MEMBER.test(text) ? 0 : 3;
  };
  // On a tie in load order, the launch may have blamed the other one.
  return ({ parties, dependsOnLoadOrder }) =>
    Math.max(0, ...parties.slice(0, dependsOnLoadOrder ? undefined : 1).map(fitOfParty));
}

function configFailure(text: string): Fit {
  const configs = unique(text.match(/[\w.+-]{1,200}\.json\b(?!:\w)/g) ?? []);
  return ({ rule, message }) => Number(rule === 'bad-config' && configs.some((config) => mentions(message, config)));
}

/** The JVM names what it could not link or verify, and no mod. */
function runTimeFailure({ type, message }: Thrown, readable: (text: string) => string): Fit {
  const text = message.replaceAll('/', '.');
  if (type === 'VerifyError') {
    const located = text.includes('Location:');
    return ({ rule, target }) => Number(rule === 'verify-error' && (!located || mentions(text, target?.class ?? '')));
  }
  if (type === 'CancellationException') {
    return ({ rule, target }) => Number(rule === 'not-cancellable' && mentions(text, memberName(target?.member ?? '')));
  }
  if (type === 'ReEntrantTransformerError') return ({ rule }) => Number(rule === 'loaded-too-early');
  if (!LINKAGE.test(type)) return () => 0;
  const { classes, members } = subjectsOf(text.split('\n')[0] ?? '', type);
  return (finding) => {
    const said = [finding.message, finding.target?.class, finding.target?.member].join(' ');
    const either = `${said} ${readable(said)} ${finding.parties.map(({ mixin }) => mixin).join(' ')}`;
    const share = (names: string[]) => names.filter((name) => mentions(either, name)).length / names.length;
    const shares = [classes, members].filter((names) => names.length > 0).map(share);
    return shares.length > 0 && !shares.includes(0) ? shares.reduce((sum, part) => sum + part) : 0;
  };
}

/** The simple names of the classes and members that a JVM error is about, without parameter types. */
function subjectsOf(line: string, type: string): { classes: string[]; members: string[] } {
  if (type === 'NoSuchFieldError' && /^[\w$]+$/.test(line)) return { classes: [], members: [line] };
  const classes: string[] = [];
  const members: string[] = [];
  for (const [name] of line.replace(/\([^()]*\)[^\s']*/g, '(').matchAll(QUALIFIED_NAME)) {
    const parts = name.split('.');
    const owner = parts.findIndex((part) => CLASS_NAME.test(part));
    if (owner >= 0) classes.push(parts[owner]!.replace(/.*\$(?=\D)/, ''));
    if (parts.length === 1 || owner >= 0) members.push(...parts.slice(owner + 1).filter((part) => part[0] !== '<'));
  }
  return { classes: unique(classes), members: unique(members) };
}

// How each loader words "this mod needs that one".
const DEPENDENCY = [
  /Mod ID: '(?<needed>[^']+)', Requested by: '(?<by>[^']+)'/,
  /^(?<by>.+?) (?:requires|is incompatible with|breaks) .*?\bof (?:mod )?(?:'.+?' \()?(?<needed>[\w-]+)/,
  /Mod (?<by>\S+) (?:\(.*\) )?requires \[?(?<needed>[\w-]+)/,
];

export function fitOfRefusals(lines: readonly string[], mods: readonly ModSummary[]): Fit {
  const needs = lines.map((line) => DEPENDENCY.map((form) => form.exec(line)?.groups).find(Boolean) ?? {});
  const spellings = (id: string) => [id, ...mods.filter((mod) => mod.id === id).map(({ name }) => name)];
  return ({ rule, message, parties: [first, ...others] }) =>
    Number(
      rule === 'unmet-dependency' &&
        first !== undefined &&
        needs.some(
          ({ by = '', needed = '' }) =>
            spellings(first.mod).some((name) => mentions(by, name)) &&
            (mentions(message.toLowerCase(), needed.toLowerCase()) ||
              others.some(({ mod }) => spellings(mod).includes(needed))),
        ),
    );
}

/** Mixin's warning of a conflict names both mixins. */
export function fitOfConflicts(lines: readonly string[]): Fit {
  const tests = unique(lines).map(mixinsNamedIn);
  return ({ parties }) => Number(tests.some((named) => parties.filter(named).length > 1));
}
