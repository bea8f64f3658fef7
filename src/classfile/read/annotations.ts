import { ClassFormatError, type Annotation, type AnnotationValue } from '../model.js';
import type { ConstantPool } from '../pool.js';
import type { RawAnnotation, RawElement } from './structure.js';

/** Far beyond real annotations, and shallow enough for every recursive walk. */
const MAX_DEPTH = 200;

export function checkAnnotationDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new ClassFormatError('annotations are nested too deeply');
}

export function toAnnotation(raw: RawAnnotation, visible: boolean, pool: ConstantPool, depth = 0): Annotation {
  const values = new Map<string, AnnotationValue>();
  for (const pair of raw.element_value_pairs) {
    values.set(pool.utf8(pair.element_name_index), toAnnotationValue(pair.element_value, visible, pool, depth));
  }
  return { desc: pool.utf8(raw.type_index), visible, values };
}

export function toAnnotationValue(raw: RawElement, visible: boolean, pool: ConstantPool, depth = 0): AnnotationValue {
  checkAnnotationDepth(depth);
  const { value } = raw;
  const tag = String.fromCharCode(raw.tag) as AnnotationValue['tag'];
  switch (tag) {
    case 's':
      return { tag, value: pool.utf8(value.const_value_index) };
    case 'c':
      return { tag, value: pool.utf8(value.class_info_index) };
    case 'e': {
      const { type_name_index, const_name_index } = value.enum_const_value;
      return { tag, type: pool.utf8(type_name_index), value: pool.utf8(const_name_index) };
    }
    case '@':
      return { tag, value: toAnnotation(value.annotation, visible, pool, depth + 1) };
    case '[':
      return { tag, value: value.array_value.values.map((item) => toAnnotationValue(item, visible, pool, depth + 1)) };
    case 'J':
      return { tag, value: pool.long(value.const_value_index) };
    case 'F':
      return { tag, value: pool.float(value.const_value_index) };
    case 'D':
      return { tag, value: pool.double(value.const_value_index) };
    default:
      return { tag, value: pool.int(value.const_value_index) };
  }
}
