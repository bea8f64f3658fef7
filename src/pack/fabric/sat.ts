import { LIMITS } from '../limits.js';

// A small solver for the choice of mods, which knows nothing of mods.

/** Holds when one of `some` is chosen, or one of `notAll` is not. */
export interface Clause {
  some: number[];
  notAll: number[];
}

/**
 * Numbered options, of which a lower number matters more than all higher ones together. Each has the groups that it
 * is in; no two of a group can be chosen.
 */
export type Options = readonly number[][][];

class Search {
  private readonly chosen: (boolean | undefined)[] = [];
  /** The clause that forced each option; none for a free choice. */
  private readonly reasons: (Clause | undefined)[] = [];
  private readonly clausesOf: Clause[][];

  constructor(
    private readonly options: Options,
    private readonly clauses: Clause[],
  ) {
    this.clausesOf = options.map(() => []);
    clauses.forEach((clause) => this.index(clause));
  }

  /** Takes every option that it can, in order. At a dead end it forbids the choices that led there, and restarts. */
  run(): boolean[] | undefined {
    for (let conflicts = 0; conflicts < LIMITS.solverConflicts; conflicts++) {
      const broken = this.descend();
      if (!broken) return this.chosen.map(Boolean);
      const lesson = { some: [], notAll: this.choicesBehind(broken) };
      if (lesson.notAll.length === 0) return undefined;
      this.clauses.push(lesson);
      this.index(lesson);
    }
    return undefined;
  }

  private index(clause: Clause): void {
    for (const option of clause.some) this.clausesOf[option]!.push(clause);
    for (const option of clause.notAll) this.clausesOf[option]!.push(clause);
  }

  private descend(): Clause | undefined {
    this.chosen.length = this.reasons.length = this.options.length;
    this.chosen.fill(undefined);
    this.reasons.fill(undefined);
    let broken = this.propagate(new Set(this.clauses));
    for (let option = 0; option < this.options.length && !broken; option++) {
      if (this.chosen[option] !== undefined) continue;
      const pending = new Set<Clause>();
      this.settle(option, true, undefined, pending);
      broken = this.propagate(pending);
    }
    return broken;
  }

  /** Settles every option that a clause leaves no choice about. Returns a clause that cannot hold. */
  private propagate(pending: Set<Clause>): Clause | undefined {
    const { chosen } = this;
    const isOpen = (option: number): boolean => chosen[option] === undefined;
    for (const clause of pending) {
      pending.delete(clause);
      const { some, notAll } = clause;
      if (notAll.some((option) => chosen[option] === false) || some.some((option) => chosen[option])) continue;
      const toTake = some.filter(isOpen);
      const toLeave = notAll.filter(isOpen);
      const option = toTake[0] ?? toLeave[0];
      if (option === undefined) return clause;
      if (toTake.length + toLeave.length === 1) this.settle(option, toTake.length === 1, clause, pending);
    }
    return undefined;
  }

  /** Taking an option rules out its rivals at once, so that no clause can take one of them later. */
  private settle(option: number, taken: boolean, reason: Clause | undefined, pending: Set<Clause>): void {
    this.chosen[option] = taken;
    this.reasons[option] = reason;
    for (const clause of this.clausesOf[option]!) pending.add(clause);
    if (!taken) return;
    for (const group of this.options[option]!) {
      for (const rival of group) {
        if (this.chosen[rival] === undefined) this.settle(rival, false, { some: [], notAll: [option, rival] }, pending);
      }
    }
  }

  private choicesBehind(broken: Clause): number[] {
    const involved = new Set([...broken.some, ...broken.notAll]);
    for (const option of involved) {
      const reason = this.reasons[option];
      if (reason) for (const cause of [...reason.some, ...reason.notAll]) involved.add(cause);
    }
    return [...involved].filter((option) => !this.reasons[option]);
  }
}

/** The best choice that satisfies every clause, if there is one. */
export const solve = (options: Options, clauses: Clause[]): boolean[] | undefined =>
  new Search(options, [...clauses]).run();

/** Those of `wishes` that must go for the rest to hold together with `fixed`. Earlier wishes are kept first. */
export function impossibleWishes<T extends Clause>(options: Options, fixed: Clause[], wishes: T[]): T[] {
  if (wishes.length === 0 || solve(options, [...fixed, ...wishes])) return [];
  if (wishes.length === 1) return wishes;
  const early = wishes.slice(0, Math.floor(wishes.length / 2));
  const dropped = impossibleWishes(options, fixed, early);
  const kept = early.filter((wish) => !dropped.includes(wish));
  return [...dropped, ...impossibleWishes(options, [...fixed, ...kept], wishes.slice(early.length))];
}
