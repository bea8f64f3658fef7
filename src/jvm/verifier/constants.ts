import type { MemberRef } from '../../classfile/insn.js';
import * as Tag from '../../classfile/pool-tags.js';
import type { ConstantPool } from '../../classfile/pool.js';
import { JAVA_5 } from '../../classfile/versions.js';
import { checkedSignature } from './format.js';
import { reject } from './rejection.js';
import * as T from './types.js';

/** A field has no parameters, and its type as the result. A call site has no owner. */
export interface Reference extends MemberRef, T.Signature {
  tag: number;
  ownerType: T.Type;
}

const LOADABLE = new Map([
  [Tag.INTEGER, T.INT],
  [Tag.FLOAT, T.FLOAT],
  [Tag.LONG, T.LONG],
  [Tag.DOUBLE, T.DOUBLE],
  [Tag.STRING, T.named('java/lang/String')],
  [Tag.CLASS, T.named('java/lang/Class')],
  [Tag.METHOD_TYPE, T.named('java/lang/invoke/MethodType')],
  [Tag.METHOD_HANDLE, T.named('java/lang/invoke/MethodHandle')],
]);

export function wrongConstant(): never {
  reject('an instruction refers to the wrong kind of constant');
}

/** A constant pool in verification types, each entry worked out once. */
export class Constants {
  private readonly classes: (T.Type | undefined)[];
  private readonly references: (Reference | undefined)[];

  constructor(private readonly pool: ConstantPool) {
    this.classes = new Array<T.Type | undefined>(pool.count);
    this.references = new Array<Reference | undefined>(pool.count);
  }

  classAt(index: number): T.Type {
    return (this.classes[index] ??= T.named(this.pool.className(index)));
  }

  referenceAt(index: number): Reference {
    return (this.references[index] ??= this.resolve(index));
  }

  /** What LDC pushes. */
  typeAt(index: number): T.Type {
    const { pool } = this;
    const tag = pool.tag(index);
    if (tag === Tag.DYNAMIC) return T.ofDescriptor(pool.desc(pool.second(index)));
    if (tag === Tag.CLASS && pool.major < JAVA_5) wrongConstant();
    return LOADABLE.get(tag) ?? wrongConstant();
  }

  private resolve(index: number): Reference {
    const { pool } = this;
    const tag = pool.tag(index);
    if (tag !== Tag.INVOKE_DYNAMIC && !pool.isMember(index)) wrongConstant();
    const name = pool.name(pool.second(index));
    const desc = pool.desc(pool.second(index));
    const ownerType = tag === Tag.INVOKE_DYNAMIC ? T.OBJECT : this.classAt(pool.first(index));
    const { parameters, result, slots } =
      tag === Tag.FIELD ? { parameters: [], result: T.ofDescriptor(desc), slots: 0 } : checkedSignature(name, desc);
    return { tag, ownerType, owner: T.nameOf(ownerType), name, desc, parameters, result, slots };
  }
}
