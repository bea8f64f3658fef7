import type { Mod, Pack } from '../../pack/types.js';
import { NOT_NAMED } from '../sandbox/machines.js';
import { stop } from '../vm/values.js';

/** A mod as the loader lists it: one of the pack's, or one that stands for the game, Java or the loader. */
export interface Installed {
  id: string;
  name: string;
  mod: Mod | undefined;
  /** Stops where the pack does not say. */
  version(): string;
}

function builtIns({ loader, loaderVersion, minecraft, runtime }: Pack): Record<string, string | undefined> {
  if (loader === 'forge' || loader === 'neoforge') return { minecraft, [loader]: loaderVersion };
  const extras = runtime.extrasVersion && { mixinextras: runtime.extrasVersion };
  const loaders =
    loader === 'quilt' ? { quilt_loader: loaderVersion, fabricloader: undefined } : { fabricloader: loaderVersion };
  return { minecraft, java: undefined, ...loaders, ...extras };
}

export class InstalledMods {
  readonly all: Installed[];
  private readonly byId = new Map<string, Installed>();

  constructor(pack: Pack) {
    this.all = pack.mods.map((mod) => ({ id: mod.id, name: mod.name, mod, version: () => mod.version }));
    for (const each of this.all) for (const alias of each.mod!.provides) this.byId.set(alias, each);
    for (const each of this.all) this.byId.set(each.id, each);
    for (const [id, version] of Object.entries(builtIns(pack))) {
      if (this.byId.has(id)) continue;
      const builtIn = {
        id,
        name: id,
        mod: undefined,
        version: () => version ?? stop(`it asks for the version of ${id}, ${NOT_NAMED}`),
      };
      this.all.push(builtIn);
      this.byId.set(id, builtIn);
    }
  }

  find(id: string): Installed | undefined {
    return this.byId.get(id);
  }
}
