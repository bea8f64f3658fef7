// Mistakes that a mod's author makes, or that another version of the game brings. Mixin forgives some of them.
import { at } from './points.js';
import { isPrimitive, VALUES } from './types.js';

/** A handler with another signature can no longer do its work, and just returns something. */
const resigned = (draft, changes) => ({ ...draft, ...changes, value: undefined, meddling: undefined });
const withAttribute = (draft, attribute) => ({ ...draft, attributes: [...draft.attributes, attribute] });

function changeParam(dice, draft, change) {
  const index = dice.between(0, Math.max(0, draft.params.length - 1));
  const param = draft.params[index];
  const changed = param && change(param);
  return changed && resigned(draft, { params: draft.params.toSpliced(index, 1, ...changed) });
}

const FAULTS = {
  'wrong parameter type': (dice, draft) => changeParam(dice, draft, ({ name }) => [{ name, type: dice.pick(VALUES) }]),
  'missing parameter': (dice, draft) => changeParam(dice, draft, () => []),
  'extra parameter': (dice, draft) =>
    resigned(draft, { params: [...draft.params, { name: 'extra', type: dice.pick(VALUES) }] }),
  'coerced parameter': (dice, draft) =>
    changeParam(dice, draft, ({ name, type }) => [
      { name, type: isPrimitive(type) ? 'int' : 'Object', annotation: '@Coerce' },
    ]),
  'wrong return type': (dice, draft) => resigned(draft, { result: dice.pick([...VALUES, 'void']) }),
  'static or not': (_, draft) =>
    draft.usesThis ? resigned(draft, { isStatic: true }) : { ...draft, isStatic: !draft.isStatic },
  'missing method': (dice, draft) => ({ ...draft, selector: dice.pick(['gone', 'work(Ljava/util/List;)V']) }),
  'several methods': (dice, draft) => ({ ...draft, selector: dice.pick(['*', '/^(work|rest)/']) }),
  'missing target': (_, draft) => draft.at && { ...draft, at: at('INVOKE', 'target = "Lgame/Part;gone()V"') },
  'unfit point': (dice, draft) =>
    draft.at && { ...draft, at: at(dice.pick(['HEAD', 'RETURN', 'INVOKE', 'FIELD', 'JUMP', 'NEW'])) },
  'require too high': (dice, draft) => ({ ...draft, require: dice.between(2, 3) }),
  'allow too low': (_, draft) => withAttribute(draft, 'allow = 1'),
  group: (dice, draft) => ({
    ...draft,
    annotations: [...draft.annotations, `@Group(name = "g", ${dice.pick(['min = 1', 'min = 2', 'max = 1'])})`],
  }),
  '@Final handler': (_, draft) => ({ ...draft, annotations: [...draft.annotations, '@Final'] }),
};

export function withFault(dice, draft) {
  const choices = Object.entries(FAULTS).map(([name, plant]) => [
    1,
    () => {
      const faulty = plant(dice, draft);
      return faulty && { ...faulty, features: [...faulty.features, `fault: ${name}`] };
    },
  ]);
  return dice.oneOf(choices);
}
