import { isDeepStrictEqual } from 'node:util';
import type { ClassPath } from '../game/types.js';
import type { ConfigPlugin, Decision } from '../mixin/deciders.js';
import type { Pack } from '../pack/types.js';
import { openPlugin, type PluginConfig } from './config-plugin.js';
import { cached } from './loaders/installed.js';
import { MACHINES, VARIES_BY_MACHINE, type Machine } from './machines.js';
import { Sandbox } from './sandbox.js';

/** Settles questions that met a fact about the computer, where the answer is the same on every kind of computer. */
export class EveryMachine {
  private readonly configs: PluginConfig[] = [];
  private readonly jarOf = cached((id: string) => this.pack.mods.find((mod) => mod.id === id)?.file);
  private readonly trials = cached((machine: Machine) => {
    const sandbox = new Sandbox(this.pack, this.classPath, machine);
    return cached((config: PluginConfig) => openPlugin(sandbox, config));
  });

  constructor(
    private readonly pack: Pack,
    private readonly classPath: ClassPath,
  ) {}

  /** Call in the order that the plugins are loaded. */
  backUp(config: PluginConfig, plugin: ConfigPlugin): ConfigPlugin {
    this.configs.push(config);
    const settle = <T>(ask: (asked: ConfigPlugin) => Decision<T>): Decision<T> => {
      const answer = ask(plugin);
      if (answer.known || !answer.reason.endsWith(VARIES_BY_MACHINE)) return answer;
      const askOn = (machine: Machine) => {
        const trial = this.pluginOn(machine, config);
        return trial && ask(trial);
      };
      const first = askOn(MACHINES[0]!);
      return first?.known && MACHINES.slice(1).every((machine) => isDeepStrictEqual(askOn(machine), first))
        ? first
        : answer;
    };
    return {
      ...plugin,
      refmap: () => settle((asked) => asked.refmap()),
      shouldApply: (target, mixin) => settle((asked) => asked.shouldApply(target, mixin)),
      extraMixins: () => settle((asked) => asked.extraMixins()),
    };
  }

  /** Loads the plugins of the same jar with it, as they share their state. */
  private pluginOn(machine: Machine, config: PluginConfig): ConfigPlugin | undefined {
    const open = this.trials(machine);
    for (const other of this.configs) if (this.jarOf(other.mod) === this.jarOf(config.mod)) open(other);
    return open(config);
  }
}
