import { createHash } from 'node:crypto';
import * as Acc from '../../../classfile/access.js';
import { emptyClass, newCode } from '../../../classfile/create.js';
import {
  isReference,
  methodType,
  OBJECT,
  OBJECT_TYPE,
  PRIMITIVES,
  returnOpcode,
  STRING_TYPE,
} from '../../../classfile/descriptor.js';
import type { Insn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import { MethodNode, type ClassNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { load, pushInt, pushString, unbox } from '../../../classfile/snippets.js';
import type { Handler } from '../../injection/handler.js';
import { Mark } from '../../injection/marks.js';
import type { Patch } from '../../injection/patch.js';
import { HOME_PACKAGE } from '../library.js';

const GENERATED_PACKAGE = `${HOME_PACKAGE}/sugar/impl/ref/generated`;
const RUNTIME = `${HOME_PACKAGE}/sugar/impl/ref/LocalRefRuntime`;
const STRING = 'java/lang/String';
const REF_TYPE = /^L(.+)\/sugar\/ref\/(Local\w*Ref);$/;
const State = { LIVE: 0, UNSET: 1, DISPOSED: 2 };

/** The copies of MixinExtras whose ref types the handlers of a class take. They can all be given one ref. */
const PACKAGES = new Mark<Set<string>>();

function interfaceFor(type: string): string {
  const keyword = PRIMITIVES[type]?.keyword ?? '';
  return `Local${keyword.charAt(0).toUpperCase()}${keyword.slice(1)}Ref`;
}

const CONTENTS = new Map([...'ZBCSIJFD', OBJECT_TYPE].map((type) => [interfaceFor(type), type]));

/** What a ref type holds, which is Object for `LocalRef`. Undefined for any other type. */
export const contentOf = (type: string): string | undefined => CONTENTS.get(REF_TYPE.exec(type)?.[2] ?? '');

export const isRefClass = (type: string): boolean => type.startsWith(`L${GENERATED_PACKAGE}/`);

export function noteRefTypes({ patch, method }: Handler): void {
  for (const type of methodType(method.desc).parameters) {
    const home = REF_TYPE.exec(type)?.[1];
    if (home) patch.ensure(PACKAGES, () => new Set()).add(home);
  }
}

/** The implementation of `LocalRef` or one of its kin for a value of some type, and the code that uses it. */
export class RefClass {
  readonly name: string;
  private readonly erased: string;

  constructor(
    patch: Patch,
    readonly type: string,
  ) {
    this.erased = isReference(type) ? OBJECT_TYPE : type;
    const simple = interfaceFor(type);
    const packages = [...(patch.get(PACKAGES) ?? [HOME_PACKAGE])].sort();
    const key = packages.join();
    const suffix = key === HOME_PACKAGE ? '' : `$${createHash('sha256').update(key).digest('hex').slice(0, 8)}`;
    this.name = `${GENERATED_PACKAGE}/${simple}Impl${suffix}`;
    const { generated } = patch.application;
    if (!generated.has(this.name)) generated.set(this.name, generate(this.name, simple, packages, this.erased));
  }

  /** Pushes a ref that cannot be used yet. */
  create(): Insn[] {
    return [make.type(Op.NEW, this.name), make.simple(Op.DUP), make.call(Op.INVOKESPECIAL, this.name, '<init>', '()V')];
  }

  /** Takes a ref and its first value. */
  init(): Insn {
    return make.call(Op.INVOKEVIRTUAL, this.name, 'init', `(${this.erased})V`);
  }

  /** Takes a ref and pushes its value. A disposed one throws when it is used again. */
  read(how: 'get' | 'dispose'): Insn[] {
    const cast = isReference(this.type) ? unbox(this.type) : [];
    return [make.call(Op.INVOKEVIRTUAL, this.name, how, `()${this.erased}`), ...cast];
  }
}

function generate(name: string, simple: string, packages: readonly string[], type: string): ClassNode {
  const interfaces = packages.map((home) => `${home}/sugar/ref/${simple}`);
  const node = emptyClass(name, { access: Acc.PUBLIC | Acc.SUPER | Acc.FINAL, interfaces });
  const fields = { value: type, state: 'B' };
  for (const [name, desc] of Object.entries(fields)) {
    node.fields.push({ access: Acc.PRIVATE, name, desc, annotations: [] });
  }

  type Field = keyof typeof fields;
  const self = (): Insn => make.variable(Op.ALOAD, 0);
  const get = (field: Field): Insn[] => [self(), make.field(Op.GETFIELD, name, field, fields[field])];
  const put = (field: Field, value: Insn): Insn[] => [
    self(),
    value,
    make.field(Op.PUTFIELD, name, field, fields[field]),
  ];
  const check = (): Insn[] => [...get('state'), make.call(Op.INVOKESTATIC, RUNTIME, 'checkState', '(B)V')];
  const define = (method: string, desc: string, ...body: Insn[][]): void => {
    const end = make.simple(returnOpcode(methodType(desc).result));
    node.methods.push(new MethodNode(Acc.PUBLIC, method, desc, newCode([...body.flat(), end])));
  };

  define(
    '<init>',
    '()V',
    [self(), make.call(Op.INVOKESPECIAL, OBJECT, '<init>', '()V')],
    put('state', pushInt(State.UNSET)),
  );
  define('init', `(${type})V`, put('value', load(type, 1)), put('state', pushInt(State.LIVE)));
  define('get', `()${type}`, check(), get('value'));
  define('set', `(${type})V`, check(), put('value', load(type, 1)));
  define('dispose', `()${type}`, check(), put('state', pushInt(State.DISPOSED)), get('value'));
  define('toString', `()${STRING_TYPE}`, describeRef(simple, type, get('state'), get('value')));
  return node;
}

function describeRef(simple: string, type: string, state: Insn[], value: Insn[]): Insn[] {
  const live = make.label();
  const concat = (): Insn => make.call(Op.INVOKEVIRTUAL, STRING, 'concat', `(${STRING_TYPE})${STRING_TYPE}`);
  const printed = type === 'B' || type === 'S' ? 'I' : type;
  return [
    ...state,
    make.jump(Op.IFEQ, live),
    pushString(`${simple}[state=DISPOSED]`),
    make.simple(Op.ARETURN),
    live,
    pushString(`${simple}[value=`),
    ...value,
    make.call(Op.INVOKESTATIC, STRING, 'valueOf', `(${printed})${STRING_TYPE}`),
    concat(),
    pushString(']'),
    concat(),
  ];
}
