import * as Acc from '../../classfile/access.js';
import { stringOf, stringsOf } from '../../classfile/annotations.js';
import { emptyClass, newCode } from '../../classfile/create.js';
import {
  isMethodDescriptor,
  memberKey,
  methodDescriptor,
  methodType,
  OBJECT,
  returnOpcode,
  simpleName,
  slotsOf,
  typeOfClass,
} from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import {
  type Annotation,
  type ClassHeader,
  type ClassNode,
  type MemberHeader,
  MethodNode,
} from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { box, loadAll, pushInt, throwNew, unbox } from '../../classfile/snippets.js';
import { groupBy, uniqueBy } from '../../collections.js';
import { MIXIN, MIXIN_PACKAGE } from '../../mixin/annotations.js';
import { annotationFrom, EXTRAS } from './annotations.js';
import type { Accessor, Draft, Hook, Injector } from './builders.js';
import { type Place, ScriptError, Table } from './lua/values.js';

const CALLBACK_INFO = `L${MIXIN_PACKAGE}/injection/callback/CallbackInfo;`;
const RETURNABLE = `L${MIXIN_PACKAGE}/injection/callback/CallbackInfoReturnable;`;
const ARGS = `L${MIXIN_PACKAGE}/injection/invoke/arg/Args;`;
const OPERATION = `L${EXTRAS}/injector/wrapoperation/Operation;`;
const CALL_LUA = `([L${OBJECT};)L${OBJECT};`;
const DEEPEST_STACK = 5;

/** Stands for the script's Lua functions, of which nothing is known. */
export function bridgeClass(name: string): ClassNode {
  const node = emptyClass(name);
  node.methods.push(new MethodNode(Acc.PUBLIC | Acc.STATIC | Acc.NATIVE, 'call', CALL_LUA));
  return node;
}

const callbackFor = (result: string) => (result === 'V' ? CALLBACK_INFO : RETURNABLE);

function signatureOf({ kind, stated }: Injector, target: string): { parameters: string[]; result: string } {
  const { parameters, result } = methodType(target);
  if (stated) return stated;
  if (kind === 'inject') return { parameters: [...parameters, callbackFor(result)], result: 'V' };
  if (kind === 'wrapMethod') return { parameters: [...parameters, OPERATION], result };
  if (kind === 'modifyArgs') return { parameters: [ARGS], result: 'V' };
  return { parameters: result === 'V' ? [] : [result], result };
}

/** Several annotations of one type go into their container, as a compiler would put them. */
function contained(annotations: readonly Annotation[]): Annotation[] {
  return [...groupBy(annotations, ({ desc }) => desc)].map(([desc, same]) => {
    const value = same.map((each) => ({ tag: '@' as const, value: each }));
    const values: Annotation['values'] = new Map([['value', { tag: '[', value }]]);
    return same.length === 1 ? same[0] : { desc: desc.replace(';', 's;'), visible: false, values };
  });
}

function withBody(method: MethodNode, insns: Insn[]): MethodNode {
  const slots = slotsOf(methodType(method.desc).parameters) + (Acc.isStatic(method) ? 0 : 1);
  method.code = { ...newCode(insns, slots), maxStack: DEEPEST_STACK };
  return method;
}

/** How a script names a member, and where. */
export interface Selector {
  member: string;
  place: Place;
}

export type Skipped = Selector & { isAmbiguous: boolean };

/** Makes of a draft the mixin class that Allium would. */
export class MixinWriter {
  /** Accessors that name no member or several, which Allium leaves out. */
  readonly skipped: Skipped[] = [];
  /** Names of one member that other members start with. Allium 0.5.0 refuses these, against its documentation. */
  readonly prefixes: Selector[] = [];

  /** `header` is the target's. Without it, handlers are only good for reading their annotations. */
  constructor(
    private readonly draft: Draft,
    private readonly header: ClassHeader | undefined,
    private readonly bridge: string,
  ) {}

  write(name: string): ClassNode {
    const { target, interfaces, isDuck, hooks, accessors } = this.draft;
    const isInterface = isDuck || (this.header !== undefined && Acc.isInterface(this.header));
    const access = Acc.PUBLIC | Acc.ABSTRACT | (isInterface ? Acc.INTERFACE : Acc.SUPER);
    const node = emptyClass(name, { access, interfaces });
    const values: Annotation['values'] = new Map([
      ['value', { tag: '[', value: [{ tag: 'c', value: typeOfClass(target) }] }],
    ]);
    node.annotations.push({ desc: MIXIN, visible: false, values });
    const methods = [...hooks.map((hook) => this.handler(hook)), ...accessors.flatMap((each) => this.accessor(each))];
    node.methods.push(...uniqueBy(methods, memberKey), ...this.starter());
    return node;
  }

