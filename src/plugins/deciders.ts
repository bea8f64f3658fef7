import { slashed } from '../classfile/descriptor.js';
import type { ClassPath } from '../game/types.js';
import type { Deciders } from '../mixin/deciders.js';
import type { Pack } from '../pack/types.js';
import { askCancellers } from './cancellers.js';
import { openPlugin } from './config-plugin.js';
import { EveryMachine } from './every-machine.js';
import { findRegistrars, runRegistrar } from './registrars.js';
import { Sandbox } from './sandbox/sandbox.js';

const NOTHING_LOADED = new Map<string, never>();

/** Answers what the pack's config plugins would, without running them on the host. */
export function createDeciders(pack: Pack, classPath: ClassPath): Deciders {
  let sandbox: Sandbox | undefined;
  let hasRunRegistrars = false;
  const everyMachine = new EveryMachine(pack, classPath);
  const open = () => (sandbox ??= new Sandbox(pack, classPath));
  return {
    openPlugin(config) {
      const plugin = classPath.header(slashed(config.plugin)) && openPlugin(open(), config);
      return plugin && everyMachine.backUp(config, plugin);
    },
    registeredConfigs() {
      if (!hasRunRegistrars) for (const registrar of findRegistrars(pack, classPath)) runRegistrar(open(), registrar);
      hasRunRegistrars = true;
      return [...(sandbox?.configs ?? [])].map(([name, origin]) => ({
        name,
        compatibility: pack.runtime.compatibility,
        ...origin,
      }));
    },
    canceller: (targets, mixin) =>
      sandbox ? askCancellers(sandbox, targets, mixin) : { known: true, value: undefined },
    loadedClasses: () => sandbox?.loaded ?? NOTHING_LOADED,
  };
}
