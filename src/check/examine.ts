import { dotted } from '../classfile/descriptor.js';
import { ClassFormatError } from '../classfile/model.js';
import { InputError, messageOf } from '../errors.js';
import type { PlannedMixin } from '../mixin/plan.js';
import type { Finding, Report } from '../report/types.js';
import { findingsOf, withCondition } from './findings.js';
import { inspectClass, inspectDamage } from './inspect.js';
import { Linker } from './link/linker.js';
import type { Scenario } from './scenario.js';

const isDecided = ({ undecided }: PlannedMixin) => undecided === undefined;

/** Gives the findings of a scenario's classes. */
export class Examiner {
  /** Classes on which mixcheck itself failed. */
  readonly internalFaults: Report['internalFaults'] = [];
  private readonly all: Linker;
  private readonly decided: Linker;

  constructor(readonly scenario: Scenario) {
    this.all = new Linker(scenario);
    this.decided = new Linker(scenario.narrowed((mixins) => mixins.filter(isDecided)));
  }

  /** A finding is certain only if it shows both with the undecided mixins and without them. */
  findings(target: string): Finding[] {
    const { world } = this.scenario;
    try {
      const withAll = findingsOf(world, inspectClass(this.all, target));
      const related = [...world.hierarchy.ancestry(target).names];
      const undecided = related.flatMap((name) => this.scenario.mixinsOf(name)).find((mixin) => !isDecided(mixin));
      if (!undecided) return withAll;
      const without = findingsOf(world, inspectClass(this.decided, target));
      const condition = world.conditionOf([undecided])!;
      const twinIn = (others: Finding[], { fingerprint }: Finding) =>
        others.find((other) => other.fingerprint === fingerprint);
      return [
        ...withAll.map((finding) =>
          twinIn(without, finding)?.effect === finding.effect ? finding : withCondition(finding, condition),
        ),
        ...without.filter((finding) => !twinIn(withAll, finding)).map((finding) => withCondition(finding, condition)),
      ];
    } catch (error) {
      if (error instanceof InputError || error instanceof ClassFormatError) {
        return findingsOf(world, inspectDamage(world, target, error.message));
      }
      if (process.env['MIXCHECK_DEBUG']) console.error(error);
      this.internalFaults.push({ class: dotted(target), message: messageOf(error) });
      return [];
    }
  }
}
