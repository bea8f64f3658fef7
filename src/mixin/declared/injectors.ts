import { annotationsOf, booleanOf, findAnnotation, stringOf } from '../../classfile/annotations.js';
import type { Annotation, AnnotationValue, MethodNode } from '../../classfile/model.js';
import { FINAL } from '../annotations.js';
import { InjectionFault, Unknowable } from '../injection/fault.js';
import type { InjectorKind } from '../injection/kind.js';
import { injectorKindOf, isInjector } from '../injection/registry.js';
import { readRequirements, type Requirements } from '../injection/requirements.js';
import type { Party } from '../outcome.js';
import { partyOf } from '../parties.js';
import type { PlannedMixin } from '../plan.js';
import { javaConstant } from '../points/constant-value.js';
import { constantAnnotations, queryOfAnnotation, queryOfSpec, type ConstantQuery } from '../points/constant.js';
import { constructorOf } from '../points/new.js';
import type { PointSpec } from '../points/point.js';
import { readSpec, targetSelector } from '../points/spec.js';
import { methodSelectors } from '../selectors/parse.js';
import type { Selector, SelectorContext } from '../selectors/selector.js';

/** Whichever parts a selector gives, after the refmap. */
export type DeclaredMember = Pick<Selector, 'owner' | 'name' | 'desc'>;

export interface DeclaredPoint extends Pick<PointSpec, 'code' | 'ordinal' | 'opcode' | 'shift' | 'specifier'> {
  /** For calls and fields, and `<init>` for NEW. Undefined for a pattern. */
  target: DeclaredMember | undefined;
  /** For CONSTANT, as Java would write it. Undefined where any constant of the handler's type will do. */
  constant: string | undefined;
  /** Equal for equal `args`, or equal zero conditions. Empty without any. */
  args: string;
  /** Equal for equal slices. Undefined where the point searches the whole method. */
  slice: string | undefined;
}

/** What an injector's annotations say, for a target class that is not at hand. */
export interface DeclaredInjector extends Requirements {
  party: Party;
  injector: string;
  /** The handler's descriptor. */
  desc: string;
  isFinal: boolean;
  cancellable: boolean;
  /** `max` above 1 marks a wildcard. */
  methods: (DeclaredMember & Pick<Selector, 'form' | 'max'>)[];
  points: DeclaredPoint[];
}

/** Leaves out injectors with a selector that is malformed or custom. `@Desc` takes its owner from `targetName`. */
export function declaredInjectors(mixin: PlannedMixin, targetName = mixin.targets[0] ?? ''): DeclaredInjector[] {
  return mixin.declared().methods.flatMap((method) => {
    const annotation = method.annotations.find(isInjector);
    try {
      return annotation ? [declare(contextOf(mixin, targetName, method, annotation), method)] : [];
    } catch (error) {
      if (error instanceof InjectionFault || error instanceof Unknowable) return [];
      throw error;
    }
  });
}

function contextOf(mixin: PlannedMixin, targetName: string, method: MethodNode, injector: Annotation): SelectorContext {
  const custom = (id: string): never => {
    throw new Unknowable('custom-extension', `uses the custom selector @${id}`);
  };
  const { name: handlerName, annotations: handlerAnnotations } = method;
  return { mixin, targetName, handlerName, handlerAnnotations, injector, scopes: [], custom };
}

function declare(context: SelectorContext, method: MethodNode): DeclaredInjector {
  const { mixin, injector } = context;
  const kind = injectorKindOf(injector)!;
  const constants =
    kind.name === 'ModifyConstant' ? constantAnnotations(injector) : annotationsOf(injector, 'constant');
  return {
    ...readRequirements(mixin, method, kind, injector),
    party: partyOf(mixin, method),
    injector: kind.name,
    desc: method.desc,
    isFinal: findAnnotation(method, FINAL) !== undefined,
    cancellable: booleanOf(injector, 'cancellable') ?? false,
    methods: methodSelectors(context).map(({ form, owner, name, desc, max }) => ({ form, owner, name, desc, max })),
    points: [
      ...annotationsOf(injector, 'at').map((at) => pointOfAt(readSpec(at, 'at', context, { isFork: true }), kind)),
      ...constants.map((constant) => pointOfConstant(constant, context, kind)),
    ],
  };
}

function pointOfAt(spec: PointSpec, kind: InjectorKind): DeclaredPoint {
  const { code, ordinal, opcode, shift, specifier, context } = spec;
  const constant = code === 'CONSTANT' ? javaValue(queryOfSpec(spec)) : undefined;
  const args = [...spec.args].map((entry) => entry.join('=')).join();
  const slice = sliceKey(context, kind, shift === undefined ? spec.slice : '');
  return { code, ordinal, opcode, shift, specifier, target: memberOf(spec), constant, args, slice };
}

function pointOfConstant(
  annotation: Annotation | undefined,
  context: SelectorContext,
  kind: InjectorKind,
): DeclaredPoint {
  const query = queryOfAnnotation(annotation);
  return {
    code: 'CONSTANT',
    ordinal: query.ordinal,
    opcode: 0,
    shift: undefined,
    specifier: undefined,
    target: undefined,
    constant: javaValue(query),
    args: query.zeroJumps.toSorted().join(),
    slice: sliceKey(context, kind, stringOf(annotation, 'slice') ?? ''),
  };
}

const javaValue = ({ values: [value] }: ConstantQuery): string | undefined => value && javaConstant(value);

function memberOf(spec: PointSpec): DeclaredMember | undefined {
  if (spec.code === 'NEW') return { ...constructorOf(spec), name: '<init>' };
  if (spec.code !== 'FIELD' && !spec.code.startsWith('INVOKE')) return undefined;
  const { form, owner, name, desc } = targetSelector(spec);
  if (form === 'desc' && spec.code === 'FIELD') return { owner, name, desc: desc?.slice(desc.indexOf(')') + 1) };
  return form === 'pattern' ? undefined : { owner, name, desc };
}

function sliceKey({ injector, mixin }: SelectorContext, kind: InjectorKind, id: string): string | undefined {
  const spell = ({ tag, value }: AnnotationValue): string => {
    if (tag === '[') return `[${value.map(spell).join()}]`;
    if (tag !== '@') return tag === 's' ? mixin.remap(value) : String(value);
    const elements = [...value.values].filter(([name]) => name !== 'id' && name !== 'remap');
    return `(${elements.map(([name, element]) => `${name}=${spell(element)}`).sort()})`;
  };
  const slice = annotationsOf(injector, 'slice').find(
    (each) => !kind.namedSlices || (stringOf(each, 'id') ?? '') === id,
  );
  return slice && spell({ tag: '@', value: slice });
}
