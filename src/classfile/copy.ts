import { InsnList } from './insn-list.js';
import type { Bootstrap, Constant, FrameType, Insn, Label } from './insn.js';
import * as make from './make.js';
import { MethodNode, type ClassNode, type Code, type FieldNode } from './model.js';

// Deep copies: editing one never changes the original.
// Origins are kept, and annotations, which nothing edits, are shared.

/** The copy of each label. One that is not in the map yet is made and added. */
export type LabelMap = Map<Label, Label>;

function copyLabel(label: Label, labels: LabelMap): Label {
  let copy = labels.get(label);
  if (!copy) labels.set(label, (copy = make.label()));
  return copy;
}

/** An unlinked copy. */
export function copyInsn<T extends Insn>(insn: T, labels: LabelMap = new Map()): T {
  const copy = remake(insn, labels);
  copy.origin = insn.origin;
  return copy as T;
}

function remake(insn: Insn, labels: LabelMap): Insn {
  switch (insn.kind) {
    case 'label':
      return copyLabel(insn, labels);
    case 'line':
      return make.line(insn.line);
    case 'frame':
      return make.frame(insn.form, copyFrameTypes(insn.locals, labels), copyFrameTypes(insn.stack, labels));
    case 'simple':
      return make.simple(insn.op);
    case 'int':
      return make.int(insn.op, insn.value);
    case 'var':
      return make.variable(insn.op, insn.slot);
    case 'iinc':
      return make.iinc(insn.slot, insn.by);
    case 'type':
      return make.type(insn.op, insn.type);
    case 'field':
      return make.field(insn.op, insn.owner, insn.name, insn.desc);
    case 'method':
      return make.call(insn.op, insn.owner, insn.name, insn.desc, insn.isInterface);
    case 'indy':
      return make.indy(insn.name, insn.desc, copyBootstrap(insn.bootstrap));
    case 'jump':
      return make.jump(insn.op, copyLabel(insn.target, labels));
    case 'ldc':
      return make.ldc(copyConstant(insn.constant));
    case 'switch': {
      const targets = insn.targets.map((target) => copyLabel(target, labels));
      return make.switchOn(insn.op, [...insn.keys], targets, copyLabel(insn.fallback, labels));
    }
    case 'multi-array':
      return make.multiArray(insn.desc, insn.dimensions);
  }
}

function copyFrameTypes(types: readonly FrameType[], labels: LabelMap): FrameType[] {
  return types.map((type) => (typeof type === 'string' ? type : copyLabel(type, labels)));
}

function copyBootstrap({ handle, args }: Bootstrap): Bootstrap {
  return { handle: { ...handle }, args: args.map(copyConstant) };
}

function copyConstant(constant: Constant): Constant {
  if (constant.type === 'handle') return { type: 'handle', value: { ...constant.value } };
  if (constant.type !== 'dynamic') return { ...constant };
  return { type: 'dynamic', value: { ...constant.value, bootstrap: copyBootstrap(constant.value.bootstrap) } };
}

export function copyCode(code: Code, labels: LabelMap = new Map()): Code {
  const insns = new InsnList();
  for (let insn = code.insns.first; insn; insn = insn.next) insns.push(copyInsn(insn, labels));
  const copyRange = <T extends { start: Label; end: Label }>(range: T): T => ({
    ...range,
    start: copyLabel(range.start, labels),
    end: copyLabel(range.end, labels),
  });
  return {
    insns,
    tryCatches: code.tryCatches.map((block) => ({ ...copyRange(block), handler: copyLabel(block.handler, labels) })),
    localVariables: code.localVariables.map(copyRange),
    maxStack: code.maxStack,
    maxLocals: code.maxLocals,
  };
}

/** A body that has not been decoded stays so in the copy, at no cost. */
export function copyMethod(method: MethodNode): MethodNode {
  const code = method.encoded ? undefined : method.code;
  const copy = new MethodNode(method.access, method.name, method.desc, code && copyCode(code));
  copy.encoded = method.encoded;
  copy.signature = method.signature;
  copy.exceptions = [...method.exceptions];
  copy.annotations = [...method.annotations];
  copy.parameterAnnotations = method.parameterAnnotations.map((annotations) => [...annotations]);
  copy.parameters = method.parameters?.map((parameter) => ({ ...parameter }));
  copy.annotationDefault = method.annotationDefault;
  copy.origin = method.origin;
  return copy;
}

export function copyField(field: FieldNode): FieldNode {
  const constantValue = field.constantValue && copyConstant(field.constantValue);
  return { ...field, constantValue, annotations: [...field.annotations] };
}

export function copyClass(node: ClassNode): ClassNode {
  return {
    ...node,
    interfaces: [...node.interfaces],
    fields: node.fields.map(copyField),
    methods: node.methods.map(copyMethod),
    annotations: [...node.annotations],
    innerClasses: node.innerClasses.map((inner) => ({ ...inner })),
    enclosingMethod: node.enclosingMethod && { ...node.enclosingMethod },
    nestMembers: node.nestMembers?.slice(),
    permittedSubclasses: node.permittedSubclasses?.slice(),
    recordComponents: node.recordComponents?.map((component) => ({
      ...component,
      annotations: [...component.annotations],
    })),
  };
}
