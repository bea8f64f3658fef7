import { annotationsOf, stringOf } from '../../../classfile/annotations.js';
import type { Insn } from '../../../classfile/insn.js';
import { readPoint } from '../../points/at.js';
import type { Point, Range } from '../../points/point.js';
import { invalidInjector } from '../fault.js';
import type { Handler } from '../handler.js';
import type { TargetMethod } from '../target-method.js';
import { selectorContext } from './selector-context.js';

export interface Slice {
  from: Point | undefined;
  to: Point | undefined;
}

/** An instruction that a point leads to, and the one that it found before shifting. */
export interface Hit {
  insn: Insn;
  unshifted: Insn;
}

/** By id. An injector that does not name its slices has its one slice under the empty id. */
export function readSlices(handler: Handler): Map<string, Slice> {
  const slices = new Map<string, Slice>();
  for (const annotation of annotationsOf(handler.annotation, 'slice')) {
    const id = stringOf(annotation, 'id') ?? '';
    const scopes = [{ annotation, coordinate: id ? `slice.${id}` : 'slice' }];
    const context = { ...selectorContext(handler), scopes };
    const [from, to] = ['from', 'to'].map(
      (end) => annotationsOf(annotation, end).map((at) => readPoint(at, end, context, handler))[0],
    );
    const key = handler.kind.namedSlices ? id : '';
    if (!from && !to) throw invalidInjector('has a slice with neither "from" nor "to"');
    if (slices.has(key)) throw invalidInjector('has two slices with the same id');
    slices.set(key, { from, to });
  }
  return slices;
}

/** A search may add labels to the method, so the instructions are looked up anew each time. */
class LiveRange implements Range {
  constructor(
    readonly target: TargetMethod,
    private readonly bounds?: [start: number, end: number],
  ) {}

  get insns(): readonly Insn[] {
    const all = this.target.insns.toArray();
    return this.bounds ? all.slice(this.bounds[0], this.bounds[1] + 1) : all;
  }
}

export function sliceRange(slice: Slice | undefined, target: TargetMethod): Range {
  if (!slice) return new LiveRange(target);
  const last = target.insns.toArray().length - 1;
  const start = (slice.from && boundOf(slice.from, target)) ?? 0;
  const end = slice.to ? (boundOf(slice.to, target) ?? start) : last;
  if (start > end) throw invalidInjector(`has a slice of ${target.title} that ends before it starts`);
  return new LiveRange(target, start === 0 && end === last ? undefined : [start, end]);
}

function boundOf(point: Point, target: TargetMethod): number | undefined {
  const hits = findHits(point, new LiveRange(target));
  if (point.specifier === 'ALL') throw invalidInjector('bounds a slice with :ALL, but a bound is one instruction');
  const [hit] = specify({ ...point, specifier: point.specifier ?? 'FIRST' }, hits, target);
  return hit && target.insns.indexOf(hit.insn);
}

/** What a point finds, shifted. A shift out of the range loses that hit. */
export function findHits({ finder, shift }: Point, range: Range): Hit[] {
  const found = finder.find(range);
  if (!shift || found.length === 0) return found.map((insn) => ({ insn, unshifted: insn }));
  const { insns } = range;
  return found.flatMap((unshifted) => {
    const insn = insns[insns.indexOf(unshifted) + shift];
    return insn ? [{ insn, unshifted }] : [];
  });
}

export function specify({ specifier, finder }: Point, hits: Hit[], target: TargetMethod): Hit[] {
  if (specifier === 'ONE' && hits.length !== 1) {
    throw invalidInjector(`needs exactly one ${finder.sought()} in ${target.title}, and finds ${hits.length}`);
  }
  if (specifier === 'FIRST') return hits.slice(0, 1);
  return specifier === 'LAST' ? hits.slice(-1) : hits;
}
