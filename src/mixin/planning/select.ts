import { DEFAULT_REFMAP, Refmap } from '../config/refmap.js';
import type { RegisteredConfig } from '../config/registry.js';
import type { ConfigPlugin } from '../deciders.js';
import type { Failure } from '../outcome.js';
import type { PlanInputs } from './inputs.js';

/** A config whose plugin is loaded and whose refmap is chosen. */
export interface SelectedConfig extends RegisteredConfig {
  plugin: ConfigPlugin | undefined;
  refmap: Refmap;
  /** Why the names in its mixins' annotations may mean something else at run time. */
  namesUnknown: string | undefined;
}

/** Loads the plugins in the order of registration, and gives the configs in the order that they are prepared. */
export function selectConfigs(
  registered: readonly RegisteredConfig[],
  inputs: PlanInputs,
  failures: Failure[],
): SelectedConfig[] {
  const refmaps = new Map<string, Refmap>();
  const refmapNamed = (name: string, mod: string): Refmap => {
    const key = `${mod}:${name}`;
    if (!refmaps.has(key)) refmaps.set(key, new Refmap(() => inputs.resource(name, mod)));
    return refmaps.get(key)!;
  };
  const selected = registered.map((entry): SelectedConfig => {
    const { file, config } = entry;
    const { plugin, skipped } = loadPlugin(entry, inputs, failures);
    const answer = file.refmap === undefined && config.package ? plugin?.refmap() : undefined;
    const refmap = refmapNamed(file.refmap ?? (answer?.known ? answer.value : undefined) ?? DEFAULT_REFMAP, config.mod);
    return { ...entry, skipped, plugin, refmap, namesUnknown: answer?.known === false ? answer.reason : undefined };
  });
  return selected.sort((a, b) => a.config.priority - b.config.priority);
}

function loadPlugin(
  { file, config: { name, mod }, skipped, undecided }: RegisteredConfig,
  { deciders }: PlanInputs,
  failures: Failure[],
): Pick<SelectedConfig, 'plugin' | 'skipped'> {
  if (file.plugin === undefined || skipped) return { plugin: undefined, skipped };
  const plugin = deciders.openPlugin({ name, mod, plugin: file.plugin, package: file.package });
  if (!plugin?.loadThrows) return { plugin, skipped };
  const detail = `has the config ${name}, whose plugin throws ${plugin.loadThrows}, so that Mixin drops it`;
  failures.push({ kind: 'bad-config', consequence: 'mixin-dropped', party: { mod }, detail, condition: undecided });
  return { plugin: undefined, skipped: 'its config plugin throws as it loads' };
}
