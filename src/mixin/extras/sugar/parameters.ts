import { methodType } from '../../../classfile/descriptor.js';
import type { Annotation } from '../../../classfile/model.js';
import { invalidInjector } from '../../injection/fault.js';
import type { Handler } from '../../injection/handler.js';

const KINDS = ['Local', 'Share', 'Cancellable'] as const;

/** A parameter that MixinExtras supplies, on top of what the injector does. */
export interface SugarParameter {
  kind: (typeof KINDS)[number];
  annotation: Annotation;
  index: number;
  type: string;
}

export function sugarOf({ method }: Handler): SugarParameter[] {
  return method.parameterAnnotations.flatMap((annotations, index) => {
    const type = methodType(method.desc).parameters[index];
    const found = annotations.flatMap((annotation) => {
      const kind = !annotation.visible && KINDS.find((name) => annotation.desc.endsWith(`/sugar/${name};`));
      return kind && type ? [{ kind, annotation, index, type }] : [];
    });
    if (found.length < 2) return found;
    throw invalidInjector(`has both @${found[0]!.kind} and @${found[1]!.kind} on one parameter`, { fatal: true });
  });
}

const GENERIC_PARAMETER = /\[*(?:[ZBCSIJFD]|[LT](?:[^;<]|<[^>]*>)*;)/g;

/** The erased `T` of a parameter declared as `Type<T>`. Undefined for a raw type, a wildcard or a type variable. */
export function typeArgumentOf({ method: { signature = '' } }: Handler, index: number): string | undefined {
  const parameter =
    withoutNestedArguments(signature.slice(signature.indexOf('(') + 1)).match(GENERIC_PARAMETER)?.[index] ?? '';
  return /<(\[*(?:L[^;]+;|[ZBCSIJFD]))>;$/.exec(parameter)?.[1]?.replaceAll('.', '$');
}

/** Keeps only the outermost type arguments of a signature. */
function withoutNestedArguments(signature: string): string {
  let depth = 0;
  let kept = '';
  for (const character of signature) {
    if (character === '<') depth++;
    if (depth < 2) kept += character;
    if (character === '>') depth--;
  }
  return kept;
}
