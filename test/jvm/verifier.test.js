import { describe, expect, it } from 'vitest';
import * as Acc from '../../src/classfile/access.js';
import { OBJECT } from '../../src/classfile/descriptor.js';
import { call, field, jump, type, variable } from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { assemble } from '../../src/jvm/assemble.js';
import { verifyClass } from '../../src/jvm/verifier/verify.js';
import { itAgreesWithHotSpot } from './agreement.js';
import { classOf, methodOf, withLabels } from './build.js';
import { hierarchyOf } from './proofs/hotspot.js';

const hierarchy = hierarchyOf();
const bytesOf = (node) => assemble(node, hierarchy).bytes;
const aload = (slot) => variable(Op.ALOAD, slot);
const init = (owner = OBJECT) => call(Op.INVOKESPECIAL, owner, '<init>', '()V');
const constructorOf = (insns, options, tryCatches) => classOf(methodOf(insns, { name: '<init>', tryCatches }), options);
const returning = (desc, major) => classOf(methodOf([aload(0), Op.ARETURN], { desc }), { major });
const cloning = (desc) =>
  classOf(methodOf([aload(0), call(Op.INVOKEVIRTUAL, OBJECT, 'clone', `()L${OBJECT};`), Op.RETURN], { desc }));
const settingEarly = (fields) =>
  constructorOf([aload(0), Op.ICONST_0, field(Op.PUTFIELD, 'demo/Subject', 'x', 'I'), aload(0), init(), Op.RETURN], {
    fields,
  });

function storingThisEarly(major) {
  const store = field(Op.PUTFIELD, 'demo/Subject', 'self', `L${OBJECT};`);
  return constructorOf([aload(0), aload(0), store, aload(0), init(), Op.RETURN], {
    major,
    fields: [{ name: store.name, desc: store.desc }],
  });
}

/** Calls a subroutine with an int in a local, and again with a float there. */
const subroutine = (major, body = []) =>
  withLabels((start) => {
    const around = (zero, store, load) => [zero, variable(store, 0), jump(Op.JSR, start), variable(load, 0), Op.POP];
    const callers = [
      ...around(Op.ICONST_0, Op.ISTORE, Op.ILOAD),
      ...around(Op.FCONST_0, Op.FSTORE, Op.FLOAD),
      Op.RETURN,
    ];
    return classOf(methodOf([...callers, start, variable(Op.ASTORE, 1), ...body, variable(Op.RET, 1)]), { major });
  });

