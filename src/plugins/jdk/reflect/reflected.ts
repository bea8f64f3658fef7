import * as Acc from '../../../classfile/access.js';
import { methodType, OBJECT_TYPE, type NameAndType } from '../../../classfile/descriptor.js';
import { HANDLE_STATIC, HANDLE_VIRTUAL } from '../../../classfile/handle-kinds.js';
import { MethodNode, type FieldNode } from '../../../classfile/model.js';
import type { JClass } from '../../vm/classes.js';
import { adapt, invokeHandle } from '../../vm/dynamic.js';
import { JObject, nonNull, type Mirror, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

export type MemberNode = FieldNode | MethodNode;
export type MemberKind = 'Field' | 'Method' | 'Constructor';

export function kindOf({ name, desc }: NameAndType): MemberKind {
  if (desc[0] !== '(') return 'Field';
  return name === '<init>' ? 'Constructor' : 'Method';
}

/** A `Field`, `Method` or `Constructor`. */
export class Reflected extends JObject {
  constructor(
    readonly owner: JClass,
    readonly node: MemberNode,
    private readonly declaring: Mirror,
  ) {
    super(`java/lang/reflect/${kindOf(node)}`);
  }

  read(vm: Vm, receiver: Value): Value {
    const [values, slot] = this.place(vm, receiver);
    return adapt(values[slot]!, this.node.desc, OBJECT_TYPE);
  }

  write(vm: Vm, receiver: Value, value: Value): void {
    const [values, slot] = this.place(vm, receiver);
    values[slot] = value;
  }

  private place(vm: Vm, receiver: Value): [Value[], number] {
    const isStatic = Acc.isStatic(this.node);
    if (isStatic) vm.initialise(this.owner);
    return [
      isStatic ? this.owner.statics : (nonNull(receiver) as JObject).fields,
      this.owner.field(this.node.name)!.slot,
    ];
  }

  invoke(vm: Vm, receiver: Value, args: Value[]): Value {
    const { name, desc } = this.node;
    const { parameters, result } = methodType(desc);
    const fitted = args.map((arg, i) => adapt(arg, OBJECT_TYPE, parameters[i]!));
    if (name === '<init>') return vm.construct(this.owner.name, desc, fitted);
    const isStatic = Acc.isStatic(this.node);
    const handle = { tag: isStatic ? HANDLE_STATIC : HANDLE_VIRTUAL, owner: this.owner.name, name, desc };
    return adapt(invokeHandle(vm, handle, isStatic ? fitted : [receiver, ...fitted]), result, OBJECT_TYPE);
  }

  override references(): unknown[] {
    return [this.declaring];
  }

  override equals(_vm: Vm, other: Value): boolean {
    return other instanceof Reflected && other.node === this.node;
  }

  override hash(vm: Vm): number {
    return vm.hash(this.node.name);
  }
}
