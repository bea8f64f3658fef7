// The JVM names what it could not link or verify, and no mod.
import { dotted } from '../classfile/descriptor.js';
import { unique } from '../collections.js';
import { memberName } from '../report/words/wording.js';
import { mentions } from './mentions.js';
import type { Fit, Thrown } from './types.js';

const LINKAGE_ERRORS = new Set([
  'AbstractMethodError',
  'ClassCastException',
  'ClassFormatError',
  'ClassNotFoundException',
  'IllegalAccessError',
  'IllegalClassLoadError',
  'IncompatibleClassChangeError',
  'InstantiationError',
  'LinkageError',
  'NoClassDefFoundError',
  'NoSuchFieldError',
  'NoSuchMethodError',
]);

/** A method's parameters, and the return type that follows them in a descriptor. */
const SIGNATURE = /\([^()]*\)[^\s']*/g;
/** A name with dots in it, or a method's name alone. */
const QUALIFIED_NAME = /[\w$]+(?:\.[\w$<>]+)+|[\w$]+(?=\()/g;
const CLASS_NAME = /^(?:[A-Z]|class_\d)/;
const OUTER_CLASSES = /.*\$(?=\D)/;

export function fitOfJvmError({ type, message }: Thrown, readable: (text: string) => string): Fit {
  const text = dotted(message);
  if (type === 'VerifyError') {
    const located = text.includes('Location:');
    return ({ rule, target }) => Number(rule === 'verify-error' && (!located || mentions(text, target?.class ?? '')));
  }
  if (type === 'CancellationException') {
    return ({ rule, target }) => Number(rule === 'not-cancellable' && mentions(text, memberName(target?.member ?? '')));
  }
  if (type === 'ReEntrantTransformerError') return ({ rule }) => Number(rule === 'loaded-too-early');
  if (!LINKAGE_ERRORS.has(type)) return () => 0;
  const [firstLine = ''] = text.split('\n');
  return fitOfSubjects(subjectsOf(firstLine, type), readable);
}

/** The simple names of the classes and members that an error is about, without parameter types. */
interface Subjects {
  classes: string[];
  members: string[];
}

function subjectsOf(line: string, type: string): Subjects {
  if (type === 'NoSuchFieldError' && /^[\w$]+$/.test(line)) return { classes: [], members: [line] };
  const classes: string[] = [];
  const members: string[] = [];
  for (const [name] of line.replace(SIGNATURE, '(').matchAll(QUALIFIED_NAME)) {
    const parts = name.split('.');
    const owner = parts.findIndex((part) => CLASS_NAME.test(part));
    if (owner >= 0) classes.push(parts[owner]!.replace(OUTER_CLASSES, ''));
    if (parts.length === 1 || owner >= 0) members.push(...parts.slice(owner + 1).filter((part) => part[0] !== '<'));
  }
  return { classes: unique(classes), members: unique(members) };
}

/** A finding must name one of the classes and one of the members, and fits the better the more it names. */
function fitOfSubjects({ classes, members }: Subjects, readable: (text: string) => string): Fit {
  return ({ message, target, parties }) => {
    const said = [message, target?.class, target?.member].join(' ');
    const everySpelling = [said, readable(said), ...parties.map(({ mixin }) => mixin)].join(' ');
    const shareNamed = (names: string[]) => names.filter((name) => mentions(everySpelling, name)).length / names.length;
    const shares = [classes, members].filter((names) => names.length > 0).map(shareNamed);
    return shares.includes(0) ? 0 : shares.reduce((sum, share) => sum + share, 0);
  };
}
