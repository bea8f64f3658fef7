// Ways to aim at a site. An aim has `at`, and may have `annotations` for the handler; `isGuess` says that it may miss.
import { feature, java, joined, trailing } from '../text.js';
import { descriptorOf, methodDescriptor } from './types.js';

const FIELD_OPCODES = { get: [178, 180], set: [179, 181] };

export const at = (value, ...attributes) =>
  feature(`point: ${value}`, java`@At(value = "${value}"${attributes.map((each) => [', ', each])})`);

export const constantValue = ({ result, literal }) => [result === 'String' ? 'stringValue' : `${result}Value`, literal];

/** The value and attributes of the `@At` that selects a site, where Mixin has one. */
function pointOf({ dice }, site) {
  const { kind, target, params, operands } = site;
  switch (kind) {
    case 'call': {
      // Without its owner, a constructor could be that of the superclass.
      const hasOwner = dice.chance(0.85) || site.name === '<init>';
      return ['INVOKE', `target = "${hasOwner ? target : target.slice(target.indexOf(';') + 1)}"`];
    }
    case 'get':
    case 'set':
      return ['FIELD', `target = "${target}"`, `opcode = ${FIELD_OPCODES[kind][operands.length - params.length]}`];
    case 'new':
      return ['NEW', `target = "${methodDescriptor(params, 'Part')}"`];
    case 'constant': {
      const [key, literal] = constantValue(site);
      return ['CONSTANT', `args = "${key}=${literal.replace(/"|[LF]$/g, '')}"`];
    }
  }
}

const hasPoint = ({ operation, kind }) => operation !== undefined || kind === 'constant';

export function ordinal({ dice }) {
  return dice.chance(0.2) ? [feature('option: ordinal', `ordinal = ${dice.pick([0, 0, 0, 1, 2])}`)] : [];
}

export function byExpression(context, site, pattern = site.pattern, ...attributes) {
  const annotations = [...new Set(site.definitions), `@Expression("${pattern}")`];
  const point = feature(`expression: ${site.kind}`, at('MIXINEXTRAS:EXPRESSION', ...ordinal(context), ...attributes));
  return { site, at: point, annotations, isGuess: true };
}

export function byPoint(context, site, ...attributes) {
  const [value, ...own] = pointOf(context, site);
  const ordinals = ordinal(context);
  const point = feature(
    `point: ${value}`,
    java`@At(value = "${value}", ${joined(own)}${trailing([...ordinals, ...attributes])})`,
  );
  return { site, at: point, isGuess: ordinals.length > 0 || site.kind === 'constant' };
}

/** Either of the two. A pattern is sure of its type only where it names a member. */
export function aimAt(context, site, ...attributes) {
  const mayUseExpression = context.mayFail || site.operation;
  if (hasPoint(site) && !(mayUseExpression && context.dice.chance(0.2))) return byPoint(context, site, ...attributes);
  return mayUseExpression ? byExpression(context, site, site.pattern, ...attributes) : undefined;
}

/** Code between `new` and its `dup` breaks a redirect of it. */
function shift({ dice, mayFail }, site) {
  if (!mayFail && site?.kind === 'new') return [];
  return dice.oneOf([
    [5, () => []],
    [4, () => [feature('option: shift AFTER', 'shift = At.Shift.AFTER')]],
    [mayFail, () => [feature('option: shift BEFORE', 'shift = At.Shift.BEFORE')]],
    [mayFail, () => [feature('option: shift BY', `shift = At.Shift.BY, by = ${dice.pick([-3, -2, 2, 3, 4])}`)]],
  ]);
}

/** Anywhere in a method: for injectors that add code, and need no particular instruction. */
export function aimAnywhere(context, method) {
  const { dice, mayFail } = context;
  const isConstructor = method.name === '<init>';
  const edge = (value, scope, ...attributes) => ({
    site: { scope, early: isConstructor && value === 'HEAD', isReturn: value === 'RETURN' || value === 'TAIL' },
    at: at(value, ...attributes),
    isGuess: attributes.length > 0,
  });
  const atEnd = method.sites.at(-1)?.scope ?? method.params;
  const onSite = (accepts, aim) => {
    const site = context.pickSite(method, accepts);
    return site && aim(site);
  };
  const guess = (site, point) => ({ site, at: point, isGuess: true });
  return dice.oneOf([
    [3, () => edge('HEAD', method.params)],
    [2, () => edge('RETURN', atEnd, ...ordinal(context))],
    [2, () => edge('TAIL', atEnd)],
    [2 * isConstructor, () => edge('CTOR_HEAD', method.params, ...enforcement(context, method))],
    [9, () => onSite(mayFail ? Boolean : hasPoint, (site) => aimAt(context, site, ...shift(context, site)))],
    [2, () => onSite(givesValue, (site) => guess(site, at('INVOKE_ASSIGN', `target = "${site.target}"`)))],
    [
      1,
      () =>
        onSite(takesText, (site) => guess(site, at('INVOKE_STRING', `target = "${site.target}"`, 'args = "ldc=iron"'))),
    ],
    [
      mayFail || !isConstructor,
      () => guess({ scope: method.params }, at('JUMP', ...ordinal(context), ...shift(context))),
    ],
    [mayFail, () => guess({ scope: method.params }, at(dice.pick(['INVOKE', 'FIELD', 'NEW']), ...ordinal(context)))],
  ]);
}

/** Without line numbers, Mixin takes an object that is made for `super(...)` for that call. */
function enforcement({ dice, mayFail }, { sites }) {
  const createsEarly = sites.some(({ early, kind }) => early && (kind === 'new' || kind === 'concatenation'));
  return dice.times(0, 1, () => 'args = "enforce=PRE_BODY"').filter(() => mayFail || !createsEarly);
}

const givesValue = ({ kind, result }) => kind === 'call' && result !== 'void';
const takesText = ({ name }) => name === 'note';

/** A second point for an injector that takes several: anywhere for `@Inject`, else on a site of the same types. */
export function furtherPoint(context, method, { annotation, site }) {
  if (annotation === 'Inject') {
    const aim = aimAnywhere(context, method);
    return aim.annotations ? undefined : aim.at;
  }
  const isAlike = (other) =>
    hasPoint(other) && other.result === site.result && `${other.operands}` === `${site.operands}`;
  const other = context.pickSite(method, isAlike);
  return other && byPoint(context, other).at;
}

/** With both ends it may run backwards, which Mixin refuses. */
export function drawSlice(context, method) {
  const { dice, mayFail } = context;
  const ends = dice.pick([['from'], ['to'], ...(mayFail ? [['from', 'to']] : [])]).map((end) => {
    const site = context.pickSite(method, hasPoint);
    if (!site) return `${end} = @At("${end === 'from' ? 'HEAD' : 'TAIL'}")`;
    const [value, ...own] = pointOf(context, site);
    const specifier = dice.pick(['', '', ':FIRST', ':LAST', ...(mayFail && dice.chance(0.3) ? [':ONE'] : [])]);
    return `${end} = @At(value = "${value}${specifier}", ${own.join(', ')})`;
  });
  return feature('option: slice', `slice = @Slice(${ends.join(', ')})`);
}

export function selectorOf({ dice, mayFail }, { name, params, result }) {
  const types = params.map(({ type }) => type);
  const descriptor = methodDescriptor(types, result);
  return dice.oneOf([
    [6, () => name],
    [3, () => feature('selector: descriptor', name + descriptor)],
    [1, () => feature('selector: owner', descriptorOf('Machine') + name + descriptor)],
    [mayFail, () => feature('selector: quantifier', `${name}*`)],
  ]);
}
