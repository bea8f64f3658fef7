import { unique } from '../../collections.js';
import { counted } from '../../english.js';
import type { Failure } from '../outcome.js';
import type { Point } from '../points/point.js';
import { InjectionFault } from './fault.js';
import type { Handler } from './handler.js';

type Shortfall = Omit<Failure, 'party' | 'consequence'>;

const places = (count: number): string => counted(count, 'place');

/** Throws where a handler misses its `require` or exceeds its `allow`. Records what it silently goes without. */
export function checkHits(handler: Handler): void {
  const { require, allow, group } = handler.requirements;
  const { hits } = handler.trace;
  if (hits < require) {
    const { kind, detail, ...facts } = shortfallOf(handler);
    throw new InjectionFault(kind, detail, { ...facts, fatal: true });
  }
  if (hits > allow) {
    const detail = `matches ${places(hits)}, but allows only ${allow}`;
    throw new InjectionFault('too-many-hits', detail, { method: handler.targets[0]?.id, fatal: true });
  }
  if (hits > 0 && handler.skips[0]) handler.report({ ...handler.skips[0], consequence: 'points-skipped' });
  if (hits === 0 && !group && handler.displacedBy.size === 0) {
    handler.report({ ...shortfallOf(handler), consequence: 'member-dropped' });
  }
}

function shortfallOf({ annotation, displacedBy, skips, targets, points, trace }: Handler): Shortfall {
  const method = targets[0]?.id;
  if (displacedBy.size > 0) {
    const detail = `is left with ${places(trace.hits)} by another handler, but requires ${trace.require}`;
    return { kind: 'too-few-hits', detail, method, causes: [...displacedBy] };
  }
  if (skips[0]) return skips[0];
  const titles = unique(targets).map(({ title }) => title);
  const where = titles.length > 3 ? `${titles.length} methods` : titles.join(' or ');
  const sought = unique(points.map(soughtBy)).join(' or ');
  const detail =
    trace.hits === 0
      ? `finds no ${sought} in ${annotation.values.has('slice') ? 'its slice of ' : ''}${where}`
      : `matches ${places(trace.hits)} in ${where}, but requires ${trace.require}`;
  return { kind: 'too-few-hits', detail, method, wanted: points[0]?.finder.wanted };
}

function soughtBy({ finder, spec }: Point): string {
  return spec && spec.ordinal > 0 ? `${finder.sought()} with ordinal ${spec.ordinal}` : finder.sought();
}

/** The fault of one mixin's `@Group`, if its members together have too few or too many hits. */
export function groupFault(name: string, members: readonly Handler[]): InjectionFault | undefined {
  const min = Math.max(1, ...members.map(({ requirements }) => requirements.group?.min ?? 1));
  const max = Math.min(...members.map(({ requirements }) => requirements.group?.max ?? Infinity));
  const hits = members.reduce((sum, { trace }) => sum + trace.hits, 0);
  if (hits >= min && hits <= max) return undefined;
  const limit = hits < min ? `requires ${min}` : `allows only ${max}`;
  const causes = unique(members.flatMap(({ displacedBy }) => [...displacedBy]));
  return new InjectionFault('group-violated', `is in the group "${name}", which matches ${places(hits)} but ${limit}`, {
    method: members.find(({ targets }) => targets.length > 0)?.targets[0]?.id,
    ...(causes.length > 0 && { causes }),
  });
}
