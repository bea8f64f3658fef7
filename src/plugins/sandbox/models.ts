import { CLASS_PRESENCE } from '../../../rules/plugins/class-presence.js';
import { OVERRIDES } from '../../../rules/plugins/overrides.js';
import { isLegacyForge } from '../../pack/platform.js';
import type { Pack } from '../../pack/types.js';
import { abstractCollections } from '../jdk/collections/abstract-collections.js';
import { arrays } from '../jdk/collections/arrays.js';
import { collections } from '../jdk/collections/collections.js';
import { functions } from '../jdk/collections/functions.js';
import { maps } from '../jdk/collections/maps.js';
import { optionals } from '../jdk/collections/optionals.js';
import { streams } from '../jdk/collections/streams.js';
import { files } from '../jdk/io/files.js';
import { io } from '../jdk/io/io.js';
import { jars } from '../jdk/io/jars.js';
import { pathClasses } from '../jdk/io/path-classes.js';
import { properties } from '../jdk/io/properties.js';
import { builders } from '../jdk/lang/builders.js';
import { cells } from '../jdk/lang/cells.js';
import { objects } from '../jdk/lang/objects.js';
import { strings } from '../jdk/lang/strings.js';
import { system } from '../jdk/lang/system.js';
import { threads } from '../jdk/lang/threads.js';
import { methodHandles } from '../jdk/reflect/method-handles.js';
import { reflection } from '../jdk/reflect/reflection.js';
import { classLoading } from '../jdk/reflect/resources.js';
import { asm } from '../libraries/asm.js';
import { commons } from '../libraries/commons.js';
import { fastutil } from '../libraries/fastutil.js';
import { gsonTree } from '../libraries/gson-tree.js';
import { gson } from '../libraries/gson.js';
import { guava } from '../libraries/guava.js';
import { logging } from '../libraries/logging.js';
import { mixin } from '../libraries/mixin.js';
import { nightConfig } from '../libraries/night-config.js';
import { platform } from '../libraries/platform.js';
import { fabric } from '../loaders/fabric.js';
import { forge } from '../loaders/forge.js';
import { loadAnnotatedConfig } from '../loaders/legacy-config.js';
import { legacyForge } from '../loaders/legacy-forge.js';
import { ignore, type Library, type NativeClass } from '../vm/natives.js';
import type { Mirror, Value } from '../vm/values.js';
import type { Sandbox } from './sandbox.js';

const NEED_ONLY_THE_VM = [
  objects,
  strings,
  builders,
  arrays,
  collections,
  abstractCollections,
  maps,
  functions,
  optionals,
  cells,
  streams,
  properties,
  methodHandles,
  logging,
  guava,
  commons,
  fastutil,
  gson,
  gsonTree,
  asm,
];
const NEED_THE_SANDBOX = [system, threads, io, files, pathClasses, jars, reflection, classLoading, mixin, platform];

/** Where the pack does not name the game's version, its mods' metadata tells. */
export const hasLegacyApi = ({ loader, minecraft, mods }: Pack): boolean =>
  loader === 'forge' &&
  (minecraft ? isLegacyForge({ loader, minecraft }) : !mods.some(({ metadata }) => metadata.file.endsWith('.toml')));

/** NeoForge kept Forge's packages for Minecraft 1.20.1. */
const apiOf = ({ loader, minecraft }: Pack) => (loader === 'neoforge' && minecraft === '1.20.1' ? 'forge' : loader);

/** Whether the pack's loader brings a class. Undefined where that depends on its version. */
export function isBrought(pack: Pack, name: string): boolean | undefined {
  const entry = CLASS_PRESENCE.find(({ prefix }) => (prefix.endsWith('/') ? name.startsWith(prefix) : name === prefix));
  return entry && entry.broughtBy.includes(apiOf(pack)) && entry.always;
}

function loaderModels(sandbox: Sandbox): Library[] {
  const { pack } = sandbox;
  if (pack.loader === 'fabric' || pack.loader === 'quilt') return [fabric(sandbox)];
  if (hasLegacyApi(pack)) return [legacyForge(sandbox)];
  const isRenamed = apiOf(pack) === 'neoforge';
  return [forge(sandbox, isRenamed ? 'net/neoforged' : 'net/minecraftforge'), nightConfig(sandbox)];
}

/** Everything that evaluated code can call beside the pack's own classes. */
export function modelsFor(sandbox: Sandbox): Library[] {
  return [
    ...NEED_ONLY_THE_VM.map((library) => library(sandbox.vm)),
    ...NEED_THE_SANDBOX.map((library) => library(sandbox)),
    ...loaderModels(sandbox),
  ];
}

export function overridesFor(sandbox: Sandbox, name: string): NativeClass | undefined {
  const override = OVERRIDES.find(({ classSuffix }) => name.endsWith(classSuffix));
  if (!override) return undefined;
  const model = {
    none: ignore,
    'registers-canceller': (canceller: Value) => sandbox.registerCanceller(canceller),
    'loads-config': (type: Mirror) => loadAnnotatedConfig(sandbox, type),
  }[override.effect];
  return { statics: Object.fromEntries(override.methods.map((method) => [`${method}*`, model])) };
}
