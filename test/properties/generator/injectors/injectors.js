// One function an injector. Each gives a draft handler for a method, or undefined where the method has no site for it.
// A draft is an aim (points.js) with `annotation`, `params`, `result` and a `value` that changes nothing.
import { feature } from '../text.js';
import { needsThis, spell } from './library.js';
import { aimAnywhere, aimAt, at, byExpression, byPoint, constantValue, ordinal } from './points.js';
import { discriminator } from './sugar.js';
import { boxOf, isPrimitive, literalOf } from './types.js';

const named = (types) => types.map((type, index) => ({ type, name: `a${index}` }));
const namesOf = (params) => params.map(({ name }) => name);
const passing = (type) => ({ params: named([type]), result: type, value: 'a0' });

/** Draws a site that `accepts` takes, and aims at it. */
function aimed(context, method, accepts, draft, aim = aimAt) {
  const site = context.pickSite(method, accepts);
  const found = site && aim(context, site);
  return found && { ...found, ...draft(site) };
}

export function callbackParam({ result }, name, annotation) {
  const type = result === 'void' ? 'CallbackInfo' : `CallbackInfoReturnable<${boxOf(result)}>`;
  return { type, name, annotation, shown: `${name}.getId()` };
}

export const cancelling = (dice, { result }, name) =>
  result === 'void' || dice.chance(0.1) ? `${name}.cancel();` : `${name}.setReturnValue(${literalOf(dice, result)});`;

function inject(context, method) {
  const { dice, mayFail } = context;
  const aim = aimAnywhere(context, method);
  const captures = mayFail && dice.chance(0.35);
  const callback = callbackParam(method, 'ci');
  if (aim.site.isReturn && method.result !== 'void') callback.shown = 'ci.getReturnValue()';
  const draft = { ...aim, annotation: 'Inject', result: 'void', attributes: [] };
  draft.params = [...(captures || dice.chance(0.5) ? method.params : []), callback];
  if (captures) {
    const locals = aim.site.scope.slice(method.params.length);
    const mode = dice.pick(['FAILSOFT', 'FAILSOFT', 'FAILSOFT', 'FAILSOFT', 'FAILEXCEPTION', 'FAILHARD']);
    draft.params.push(...locals.slice(0, dice.between(1, 4)));
    draft.attributes.push(feature(`option: locals ${mode}`, `locals = LocalCapture.CAPTURE_${mode}`));
    draft.isGuess = true;
  }
  if (method.name !== '<init>' && dice.chance(0.35)) {
    draft.attributes.push(feature('option: cancellable', 'cancellable = true'));
    draft.meddling = cancelling(dice, method, 'ci');
  }
  return draft;
}

/** Of two redirects of one instruction, the loser misses its `require`. */
function claiming(context, method, draft) {
  if (!draft) return undefined;
  const claim = `${method.name} ${draft.site.kind} ${draft.site.name ?? draft.site.literal}`;
  const isTaken = context.claims.has(claim);
  context.claims.add(claim);
  if (!isTaken) return draft;
  return context.mayFail ? { ...draft, isGuess: true, features: ['rivalry: redirects'] } : undefined;
}

/** A third handler in the place of one `new` may break MixinExtras. */
function uncrowded({ mayFail, replacedCreations }, method, draft) {
  if (mayFail || draft?.site.kind !== 'new') return draft;
  replacedCreations.push(method);
  return replacedCreations.filter((each) => each === method).length <= 2 ? draft : undefined;
}

function redirect(context, method) {
  // An instance handler for a static long's write makes Mixin emit what the JVM rejects.
  const accepts = ({ operation, kind, name }) =>
    operation && (context.mayFail || kind !== 'set' || !['total', 'rate'].includes(name));
  const draft = (site) => {
    const params = named(site.operands);
    const value = spell(site.operation, namesOf(params));
    return {
      annotation: 'Redirect',
      params,
      result: site.result,
      value,
      shadow: site.name,
      takesArguments: true,
      usesThis: needsThis(site),
    };
  };
  return uncrowded(context, method, claiming(context, method, aimed(context, method, accepts, draft, byPoint)));
}

