import type { Mod, PackProblem } from '../types.js';
import type { Declared } from './scan.js';

function predecessorsOf(mods: Declared[]): Map<Mod, Set<Mod>> {
  const byId = new Map(mods.map(({ mod }) => [mod.id, mod]));
  const predecessors = new Map(mods.map(({ mod }) => [mod, new Set<Mod>()]));
  for (const { mod, dependencies } of mods) {
    for (const { id, ordering } of dependencies) {
      const other = byId.get(id);
      if (!other || other === mod) continue;
      if (ordering === 'after') predecessors.get(mod)!.add(other);
      if (ordering === 'before') predecessors.get(other)!.add(mod);
    }
  }
  return predecessors;
}

/** Among mods that all wait for another, follows the waiting until it comes round. */
function cycleAmong(waiting: Map<Mod, Set<Mod>>): Mod[] {
  const path: Mod[] = [];
  const firstWaiting = (mods: Iterable<Mod>): Mod => [...mods].find((other) => waiting.has(other))!;
  let mod = firstWaiting(waiting.keys());
  while (!path.includes(mod)) {
    path.push(mod);
    mod = firstWaiting(waiting.get(mod)!);
  }
  return path.slice(path.indexOf(mod));
}

function cycleProblem(cycle: Mod[]): PackProblem {
  const first = cycle[0]!;
  const round = [...cycle, first].map(({ name }) => name).join(' must follow ');
  return {
    rule: 'unmet-dependency',
    effect: 'crash',
    message: `The load order has a circle, so the loader stops: ${round}.`,
    advice: `Update or remove one of ${cycle.map(({ file }) => file).join(', ')}.`,
    mods: cycle.map(({ id }) => id),
    file: first.file,
  };
}

/** Each time the earliest mod that no `BEFORE` or `AFTER` holds back. */
export function loadOrder(mods: Declared[], problems: PackProblem[]): Mod[] {
  const waiting = predecessorsOf(mods);
  const firstFree = (): Mod | undefined => {
    for (const [mod, predecessors] of waiting) {
      for (const other of predecessors) if (!waiting.has(other)) predecessors.delete(other);
      if (predecessors.size === 0) return mod;
    }
    return undefined;
  };
  const ordered: Mod[] = [];
  while (waiting.size > 0) {
    const free = firstFree();
    const next = free ? [free] : cycleAmong(waiting);
    if (!free) problems.push(cycleProblem(next));
    for (const mod of next) waiting.delete(mod);
    ordered.push(...next);
  }
  return ordered;
}
