import { simpleName, slashed, typeOfClass } from '../../classfile/descriptor.js';
import type { Annotation, AnnotationValue } from '../../classfile/model.js';
import { MIXIN_PACKAGE } from '../../mixin/annotations.js';
import { Computed, JavaClass, type Place, ScriptError, Table, Unknown, type Value } from './lua/values.js';

const INJECTION = `${MIXIN_PACKAGE}/injection`;
export const EXTRAS = 'com/llamalad7/mixinextras';

const COUNTS = 'remap:Z require:I expect:I allow:I order:I';
const OWN = `method:s[] target:Desc[] constraints:s ${COUNTS}`;
const EXTRA = `method:s[]! slice:Slice[] ${COUNTS}`;
const VARIABLE = 'print:Z ordinal:I index:I name:s[] argsOnly:Z';
const LITERALS = 'nullValue:Z intValue:I floatValue:F longValue:J doubleValue:D stringValue:s classValue:c';

/** Each annotation's elements as `name:type`, with `!` where there is no default. A type is a tag or a simple name. */
const ELEMENTS: Record<string, string> = {
  [`${INJECTION}/Inject`]: `${OWN} id:s slice:Slice[] at:At[]! cancellable:Z locals:LocalCapture`,
  [`${INJECTION}/ModifyArg`]: `${OWN} slice:Slice at:At! index:I`,
  [`${INJECTION}/ModifyArgs`]: `${OWN} slice:Slice at:At!`,
  [`${INJECTION}/ModifyVariable`]: `${OWN} slice:Slice at:At! ${VARIABLE}`,
  [`${INJECTION}/ModifyConstant`]: `${OWN} slice:Slice[] constant:Constant[]`,
  [`${INJECTION}/Redirect`]: `${OWN} slice:Slice at:At!`,
  [`${INJECTION}/At`]:
    'id:s value:s! slice:s shift:Shift by:I args:s[] target:s desc:Desc ordinal:I opcode:I remap:Z unsafe:Z',
  [`${INJECTION}/Slice`]: 'id:s from:At to:At',
  [`${INJECTION}/Desc`]: 'id:s owner:c value:s! ret:c args:c[] next:Next[] min:I max:I',
  [`${INJECTION}/Next`]: 'name:s ret:c args:c[] min:I max:I',
  [`${INJECTION}/Constant`]: `${LITERALS} ordinal:I slice:s expandZeroConditions:Condition[] log:Z`,
  [`${MIXIN_PACKAGE}/gen/Accessor`]: 'value:s! remap:Z',
  [`${MIXIN_PACKAGE}/gen/Invoker`]: 'value:s! remap:Z',
  [`${EXTRAS}/injector/ModifyExpressionValue`]: `${EXTRA} at:At[]!`,
  [`${EXTRAS}/injector/ModifyReturnValue`]: `${EXTRA} at:At[]!`,
  [`${EXTRAS}/injector/ModifyReceiver`]: `${EXTRA} at:At[]!`,
  [`${EXTRAS}/injector/WrapWithCondition`]: `${EXTRA} at:At[]!`,
  [`${EXTRAS}/injector/v2/WrapWithCondition`]: `${EXTRA} at:At[]!`,
  [`${EXTRAS}/injector/wrapoperation/WrapOperation`]: `${EXTRA} at:At[] constant:Constant[]`,
  [`${EXTRAS}/injector/wrapmethod/WrapMethod`]: `method:s[]! ${COUNTS}`,
  [`${EXTRAS}/expression/Expression`]: 'value:s[]! id:s',
  [`${EXTRAS}/expression/Definition`]: 'id:s! method:s[] field:s[] type:c[] local:Local[] remap:Z',
  [`${EXTRAS}/sugar/Local`]: `${VARIABLE} type:c`,
  [`${EXTRAS}/sugar/Share`]: 'value:s! namespace:s',
  [`${EXTRAS}/sugar/Cancellable`]: '',
};

const ENUMS: Record<string, string> = {
  Shift: `L${INJECTION}/At$Shift;`,
  Condition: `L${INJECTION}/Constant$Condition;`,
  LocalCapture: `L${INJECTION}/callback/LocalCapture;`,
};

/** A value that must be known now. */
export function known(value: Value | undefined, place: Place): Exclude<Value, Unknown> {
  const unknown = value instanceof Table ? value.lost : value;
  if (unknown instanceof Unknown) throw new Computed(unknown.place || place);
  return (value ?? null) as Exclude<Value, Unknown>;
}

export function textFrom(value: Value | undefined, what: string, place: Place): string {
  const text = known(value, place);
  if (typeof text !== 'string') throw new ScriptError(place, `${what} must be a string`);
  return text;
}

export function tableFrom(value: Value | undefined, what: string, place: Place): Table {
  const table = known(value, place);
  if (!(table instanceof Table)) throw new ScriptError(place, `${what} must be a table`);
  return table;
}

/** The internal name of a class that was `require`d or named. */
export const classFrom = (value: Value | undefined, what: string, place: Place): string =>
  slashed(value instanceof JavaClass ? value.name : textFrom(value, what, place));

function elementFrom(type: string, value: Value, what: string, place: Place): AnnotationValue {
  if (type.endsWith('[]')) {
    const items = tableFrom(value, what, place).list();
    return { tag: '[', value: items.map((item) => elementFrom(type.slice(0, -2), item, `each of ${what}`, place)) };
  }
  if (type === 's') return { tag: 's', value: textFrom(value, what, place) };
  if (type === 'c') return { tag: 'c', value: typeOfClass(classFrom(value, what, place)) };
  if (ENUMS[type]) return { tag: 'e', type: ENUMS[type], value: textFrom(value, what, place) };
  if (type.length > 1) return { tag: '@', value: annotationFrom(type, value, place) };
  const plain = known(value, place);
  if (type === 'Z' && typeof plain === 'boolean') return { tag: 'Z', value: Number(plain) };
  if (typeof plain === 'number' && Number.isFinite(plain)) {
    if (type === 'J') return { tag: 'J', value: BigInt(Math.trunc(plain)) };
    if (type === 'I') return { tag: 'I', value: plain | 0 };
    if (type === 'F' || type === 'D') return { tag: type, value: plain };
  }
  throw new ScriptError(place, `${what} must be ${type === 'Z' ? 'true or false' : 'a number'}`);
}

/** Reads a table as the annotation of this internal or simple name. One that is not known here counts as computed. */
export function annotationFrom(name: string, given: Value | undefined, place: Place): Annotation {
  const type = Object.keys(ELEMENTS).find((each) => each === name || simpleName(each) === name);
  if (type === undefined) throw new Computed(place);
  const table = tableFrom(given, `@${simpleName(type)}`, place);
  const values = new Map<string, AnnotationValue>();
  for (const [, key = '', elementType = '', required] of ELEMENTS[type]!.matchAll(/(\w+):([\w[\]]+)(!?)/g)) {
    const value = table.get(key) ?? (key === 'value' ? table.get(1) : null);
    const what = `"${key}" of @${simpleName(type)}`;
    if (value !== null) values.set(key, elementFrom(elementType, value, what, place));
    else if (required) throw new ScriptError(place, `${what} is missing`);
  }
  return { desc: typeOfClass(type), visible: !/\/(?:sugar|expression)\//.test(type), values };
}
