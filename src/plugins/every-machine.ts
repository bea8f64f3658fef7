import { isDeepStrictEqual } from 'node:util';
import { memoised } from '../collections.js';
import type { ClassPath } from '../game/types.js';
import type { ConfigPlugin, Decision } from '../mixin/deciders.js';
import type { Pack } from '../pack/types.js';
import { compareMavenVersions } from '../pack/versions.js';
import { openPlugin, type PluginConfig } from './config-plugin.js';
import { newestLoader, oldestLoader, turningPoints } from './loaders/unnamed-version.js';
import { MACHINES, NOT_NAMED, VARIES_BY_MACHINE, type Machine } from './sandbox/machines.js';
import { Sandbox } from './sandbox/sandbox.js';

/** Settles questions that met a fact about the computer, where the answer is the same on every kind of computer. */
export class EveryMachine {
  private readonly configs: PluginConfig[] = [];
  private readonly jarOf = memoised((id: string) => this.pack.mods.find((mod) => mod.id === id)?.file);
  private readonly trials = memoised((machine: Machine) => {
    const sandbox = new Sandbox(this.pack, this.classPath, machine);
    sandbox.onLoaderRange = (mod, range) => this.addLoaders(mod, turningPoints(range));
    return memoised((config: PluginConfig) => openPlugin(sandbox, config));
  });

  /** For each jar. The set grows by a machine for each version of the loader that its code turns on. */
  private readonly machinesFor = memoised((_jar: string | undefined) => new Set(this.machines));
  private readonly withLoader = memoised((loaderVersion: string): Machine => ({ ...MACHINES[0]!, loaderVersion }));
  /** Set only where the pack does not name the loader's version. */
  private readonly oldestLoader: string | undefined;
  private readonly machines: Machine[];

  constructor(
    private readonly pack: Pack,
    private readonly classPath: ClassPath,
  ) {
    const oldest = (this.oldestLoader = pack.loaderVersion ? undefined : oldestLoader(pack));
    this.machines = MACHINES.map((machine) => ({
      ...machine,
      loaderVersion: oldest && machine.hasNewestJava ? newestLoader(oldest) : oldest,
    }));
  }

  /** Call in the order that the plugins are loaded. */
  backUp(config: PluginConfig, plugin: ConfigPlugin): ConfigPlugin {
    this.configs.push(config);
    const settle = <T>(ask: (asked: ConfigPlugin) => Decision<T>): Decision<T> => {
      const answer = ask(plugin);
      if (answer.known || !this.mayKnow(answer.reason)) return answer;
      let agreed: Decision<T> | undefined;
      for (const machine of this.machinesFor(this.jarOf(config.mod))) {
        const trial = this.pluginOn(machine, config);
        const given = trial && ask(trial);
        agreed ??= given;
        if (!given?.known || !isDeepStrictEqual(given, agreed)) return answer;
      }
      return agreed ?? answer;
    };
    return {
      ...plugin,
      refmap: () => settle((asked) => asked.refmap()),
      shouldApply: (target, mixin) => settle((asked) => asked.shouldApply(target, mixin)),
      extraMixins: () => settle((asked) => asked.extraMixins()),
    };
  }

  private mayKnow(reason: string): boolean {
    const isLoader = this.oldestLoader !== undefined && reason.endsWith(`${this.pack.loader}, ${NOT_NAMED}`);
    return isLoader || reason.endsWith(VARIES_BY_MACHINE);
  }

  private addLoaders(mod: string, versions: string[]): void {
    const oldest = this.oldestLoader!;
    const isPossible = (version: string) =>
      compareMavenVersions(version, oldest) > 0 && compareMavenVersions(version, newestLoader(oldest)) < 0;
    for (const version of versions.filter(isPossible)) this.machinesFor(this.jarOf(mod)).add(this.withLoader(version));
  }

  /** Loads the plugins of the same jar with it, as they share their state. */
  private pluginOn(machine: Machine, config: PluginConfig): ConfigPlugin | undefined {
    const open = this.trials(machine);
    for (const other of this.configs) if (this.jarOf(other.mod) === this.jarOf(config.mod)) open(other);
    return open(config);
  }
}
