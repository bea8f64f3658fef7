import {
  inFile,
  parseJsonTable,
  readText,
  requiredText,
  tableOf,
  tablesOf,
  textOf,
  textsOf,
  type Table,
} from '../documents.js';
import type { Jar } from '../loading.js';
import { manifestConfigs, readManifest, type Manifest } from '../manifest.js';
import { attempt } from '../problems.js';
import type { Archive, Mod, PackProblem, Side } from '../types.js';
import { parseMavenRange } from '../versions/maven.js';
import type { VersionRange } from '../versions/range.js';
import { Nesting } from '../zip/nesting.js';
import type { Dialect } from './dialect.js';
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

/** How a jar names one that it nests. */
export interface Coordinate {
  artifact: string;
  version: string;
  range: VersionRange;
  /** A bare version in the place of a range asks for that version. */
  recommended: string | undefined;
}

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

export interface Scan {
  files: ModFile[];
  problems: PackProblem[];
}

const JAR_JAR = 'META-INF/jarjar/metadata.json';
const DEFAULT_ACCESS_FILE = 'META-INF/accesstransformer.cfg';

function nestedIn(archive: Archive): { path: string; coordinate: Coordinate }[] {
  if (!archive.has(JAR_JAR)) return [];
  const text = readText(archive, JAR_JAR);
  return inFile(`${archive.label}!/${JAR_JAR}`, () =>
    tablesOf(parseJsonTable(text).jars).map((entry) => {
      const [identifier, version] = [tableOf(entry.identifier), tableOf(entry.version)];
      const range = textOf(version.range) ?? '';
      const coordinate = {
        artifact: `${textOf(identifier.group) ?? ''}:${requiredText(identifier, 'artifact')}`,
        version: textOf(version.artifactVersion) ?? '',
        range: parseMavenRange(range),
        recommended: /^\w/.test(range) ? range : undefined,
      };
      return { path: requiredText(entry, 'path').replace(/^\//, ''), coordinate };
    }),
  );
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
    const name = dialect.metadataFiles.find((each) => archive.has(each));
    if (!name && !parent && !manifest.get('FMLModType') && !isLoaderService(archive)) return undefined;
    const { root, mods } = name ? this.readMods(archive, name, manifest, parent) : { root: {} as Table, mods: [] };
    const fromManifest = dialect.strictMixins && name ? [] : manifestConfigs(manifest);
    const declared = dialect.neo
      ? tablesOf(root.accessTransformers).flatMap((entry) => textsOf(entry.file))
      : textsOf(root.accessTransformers);
    return {
      archive,
      mods,
      owner: mods[0]?.mod ?? parent ?? libraryMod({ file, archive }, manifest),
      coordinate,
      configs: [
        ...(dialect.neo ? configEntriesOf(root) : []),
        ...fromManifest.map((config) => ({ name: config, requiredMods: [], behaviorVersion: undefined })),
      ],
      accessFiles:
        declared.length > 0 ? declared : name && archive.has(DEFAULT_ACCESS_FILE) ? [DEFAULT_ACCESS_FILE] : [],
      clientOnly: dialect.clientSideOnly && root.clientSideOnly === true,
    };
  }

  private readMods(archive: Archive, metadataFile: string, manifest: Manifest, parent: Mod | undefined) {
    const { file } = this;
    const label = `${archive.label}!/${metadataFile}`;
    const text = readText(archive, metadataFile);
    const { root, fault } = inFile(label, () => parseForgivingly(text));
    const mods = inFile(label, () => modEntriesOf(root, manifest, this.dialect)).map(
      ({ dependencies, entry, ...names }) => {
        const requires = dependencies
          .filter(({ type, side }) => type === 'required' && (side ?? this.side) === this.side)
          .map(({ id }) => id);
        const metadata = { file: metadataFile, root, entry };
        return { mod: { ...names, file, archive, parent, provides: [], requires, metadata }, dependencies };
      },
    );
    if (fault) {
      this.problems.push({
        rule: 'bad-metadata',
        effect: 'crash',
        condition: LAXER_TOML,
        message: `${label} was read only in part, as ${fault}.`,
        advice: `If the game stops on it, update or remove ${file}.`,
        mods: mods.map(({ mod }) => mod.id),
        file,
      });
    }
    return { root, mods };
  }
}

/** Every mod file and library in a top-level jar, its own mod first. Nothing for a jar that the loader passes over. */
export function scanJar({ file, archive }: Jar, dialect: Dialect, side: Side): Scan {
  const scanner = new Scanner(file, dialect, side);
  scanner.visitTopLevel(archive);
  return scanner;
}
