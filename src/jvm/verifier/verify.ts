import { memberKey } from '../../classfile/descriptor.js';
import { MemberMap } from '../../classfile/member-map.js';
import { ClassFormatError, type MemberHeader } from '../../classfile/model.js';
import { FRAMES_ALLOWED } from '../../classfile/versions.js';
import type { Hierarchy } from '../hierarchy.js';
import { findAttribute, splitClassFile, type ClassFile, type Member } from './class-file.js';
import { Constants } from './constants.js';
import { checkClassFormat, checkFieldFormat, checkMethodFormat } from './format.js';
import { Inference } from './inference.js';
import { Machine } from './machine.js';
import { MethodCode } from './method-code.js';
import type { ClassContext } from './operands.js';
import { reject, Rejection } from './rejection.js';
import { Subtyping } from './subtyping.js';
import { TypeChecker } from './type-checker.js';

/** A reason for the JVM to refuse a class. Members are named by name and descriptor, as in `tick(I)V`. */
interface VerifyFault {
  /** Undefined for a fault of the class or of a field. */
  method: string | undefined;
  field?: string;
  /** The instruction at fault. Undefined for a fault of a declaration. */
  offset: number | undefined;
  message: string;
}

/** A check that passed only because a class is not at hand. The JVM would load that class to verify this one. */
interface Assumption {
  method: string;
  offset: number;
  className: string;
}

interface Verdict {
  /** At most one for the class, each field and each method. */
  faults: VerifyFault[];
  /** The first place in each method where each unknown class was needed. */
  assumptions: Assumption[];
}

interface CodeVerdict extends Verdict {
  /** Whether some method was read and found wrong, as opposed to being too corrupt to read. */
  hasRejection: boolean;
}

interface VerifyOptions {
  /** Methods whose frames may say Object for want of a class, as `assemble` gives them. Object fits anything there. */
  guessedFrames?: { has(method: string): boolean };
  /** Limits the methods whose code is verified. Declarations are always checked. */
  only?: (method: MemberHeader) => boolean;
}

/** Checks a class file's format and code as HotSpot does when it loads and links it. Bad bytes are faults too. */
export function verifyClass(bytes: Uint8Array, hierarchy: Hierarchy, options: VerifyOptions = {}): Verdict {
  const verdict: Verdict = { faults: [], assumptions: [] };
  try {
    const file = splitClassFile(bytes);
    const context = { file, constants: new Constants(file.pool), types: new Subtyping(file, hierarchy) };
    checkMembers(file, 'field', verdict.faults);
    const wellFormed = checkMembers(file, 'method', verdict.faults);
    const methods = wellFormed.filter((method) => options.only?.(method) ?? true);
    const ofCode = verifyInVersion(context, methods, options);
    verdict.faults.push(...ofCode.faults);
    verdict.assumptions = ofCode.assumptions;
    checkClassFormat(file);
  } catch (error) {
    verdict.faults.unshift(toFault(error, undefined));
  }
  return verdict;
}

function toFault(error: unknown, method: string | undefined, offset?: number): VerifyFault {
  if (error instanceof Rejection) return { method, offset: error.offset ?? offset, message: error.message };
  if (error instanceof ClassFormatError) return { method, offset, message: error.message };
  throw error;
}

/** Returns the members whose declarations are sound. */
function checkMembers(file: ClassFile, kind: 'field' | 'method', faults: VerifyFault[]): Member[] {
  const check = kind === 'field' ? checkFieldFormat : checkMethodFormat;
  const declared = new MemberMap<Member>();
  return (kind === 'field' ? file.fields : file.methods).filter((member) => {
    const { name, desc } = member;
    try {
      if (declared.has(member)) reject(`the class has the ${kind} ${name} twice`);
      declared.set(member, member);
      check(file, member);
      return true;
    } catch (error) {
      faults.push({ ...toFault(error, undefined), [kind]: name + desc });
      return false;
    }
  });
}

function verifyInVersion(context: ClassContext, methods: readonly Member[], options: VerifyOptions): Verdict {
  const { major } = context.file;
  if (major < FRAMES_ALLOWED) return verifyCode(context, methods, options, Inference);
  const checked = verifyCode(context, methods, options, TypeChecker);
  // Java 6 classes get a second chance, unless their stack map is corrupt and not merely wrong. Where methods differ in
  // that, the first one counts; but HotSpot orders methods by where their names lie in memory, so any may be the first.
  const mayRetry = major === FRAMES_ALLOWED && checked.hasRejection;
  return mayRetry ? verifyCode(context, methods, options, Inference) : checked;
}

function verifyCode(
  context: ClassContext,
  methods: readonly Member[],
  { guessedFrames }: VerifyOptions,
  Strategy: new (machine: Machine) => { run(): void },
): CodeVerdict {
  const verdict: CodeVerdict = { faults: [], assumptions: [], hasRejection: false };
  for (const member of methods) {
    const content = findAttribute(member.attributes, 'Code');
    if (!content) continue;
    const method = memberKey(member);
    let machine: Machine | undefined;
    let unknown: Set<string> | undefined;
    context.types.objectIsGuess = guessedFrames?.has(method) ?? false;
    context.types.onUnknown = (className) => {
      if (!unknown?.has(className)) verdict.assumptions.push({ method, offset: machine!.insn.offset, className });
      (unknown ??= new Set()).add(className);
    };
    try {
      machine = new Machine(context, new MethodCode(context.file, member, content));
      machine.checkCaughtTypes();
      new Strategy(machine).run();
    } catch (error) {
      verdict.hasRejection ||= error instanceof Rejection;
      verdict.faults.push(toFault(error, method, machine?.insn.offset));
    }
  }
  return verdict;
}
