import { expect, it } from 'vitest';
import { int, jump } from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { reachable } from '../../src/jvm/reachable.js';
import { methodOf, withLabels } from './build.js';

const mark = (value) => int(Op.BIPUSH, value);

function marksReached({ code }, onward = () => undefined) {
  const marks = [...reachable(code, onward)].filter(({ op }) => op === Op.BIPUSH);
  return marks.map(({ value }) => value).sort();
}

it('follows both ways of a branch, unless it is told which is taken', () => {
  const method = withLabels((other) =>
    methodOf([mark(1), jump(Op.IFEQ, other), mark(2), Op.RETURN, other, mark(3), Op.RETURN, mark(4)]),
  );
  expect(marksReached(method)).toEqual([1, 2, 3]);
  expect(marksReached(method, ({ target }) => target && [target])).toEqual([1, 3]);
});

it('enters the handlers of code that runs, also of other handlers', () => {
  const method = withLabels((body, first, second, dead, unused) => {
    const blocks = [body, first, second, dead, unused].flatMap((label, at) => [label, mark(at), Op.ATHROW]);
    const tryCatches = [
      { start: first, end: second, handler: second },
      { start: body, end: first, handler: first },
      { start: dead, end: unused, handler: unused },
    ];
    return methodOf(blocks, { tryCatches });
  });
  expect(marksReached(method)).toEqual([0, 1, 2]);
});
