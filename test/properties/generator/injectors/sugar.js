// Ways to name a local variable, and MixinExtras' extra parameters.
import { feature } from '../text.js';
import { isWide, literalOf, refOf } from './types.js';

/**
 * Attributes that pick `variable` out of `scope`, as a mod's author would guess them from the source.
 * Undefined for a variable that is not sure to be there, unless the pack may fail.
 */
export function discriminator({ dice, mayFail }, method, scope, variable) {
  const isArgument = method.params.includes(variable);
  if (!isArgument && !mayFail) return undefined;
  const before = scope.slice(0, scope.indexOf(variable));
  const slot = before.reduce((sum, each) => sum + (isWide(each.type) ? 2 : 1), method.isStatic ? 0 : 1);
  const ordinal = before.filter(({ type }) => type === variable.type).length;
  const name = dice.chance(0.75) ? variable.name : `${isArgument ? 'arg' : 'var'}${slot}`;
  const way = dice.oneOf([
    [4, () => [feature('local: by ordinal', `ordinal = ${ordinal}`)]],
    [2, () => [feature('local: by index', `index = ${slot}`)]],
    [2 * mayFail, () => [feature('local: by name', `name = "${name}"`)]],
    [mayFail, () => []],
  ]);
  const argsOnly = isArgument && (!mayFail || dice.chance(0.5));
  return argsOnly ? [...way, feature('local: argsOnly', 'argsOnly = true')] : way;
}

function ref(dice, type, name) {
  return { type: refOf(type), name, shown: `${name}.get()`, meddling: `${name}.set(${literalOf(dice, type)});` };
}

export function localParam(context, method, { scope }, name) {
  const { dice, mayFail } = context;
  // Now and then one whose block has ended, or has not begun.
  const among = mayFail && dice.chance(0.15) ? method.variables : scope;
  const variable = dice.pick(among);
  const attributes = variable && discriminator(context, method, among, variable);
  if (!attributes) return undefined;
  const annotation = ['@Local(', attributes.map((each, index) => [index ? ', ' : '', each]), ')'];
  return dice.chance(0.4)
    ? { ...ref(dice, variable.type, name), annotation: feature('sugar: @Local ref', annotation), isGuess: true }
    : { type: variable.type, name, annotation: feature('sugar: @Local', annotation), isGuess: true };
}

/** What is shared belongs to the mods, so writing it changes nothing in the game. */
export function shareParam({ dice }, name) {
  const type = dice.pick(['int', 'int', 'long', 'String']);
  const namespace = dice.chance(0.5) ? ', namespace = "all"' : '';
  const { meddling, ...param } = ref(dice, type, name);
  return {
    ...param,
    annotation: feature('sugar: @Share', `@Share(value = "${type}"${namespace})`),
    statement: meddling,
  };
}
