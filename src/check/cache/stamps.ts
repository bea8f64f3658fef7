import { memoised } from '../../collections.js';
import { unlessDamaged } from '../../game/class-index.js';
import type { MixinConfig, PlannedMixin } from '../../mixin/plan.js';
import { ABSENCE_OF, MIXINS_OF, type World } from '../world.js';
import { digestOf } from './store.js';

/** Short texts that change whenever what a world answers about a class does. */
export class Stamps {
  constructor(private readonly world: World) {}

  /** For one of the lookups that `World.observed` notes. */
  readonly of = memoised((lookup: string): string => this.compute(lookup));

  ofMixins(mixins: readonly PlannedMixin[]): string {
    return mixins.reduce((text, { name }) => `${text}${name} ${this.of(name)}\n`, '');
  }

  private compute(lookup: string): string {
    const { environment, classPath } = this.world;
    if (lookup.startsWith(ABSENCE_OF)) return classPath.absence(lookup.slice(ABSENCE_OF.length));
    if (lookup.startsWith(MIXINS_OF)) {
      return digestOf(this.ofMixins(environment.mixinsOf(lookup.slice(MIXINS_OF.length))));
    }
    const mixin = environment.mixinNamed(lookup);
    if (!mixin) return this.ofClass(lookup);
    const { config, priority, targets } = mixin;
    return `${this.ofClass(lookup)} ${this.ofConfig(config)} ${priority} ${targets.join()} ${mixin.remappings()}`;
  }

  private ofClass(name: string): string {
    const { classPath } = this.world;
    const stamp = classPath.stamp(name);
    if (stamp !== undefined) return stamp;
    const bytes = unlessDamaged(() => classPath.bytes(name));
    return bytes ? digestOf(bytes) : 'none';
  }

  private readonly ofConfig = memoised((config: MixinConfig) => digestOf(JSON.stringify(config)));
}
