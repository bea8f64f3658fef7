import type { Loader } from '../../src/pack/types.js';

/** Classes that plugins look for to tell one loader from another, where the pack's jars cannot answer. */
interface ClassPresence {
  /** A package, with its slash, or a class. */
  prefix: string;
  /** The loaders that bring it. On the others it is absent unless a mod carries it. */
  broughtBy: Loader[];
  /** Whether every version of those loaders has it. Otherwise it stays unknown on them. */
  always?: true;
}

/** The first entry that matches counts. */
export const CLASS_PRESENCE: readonly ClassPresence[] = [
  { prefix: 'net/fabricmc/loader/api/', broughtBy: ['fabric', 'quilt'], always: true },
  { prefix: 'net/fabricmc/loader/', broughtBy: ['fabric', 'quilt'] },
  { prefix: 'net/fabricmc/api/', broughtBy: ['fabric', 'quilt'], always: true },
  { prefix: 'org/quiltmc/loader/', broughtBy: ['quilt'] },
  { prefix: 'net/minecraftforge/common/MinecraftForge', broughtBy: ['forge'], always: true },
  { prefix: 'net/minecraftforge/fml/common/Mod', broughtBy: ['forge'], always: true },
  { prefix: 'net/minecraftforge/', broughtBy: ['forge'] },
  { prefix: 'net/neoforged/neoforge/common/NeoForge', broughtBy: ['neoforge'], always: true },
  { prefix: 'net/neoforged/fml/common/Mod', broughtBy: ['neoforge'], always: true },
  { prefix: 'net/neoforged/', broughtBy: ['neoforge'] },
  { prefix: 'cpw/mods/', broughtBy: ['forge', 'neoforge'] },
  { prefix: 'net/minecraft/launchwrapper/', broughtBy: ['forge'] },
  { prefix: 'com/electronwill/nightconfig/core/', broughtBy: ['forge', 'neoforge', 'quilt'] },
  { prefix: 'com/electronwill/nightconfig/toml/', broughtBy: ['forge', 'neoforge', 'quilt'] },
  { prefix: 'com/electronwill/nightconfig/', broughtBy: [] },
];
