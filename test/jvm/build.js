// Small classes for tests, written as lists of instructions in which a number is an opcode without operands.
import * as Acc from '../../src/classfile/access.js';
import { emptyClass, newCode } from '../../src/classfile/create.js';
import * as make from '../../src/classfile/make.js';
import { MethodNode } from '../../src/classfile/model.js';

export function methodOf(insns, { name = 'run', desc = '()V', access, tryCatches = [] } = {}) {
  const code = newCode(insns.map((insn) => (typeof insn === 'number' ? make.simple(insn) : insn)));
  code.tryCatches = tryCatches;
  return new MethodNode(access ?? Acc.PUBLIC | (name === '<init>' ? 0 : Acc.STATIC), name, desc, code);
}

export function classOf(methods, { name = 'demo/Subject', fields = [], ...options } = {}) {
  const node = emptyClass(name, options);
  node.methods = [methods].flat();
  node.fields = fields.map((field) => ({ access: 0, annotations: [], ...field }));
  return node;
}

/** Calls `build` with as many new labels as it takes. */
export const withLabels = (build) => build(...Array.from({ length: build.length }, make.label));
