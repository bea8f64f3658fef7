// The game of a pack: the class `Machine` with generated methods, and a `Main` that calls them.
import { LIBRARY, MACHINE_MEMBERS, mainClass } from './library.js';
import { Statements } from './statements.js';
import { feature, java, optional } from './text.js';
import { literalOf, VALUES } from './types.js';

export const parameterList = (params) => params.map(({ type, name }) => `${type} ${name}`).join(', ');

function drawMethod(dice, game, name) {
  const params = dice.times(0, 3, (index) => ({
    name: `p${index}`,
    type: dice.pick(VALUES),
    isFixed: dice.chance(0.5),
  }));
  const isConstructor = name === '<init>';
  const result = isConstructor || dice.chance(0.25) ? 'void' : dice.pick(VALUES);
  const isStatic = !isConstructor && dice.chance(0.3);
  const method = { name, params, result, isStatic, sites: [], variables: [...params] };
  const statements = new Statements(dice, game, method);
  method.body = [isConstructor ? statements.superCall() : '', statements.body(dice.between(1, 2))];
  method.head = isConstructor
    ? `public Machine(${parameterList(params)})`
    : `public ${isStatic ? 'static ' : ''}${result} ${name}(${parameterList(params)})`;
  game.methods.push(method);
  return method;
}

function callOf(dice, { name, params, result, isStatic }) {
  const args = params.map(({ type }) => literalOf(dice, type)).join(', ');
  if (name === '<init>') return `show(machine = new Machine(${args}));`;
  const call = `${isStatic ? 'Machine' : 'machine'}.${name}(${args})`;
  return result === 'void' ? `${call}; show("done");` : `show(${call});`;
}

const kindOf = ({ name, isStatic }) =>
  name === '<init>' ? 'constructor' : `${isStatic ? 'static' : 'instance'} method`;

export function drawGame(dice) {
  const game = { methods: [], variables: 0, hasLambda: false };
  const constructors = dice.chance(0.25) ? [drawMethod(dice, game, '<init>')] : [];
  const others = dice.times(1 - constructors.length, 2 - constructors.length, (index) =>
    drawMethod(dice, game, ['work', 'rest'][index]),
  );
  const calls = [
    callOf(dice, constructors[0] ?? { name: '<init>', params: [] }),
    ...others.flatMap((method) => [callOf(dice, method), callOf(dice, method)]),
  ];
  const declarations = [...constructors, ...others].map((method) =>
    optional(feature(`code: ${kindOf(method)}`, java`${method.head} {\n${method.body}}\n`)),
  );
  const members = Object.values(MACHINE_MEMBERS).map(([declaration]) => optional(`${declaration}\n`));
  const machine = java`\n-- game/Machine.java --\npublic class Machine extends Base {\n${members}${declarations}}`;
  return { methods: game.methods, text: [mainClass(calls), LIBRARY, machine] };
}
