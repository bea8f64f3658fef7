import * as Acc from '../../classfile/access.js';
import { slashed } from '../../classfile/descriptor.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { Finding } from '../../report/types.js';
import { patchClass, type PatchedClass } from '../patching/patch.js';
import type { Scenario } from '../patching/scenario.js';
import type { World } from '../world.js';
import { Stamps } from './stamps.js';
import { digestOf, type Store } from './store.js';

/** A result holds as long as the lookups that it made still give what `answers` digests. */
interface Grounds {
  lookups: string[];
  answers: string;
}

type PatchSummary = Grounds & Pick<PatchedClass, 'generated' | 'unapplied'> & { face: string };
type KeyedSummary = PatchSummary & { key: string };
type Examined = Grounds & { findings: Finding[] };

/** Keeps patched classes and their findings by the content of all that went into them. */
export class Results {
  private readonly stamps: Stamps;
  private readonly summaries = new WeakMap<PatchedClass, KeyedSummary>();
  /** What `has` found, by the list of mixins, which belongs to one target. */
  private readonly found = new WeakMap<readonly PlannedMixin[], KeyedSummary>();
  private readonly linkStamps = new Map<string, string>();

  constructor(
    private readonly store: Store,
    private readonly world: World,
  ) {
    this.stamps = new Stamps(world);
  }

  has(target: string, mixins: readonly PlannedMixin[]): boolean {
    const summary = this.summaryAt(this.keyOf(target, mixins));
    if (summary) this.found.set(mixins, summary);
    return summary !== undefined;
  }

  patch(target: string, mixins: readonly PlannedMixin[]): PatchedClass {
    const found = this.found.get(mixins);
    const key = found?.key ?? this.keyOf(target, mixins);
    const summary = found ?? this.summaryAt(key);
    if (!summary) return this.patchAnew(target, mixins, key);
    const patched = lazily(summary, () => this.store.get<PatchedClass>(`class ${key}`)!);
    this.summaries.set(patched, summary);
    return patched;
  }

  private patchAnew(target: string, mixins: readonly PlannedMixin[], key: string): PatchedClass {
    const lookups = new Set<string>();
    const patched = { ...patchClass(this.world.observed(lookups), target, mixins), bytes: undefined };
    const { generated, unapplied } = patched;
    const summary = { ...groundsOf([...lookups], this.stamps.of), generated, unapplied, face: faceOf(patched) };
    this.store.put(`class ${key}`, patched);
    this.store.put(`summary ${key}`, summary);
    this.summaries.set(patched, { ...summary, key });
    return patched;
  }

  /** `examine` gets a view of `scenario`, which must be the whole pack's. */
  findings(scenario: Scenario, target: string, examine: (scenario: Scenario) => Finding[]): Finding[] {
    const patched = scenario.patched(target);
    if (!patched) return examine(scenario);
    const { key: patchKey, answers } = this.summaries.get(patched)!;
    const key = `findings ${patchKey} ${answers}`;
    const stampOf = (lookup: string) => this.linkStamp(scenario, lookup);
    const known = this.store.get<Examined>(key);
    if (known && holds(known, stampOf)) return known.findings;

    const view = scenario.observed();
    const findings = examine(view);
    if (!view.hasSeenAll) {
      const parties = findings.flatMap(({ parties }) =>
        parties.flatMap(({ mixin }) => (mixin === null ? [] : slashed(mixin))),
      );
      this.store.put(key, { ...groundsOf([...view.lookups, ...parties], stampOf), findings });
    }
    return findings;
  }

  /** Findings also rest on how other classes were patched, and name mods and their files. */
  private linkStamp(scenario: Scenario, name: string): string {
    let stamp = this.linkStamps.get(name);
    if (stamp !== undefined) return stamp;
    const { world } = this;
    const patched = scenario.patched(name);
    const mixin = world.activeMixin(name);
    const owners = [world.modOf(name), mixin?.config.mod].map((id) => {
      const mod = id === undefined ? undefined : world.mod(id);
      return mod && [id, mod.name, mod.file, world.pack.incomplete.has(mod.id)];
    });
    const undecided = scenario.mixinsOf(name).flatMap((each) => (each.undecided === undefined ? [] : each.name));
    const status = [world.isInMixinPackage(name), world.deciders.loadedClasses().has(name), mixin?.undecided];
    const generated = scenario.generated(name)?.bytes;
    const face = patched ? this.summaries.get(patched)!.face : generated && digestOf(generated);
    stamp = `${this.stamps.of(name)} ${face} ${owners.join()} ${undecided.join()} ${status.join()}`;
    this.linkStamps.set(name, stamp);
    return stamp;
  }

  private keyOf(target: string, mixins: readonly PlannedMixin[]): string {
    return digestOf(`${target} ${this.world.plan.declaresCustomPoints}\n${this.stamps.ofMixins(mixins)}`);
  }

  private summaryAt(key: string): KeyedSummary | undefined {
    const summary = this.store.get<PatchSummary>(`summary ${key}`);
    const isSound = summary && holds(summary, this.stamps.of) && this.store.keep(`class ${key}`);
    return isSound ? { ...summary, key } : undefined;
  }
}

function groundsOf(lookups: string[], stampOf: (lookup: string) => string): Grounds {
  return { lookups, answers: digestOf(lookups.map(stampOf).join('\n')) };
}

function holds({ lookups, answers }: Grounds, stampOf: (lookup: string) => string): boolean {
  return groundsOf(lookups, stampOf).answers === answers;
}

/** What other classes can see of a patched one. A private handler that comes or goes changes nothing for them. */
function faceOf({ header, outcome, methods }: PatchedClass): string {
  const hidden = new Set(
    methods.filter((method) => method.party && Acc.has(method, Acc.PRIVATE)).map(({ name }) => name),
  );
  const visible = header.methods.filter(({ name }) => !hidden.has(name));
  const dropped = outcome.failures.filter(({ consequence }) => consequence === 'mixin-dropped');
  return digestOf(JSON.stringify([{ ...header, methods: visible }, outcome.offers, outcome.interfaces, dropped]));
}

/** Most kept classes are never looked into, as their findings are kept too. */
function lazily({ generated, unapplied }: PatchSummary, load: () => PatchedClass): PatchedClass {
  let whole: PatchedClass | undefined;
  const atHand = { generated, unapplied } as PatchedClass;
  return new Proxy(atHand, { get: (_, key: keyof PatchedClass) => (key in atHand ? atHand : (whole ??= load()))[key] });
}
