import { unique } from '../../collections.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { Pack } from '../../pack/types.js';
import type { Finding, Report } from '../../report/types.js';
import { Examiner } from '../findings/examine.js';
import type { OpenSide } from '../open-side.js';
import { Scenario } from '../patching/scenario.js';
import { World } from '../world.js';
import { withoutMods } from './smaller-class-path.js';

/** Some of a pack's top-level jars, and an order in which all its mods might load. */
export interface Draw {
  jars: readonly string[];
  order: readonly string[];
}

/** Mulberry32: the same seed must replay on every machine and in every release. */
function randomFrom(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The chances that a jar stays. Players drop a few mods far more often than most. */
const SHARES_KEPT = [1, 0.9, 0.9, 0.7, 0.4];

/** The packs that a player or a loader could make of one pack. */
export class Variants {
  readonly whole: Draw;
  private readonly pack: Pack;
  private readonly forShrinking: Scenario;
  private readonly jarOffering = new Map<string, string>();
  private readonly faults = new Map<string, Report['internalFaults'][number]>();

  constructor(private readonly opened: OpenSide) {
    this.pack = opened.world.pack;
    const { mods } = this.pack;
    this.forShrinking = new Scenario(opened.world);
    this.whole = { jars: unique(mods.map(({ file }) => file)), order: mods.map(({ id }) => id) };
    for (const { id, provides, file } of mods) {
      for (const offered of [id, ...provides]) this.jarOffering.set(offered, file);
    }
  }

  draw(seed: number): Draw {
    const random = randomFrom(seed);
    const share = SHARES_KEPT[Math.floor(random() * SHARES_KEPT.length)]!;
    const order = this.whole.order.map((id) => ({ id, place: random() })).sort((a, b) => a.place - b.place);
    return { jars: this.whole.jars.filter(() => random() < share), order: order.map(({ id }) => id) };
  }

  /** The top-level mods of a draw and of what it depends on, in its order. */
  modsOf({ jars, order }: Draw): string[] {
    const kept = this.withDependencies(jars);
    const { world } = this.opened;
    return order.filter((id) => kept.has(world.mod(id)!.file) && !world.mod(id)!.parent);
  }

  /** The errors in all classes of a draw, or in one. */
  errors(draw: Draw, target?: string): Finding[] {
    const scenario = this.scenarioOf(draw, target);
    const targets = target === undefined ? [...scenario.world.plan.byTarget.keys()].sort() : [target];
    for (const each of targets) scenario.result(each);
    const examiner = new Examiner(scenario);
    const errors = targets.flatMap((each) => examiner.findings(each)).filter(({ severity }) => severity === 'error');
    for (const fault of examiner.internalFaults) this.faults.set(fault.class, fault);
    return errors;
  }

  internalFaults(): Report['internalFaults'] {
    return [...this.faults.values()];
  }

  private withDependencies(jars: readonly string[]): Set<string> {
    const kept = new Set(jars);
    for (const jar of kept) {
      const needs = this.pack.mods.flatMap(({ file, requires }) => (file === jar ? requires : []));
      for (const id of needs) kept.add(this.jarOffering.get(id) ?? jar);
    }
    return kept;
  }

  private scenarioOf({ jars, order }: Draw, target: string | undefined): Scenario {
    const kept = this.withDependencies(jars);
    const smaller = this.opened.discovered.resolve(this.whole.jars.filter((jar) => !kept.has(jar)));
    const left = new Set(smaller.mods.map(({ id }) => id));
    const gone = new Set(this.whole.order.filter((id) => !left.has(id)));
    const places = new Map(order.map((id, place) => [id, place]));
    const placeOf = ({ config }: PlannedMixin) => places.get(config.mod) ?? 0;
    const inOrder = (a: PlannedMixin, b: PlannedMixin) =>
      a.priority - b.priority || a.config.priority - b.config.priority || placeOf(a) - placeOf(b) || a.order - b.order;
    const base = this.baseFor(smaller, gone, target).without(gone);
    return order === this.whole.order ? base : base.narrowed((mixins) => mixins.toSorted(inOrder));
  }

  /** Plugins ask which mods are there, so they are asked again. A new scenario lets go of earlier draws' classes. */
  private baseFor(smaller: Pack, gone: ReadonlySet<string>, target: string | undefined): Scenario {
    const { world } = this.opened;
    const asks = gone.size > 0 && world.plan.configs.some(({ mod, plugin }) => plugin !== undefined && !gone.has(mod));
    if (asks) return new Scenario(new World(smaller, withoutMods(world.classPath, gone), world.assumptions));
    return target === undefined ? new Scenario(world) : this.forShrinking;
  }
}
