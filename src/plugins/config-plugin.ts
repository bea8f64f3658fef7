import { slashed, STRING_TYPE } from '../classfile/descriptor.js';
import type { ConfigPlugin, Decision } from '../mixin/deciders.js';
import { stringsIn } from './jdk/collections/containers.js';
import type { Sandbox } from './sandbox/sandbox.js';
import type { Value } from './vm/values.js';

export interface PluginConfig {
  mod: string;
  plugin: string;
  package: string;
}

/** Makes a config's plugin and runs its `onLoad`. Undefined where making it throws, as Mixin then goes on without. */
export function openPlugin(sandbox: Sandbox, config: PluginConfig): ConfigPlugin | undefined {
  const { vm } = sandbox;
  const actor = { mod: config.mod, plugin: config.plugin };
  const made = sandbox.evaluate(actor, () => vm.construct(slashed(config.plugin)));
  // A class may be missing only because a dependency is, which is reported as such.
  if (made.isThrown && !sandbox.pack.incomplete.has(config.mod)) return undefined;
  const instance = made.known ? made.value : null;
  const loaded = made.known
    ? sandbox.evaluate(actor, () => vm.call(instance, 'onLoad', `(${STRING_TYPE})V`, config.package))
    : made;
  const ask = <T>(name: string, desc: string, args: Value[], read: (answer: Value) => T): Decision<T> =>
    loaded.known
      ? sandbox.evaluate(actor, () => read(vm.call(instance, name, desc, ...args)))
      : { known: false, reason: loaded.reason };
  return {
    loadThrows: made.known && !loaded.known ? loaded.throws : undefined,
    refmap: () => ask('getRefMapperConfig', `()${STRING_TYPE}`, [], (name) => (name as string | null) ?? undefined),
    shouldApply: (target, mixin) =>
      ask('shouldApplyMixin', `(${STRING_TYPE}${STRING_TYPE})Z`, [target, mixin], Boolean),
    extraMixins: () => ask('getMixins', '()Ljava/util/List;', [], (names) => stringsIn(vm, names)),
  };
}
