import { dotted, simpleName } from '../../classfile/descriptor.js';
import type { Failure } from '../outcome.js';
import { partyOf } from '../parties.js';
import type { IdleMixin, PlannedMixin } from '../plan.js';

interface Loader {
  mod: string;
  plugin: string;
}

/** Where each listed mixin stands while the plan is made. */
export class Roster {
  /** By name, in the order of creation. */
  readonly active = new Map<string, PlannedMixin>();
  /** Active or not. */
  readonly known = new Map<string, PlannedMixin>();
  readonly idle: IdleMixin[] = [];
  readonly failures: Failure[] = [];

  enrol(mixin: PlannedMixin): void {
    this.known.set(mixin.name, mixin);
    this.active.set(mixin.name, mixin);
  }

  retire(mixin: Pick<PlannedMixin, 'name' | 'config'>, state: IdleMixin['state'], reason: string): void {
    this.active.delete(mixin.name);
    this.idle.push({ name: mixin.name, mod: mixin.config.mod, state, reason });
  }

  /** Drops a mixin for a fault of its own. */
  reject(mixin: Pick<PlannedMixin, 'name' | 'config' | 'undecided'>, failure: Failure): void {
    const subject = failure.party.member ? `its member ${failure.party.member.replace(/[(:].*/, '')}` : 'it';
    this.failures.push({ ...failure, condition: mixin.undecided });
    this.retire(mixin, 'dropped', `${subject} ${failure.detail}`);
  }

  /** Takes a target from a mixin because the JVM has loaded it already. */
  loseTarget(mixin: PlannedMixin, target: string, loader: Loader, fatal: boolean): void {
    const plugin = `the config plugin ${simpleName(loader.plugin)} of ${loader.mod}`;
    const detail = `targets ${dotted(target)}, which ${plugin} loads before any mixin can be applied`;
    this.failures.push({
      kind: 'loaded-too-early',
      consequence: fatal ? 'crash' : 'mixin-dropped',
      party: partyOf(mixin),
      causes: [{ mod: loader.mod }],
      detail,
      condition: mixin.undecided,
    });
    mixin.targets = mixin.targets.filter((name) => name !== target);
    if (mixin.targets.length === 0) this.retire(mixin, 'dropped', `it ${detail}`);
  }
}
