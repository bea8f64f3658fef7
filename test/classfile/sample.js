import * as Acc from '../../src/classfile/access.js';
import * as make from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { assemble } from '../../src/jvm/assemble.js';
import { classOf, methodOf, withLabels } from '../jvm/build.js';
import { hierarchyOf } from '../jvm/proofs/hotspot.js';

const handle = (owner, name, desc) => ({ tag: 6, owner, name, desc, isInterface: false });

const annotation = (visible) => ({
  desc: 'Lold/Note;',
  visible,
  values: new Map([
    ['size', { tag: 'J', value: -(2n ** 63n) }],
    ['ratio', { tag: 'F', value: 0.5 }],
    ['kind', { tag: 'e', type: 'Lold/Kind;', value: 'oldField' }],
    ['types', { tag: '[', value: [{ tag: 'c', value: '[Lold/Thing;' }] }],
    ['inner', { tag: '@', value: { desc: 'Lold/Note;', visible, values: new Map([['on', { tag: 'Z', value: 1 }]]) } }],
  ]),
});

export const constants = () => [
  { type: 'string', value: 'nul \0, é, € and 😀' },
  { type: 'int', value: -70_000 },
  { type: 'float', value: -0 },
  { type: 'float', value: 0 },
  { type: 'double', value: NaN },
  { type: 'long', value: 2n ** 62n },
  { type: 'class', value: '[Lold/Thing;' },
  {
    type: 'dynamic',
    value: { name: '_', desc: 'J', bootstrap: { handle: handle('old/Thing', 'oldMethod', '()J'), args: [] } },
  },
];

function sampleMethod(start, other, end, handler) {
  const lambda = {
    handle: handle('java/lang/invoke/LambdaMetafactory', 'metafactory', '()V'),
    args: [
      { type: 'method-type', value: '(Lold/Thing;)V' },
      { type: 'handle', value: handle('old/Thing', 'oldMethod', '()V') },
    ],
  };
  const insns = [
    ...[start, make.line(7), make.variable(Op.ALOAD, 0), make.field(Op.GETFIELD, 'old/Thing', 'oldField', 'I')],
    make.switchOn(Op.LOOKUPSWITCH, [-5, 9], [other, end], end),
    ...[other, make.line(8), make.line(9), make.indy('oldMethod', '()Lold/Action;', lambda)],
    ...constants().map(make.ldc),
    ...[Op.ICONST_1, make.multiArray('[[Lold/Thing;', 1), Op.RETURN],
    ...[end, Op.RETURN, handler, Op.ATHROW],
  ];
  const tryCatches = [{ start, end, handler, type: 'old/Failure' }];
  const method = methodOf(insns, { name: 'oldMethod', desc: '(Lold/Thing;)V', tryCatches });
  method.code.localVariables = [
    { name: 'thing', desc: 'Lold/Thing;', signature: 'Lold/Thing<TT;>;', start, end, slot: 0 },
  ];
  return Object.assign(method, {
    signature: '<Lower:Lold/Thing;>(Lold/Thing<+TLower;>;)V',
    exceptions: ['old/Failure'],
    annotations: [annotation(true), annotation(false)],
    parameterAnnotations: [[annotation(false)]],
    parameters: [{ name: 'thing', access: Acc.FINAL }],
    annotationDefault: { tag: 's', value: 'none' },
  });
}

/** A class with one of everything. All that can be renamed starts with "old". */
export function sampleClass() {
  const field = { access: Acc.STATIC, name: 'oldField', desc: 'D', constantValue: { type: 'double', value: 1.5 } };
  const options = { name: 'old/Thing', superName: 'old/Base', interfaces: ['old/Action'], major: 69, fields: [field] };
  return Object.assign(classOf(withLabels(sampleMethod), options), {
    signature: 'Lold/Base<Lold/Thing;>;',
    sourceFile: 'Thing.java',
    annotations: [annotation(true)],
    innerClasses: [{ name: 'old/Thing$Part', outerName: 'old/Thing', innerName: 'Part', access: Acc.STATIC }],
    enclosingMethod: { owner: 'old/Outer', name: 'oldMethod', desc: '()Lold/Thing;' },
    nestMembers: ['old/Thing$Part'],
    permittedSubclasses: ['old/Thing$Part'],
    recordComponents: [{ name: 'oldField', desc: 'Lold/Kind;', annotations: [annotation(true)] }],
  });
}

export const sampleBytes = () => assemble(sampleClass(), hierarchyOf()).bytes;
