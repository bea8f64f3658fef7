import * as Acc from '../../classfile/access.js';
import { typeOfClass } from '../../classfile/descriptor.js';
import { HANDLE_CONSTRUCTOR, HANDLE_STATIC } from '../../classfile/handle-kinds.js';
import {
  isArrayStore,
  isFieldRead,
  isLoad,
  isStore,
  nextReal,
  type Constant,
  type FieldInsn,
  type MemberRef,
} from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { operandCount, resultType } from '../../jvm/effects.js';
import type { JClass, JField, JMethod } from './classes.js';
import { isLookUp, LISTS_FIELDS, mayEdit, STORES_IN_ARRAY, WRITES_BY_REFLECTION } from './library-calls.js';
import { programOf, type Program } from './program.js';
import { Stop } from './values.js';
import type { Vm } from './vm.js';

const MAX_METHODS = 4000;

type CallKind = 'static' | 'exact' | 'virtual';
const CALL_KINDS: Record<number, CallKind> = { [Op.INVOKESTATIC]: 'static', [Op.INVOKESPECIAL]: 'exact' };
const HANDLE_KINDS: Record<number, CallKind> = { [HANDLE_STATIC]: 'static', [HANDLE_CONSTRUCTOR]: 'exact' };

/** An upper bound on what some code could do, found by following its calls without running it. */
export class Effects {
  readonly reads = new Set<JField>();
  /** Those of `reads` whose value is used for more than a look-up in it. */
  readonly lent = new Set<JField>();
  readonly writes = new Set<JField>();
  /** Calls that leave the pack's code, as `owner.name`. */
  readonly libraryCalls = new Set<string>();
  readonly strings = new Set<string>();
  /** The descriptors of class literals. */
  readonly literals = new Set<string>();
  editsCollections = false;
  storesInArrays = false;
  writesByReflection = false;
  /** Whether it may find fields other than by a name among `strings`. */
  listsFields = false;
  private readonly methods = new Set<JMethod>();
  private readonly pending: JMethod[] = [];
  private readonly receivers = new Set<JClass>();
  private readonly virtualCalls = new Map<string, MemberRef>();

  constructor(private readonly vm: Vm) {}

  /** Grows whenever something is added, for callers that work towards a fixed point. */
  get size(): number {
    return this.methods.size + this.reads.size + this.lent.size + this.receivers.size;
  }

  addSteps(program: Program, indexes: Iterable<number>, skipsOwnFields?: JClass): void {
    let stores = 0;
    for (const index of indexes) {
      this.vm.budget.spend(1);
      const { op, insn } = program.steps[index]!;
      if (insn.kind === 'field') this.addField(insn, skipsOwnFields);
      else if (insn.kind === 'method') this.addCall(insn, CALL_KINDS[op] ?? 'virtual');
      else if (insn.kind === 'ldc') this.addConstant(insn.constant);
      else if (insn.kind === 'indy') for (const constant of insn.bootstrap.args) this.addConstant(constant);
      else if (isArrayStore(insn)) stores++;
      // An array literal fills a new array: it duplicates the array and pushes an index before each store.
      else if (op === Op.DUP && isIntConstant(program.steps[index + 1]?.op)) stores--;
    }
    if (stores > 0) this.storesInArrays = true;
  }

  addMethod(method: JMethod | undefined): void {
    if (!method || this.methods.has(method)) return;
    if (this.methods.size >= MAX_METHODS) throw new Stop('too much of its code cannot be evaluated', true);
    this.methods.add(method);
    if (!method.node) this.addLibraryCall({ ...method, owner: method.owner.name });
    else if (!Acc.has(method.node, Acc.ABSTRACT | Acc.NATIVE)) this.pending.push(method);
  }

  /** Notes that the code may call methods on an instance of this class. */
  addReceiver(cls: JClass): void {
    if (!cls.node || this.receivers.has(cls)) return;
    this.receivers.add(cls);
    for (const call of this.virtualCalls.values()) this.addOverride(cls, call);
  }

  /** Follows the calls that have been added. */
  settle(): void {
    for (let method; (method = this.pending.pop());) {
      const program = programOf(method);
      // A constructor sets the fields of a new object, not those of the objects that there are.
      this.addSteps(program, program.steps.keys(), method.name === '<init>' ? method.owner : undefined);
    }
  }

  private addField(insn: FieldInsn, skipped: JClass | undefined): void {
    const { owner, name } = insn;
    const isWrite = !isFieldRead(insn);
    const field = this.vm.classes.peek(owner).field(name);
    if (!field || (isWrite && field.owner === skipped && !Acc.isStatic(field.node))) return;
    (isWrite ? this.writes : this.reads).add(field);
    if (!isWrite && !isOnlyLookedInto(insn)) this.lent.add(field);
  }

  private addConstant(constant: Constant): void {
    if (constant.type === 'string') this.strings.add(constant.value);
    else if (constant.type === 'class') this.literals.add(typeOfClass(constant.value));
    else if (constant.type === 'handle' && constant.value.desc[0] === '(') {
      this.addCall(constant.value, HANDLE_KINDS[constant.value.tag] ?? 'virtual');
    }
  }

  private addCall(call: MemberRef, kind: CallKind): void {
    const cls = this.vm.classes.peek(call.owner);
    const method = cls.method(call.name, call.desc, kind === 'static');
    if (method?.node) this.addMethod(method);
    else if (!cls.node || method) this.addLibraryCall(call);
    if (call.name === '<init>') this.addReceiver(cls);
    const key = `${call.owner}.${call.name}${call.desc}`;
    if (kind !== 'virtual' || this.virtualCalls.has(key)) return;
    this.virtualCalls.set(key, call);
    for (const receiver of this.receivers) this.addOverride(receiver, call);
  }

  private addOverride(receiver: JClass, { owner, name, desc }: MemberRef): void {
    if (receiver.names.has(owner)) this.addMethod(receiver.method(name, desc, false));
  }

  private addLibraryCall(call: MemberRef): void {
    const key = `${call.owner}.${call.name}`;
    this.libraryCalls.add(key);
    if (mayEdit(call)) this.editsCollections = true;
    if (STORES_IN_ARRAY.test(key)) this.storesInArrays = true;
    if (LISTS_FIELDS.test(key)) this.listsFields = true;
    if (WRITES_BY_REFLECTION.test(key)) this.writesByReflection = true;
  }
}

/** Whether the value that a field read pushes is next used as the receiver of a collection's look-up. */
function isOnlyLookedInto(read: FieldInsn): boolean {
  // How many values lie above it on the stack.
  let above = 0;
  for (let insn = nextReal(read); insn; insn = nextReal(insn)) {
    const shuffles = insn.op >= Op.POP && insn.op <= Op.SWAP;
    if (shuffles || insn.kind === 'jump' || insn.kind === 'iinc' || isStore(insn)) return false;
    if (!isLoad(insn)) above -= operandCount(insn);
    if (above < 0) return above === -1 && insn.kind === 'method' && insn.op !== Op.INVOKESTATIC && isLookUp(insn);
    if (isLoad(insn) || resultType(insn) !== 'V') above++;
  }
  return false;
}

const isIntConstant = (op = 0) => (op >= Op.ICONST_0 && op <= Op.ICONST_5) || op === Op.BIPUSH || op === Op.SIPUSH;