/** Name, class, and what we say against it if anything. */
const CASES = [
  ['a subclass for its superclass', returning('(Ljava/lang/Integer;)Ljava/lang/Number;')],
  ['anything for an interface', returning('(Ljava/lang/Object;)Ljava/lang/Runnable;')],
  ['an array for Cloneable', returning('([I)Ljava/lang/Cloneable;')],
  ['an array for another interface', returning('([I)Ljava/lang/Runnable;'), /int\[\] where it must return .*Runnable/],
  ['a superclass for its subclass', returning('(Ljava/lang/Number;)Ljava/lang/Integer;'), /Number where .*Integer/],
  ['ints for any interface in Java 5', returning('([I)Ljava/lang/Runnable;', 49)],
  ['strings for any interface in Java 5', returning('([Ljava/lang/String;)Ljava/lang/Runnable;', 49), /String\[\]/],
  [
    "an interface's method as a super method in Java 5",
    classOf(
      methodOf([aload(0), call(Op.INVOKESPECIAL, 'java/lang/Runnable', 'run', '()V'), Op.RETURN], { access: 0 }),
      {
        major: 49,
        interfaces: ['java/lang/Runnable'],
      },
    ),
    /belongs to an interface/,
  ],
  ['booleans for bytes', returning('([Z)[B'), /boolean\[\] where .*byte\[\]/],
  ['an int read as an object', returning('(I)Ljava/lang/Object;'), /variable 0 as an object, but it holds an int/],
  ['half a long', classOf(methodOf([Op.LCONST_0, Op.POP, Op.RETURN])), /splits a long/],
  ['an empty stack', classOf(methodOf([Op.POP, Op.RETURN])), /more values than the stack holds/],
  ['no return', classOf(methodOf([Op.NOP])), /past the end/],
  ['a protected call on this class', cloning('(Ldemo/Subject;)V')],
  ['a protected call on an array', cloning('([I)V')],
  ['a protected call on another class', cloning('(Ljava/lang/String;)V'), /protected member clone/],
  [
    'a protected constructor',
    classOf(methodOf([type(Op.NEW, 'java/lang/ClassLoader'), init('java/lang/ClassLoader'), Op.RETURN]), {
      superName: 'java/lang/ClassLoader',
    }),
    /protected constructor/,
  ],
  ['a constructor without super()', constructorOf([Op.RETURN]), /returns before its super constructor/],
  [
    'the wrong super()',
    constructorOf([aload(0), init('java/lang/Thread'), Op.RETURN]),
    /constructor of java.lang.Thread/,
  ],
  [
    'a call on this before super()',
    constructorOf([aload(0), call(Op.INVOKEVIRTUAL, OBJECT, 'notify', '()V'), aload(0), init(), Op.RETURN]),
    /"this" before its super constructor/,
  ],
  ['an own field set before super()', settingEarly([{ name: 'x', desc: 'I' }])],
  ['this stored before super()', storingThisEarly(52), /"this" before its super constructor/],
  ['this stored before super() in Java 5', storingThisEarly(49)],
  ['an inherited field set before super()', settingEarly([]), /"this" before its super constructor/],
  [
    'a try block around super()',
    withLabels((start, end, handler) =>
      constructorOf([start, aload(0), init(), end, Op.RETURN, handler, Op.ATHROW], {}, [{ start, end, handler }]),
    ),
    /only one has run the super constructor/,
  ],
  [
    'a loop before a constructor call',
    withLabels((loop) =>
      classOf(methodOf([type(Op.NEW, OBJECT), loop, Op.ICONST_0, jump(Op.IFNE, loop), init(), Op.RETURN])),
    ),
  ],
  ['a subroutine', subroutine(49)],
  [
    'a subroutine that is also jumped into',
    withLabels((end) =>
      classOf(methodOf([Op.ICONST_0, jump(Op.IFEQ, end), jump(Op.JSR, end), end, Op.RETURN]), { major: 49 }),
    ),
    /different numbers of values/,
  ],
  ['a subroutine in Java 6', subroutine(50)],
  ['a subroutine in Java 7', subroutine(51), /subroutine/],
  [
    "a subroutine that spoils its caller's local",
    subroutine(49, [Op.ACONST_NULL, variable(Op.ASTORE, 0)]),
    /holds null/,
  ],
  ['a method twice', classOf([methodOf([Op.RETURN]), methodOf([Op.RETURN])]), /the method run twice/],
  ['a field twice', classOf([], { fields: Array(2).fill({ name: 'x', desc: 'I' }) }), /the field x twice/],
  ['an interface twice', classOf([], { interfaces: Array(2).fill('java/lang/Runnable') }), /Runnable twice/],
  ['an illegal name', classOf(methodOf([Op.RETURN], { name: 'a.b' })), /not a legal name/],
  ['too many parameters', classOf(methodOf([Op.RETURN], { desc: `(${'J'.repeat(128)})V` })), /too many parameters/],
  ['an abstract method with code', classOf(methodOf([Op.RETURN], { access: Acc.ABSTRACT })), /yet has code/],
  [
    'a protected method in an interface',
    classOf(methodOf([Op.RETURN], { access: Acc.PROTECTED }), { access: Acc.INTERFACE | Acc.ABSTRACT }),
    /not allowed in an interface/,
  ],
  [
    'a static interface call in Java 7',
    classOf(methodOf([call(Op.INVOKESTATIC, 'java/util/List', 'of', '()Ljava/util/List;', true), Op.RETURN]), {
      major: 51,
    }),
    /class version/,
  ],
  [
    'a constant of the wrong type',
    classOf([], { fields: [{ access: Acc.STATIC, name: 'x', desc: 'J', constantValue: { type: 'int', value: 1 } }] }),
    /constant value of another type/,
  ],
];

describe('the verifier', () => {
  it.each(CASES)('judges %s', (...[, node, complaint]) => {
    const messages = verifyClass(bytesOf(node), hierarchy).faults.map(({ message }) => message);
    expect(messages).toEqual(complaint ? [expect.stringMatching(complaint)] : []);
  });

  itAgreesWithHotSpot(CASES.map(([title, node, complaint]) => ({ title, bytes: bytesOf(node), isSound: !complaint })));

  it.each([
    ['(Ljava/lang/String;)Lgame/Block;', 'game/Block'],
    ['(Lgame/Block;)Ljava/lang/Number;', 'game/Block'],
  ])('accepts %s, and names the class that it lacks', (desc, className) => {
    expect(verifyClass(bytesOf(returning(desc)), hierarchy)).toEqual({
      faults: [],
      assumptions: [{ method: `run${desc}`, offset: 1, className }],
    });
  });

  it('knows that no unknown class extends a final one', () => {
    expect(verifyClass(bytesOf(returning('(Lgame/Block;)Ljava/lang/String;')), hierarchy).faults).toHaveLength(1);
  });

  it('skips the code of methods that are not asked for', () => {
    expect(verifyClass(bytesOf(classOf(methodOf([Op.NOP]))), hierarchy, { only: () => false }).faults).toEqual([]);
  });

  it('reports bytes that are no class as a fault', () => {
    expect(verifyClass(Buffer.from('hello'), hierarchy).faults).toMatchObject([{ message: 'it is not a class file' }]);
  });
});
