// Completes an injector's draft with options, sugar, meddling and faults, and writes it out.
import { feature, java, joined, optional, reducible, trailing } from '../text.js';
import { withFault } from './faults.js';
import { callbackParam, cancelling, INJECTORS } from './injectors.js';
import { drawSlice, furtherPoint, selectorOf } from './points.js';
import { localParam, shareParam } from './sugar.js';
import { isWide, literalOf } from './types.js';

const CANCELLABLE = feature('sugar: @Cancellable', '@com.llamalad7.mixinextras.sugar.Cancellable');

const TAKES_SEVERAL_POINTS = /(Inject|ModifyExpressionValue|ModifyReceiver|WrapWithCondition|WrapOperation)$/;

function drawSugar(context, method, { annotation, site }) {
  const { dice } = context;
  if (!dice.chance(0.4)) return [];
  const isInside = annotation !== 'WrapMethod';
  const mayCancel = isInside && annotation !== 'Inject' && method.name !== '<init>';
  // An @Inject at a wide result may spoil a shared ref.
  const mayShare = context.mayFail || !isWide(method.result);
  return dice
    .times(1, 2, (index) => {
      const name = `s${index}`;
      const cancellable = () => ({
        ...callbackParam(method, name, CANCELLABLE),
        meddling: cancelling(dice, method, name),
      });
      return dice.oneOf([
        [8 * isInside, () => localParam(context, method, site, name)],
        [2 * mayShare, () => shareParam(context, name)],
        [mayCancel, cancellable],
        [!mayShare, () => []],
      ]);
    })
    .flat();
}

/** A redirect that goes before the others may take away the instruction that they matched. */
function ordersOf({ mayFail }, { annotation }) {
  if (mayFail) return [900, 1100, 11000];
  return annotation === 'Redirect' || annotation === 'ModifyConstant' ? [9000, 11000] : [900, 1100];
}

function complete(context, method, draft) {
  const { dice } = context;
  const whole = { attributes: [], annotations: [], features: [], ...draft };
  whole.selector = selectorOf(context, method);
  whole.isStatic = method.isStatic || draft.site.early === true;
  whole.sugar = drawSugar(context, method, draft);
  whole.isGuess ||= whole.sugar.some(({ isGuess }) => isGuess);
  whole.options = [];
  if (draft.takesArguments && method.params.length > 0 && dice.chance(0.25)) {
    whole.params = [...draft.params, ...method.params.slice(0, dice.between(1, 3))];
    whole.features.push("option: the target's arguments");
  }
  // Points such as TAIL fail in a slice that lacks them.
  const maySlice = context.mayFail ? draft.annotation !== 'WrapMethod' : draft.site.kind !== undefined;
  if (maySlice && dice.chance(0.12)) {
    whole.options.push(drawSlice(context, method));
    whole.isGuess = true;
  }
  if (/^(Inject|Redirect|Modify(Args?|Constant|Variable))$/.test(draft.annotation) && dice.chance(0.08)) {
    whole.options.push(feature('option: order', `order = ${dice.pick(ordersOf(context, draft))}`));
  }
  if (context.mayFail && draft.at && TAKES_SEVERAL_POINTS.test(draft.annotation) && dice.chance(0.1)) {
    const further = furtherPoint(context, method, draft);
    if (further) {
      whole.at = reducible(feature('option: several points', java`{${draft.at}, ${further}}`), draft.at, further);
    }
  }
  if (whole.isGuess && !(context.mayFail && dice.chance(0.06))) whole.require = 0;
  return whole;
}

/** What a handler does beside recording its run. In a pack that may fail, some change what the game does. */
function bodyOf({ dice, mayFail }, { result, value, meddling, sugar }) {
  const meddles = () => mayFail && dice.chance(0.25);
  const sometimes = (code) => (dice.chance(0.5) ? code : `if (Part.stock++ % 2 == 0) ${code}`);
  const changes = [meddling, ...sugar.map((param) => param.meddling)].filter((code) => code && meddles());
  const statements = [
    ...sugar.flatMap(({ statement }) => statement ?? []),
    ...changes.map((code) => feature('handler: cancels, repeats or writes', sometimes(code))),
  ].map((code) => optional([code, '\n']));
  const other = result === 'void' ? '' : `return ${literalOf(dice, result)};\n`;
  if (value === undefined) return [statements, other];
  if (meddles()) return [statements, feature('handler: gives its own result', other)];
  return [statements, reducible(java`${result === 'void' ? '' : 'return '}${value};\n`, other)];
}

const declare = ({ annotation, type, name }) => [annotation ? [annotation, ' '] : '', `${type} ${name}`];

function write(context, name, handler) {
  const { annotation, at, params, sugar, result, isStatic, require } = handler;
  const attributes = [java`method = "${handler.selector}"`, ...(at ? [['at = ', at]] : []), ...handler.attributes];
  const options = trailing([...handler.options, ...(require === undefined ? [] : [`require = ${require}`])]);
  const shown = [...params, ...sugar].map(({ name: own, shown = own }) => shown).filter(Boolean);
  const declared = [
    joined(params.map(declare)),
    params.length > 0 ? trailing(sugar.map(declare)) : joined(sugar.map(declare)),
  ];
  const kind = annotation.replace(/^.*\.v2\.(.*)/, '$1 v2');
  const text = java`
    ${handler.annotations.map((each) => optional(`${each}\n`))}@${annotation}(${joined(attributes)}${options})
    private ${isStatic ? 'static ' : ''}${result} ${name}(${declared}) {
      Main.ran("${name}"${trailing(shown)});
      ${bodyOf(context, handler)}
    }
  `;
  return { handler: name, part: [[`injector: @${kind}`, ...handler.features].map((each) => feature(each)), text] };
}

/** A handler's text, and the member of `Machine` that it needs a shadow of. */
export function drawHandler(context, methods) {
  const { dice } = context;
  const method = dice.pick(methods);
  const draft = dice.oneOf(INJECTORS.map(([weight, injector]) => [weight, () => injector(context, method)]));
  const sound = complete(context, method, draft);
  const handler = context.mayFail && dice.chance(0.05) ? withFault(dice, sound) : sound;
  return { text: optional(write(context, `h${context.handlers++}`, handler)), shadow: draft.shadow };
}
