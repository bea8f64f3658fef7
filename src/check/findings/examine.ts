import { dotted } from '../../classfile/descriptor.js';
import { ClassFormatError } from '../../classfile/model.js';
import { InputError, messageOf } from '../../errors.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { Finding, Report } from '../../report/types.js';
import type { Results } from '../cache/results.js';
import { Linker } from '../link/linker.js';
import type { Scenario } from '../patching/scenario.js';
import { findingsOf, withCondition } from './findings.js';
import { inspectClass, inspectDamage } from './inspect.js';

const isDecided = ({ undecided }: PlannedMixin) => undecided === undefined;

/** Gives the findings of a scenario's classes. */
export class Examiner {
  /** Classes on which mixcheck itself failed. */
  readonly internalFaults: Report['internalFaults'] = [];
  private readonly linkers = new WeakMap<Scenario, Linker>();
  private readonly decided: Scenario;

  constructor(
    private readonly scenario: Scenario,
    private readonly results?: Results,
  ) {
    this.decided = scenario.narrowed((mixins) => mixins.filter(isDecided));
  }

  findings(target: string): Finding[] {
    const { world } = this.scenario;
    try {
      const examine = (scenario: Scenario) => this.examine(scenario, target);
      const withAll = this.results?.findings(this.scenario, target, examine) ?? examine(this.scenario);
      const undecided = this.undecidedAround(target);
      return undecided ? agreed(withAll, examine(this.decided), world.conditionOf([undecided])!) : withAll;
    } catch (error) {
      if (error instanceof InputError || error instanceof ClassFormatError) {
        return findingsOf(world, inspectDamage(world, target, error.message));
      }
      if (process.env.MIXCHECK_DEBUG) console.error(error);
      this.internalFaults.push({ class: dotted(target), message: messageOf(error) });
      return [];
    }
  }

  private examine(scenario: Scenario, target: string): Finding[] {
    if (!this.linkers.has(scenario)) this.linkers.set(scenario, new Linker(scenario));
    return findingsOf(scenario.world, inspectClass(this.linkers.get(scenario)!, target));
  }

  private undecidedAround(target: string): PlannedMixin | undefined {
    const related = [...this.scenario.world.hierarchy.ancestry(target).names];
    return related.map((name) => this.scenario.mixinsOf(name).find((mixin) => !isDecided(mixin))).find(Boolean);
  }
}

/** A finding is certain only if it shows both with the undecided mixins and without them. */
function agreed(withAll: Finding[], without: Finding[], condition: string): Finding[] {
  const twinIn = (others: Finding[], { fingerprint }: Finding) =>
    others.find((other) => other.fingerprint === fingerprint);
  return [
    ...withAll.map((finding) =>
      twinIn(without, finding)?.effect === finding.effect ? finding : withCondition(finding, condition),
    ),
    ...without.filter((finding) => !twinIn(withAll, finding)).map((finding) => withCondition(finding, condition)),
  ];
}
