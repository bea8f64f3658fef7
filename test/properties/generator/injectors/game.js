// The game of a pack: the class `Machine` with generated methods, and a `Main` that calls them.
import { feature, java, optional } from '../text.js';
import { LIBRARY, MACHINE_MEMBERS, mainClass } from './library.js';
import { Statements } from './statements.js';
import { literalOf, VALUES } from './types.js';

const parameterList = (params) => params.map(({ type, name }) => `${type} ${name}`).join(', ');

function headOf({ name, params, result, isStatic }) {
  if (name === '<clinit>') return 'static';
  if (name === '<init>') return `public Machine(${parameterList(params)})`;
  return `public ${isStatic ? 'static ' : ''}${result} ${name}(${parameterList(params)})`;
}

function drawMethod(dice, game, name) {
  const isInitialiser = name === '<clinit>';
  const params = dice.times(0, isInitialiser ? 0 : 3, (index) => ({
    name: `p${index}`,
    type: dice.pick(VALUES),
    isFixed: dice.chance(0.5),
  }));
  const isConstructor = name === '<init>';
  const result = isConstructor || isInitialiser || dice.chance(0.25) ? 'void' : dice.pick(VALUES);
  const isStatic = isInitialiser || (!isConstructor && dice.chance(0.3));
  const method = { name, params, result, isStatic, sites: [], variables: [...params] };
  const statements = new Statements(dice, game, method);
  method.body = [isConstructor ? statements.superCall() : '', statements.body(dice.between(1, 2))];
  method.head = headOf(method);
  game.methods.push(method);
  return method;
}

function callOf(dice, { name, params, result, isStatic }) {
  const args = params.map(({ type }) => literalOf(dice, type)).join(', ');
  if (name === '<init>') return `show(machine = new Machine(${args}));`;
  const call = `${isStatic ? 'Machine' : 'machine'}.${name}(${args})`;
  return result === 'void' ? `${call}; show("done");` : `show(${call});`;
}

const SPECIAL_KINDS = { '<init>': 'constructor', '<clinit>': 'static initialiser' };
const kindOf = ({ name, isStatic }) => SPECIAL_KINDS[name] ?? `${isStatic ? 'static' : 'instance'} method`;

export function drawGame(dice) {
  const game = { methods: [], variables: 0, hasLambda: false };
  const constructors = dice.chance(0.25) ? [drawMethod(dice, game, '<init>')] : [];
  const others = dice.times(1 - constructors.length, 2 - constructors.length, (index) =>
    drawMethod(dice, game, ['work', 'rest'][index]),
  );
  const initialisers = dice.chance(0.15) ? [drawMethod(dice, game, '<clinit>')] : [];
  const calls = [
    callOf(dice, constructors[0] ?? { name: '<init>', params: [] }),
    ...others.flatMap((method) => [callOf(dice, method), callOf(dice, method)]),
  ];
  const declarations = [...initialisers, ...constructors, ...others].map((method) =>
    optional(feature(`code: ${kindOf(method)}`, java`${method.head} {\n${method.body}}\n`)),
  );
  const members = Object.values(MACHINE_MEMBERS).map(([declaration]) => optional(`${declaration}\n`));
  const machine = java`\n-- game/Machine.java --\npublic class Machine extends Base {\n${members}${declarations}}`;
  return { methods: game.methods, text: [mainClass(calls), LIBRARY, machine] };
}
