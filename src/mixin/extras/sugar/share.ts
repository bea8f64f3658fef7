import { stringOf } from '../../../classfile/annotations.js';
import { dotted, javaType, OBJECT_TYPE } from '../../../classfile/descriptor.js';
import type { Insn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import * as Op from '../../../classfile/opcodes.js';
import { pushZero } from '../../../classfile/snippets.js';
import { invalidInjector } from '../../injection/fault.js';
import type { Handler } from '../../injection/handler.js';
import { Mark } from '../../injection/marks.js';
import type { TargetMethod } from '../../injection/target-method.js';
import type { Party } from '../../outcome.js';
import { Stage } from '../library.js';
import type { SugarParameter } from './parameters.js';
import { contentOf, RefClass } from './ref-class.js';

/** A value that handlers share during one call of a method. */
export interface Share {
  ref: RefClass;
  slot: number;
  /** The first to ask for it. */
  party: Party;
  /** A `@WrapMethod` makes it, rather than the method itself. */
  isPassedIn: boolean;
}

const SHARES = new Mark<Map<string, Share>>();

export function shareFor({ annotation, type }: SugarParameter, handler: Handler, target: TargetMethod): Share {
  const id = stringOf(annotation, 'value') ?? '';
  const content = contentOf(type);
  if (!content) throw invalidInjector(`shares "${id}" as ${javaType(type)}, which is not a LocalRef`);
  const key = JSON.stringify([stringOf(annotation, 'namespace') ?? dotted(handler.mixin.name), id]);
  const shares = target.ensure(SHARES, () => new Map());
  const share = shares.get(key) ?? declare(content, handler, target);
  shares.set(key, share);
  if (share.ref.type === content) return share;
  const detail = `shares "${id}" as ${javaType(content)}, but another handler shares it as ${javaType(share.ref.type)}`;
  throw invalidInjector(detail, { causes: [share.party] });
}

function declare(content: string, handler: Handler, target: TargetMethod): Share {
  const { patch, party } = handler;
  const share = { ref: new RefClass(patch, content), slot: target.allocate([OBJECT_TYPE]), party, isPassedIn: false };
  patch.defer(Stage.REFS, handler, () => {
    if (!share.isPassedIn) target.insns.prepend(handler.sign(newShared(share, share.slot)));
  });
  return share;
}

/** Stores a new ref that holds zero or null. */
export function newShared({ ref }: Share, slot: number): Insn[] {
  return [...ref.create(), make.simple(Op.DUP), make.variable(Op.ASTORE, slot), pushZero(ref.type), ref.init()];
}
