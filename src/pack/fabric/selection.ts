import { groupBy, memoised, unique } from '../../collections.js';
import { productOf, type Unmet } from '../unmet.js';
import { idsOf, versionAs, type Candidate, type Declaration, type Relation, type Requirement } from './declaration.js';
import { byPriority } from './priority.js';
import { impossibleWishes, solve, type Clause, type Options } from './sat.js';

/** The ids that the loader itself answers to. An undefined version is unknown, and meets any dependency. */
export type BuiltIns = ReadonlyMap<string, string | undefined>;

export interface Selection {
  chosen: Candidate[];
  unmet: Unmet[];
  /** Top-level mods that had to go although nothing takes their own id's place. */
  displaced: Candidate[];
}

interface Demand extends Clause {
  kind: Unmet['kind'];
  candidate: Candidate;
  relation: Relation;
}

/** States the choice of mods as clauses over their places in the order of preference. */
class Constraints {
  readonly byId: Map<string, Candidate[]>;
  /** The mods that answer to one id are rivals. */
  readonly options: Options;
  private readonly places: Map<Candidate, number>;

  constructor(
    readonly candidates: Candidate[],
    private readonly builtIns: BuiltIns,
    private readonly otherSide: Declaration[],
  ) {
    this.byId = groupBy(candidates, idsOf);
    this.places = new Map(candidates.map((candidate, place) => [candidate, place]));
    const groups = new Map([...this.byId].map(([id, rivals]) => [id, this.clause(rivals, []).some]));
    this.options = candidates.map((candidate) => idsOf(candidate).map((id) => groups.get(id)!));
  }

  /** A nested mod loads only with the mod around it. */
  nesting(): Clause[] {
    return this.candidates.flatMap((each) => (each.parent ? [this.clause([each.parent], [each])] : []));
  }

  /** Some mod must answer to the id of each top-level one. */
  presence(): (Clause & { candidate: Candidate })[] {
    const topLevel = this.candidates.filter(({ parent }) => !parent);
    return topLevel.map((candidate) => ({ ...this.clause(this.byId.get(candidate.id)!, []), candidate }));
  }

  demands(): Demand[] {
    return this.candidates.flatMap((candidate) => [
      ...candidate.depends.flatMap((requirement) => this.needs(candidate, requirement)),
      ...candidate.breaks.flatMap((requirement) => this.breaks(candidate, requirement)),
    ]);
  }

  private needs(candidate: Candidate, { relations, unless }: Requirement): Demand[] {
    const alternatives = [...relations, ...unless];
    if (alternatives.some((relation) => this.isGiven(relation))) return [];
    const suitable = alternatives.flatMap((relation) => this.matching(relation));
    if (suitable.includes(candidate)) return [];
    return [{ ...this.clause(suitable, [candidate]), kind: 'needs', candidate, relation: relations[0]! }];
  }

  private breaks(candidate: Candidate, { relations, unless }: Requirement): Demand[] {
    if (unless.some((relation) => this.isGiven(relation))) return [];
    const excuses = unless.flatMap((relation) => this.matching(relation));
    const open = relations.filter(({ id, range }) => {
      const version = this.builtIns.get(id);
      return version === undefined || !range.accepts(version);
    });
    // Of several mods that must not all be there, only the first is tried in every version.
    const [first, ...rest] = open.map((relation) => this.matching(relation).filter((other) => other !== candidate));
    if (rest.some((matches) => matches.length === 0)) return [];
    const others = rest.map((matches) => matches[0]!);
    // With nothing left open, the loader or game alone breaks the candidate.
    const combinations = first ? first.map((match) => [match, ...others]) : [[]];
    return combinations.map((together) => ({
      ...this.clause(excuses, [candidate, ...together]),
      kind: 'breaks',
      candidate,
      relation: open[0] ?? relations[0]!,
    }));
  }

