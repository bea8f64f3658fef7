import type { ByteWriter } from '../bytes.js';
import type { Annotation, AnnotationValue } from '../model.js';
import type { PoolWriter } from './pool-writer.js';

/** Writes one table of attributes, and keeps its count and their lengths right. */
export class AttributeWriter {
  private readonly countAt: number;
  private count = 0;

  constructor(
    readonly out: ByteWriter,
    readonly pool: PoolWriter,
  ) {
    this.countAt = out.length;
    out.u2(0);
  }

  add(name: string, writeContent: () => unknown): void {
    const { out } = this;
    const start = out.u2(this.pool.utf8(name)).u4(0).length;
    writeContent();
    out.setU4(start - 4, out.length - start);
    out.setU2(this.countAt, ++this.count);
  }

  /** Left out when there are no items. */
  list<T>(name: string, items: readonly T[] | undefined, write: (item: T) => unknown): void {
    if (items?.length) this.add(name, () => this.out.list(items, write));
  }

  text(name: string, text: string | undefined): void {
    if (text !== undefined) this.add(name, () => this.out.u2(this.pool.utf8(text)));
  }

  classNames(name: string, names: readonly string[] | undefined): void {
    this.list(name, names, (className) => this.out.u2(this.pool.className(className)));
  }

  /** What classes, members and record components all may have. */
  common(owner: { signature?: string | undefined; annotations: readonly Annotation[] }): void {
    this.text('Signature', owner.signature);
    if (owner.annotations.length === 0) return;
    for (const { name, isKept } of RETENTIONS) {
      this.list(name, owner.annotations.filter(isKept), (item) => this.annotation(item));
    }
  }

  parameterAnnotations(parameters: readonly (readonly Annotation[])[]): void {
    if (parameters.length === 0) return;
    for (const { nameForParameters, isKept } of RETENTIONS) {
      const kept = Array.from(parameters, (annotations = []) => annotations.filter(isKept));
      if (kept.every((annotations) => annotations.length === 0)) continue;
      this.add(nameForParameters, () => {
        this.out.u1(kept.length);
        for (const annotations of kept) this.out.list(annotations, (item) => this.annotation(item));
      });
    }
  }

  element(element: AnnotationValue): void {
    const { out, pool } = this;
    out.latin1(element.tag);
    if (element.tag === 's' || element.tag === 'c') out.u2(pool.utf8(element.value));
    else if (element.tag === 'e') out.u2(pool.utf8(element.type)).u2(pool.utf8(element.value));
    else if (element.tag === '@') this.annotation(element.value);
    else if (element.tag === '[') out.list(element.value, (item) => this.element(item));
    else if (element.tag === 'J') out.u2(pool.constant({ type: 'long', value: element.value }));
    else if (element.tag === 'F') out.u2(pool.constant({ type: 'float', value: element.value }));
    else if (element.tag === 'D') out.u2(pool.constant({ type: 'double', value: element.value }));
    else out.u2(pool.constant({ type: 'int', value: element.value }));
  }

  private annotation({ desc, values }: Annotation): void {
    this.out.u2(this.pool.utf8(desc)).u2(values.size);
    for (const [name, value] of values) {
      this.out.u2(this.pool.utf8(name));
      this.element(value);
    }
  }
}

const RETENTIONS = [
  {
    name: 'RuntimeVisibleAnnotations',
    nameForParameters: 'RuntimeVisibleParameterAnnotations',
    isKept: ({ visible }: Annotation) => visible,
  },
  {
    name: 'RuntimeInvisibleAnnotations',
    nameForParameters: 'RuntimeInvisibleParameterAnnotations',
    isKept: ({ visible }: Annotation) => !visible,
  },
];