function redirectElement(context, method) {
  const site = context.pickSite(method, ({ name }) => name === 'slots');
  if (!site || !context.mayFail) return undefined;
  const [access, types, value] = context.dice.pick([
    ['get', ['int[]', 'int'], 'a0[a1]'],
    ['length', ['int[]'], 'a0.length'],
  ]);
  const point = feature('option: array access', at('FIELD', `target = "${site.target}"`, `args = "array=${access}"`));
  return { site, at: point, annotation: 'Redirect', params: named(types), result: 'int', value, isGuess: true };
}

const takesArguments = ({ kind, params }) => (kind === 'call' || kind === 'new') && params.length > 0;
const atCall = (context, site) => byPoint(context, { ...site, kind: 'call' });

function modifyArg(context, method) {
  const { dice } = context;
  const draft = ({ params: types }) => {
    const index = dice.between(0, types.length - 1);
    const result = types[index];
    const isAmbiguous = types.filter((type) => type === result).length > 1;
    const own = dice.chance(0.3) ? { params: named(types), result, value: `a${index}` } : passing(result);
    return { annotation: 'ModifyArg', ...own, attributes: isAmbiguous || dice.chance(0.5) ? [`index = ${index}`] : [] };
  };
  return aimed(context, method, takesArguments, draft, atCall);
}

function modifyArgs(context, method) {
  const draft = ({ params: types }) => ({
    annotation: 'ModifyArgs',
    params: [
      { type: 'Args', name: 'args', shown: `args.<Object>get(${types.length - 1})` },
      ...(context.dice.chance(0.3) ? method.params : []),
    ],
    result: 'void',
    meddling: `args.set(0, ${literalOf(context.dice, types[0])});`,
  });
  return aimed(context, method, takesArguments, draft, atCall);
}

function modifyConstant(context, method) {
  const { dice, mayFail } = context;
  const site = context.pickSite(method, ({ kind }) => kind === 'constant');
  if (!site) return undefined;
  const attributes = [constantValue(site).join(' = '), ...ordinal(context)];
  if (mayFail && site.literal === '0' && dice.chance(0.6)) {
    const condition = dice.pick(['LESS_THAN_ZERO', 'GREATER_THAN_ZERO', 'GREATER_THAN_OR_EQUAL_TO_ZERO']);
    attributes.push(feature('option: expandZeroConditions', `expandZeroConditions = Constant.Condition.${condition}`));
  }
  const constant = ['constant = @Constant(', attributes.map((each, index) => [index ? ', ' : '', each]), ')'];
  const draft = { site, annotation: 'ModifyConstant', attributes: [constant], ...passing(site.result) };
  return claiming(context, method, { ...draft, takesArguments: true, isGuess: true });
}

function aimAtVariables(context, method) {
  const { dice, mayFail } = context;
  if ((mayFail || method.name !== '<init>') && dice.chance(0.5)) {
    return { site: { scope: method.variables }, at: at(dice.pick(['STORE', 'LOAD']), ...ordinal(context)) };
  }
  if (mayFail) return aimAnywhere(context, method);
  return { site: { scope: method.params, early: method.name === '<init>' }, at: at('HEAD') };
}

function modifyVariable(context, method) {
  const { dice } = context;
  const aim = aimAtVariables(context, method);
  const variable = dice.pick(aim.site.scope);
  if (!variable) return undefined;
  const attributes = discriminator(context, method, aim.site.scope, variable);
  if (!attributes) return undefined;
  return {
    ...aim,
    annotation: 'ModifyVariable',
    attributes,
    ...passing(variable.type),
    takesArguments: true,
    isGuess: true,
  };
}

