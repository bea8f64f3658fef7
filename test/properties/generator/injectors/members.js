// What a mixin merges beside injectors. Each gives `text`; `probe` is an expression that shows its effect.
import { feature, java } from '../text.js';
import { MACHINE_MEMBERS } from './library.js';

function field({ dice, mayFail }) {
  const kind = dice.pick(['@Unique private', '@Unique private static', ...(mayFail ? ['private', 'public'] : [])]);
  const name = kind.endsWith('static') ? 'tally' : 'extra';
  return {
    text: feature('member: field with initialiser', `${kind} int ${name} = ${dice.between(10, 99)};\n`),
    probe: name,
  };
}

function method({ dice, mayFail }) {
  const kind = dice.pick([
    '@Unique private',
    '@Unique public',
    'private',
    'public',
    ...(mayFail ? ['@Final public'] : []),
  ]);
  const name = mayFail ? dice.pick(['bonus', 'bonus', 'getCount']) : 'bonus';
  const body = dice.chance(0.3)
    ? feature('member: lambda', `((IntSupplier) () -> ${dice.between(10, 99)}).getAsInt()`)
    : `${dice.between(10, 99)}`;
  const declared = mayFail ? kind : '@Unique private';
  return { text: feature('member: method', java`${declared} int ${name}() { return ${body}; }\n`), probe: `${name}()` };
}

function override({ mayFail }) {
  if (!mayFail) return undefined;
  return {
    text: feature('member: override', 'public int tune(int by) { return super.tune(by) * 2; }\n'),
    probe: 'tune(1)',
  };
}

function accessor({ dice, mayFail }, mod) {
  const [declaration, call] = dice.pick([
    ['@Accessor int getCount();', 'getCount()'],
    ['@Accessor("energy") long power();', 'power()'],
    ['@Accessor int[] getSlots();', 'getSlots()'],
    ['@Accessor static double getRate() { throw new AssertionError(); }', undefined],
    ['@Invoker int callStep(int by);', 'callStep(0)'],
    ...(mayFail && dice.chance(0.3)
      ? [
          [feature('fault: accessor of another type', '@Accessor long getCount();'), 'getCount()'],
          [feature('fault: accessor of nothing', '@Accessor("gone") long power();'), 'power()'],
        ]
      : []),
  ]);
  const file = java`\n-- ${mod}/mixin/Access.java --\n@Mixin(Machine.class)\npublic interface Access {\n${declaration}\n}`;
  return {
    text: '',
    file: feature('member: accessor', file),
    probe: call ? `((Access) this).${call}` : 'Access.getRate()',
  };
}

function staleShadow({ mayFail, dice }) {
  if (!mayFail || !dice.chance(0.3)) return undefined;
  const text = dice.pick([
    '@Shadow private int gone;\n',
    '@Shadow abstract void gone();\n',
    '@Overwrite public void gone() {}\n',
  ]);
  return { text: feature('fault: missing member', text), probe: '0' };
}

export function drawMember(context, mod) {
  const kinds = [
    [3, field],
    [3, method],
    [1, override],
    [3, accessor],
    [1, staleShadow],
  ];
  return context.dice.oneOf(kinds.map(([weight, kind]) => [weight, () => kind(context, mod)]));
}

/** The method's own body again, so that the other mods' sites are still there. */
export function overwriteOf(context, method) {
  const name = `h${context.handlers++}`;
  const text = java`@Overwrite\n${method.head} {\nMain.ran("${name}");\n${method.body}}\n`;
  return { handler: name, part: feature('member: @Overwrite', text) };
}

export const shadowsOf = (names) =>
  Object.entries(MACHINE_MEMBERS).flatMap(([name, [, shadow]]) => (names.includes(name) ? `${shadow}\n` : []));
