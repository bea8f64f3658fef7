import { annotationsOf, findAnnotation, numberOf, stringOf, stringsOf } from '../../classfile/annotations.js';
import { classOfType, methodDescriptor } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import { injectionAnnotation } from '../injection/names.js';
import { namedSelector, quantifier } from './member.js';
import { invalidSelector, type Selector, type SelectorContext } from './selector.js';

const DESC = injectionAnnotation('Desc');
const DESCRIPTORS = injectionAnnotation('Descriptors');

/** The selector that a `@Desc` annotation spells out. For a field, `ret` is its type. */
export function descSelector(annotation: Annotation, { targetName }: SelectorContext): Selector {
  const ownerType = stringOf(annotation, 'owner') ?? 'V';
  const owner = ownerType === 'V' ? targetName : classOfType(ownerType);
  const name = stringOf(annotation, 'value') || undefined;
  const result = stringOf(annotation, 'ret') ?? 'V';
  const desc = methodDescriptor(stringsOf(annotation, 'args'), result);
  const count = quantifier(Math.max(0, numberOf(annotation, 'min') ?? 0), maxOf(annotation));
  const method = namedSelector(`@Desc(${name ?? ''})`, { owner, name, desc }, count);
  const field = namedSelector(method.text, { owner, name, desc: result }, count);
  return { ...method, form: 'desc', matches: (member) => (member.desc[0] === '(' ? method : field).matches(member) };
}

/** -1 leaves it to the selector's user. */
function maxOf(annotation: Annotation): number {
  const max = numberOf(annotation, 'max');
  if (max === undefined) return -1;
  return max > 0 ? max : Infinity;
}

/** The selector `@Desc(id)`, or a bare `@Desc`, which looks for one named after the place where it stands. */
export function resolveDesc(id: string, context: SelectorContext): Selector {
  const found = findDesc(id === '?' ? '' : id, context);
  // A question mark asks Mixin to print its search, and turns the selector off.
  if (id === '?') return { form: 'desc', text: '@Desc(?)', min: 0, max: undefined, matches: () => false };
  if (!found) throw invalidSelector(`@Desc(${id})`, 'no such @Desc is declared');
  return descSelector(found, context);
}

function findDesc(id: string, context: SelectorContext): Annotation | undefined {
  const pick = (candidates: Annotation[], coordinate: string): Annotation | undefined =>
    candidates.find((desc) => (stringOf(desc, 'id') ?? coordinate).toLowerCase() === (id || coordinate).toLowerCase());
  const root = { annotation: context.injector, coordinate: context.handlerName.toLowerCase() };
  const onHandler = declaredOn(context.handlerAnnotations);
  const onMixin = declaredOn(context.mixin.declared().annotations);
  let coordinate = '';
  for (const scope of [...context.scopes, root]) {
    const innermost = scope === root ? 'method' : scope.coordinate;
    coordinate = coordinate ? `${scope.coordinate}.${coordinate}` : innermost;
    const isQualified = (scope === root && coordinate.includes('.')) || coordinate === root.coordinate;
    const found =
      pick([...annotationsOf(scope.annotation, 'desc'), ...onHandler], coordinate) ??
      pick(onMixin, isQualified ? coordinate : `${root.coordinate}.${coordinate}`);
    if (found) return found;
  }
  return undefined;
}

function declaredOn(annotations: readonly Annotation[]): Annotation[] {
  const repeated = annotationsOf(findAnnotation({ annotations }, DESCRIPTORS), 'value');
  return [...repeated, ...annotations.filter(({ desc }) => desc === DESC)];
}