function modifyExpressionValue(context, method) {
  const draft = (type) => ({ annotation: 'ModifyExpressionValue', ...passing(type), takesArguments: true });
  if (context.mayFail && context.dice.chance(0.3)) {
    const site = context.pickSite(method, ({ captures }) => captures.length > 0);
    const capture = site && context.dice.pick(site.captures);
    return (
      site && {
        ...byExpression(context, site, capture.pattern),
        ...draft(capture.type),
        features: ['expression: @() capture'],
      }
    );
  }
  return aimed(
    context,
    method,
    ({ result }) => result !== 'void',
    ({ result }) => draft(result),
  );
}

function modifyReturnValue(context, method) {
  if (method.result === 'void') return undefined;
  const ordinals = ordinal(context);
  const aim = {
    site: { scope: method.sites.at(-1).scope },
    at: at('RETURN', ...ordinals),
    isGuess: ordinals.length > 0,
  };
  return { ...aim, annotation: 'ModifyReturnValue', ...passing(method.result), takesArguments: true };
}

function modifyReceiver(context, method) {
  const accepts = ({ operation, via }) => operation && (via === 'value' || via === 'this');
  const draft = ({ operands }) => ({
    annotation: 'ModifyReceiver',
    ...passing(operands[0]),
    params: named(operands),
    takesArguments: true,
  });
  return aimed(context, method, accepts, draft);
}

function wrapWithCondition(context, method) {
  const isV2 = context.dice.chance(0.6);
  const accepts = ({ operation, result, kind, isStatement }) =>
    operation && (result === 'void' || (context.mayFail && kind === 'call' && isStatement));
  return aimed(context, method, accepts, ({ operands }) => ({
    annotation: `${isV2 ? 'com.llamalad7.mixinextras.injector.v2.' : ''}WrapWithCondition`,
    params: named(operands),
    result: 'boolean',
    value: 'true',
    takesArguments: true,
  }));
}

function wrapping(dice, annotation, types, result) {
  const params = named(types);
  // A lone reference would be taken for the array of arguments, were it null.
  const args = params.map(({ type, name }) => (isPrimitive(type) ? name : `(Object) ${name}`));
  const value = `original.call(${args.join(', ')})`;
  const original = { type: `Operation<${boxOf(result)}>`, name: 'original', shown: '' };
  return {
    annotation,
    params: [...params, original],
    result,
    value,
    meddling: dice.chance(0.5) ? `${value};` : undefined,
  };
}

function wrapOperation(context, method) {
  const draft = ({ operands, via, result }) => ({
    ...wrapping(context.dice, 'WrapOperation', via === 'super' ? operands.with(0, 'Machine') : operands, result),
    takesArguments: true,
  });
  const byClass = (_, site) => ({ site, attributes: ['constant = @Constant(classValue = Part.class)'] });
  // A class constant also matches casts, which cannot be wrapped that way.
  const mayTestClass = context.mayFail || !method.sites.some(({ kind }) => kind === 'cast');
  if (mayTestClass && context.dice.chance(0.15)) {
    return aimed(context, method, ({ kind }) => kind === 'instanceof', draft, byClass);
  }
  const accepts = ({ operation, operands }) => operation || operands.length > 0;
  return uncrowded(context, method, aimed(context, method, accepts, draft));
}

function wrapMethod({ dice }, method) {
  if (method.name.startsWith('<')) return undefined;
  const types = method.params.map(({ type }) => type);
  return { site: { scope: [] }, ...wrapping(dice, 'WrapMethod', types, method.result) };
}

export const INJECTORS = [
  [16, inject],
  [12, redirect],
  [1, redirectElement],
  [6, modifyArg],
  [3, modifyArgs],
  [5, modifyConstant],
  [10, modifyVariable],
  [14, modifyExpressionValue],
  [3, modifyReturnValue],
  [4, modifyReceiver],
  [8, wrapWithCondition],
  [16, wrapOperation],
  [3, wrapMethod],
];
