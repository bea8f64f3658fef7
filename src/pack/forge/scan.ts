import { inFile, readText, tablesOf, textsOf, type Table } from '../documents.js';
import { firstIn, type Jar } from '../loading.js';
import { manifestConfigs, readManifest, type Manifest } from '../manifest.js';
import { attempt } from '../problems.js';
import type { Archive, Mod, PackProblem, Side } from '../types.js';
import { Nesting } from '../zip/nesting.js';
import type { Dialect } from './dialect.js';
import { nestedIn, type Coordinate } from './jar-jar.js';
import { libraryMod } from './library-mod.js';
import {
  configEntriesOf,
  LAXER_TOML,
  modEntriesOf,
  parseForgivingly,
  type ConfigEntry,
  type Dependency,
} from './mods-toml.js';
import { isLoaderService, jarsToLocate } from './services.js';

export interface Declared {
  mod: Mod;
  dependencies: Dependency[];
}

/** A jar that the loader may take: one with mods, or a library. */
export interface ModFile {
  archive: Archive;
  mods: Declared[];
  /** The mod that answers for it: its first, else the one around it, else one made up from its file name. */
  owner: Mod;
  coordinate: Coordinate | undefined;
  configs: ConfigEntry[];
  accessFiles: string[];
  clientOnly: boolean;
}

interface Scan {
  files: ModFile[];
  problems: PackProblem[];
}

const DEFAULT_ACCESS_FILE = 'META-INF/accesstransformer.cfg';

/** Where a mod declares none, the loader looks in the usual place. */
function accessFilesOf(archive: Archive, { accessTransformers }: Table, { neo }: Dialect): string[] {
  const declared = neo
    ? tablesOf(accessTransformers).flatMap(({ file }) => textsOf(file))
    : textsOf(accessTransformers);
  return declared.length > 0 ? declared : [DEFAULT_ACCESS_FILE].filter((name) => archive.has(name));
}

function partlyRead(label: string, fault: string, file: string, mods: Declared[]): PackProblem {
  return {
    rule: 'bad-metadata',
    effect: 'crash',
    condition: LAXER_TOML,
    message: `${label} was read only in part, as ${fault}.`,
    advice: `If the game stops on it, update or remove ${file}.`,
    mods: mods.map(({ mod }) => mod.id),
    file,
  };
}

class Scanner implements Scan {
  readonly files: ModFile[] = [];
  readonly problems: PackProblem[] = [];
  private readonly nesting = new Nesting();

  constructor(
    private readonly file: string,
    private readonly dialect: Dialect,
    private readonly side: Side,
  ) {}

  visitTopLevel(archive: Archive): void {
    const located = this.locate(archive);
    const owner = located ? this.visit(located, 1) : this.visit(archive, 0);
    if (!located || !owner) return;
    this.files.push({
      archive,
      mods: [],
      owner,
      coordinate: undefined,
      configs: [],
      accessFiles: [],
      clientOnly: false,
    });
    this.visitNested(archive, 0, owner);
  }

  private visit(archive: Archive, depth: number, parent?: Mod, coordinate?: Coordinate): Mod | undefined {
    const modFile = attempt('bad-metadata', this.file, this.problems, () => this.read(archive, parent, coordinate));
    if (!modFile) return undefined;
    this.files.push(modFile);
    this.visitNested(archive, depth, modFile.owner);
    return modFile.owner;
  }

  private visitNested(archive: Archive, depth: number, owner: Mod): void {
    const { file, problems } = this;
    if (!this.dialect.nestedJars) return;
    for (const entry of attempt('bad-metadata', file, problems, () => nestedIn(archive)) ?? []) {
      const nested = attempt('unreadable-jar', file, problems, () => this.nesting.open(archive, entry.path, depth));
      if (nested) this.visit(nested, depth + 1, owner, entry.coordinate);
    }
  }

  /**
   * The loader reads no mod from a jar that brings a locator. Its metadata is for launchers to show, and the
   * locator hands over the real mod, which is the jar inside it that has the same id.
   */
  private locate(archive: Archive): Archive | undefined {
    const paths = jarsToLocate(archive);
    const idOf = (jar: Archive) => attempt('bad-metadata', this.file, [], () => this.read(jar)?.mods[0]?.mod.id);
    const id = paths.length > 0 ? idOf(archive) : undefined;
    if (id === undefined) return undefined;
    return paths
      .map((path) => attempt('unreadable-jar', this.file, [], () => this.nesting.open(archive, path, 0)))
      .find((inner) => inner && idOf(inner) === id);
  }

  private read(archive: Archive, parent?: Mod, coordinate?: Coordinate): ModFile | undefined {
    const { dialect, file } = this;
    const manifest = readManifest(archive);
    const name = firstIn(archive, dialect.metadataFiles);
    if (!name && !parent && !manifest.get('FMLModType') && !isLoaderService(archive)) return undefined;
    const { root, mods } = name ? this.readMods(archive, name, manifest, parent) : { root: {} as Table, mods: [] };
    const fromManifest = dialect.strictMixins && name ? [] : manifestConfigs(manifest);
    return {
      archive,
      mods,
      owner: mods[0]?.mod ?? parent ?? libraryMod({ file, archive }, manifest),
      coordinate,
      configs: [
        ...(dialect.neo ? configEntriesOf(root) : []),
        ...fromManifest.map((config) => ({ name: config, requiredMods: [], behaviorVersion: undefined })),
      ],
      accessFiles: name ? accessFilesOf(archive, root, dialect) : [],
      clientOnly: dialect.clientSideOnly && root.clientSideOnly === true,
    };
  }

  private readMods(archive: Archive, metadataFile: string, manifest: Manifest, parent: Mod | undefined) {
    const { file } = this;
    const label = `${archive.label}!/${metadataFile}`;
    const text = readText(archive, metadataFile);
    const { root, fault } = inFile(label, () => parseForgivingly(text));
    const entries = inFile(label, () => modEntriesOf(root, manifest, this.dialect));
    const mods = entries.map(({ id, name, version, dependencies, entry }): Declared => {
      const required = dependencies.filter(
        ({ type, side }) => type === 'required' && (side ?? this.side) === this.side,
      );
      const requires = required.map((dependency) => dependency.id);
      const metadata = { file: metadataFile, root, entry };
      return { mod: { id, name, version, file, archive, parent, provides: [], requires, metadata }, dependencies };
    });
    if (fault) this.problems.push(partlyRead(label, fault, file, mods));
    return { root, mods };
  }
}

/** Every mod file and library in a top-level jar, its own mod first. Nothing for a jar that the loader passes over. */
export function scanJar({ file, archive }: Jar, dialect: Dialect, side: Side): Scan {
  const scanner = new Scanner(file, dialect, side);
  scanner.visitTopLevel(archive);
  return scanner;
}