  /** Met by the loader or game, or waived as only a mod for the other side would meet it. */
  private isGiven({ id, range }: Relation): boolean {
    const version = this.builtIns.get(id);
    if (this.builtIns.has(id)) return version === undefined || range.accepts(version);
    return !this.byId.has(id) && this.otherSide.some((mod) => mod.id === id && range.accepts(mod.version));
  }

  private matching({ id, range }: Relation): Candidate[] {
    const accepts = memoised(range.accepts);
    return this.byId.get(id)?.filter((candidate) => accepts(versionAs(candidate, id))) ?? [];
  }

  private clause(some: Candidate[], notAll: Candidate[]): Clause {
    const placesOf = (list: Candidate[]) => unique(list).map((candidate) => this.places.get(candidate)!);
    return { some: placesOf(some), notAll: placesOf(notAll) };
  }
}

/**
 * The demands to set aside so that a pack which the loader refuses can still be checked: those that cannot be met, and
 * those of nested mods for the same absent thing, which would load once it is installed.
 */
function demandsToWaive({ options, byId }: Constraints, fixed: Clause[], demands: Demand[]): Set<Demand> {
  const isAbsent = ({ kind, relation, some }: Demand): boolean =>
    kind === 'needs' && some.length === 0 && !byId.has(relation.id);
  const isForced = ({ candidate }: Demand): boolean => !candidate.parent && byId.get(candidate.id)!.length === 1;
  const waived = new Set<Demand>();
  const waive = (failing: Demand[]): void => {
    const absent = new Set(failing.filter(isAbsent).map(({ relation }) => productOf(relation.id)));
    // A mod for another game or loader version says nothing about those nested elsewhere.
    for (const id of ['minecraft', 'fabricloader', 'quilt_loader']) absent.delete(id);
    const alike = demands.filter((demand) => isAbsent(demand) && absent.has(productOf(demand.relation.id)));
    for (const demand of [...failing, ...alike]) waived.add(demand);
  };
  // The plain cases first, which spares the search below nearly all its work.
  waive(demands.filter((demand) => demand.some.length === 0 && demand.notAll.length === 1 && isForced(demand)));
  const rest = demands.filter((demand) => !waived.has(demand));
  // Demands that nothing could meet come last, so that a failing chain is blamed on its end.
  const hopeless = (demand: Demand): number => Number(demand.some.length === 0);
  rest.sort((a, b) => hopeless(a) - hopeless(b));
  waive(impossibleWishes(options, fixed, rest));
  return waived;
}

/** Chooses one mod per id, as Fabric's solver does. */
export function selectMods(found: Candidate[], builtIns: BuiltIns, otherSide: Declaration[]): Selection {
  const constraints = new Constraints(byPriority(found), builtIns, otherSide);
  const { candidates, options } = constraints;
  const nesting = constraints.nesting();
  const presence = constraints.presence();
  const demands = constraints.demands();
  const impossible = impossibleWishes(options, nesting, presence);
  const fixed = [...nesting, ...presence.filter((clause) => !impossible.includes(clause))];
  const waived = demandsToWaive(constraints, fixed, demands);
  const kept = demands.filter((demand) => !waived.has(demand));
  // Should the solver reach its limit, the nesting alone can always be satisfied.
  const taken = solve(options, [...fixed, ...kept]) ?? solve(options, nesting)!;
  const chosen = candidates.filter((_, place) => taken[place]);
  const holders = groupBy(chosen, idsOf);
  const unmet = [...waived]
    .filter(({ some, notAll }) => notAll.every((place) => taken[place]) && !some.some((place) => taken[place]))
    .map(({ kind, candidate, relation: { id, range } }) => {
      const present = holders.get(id)?.[0]?.mod ?? builtIns.get(id);
      return { kind, mod: candidate.mod, id, range: range.text, found: present };
    });
  return { chosen, unmet, displaced: impossible.map(({ candidate }) => candidate) };
}
