import { createHash } from 'node:crypto';
import * as Acc from '../../../classfile/access.js';
import {
  isMarker,
  type Bootstrap,
  type Constant,
  type Insn,
  type Label,
  type MemberRef,
} from '../../../classfile/insn.js';
import type { Code, MethodNode } from '../../../classfile/model.js';
import { accessorAnnotation, isAnnotated, SHADOW, UNIQUE } from '../../annotations.js';
import type { PlannedMixin } from '../../plan.js';
import { bareName } from '../names.js';

/**
 * Equal for methods of two mixins that have the same code. A lambda or private helper counts by its code and not
 * by its name; lines and variable names do not count. Undefined for an accessor, whose code is generated.
 */
export function codeDigest(mixin: PlannedMixin, method: MethodNode): string | undefined {
  if (accessorAnnotation(method)) return undefined;
  const text = new Speller(mixin).spell(method).replaceAll(mixin.name, '<mixin>');
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

class Speller {
  /** The method and the helpers that it reaches, in the order that they are met. */
  private readonly reached: MethodNode[] = [];

  constructor(private readonly mixin: PlannedMixin) {}

  spell(method: MethodNode): string {
    const lines: string[] = [];
    this.reached.push(method);
    // The list grows as it is walked.
    for (const next of this.reached) lines.push(next.desc, ...this.code(next.peekCode()));
    return lines.join('\n');
  }

  private code(code: Code | undefined): string[] {
    if (!code) return [];
    const real: Insn[] = [];
    const positions = new Map<Label, number>();
    for (const insn of code.insns) {
      if (insn.kind === 'label') positions.set(insn, real.length);
      else if (!isMarker(insn)) real.push(insn);
    }
    const at = (...labels: Label[]): string => labels.map((label) => positions.get(label)).join();
    return [
      ...real.map((insn) => `${insn.op} ${this.operands(insn, at)}`),
      ...code.tryCatches.map(({ start, end, handler, type }) => `catch ${type} ${at(start, end, handler)}`),
    ];
  }

  private operands(insn: Insn, at: (...labels: Label[]) => string): string | number {
    switch (insn.kind) {
      case 'int':
        return insn.value;
      case 'var':
        return insn.slot;
      case 'iinc':
        return `${insn.slot} ${insn.by}`;
      case 'type':
        return insn.type;
      case 'field':
      case 'method':
        return this.member(insn);
      case 'indy':
        return this.dynamic(insn);
      case 'jump':
        return at(insn.target);
      case 'ldc':
        return this.constant(insn.constant);
      case 'switch':
        return `${insn.keys.join()} ${at(...insn.targets, insn.fallback)}`;
      case 'multi-array':
        return `${insn.desc} ${insn.dimensions}`;
      default:
        return '';
    }
  }

  private member({ owner, name, desc }: MemberRef): string {
    const { mixin, reached } = this;
    const methods = owner === mixin.name ? mixin.declared().methods : [];
    const own = methods.find((method) => method.name === name && method.desc === desc);
    if (!own) return `${this.isUniqueField(owner, name) ? mixin.config.mod : owner}.${name} ${desc}`;
    if (isAnnotated(own, SHADOW) || !Acc.has(own, Acc.PRIVATE)) return `${owner}.${bareName(mixin, own)} ${desc}`;
    if (!reached.includes(own)) reached.push(own);
    return `helper ${reached.indexOf(own)}`;
  }

  /** Each mod keeps such a field for itself, however alike two of them read. */
  private isUniqueField(owner: string, name: string): boolean {
    const field = owner === this.mixin.name && this.mixin.declared().fields.find((each) => each.name === name);
    return field ? isAnnotated(field, UNIQUE) && !Acc.has(field, Acc.PUBLIC) : false;
  }

  private dynamic({ name, desc, bootstrap }: { name: string; desc: string; bootstrap: Bootstrap }): string {
    return [name, desc, this.member(bootstrap.handle), ...bootstrap.args.map((arg) => this.constant(arg))].join(' ');
  }

  private constant(constant: Constant): string {
    if (constant.type === 'handle') return this.member(constant.value);
    if (constant.type === 'dynamic') return this.dynamic(constant.value);
    return `${constant.type} ${JSON.stringify(String(constant.value))}`;
  }
}
