import { methodType, sizeOf, typeOfClass } from '../../classfile/descriptor.js';
import type { Frame, FrameType } from '../../classfile/insn.js';
import type { Code } from '../../classfile/model.js';
import { mergedBy, type TargetMethod } from '../injection/target-method.js';

/** A stack map frame's locals. An `expanded` frame lists them all, however the class file compressed it. */
export interface FrameView {
  form: Frame['form'] | 'expanded';
  locals: readonly FrameType[];
}

/**
 * Mixin meets each frame twice: in the code that it walks, and in the notes that it took when it first read the
 * class. The two are paired by position, even where the method has since been replaced.
 */
export interface FramePair {
  walked: FrameView;
  noted: FrameView | undefined;
}

export const slotsIn = ({ locals }: FrameView): number =>
  locals.reduce<number>((sum, type) => sum + (typeof type === 'string' ? sizeOf(type) : 1), 0);

const framesOf = (code: Code | undefined): Frame[] =>
  code?.insns.toArray().filter((insn) => insn.kind === 'frame') ?? [];

/** A target's frames are walked expanded and noted compressed. A mixin's are compressed both times. */
export function pairFrames(target: TargetMethod): FramePair[] {
  const expandsAll = target.patch.dialect.expandsAllFrames;
  const frames = framesOf(target.code);
  const isMerged = mergedBy(target.method) !== undefined;
  const own = isMerged ? frames : frames.filter(({ origin }) => !origin);
  const expanded = isMerged && !expandsAll ? undefined : expand(target, own);
  const original = (isMerged && replacedFrames(target)) || own;
  const noted = expandsAll ? [...expand(target, original).values()] : original;
  return frames.map((frame, index) => ({ walked: expanded?.get(frame) ?? frame, noted: noted[index] }));
}

/** The frames of the method that an overwrite replaced. */
function replacedFrames({ patch, owner, method }: TargetMethod): Frame[] | undefined {
  const { methods = [] } = patch.application.environment.readClass(owner.name) ?? {};
  const replaced = methods.find(({ name, desc }) => name === method.name && desc === method.desc);
  return replaced && framesOf(replaced.code);
}

function expand({ owner, method, isStatic, isConstructor }: TargetMethod, frames: Frame[]): Map<Frame, FrameView> {
  const receiver = isStatic ? [] : [isConstructor ? 'uninitialized-this' : typeOfClass(owner.name)];
  let locals: readonly FrameType[] = [...receiver, ...methodType(method.desc).parameters];
  const expanded = new Map<Frame, FrameView>();
  for (const frame of frames) {
    if (frame.form === 'full') locals = frame.locals;
    else if (frame.form === 'append') locals = [...locals, ...frame.locals];
    else if (frame.form === 'chop') locals = locals.slice(0, Math.max(0, locals.length - frame.locals.length));
    expanded.set(frame, { form: 'expanded', locals });
  }
  return expanded;
}
