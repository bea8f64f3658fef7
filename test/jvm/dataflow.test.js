import { describe, expect, it } from 'vitest';
import { sizeOf } from '../../src/classfile/descriptor.js';
import { jump, variable } from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { analyze, FlowError } from '../../src/jvm/dataflow.js';
import { methodOf, withLabels } from './build.js';

const types = {
  empty: '-',
  size: sizeOf,
  parameter: (type) => type,
  caught: () => 'thrown',
  operate: (_insn, _operands, type) => type,
  merge: () => '-',
};

function lastState(insns, options) {
  const method = methodOf(insns, options);
  return analyze('demo/Subject', method, method.code, types).at(-1);
}

describe('analyze', () => {
  it.each([
    ['DUP_X1', [Op.ICONST_0, Op.FCONST_0], 'FIF'],
    ['DUP_X2', [Op.LCONST_0, Op.FCONST_0], 'FJF'],
    ['DUP2', [Op.ICONST_0, Op.FCONST_0], 'IFIF'],
    ['DUP2_X1', [Op.ICONST_0, Op.DCONST_0], 'DID'],
    ['DUP2_X2', [Op.LCONST_0, Op.ICONST_0, Op.FCONST_0], 'IFJIF'],
    ['SWAP', [Op.ICONST_0, Op.FCONST_0], 'FI'],
    ['POP2', [Op.FCONST_0, Op.LCONST_0], 'F'],
  ])('runs %s', (name, before, after) => {
    expect(lastState([...before, Op[name], Op.RETURN]).stack.join('')).toBe(after);
  });

  it('forgets a long whose second slot is overwritten', () => {
    expect(lastState([Op.ICONST_0, variable(Op.ISTORE, 1), Op.RETURN], { desc: '(J)V' }).locals).toEqual(['-', 'I']);
  });

  it('gives a handler what holds throughout its range', () => {
    const state = withLabels((start, end, handler) =>
      lastState([start, Op.FCONST_0, variable(Op.FSTORE, 0), end, Op.RETURN, handler, Op.ATHROW], {
        desc: '(II)V',
        tryCatches: [{ start, end, handler }],
      }),
    );
    expect(state).toEqual({ locals: ['-', 'I'], stack: ['thrown'] });
  });

  it('has no state for dead code', () => {
    expect(lastState([Op.RETURN, Op.RETURN])).toBeUndefined();
  });

  it('refuses a jump out of the method', () => {
    expect(() => withLabels((nowhere) => lastState([jump(Op.GOTO, nowhere)]))).toThrow(FlowError);
  });
});
