import { dotted, simpleName } from '../classfile/descriptor.js';
import { groupBy, unique } from '../collections.js';
import { listed, possessive } from '../english.js';
import { nameIn } from '../graph/describe.js';
import type { MethodGraph } from '../graph/types.js';
import { transformersBehind } from '../patchers/doubts.js';
import { addToGraphs, ANY_METHOD, type Rewrite } from '../patchers/graphs.js';
import { readConfigPlugins } from '../patchers/java/config-plugins.js';
import { combine, type FullReading } from '../patchers/reading.js';
import type { Patch, Reading } from '../patchers/types.js';
import type { Finding, TransformerSummary } from '../report/types.js';
import { findingsOf, withCondition } from './findings/findings.js';
import { blankEvidence } from './findings/inspect.js';
import type { Scenario } from './patching/scenario.js';
import type { Standing } from './summary/coverage.js';
import { mixinGraphs } from './summary/graphs.js';

const describeTargets = ({ target, members }: Patch): string[] =>
  members.length === 0 ? [dotted(target)] : members.map((member) => `${dotted(target)}#${nameIn(member)}`);

/** What the patches outside mixin configs add to one side's findings, graphs and coverage. */
export class OtherPatches {
  private readonly reading: FullReading;
  private readonly rewrites: Map<string, Rewrite[]>;

  constructor(
    private readonly scenario: Scenario,
    reading: Reading,
  ) {
    this.reading = combine([reading, readConfigPlugins(scenario.world, scenario.world.plan)]);
    const rewrites = this.reading.transformers.flatMap((transformer) =>
      transformer.patches.map((patch) => ({ transformer, patch })),
    );
    this.rewrites = groupBy(rewrites, ({ patch }) => patch.target);
  }

  get notes(): string[] {
    return this.reading.notes;
  }

  targets(): string[] {
    return [...this.rewrites.keys()];
  }

  standings(): Standing[] {
    return this.reading.unapplied.map((mixin) => ({ ...mixin, state: 'not-applied', open: true }));
  }

  summaries(): TransformerSummary[] {
    return this.reading.transformers.map(({ mod, system, name, patches }) => {
      return { mod, system, name, targets: unique(patches.flatMap(describeTargets)) };
    });
  }

  /** The graphs of a class, with its mixins and all else that patches it. */
  graphs(target: string): MethodGraph[] {
    const graphs = mixinGraphs(this.scenario, target);
    const rewrites = this.rewrites.get(target);
    if (!rewrites) return graphs;
    const discards = this.reading.discards.filter((discard) => discard.target === target);
    return addToGraphs(graphs, this.scenario.world.hierarchy.header(target), rewrites, discards);
  }

  /** A mixin finding, made conditional if a transformer may have changed what it rests on. */
  qualify(finding: Finding): Finding {
    const names = transformersBehind(finding, this.reading.transformers).map(
      ({ mod, system, name }) => `${possessive(this.scenario.world.nameOf(mod))} ${system} ${simpleName(name)}`,
    );
    if (names.length === 0) return finding;
    // Its cause is no longer known to be a mod made for another version.
    return withCondition({ ...finding, cause: null }, `${listed(names)} may change what this rests on`);
  }

  findings(): Finding[] {
    const { world } = this.scenario;
    const { faults, discards } = this.reading;
    const targets = new Set([...[...faults, ...discards].map(({ target }) => target), ...this.targets().sort()]);
    return [...targets].flatMap((target) => {
      const outside = {
        faults: faults.filter((fault) => fault.target === target),
        discards: discards.filter((discard) => discard.target === target),
        graphs: target === undefined ? [] : this.graphsWithUnknownEdits(target),
      };
      return findingsOf(world, { evidence: { ...blankEvidence(world, target), outside } });
    });
  }

  private graphsWithUnknownEdits(target: string): MethodGraph[] {
    const rewrites = this.rewrites.get(target) ?? [];
    if (rewrites.every(({ patch }) => patch.members.length === 0)) return [];
    const modelled = rewrites.flatMap(({ transformer }) => (transformer.isModelled ? transformer.system : []));
    return this.graphs(target).filter(
      ({ method, handlers }) => method !== ANY_METHOD && handlers.some(({ injector }) => !modelled.includes(injector)),
    );
  }
}