  /** Allium starts the script when the target is initialised, so that its hooks are ready. */
  private starter(): MethodNode[] {
    if (this.draft.isDuck || !this.header?.methods.some(({ name }) => name === '<clinit>')) return [];
    const { place } = this.draft;
    const list = (item: string | Table) => Object.assign(new Table(), { entries: new Map([[1, item]]) });
    const table = new Table({ method: list('<clinit>()V'), at: list(list('HEAD')) });
    const injector = { kind: 'inject', place, annotation: annotationFrom('Inject', table, place) };
    return [this.handler({ name: 'allium$start', injector, annotations: [], sugars: [] })];
  }

  /** The members of that name and descriptor, or else of that name, or else those that start so. */
  private matching(kind: 'methods' | 'fields', selector: Selector): MemberHeader[] {
    const owner = typeOfClass(this.draft.target);
    const wanted = selector.member.slice(selector.member.startsWith(owner) ? owner.length : 0);
    const starting = (this.header?.[kind] ?? []).filter(({ name, desc }) => (name + desc).startsWith(wanted));
    const exact = starting.filter(({ name, desc }) => name + desc === wanted);
    if (exact.length > 0) return exact;
    const named = starting.filter(({ name }) => name === wanted);
    if (named.length === 1 && starting.length > 1) this.prefixes.push(selector);
    return named.length > 0 ? named : starting;
  }

  private targetOf({ annotation, stated, place }: Injector): Omit<MemberHeader, 'name'> {
    const selector = stated?.method ?? stringsOf(annotation, 'method')[0];
    if (selector === undefined) throw new ScriptError(place, 'its injector names no method');
    const desc = selector.replace(/^[^(]*/, '');
    if (!this.header) return { access: 0, desc: isMethodDescriptor(desc) ? desc : '()V' };
    const found = this.matching('methods', { member: selector, place });
    if (found.length === 1) return found[0]!;
    const lack = found.length > 1 ? 'several methods that start with' : 'no method';
    throw new ScriptError(place, `${simpleName(this.header.name)} has ${lack} "${selector}"`);
  }

  private handler({ name, injector, annotations, sugars }: Hook): MethodNode {
    const target = this.targetOf(injector!);
    const { parameters, result } = signatureOf(injector!, target.desc);
    const generic = [...parameters, ...sugars.map(({ type }) => type ?? callbackFor(methodType(target.desc).result))];
    const all = generic.map((type) => type.replace(/<.*>/, ''));
    const access = Acc.PRIVATE | (target.access & Acc.STATIC);
    const method = new MethodNode(access, name.replace(/[.;[/<>()]|^$/g, '_'), methodDescriptor(all, result));
    method.signature = methodDescriptor(generic, result);
    method.annotations = [injector!.annotation, ...contained(annotations)];
    method.parameterAnnotations = [...parameters.map(() => []), ...sugars.map(({ annotation }) => [annotation])];
    return withBody(method, this.callLua(all, result, Acc.isStatic(method) ? 0 : 1));
  }

  private callLua(parameters: string[], result: string, firstSlot: number): Insn[] {
    return [
      pushInt(parameters.length),
      make.type(Op.ANEWARRAY, OBJECT),
      ...loadAll(parameters, firstSlot).flatMap((load, at) => [
        make.simple(Op.DUP),
        pushInt(at),
        load,
        ...box(parameters[at]!),
        make.simple(Op.AASTORE),
      ]),
      make.call(Op.INVOKESTATIC, this.bridge, 'call', CALL_LUA),
      ...(result === 'V' ? [make.simple(Op.POP)] : unbox(result)),
      make.simple(returnOpcode(result)),
    ];
  }

  private accessor({ verb, annotation, place }: Accessor): MethodNode[] {
    if (!this.header) return [];
    const selector = { member: stringOf(annotation, 'value')!, place };
    const [member, rival] = this.matching(verb === 'invoke' ? 'methods' : 'fields', selector);
    if (!member || rival) {
      this.skipped.push({ ...selector, isAmbiguous: rival !== undefined });
      return [];
    }
    const name = verb + member.name.replace(/[<>]/g, '').replace(/^./, (first) => first.toUpperCase());
    const desc = { get: `()${member.desc}`, set: `(${member.desc})V`, invoke: member.desc }[verb];
    const method = new MethodNode(Acc.PUBLIC | (Acc.isStatic(member) ? Acc.STATIC : Acc.ABSTRACT), name, desc);
    method.annotations = [annotation];
    return [Acc.isStatic(member) ? withBody(method, throwNew('java/lang/AssertionError', name)) : method];
  }
}
