import type { Annotation, AnnotationValue } from './model.js';

// Typed reads of annotation elements. An absent element, or one of another type, reads as undefined or empty.

export function findAnnotation(owner: { annotations: readonly Annotation[] }, desc: string): Annotation | undefined {
  return owner.annotations.find((annotation) => annotation.desc === desc);
}

/** An element as a list, whether it was declared as an array or as one value. */
function valuesOf(annotation: Annotation | undefined, name: string): AnnotationValue[] {
  const element = annotation?.values.get(name);
  if (!element) return [];
  return element.tag === '[' ? element.value : [element];
}

/** Strings, enum constant names and class literals (as descriptors). */
export function stringsOf(annotation: Annotation | undefined, name: string): string[] {
  const strings: string[] = [];
  for (const { value } of valuesOf(annotation, name)) if (typeof value === 'string') strings.push(value);
  return strings;
}

export function stringOf(annotation: Annotation | undefined, name: string): string | undefined {
  const value = annotation?.values.get(name)?.value;
  return typeof value === 'string' ? value : undefined;
}

export function numberOf(annotation: Annotation | undefined, name: string): number | undefined {
  const value = annotation?.values.get(name)?.value;
  return typeof value === 'number' ? value : undefined;
}

export function booleanOf(annotation: Annotation | undefined, name: string): boolean | undefined {
  const value = numberOf(annotation, name);
  return value === undefined ? undefined : value !== 0;
}

export function annotationsOf(annotation: Annotation | undefined, name: string): Annotation[] {
  const annotations: Annotation[] = [];
  for (const element of valuesOf(annotation, name)) if (element.tag === '@') annotations.push(element.value);
  return annotations;
}
