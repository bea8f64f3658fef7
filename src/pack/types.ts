export type Loader = 'fabric' | 'quilt' | 'forge' | 'neoforge';
export type Side = 'client' | 'server';

export interface EntryInfo {
  crc: number;
  /** Once inflated. */
  size: number;
}

/** A jar on disk or inside another jar. Entries are inflated on demand. */
export interface Archive {
  /** For messages: `mods/a.jar`, or `mods/a.jar!/META-INF/jars/b.jar`. */
  readonly label: string;
  /** Its files, each once, in the archive's order. Folders are left out. */
  names(): Iterable<string>;
  has(name: string): boolean;
  /** Throws `InputError` for a damaged entry. */
  read(name: string): Uint8Array | undefined;
  /** Opens an entry that is itself an archive. Throws `InputError` if it is none. */
  open(name: string): Archive | undefined;
  /** Costs no read. */
  info(name: string): EntryInfo | undefined;
  /** A hash of every entry's name, size and CRC. Costs no read. */
  fingerprint(): string;
}

export interface Mod {
  id: string;
  /** The display name, or the id. */
  name: string;
  version: string;
  /** The top-level jar that brings it, relative to the pack's root, with forward slashes. */
  file: string;
  archive: Archive;
  /** The mod in whose jar this one is nested. */
  parent: Mod | undefined;
  /** Set for a jar that the loader passes over, and that does its work without it. */
  isStandalone?: true;
  provides: string[];
  /** Ids that it cannot load without, whether present or not. */
  requires: string[];
  /** The metadata file that the loader read, parsed. For TOML, `entry` is this mod's `[[mods]]` table. */
  metadata: { file: string; root: Record<string, unknown>; entry?: Record<string, unknown> };
}

export interface ConfigDeclaration {
  /** The resource name of the config. */
  name: string;
  mod: string;
  /** The Fabric fork's behaviour level that the loader gives it: 9002 for 0.9.2, 17001 for 0.17.1. */
  compatibility: number;
}

/** The Mixin that the pack's loader ships. */
export interface MixinRuntime {
  flavour: 'fabric' | 'upstream';
  /** What `minVersion` is compared with, such as `0.8.7`. */
  version: string;
  /** The newest behaviour level that this build knows. */
  compatibility: number;
  /** Undefined where neither the loader nor a mod brings MixinExtras. */
  extrasVersion: string | undefined;
}

/** Something wrong with the pack's files that shows before any mixin is read. */
export interface PackProblem {
  rule:
    | 'unmet-dependency'
    | 'duplicate-mod'
    | 'foreign-jar'
    | 'unreadable-jar'
    | 'bad-metadata'
    | 'bad-config'
    | 'bad-access-file';
  effect: 'crash' | 'lost' | 'risk';
  /** What could not be decided, if the problem is not certain. */
  condition?: string;
  /** A whole sentence that names the file or mod and the cause. */
  message: string;
  advice: string;
  /** The mod at fault first, then the others involved. */
  mods: string[];
  file: string | undefined;
}

/** The pack's own files (configs, scripts), read-only. Paths are relative to its root, with forward slashes. */
export interface PackFiles {
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, sorted; undefined when it is no folder. */
  list(path: string): string[] | undefined;
}

/** A pack as its loader would see it on one side. */
export interface Pack {
  /** The game folder on disk. */
  root: string;
  files: PackFiles;
  loader: Loader;
  loaderVersion: string | undefined;
  minecraft: string | undefined;
  side: Side;
  /** In load order, nested mods included. */
  mods: Mod[];
  /** Every jar on the class path, in order, plain libraries included, with the mod that answers for it. */
  archives: { archive: Archive; mod: Mod | undefined }[];
  /** In the order that the loader registers them. Those registered from code are not here. */
  configs: ConfigDeclaration[];
  accessFiles: { kind: 'widener' | 'transformer'; path: string; mod: Mod }[];
  runtime: MixinRuntime;
  /** Mods that lack a dependency; what follows from that is not reported again. */
  incomplete: ReadonlySet<string>;
  problems: PackProblem[];
  /** Whole sentences on what this pack leaves unknown, such as files that are only listed. */
  notes: string[];
  /** Where the launcher keeps versions and libraries, nearest first. */
  launcherRoots: string[];
  /** With `against`: the ids of the loaded mods that come from the given jars, nested ones included. */
  subjects: ReadonlySet<string> | undefined;
}

export interface PackOptions {
  side?: Side;
  loader?: Loader;
  minecraft?: string;
  /** A pack to put the given jars into, in place of any older copies. */
  against?: string;
  /** Fetch the files that the pack only lists. */
  download?: boolean;
  onProgress?: (progress: { stage: string; done: number; total: number }) => void;
  /** Top-level jars to leave out, as in `Mod.file`. */
  without?: string[];
  /** Tells the jars without metadata that need no loader, such as Java agents. They count as mods. */
  worksWithoutLoader?: (archive: Archive) => boolean;
}

/** A pack's jars, opened and parsed once. */
export interface DiscoveredPack {
  /** Chooses and orders the mods, leaving out the given top-level jars. Reads nothing; `Archive`s are shared. */
  resolve(without?: readonly string[]): Pack;
}
