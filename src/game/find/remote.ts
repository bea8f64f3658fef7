import type { CheckOptions } from '../../check/types.js';
import { InputError } from '../../errors.js';
import { cachedFile, downloadFile, downloadFiles, type RemoteFile } from '../../pack/download/download.js';
import type { Pack, Side } from '../../pack/types.js';
import { isObfuscated } from '../schemes.js';
import { mavenPath, readJson, readText, type GameFiles } from './disk.js';

const VERSION_MANIFEST = 'https://piston-meta.mojang.com/mc/game/version_manifest_v2.json';
const FABRIC_MAVEN = 'https://maven.fabricmc.net';

interface Listing {
  url: string;
  sha1: string;
}

interface VersionFile {
  downloads: Record<string, Listing | undefined>;
  libraries: { name: string; downloads?: { artifact?: Listing } }[];
}

const remote = (name: string, url: string, sha1?: string): RemoteFile => ({
  name,
  urls: [url],
  checksum: sha1 ? { algorithm: 'sha1', value: sha1 } : undefined,
});

const listOf = <T>(value: T[] | undefined): T[] => (Array.isArray(value) ? value.filter(Boolean) : []);

/**
 * What Mojang and Fabric publish for one version of the game. Offline it gives what an earlier download left in the
 * cache, or undefined; online it throws `InputError` for what cannot be had.
 */
export class PublishedGame {
  private constructor(
    private readonly minecraft: string,
    private readonly side: Side,
    private readonly options: Pick<CheckOptions, 'download' | 'onProgress'>,
  ) {}

  /** Undefined for a pack that does not say which version it is for. */
  static of({ minecraft, side }: Pack, options: PublishedGame['options']): PublishedGame | undefined {
    return minecraft === undefined ? undefined : new PublishedGame(minecraft, side, options);
  }

  async jars(): Promise<GameFiles | undefined> {
    const { minecraft, side } = this;
    const version = await this.versionFile();
    const jar = version?.downloads?.[side];
    const label = `Minecraft ${minecraft} ${side}`;
    if (!jar) return this.unavailable(`Mojang publishes no ${label}.`);
    // A server's jar brings its own.
    const libraries = listOf(side === 'client' ? version.libraries : []).flatMap(({ name, downloads }) => {
      const { url, sha1 } = downloads?.artifact ?? {};
      return url && !url.includes('-natives-') ? [remote(name, url, sha1)] : [];
    });
    const [game, ...rest] = await this.get('Downloading the game', remote(label, jar.url, jar.sha1), ...libraries);
    if (!game) return undefined;
    return {
      jars: [game],
      label: `${label} (downloaded)`,
      libraries: rest.filter((file) => file !== undefined),
      needsMappings: isObfuscated(minecraft),
    };
  }

  async intermediary(): Promise<string | undefined> {
    const maven = (process.env.MIXCHECK_FABRIC_MAVEN_URL ?? FABRIC_MAVEN).replace(/\/$/, '');
    const url = `${maven}/${mavenPath(`net.fabricmc:intermediary:${encodeURIComponent(this.minecraft)}`)}`;
    const name = `Intermediary for ${this.minecraft}`;
    const [hashFile] = await this.get('Downloading mappings', remote(name, `${url}.sha1`));
    const sha1 = hashFile && /^[\da-f]{40}/i.exec(readText(hashFile))?.[0];
    if (!sha1) return this.unavailable(`${url}.sha1 holds no hash.`);
    return (await this.get('Downloading mappings', remote(name, url, sha1)))[0];
  }

  /** There are none before 1.14.4. */
  async mojangMappings(): Promise<string | undefined> {
    const listing = (await this.versionFile())?.downloads?.[`${this.side}_mappings`];
    const name = `Mojang's mappings for ${this.minecraft}`;
    return listing && (await this.get('Downloading mappings', remote(name, listing.url, listing.sha1)))[0];
  }

  private async versionFile(): Promise<Partial<VersionFile> | undefined> {
    const manifest = remote("Mojang's list of versions", process.env.MIXCHECK_VERSION_MANIFEST_URL ?? VERSION_MANIFEST);
    const listedIn = (file: string | undefined): Listing | undefined => {
      const versions = file ? readJson<{ versions: (Listing & { id: string })[] }>(file).versions : [];
      return listOf(versions).find(({ id }) => id === this.minecraft);
    };
    let listing = listedIn(cachedFile(manifest));
    if (!listing && this.options.download) listing = listedIn(await downloadFile(manifest, { refresh: true }));
    if (!listing) return this.unavailable(`Mojang lists no Minecraft ${this.minecraft}.`);
    const [file] = await this.get(
      'Downloading the game',
      remote(`Minecraft ${this.minecraft}`, listing.url, listing.sha1),
    );
    return file === undefined ? undefined : readJson<VersionFile>(file);
  }

  private async get(stage: string, ...files: RemoteFile[]): Promise<(string | undefined)[]> {
    return this.options.download ? downloadFiles(files, stage, this.options.onProgress) : files.map(cachedFile);
  }

  private unavailable(why: string): undefined {
    if (this.options.download) throw new InputError(why);
    return undefined;
  }
}
