import { annotationsOf, stringsOf } from '../../classfile/annotations.js';
import type { Annotation } from '../../classfile/model.js';
import { memoised } from '../../collections.js';
import { addons } from '../addons/index.js';
import { expressions } from '../expressions/index.js';
import { extras } from '../extras/index.js';
import { inject } from '../injectors/inject.js';
import { modifyArg } from '../injectors/modify-arg.js';
import { modifyArgs } from '../injectors/modify-args.js';
import { modifyConstant } from '../injectors/modify-constant.js';
import { modifyVariable } from '../injectors/modify-variable.js';
import { redirect } from '../injectors/redirect.js';
import type { Extension, InjectorKind } from './kind.js';
import { injectionAnnotation } from './names.js';

const mixin: Extension = { kinds: [inject, redirect, modifyArg, modifyArgs, modifyConstant, modifyVariable] };

export const EXTENSIONS: readonly Extension[] = [mixin, extras, expressions, addons];

const KINDS = EXTENSIONS.flatMap(({ kinds = [] }) => kinds);
const AT = injectionAnnotation('At');

const kindNamed = memoised((desc: string) => KINDS.find((kind) => kind.recognises(desc)));

export const injectorKindOf = ({ desc, visible }: Annotation): InjectorKind | undefined =>
  visible ? kindNamed(desc) : undefined;

export const isInjector = (annotation: Annotation): boolean => injectorKindOf(annotation) !== undefined;

/** Whether an annotation that is no known injector has an injector's elements. */
export function looksLikeInjector(annotation: Annotation): boolean {
  const holdsPoint = (name: string): boolean => annotationsOf(annotation, name).some(({ desc }) => desc === AT);
  return (
    annotation.visible && (stringsOf(annotation, 'method').length > 0 || [...annotation.values.keys()].some(holdsPoint))
  );
}
