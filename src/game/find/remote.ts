import { InputError } from '../../errors.js';
import { tableOf, tablesOf, textOf, type Table } from '../../pack/documents.js';
import { cachedFile, downloadFile, downloadFiles, type RemoteFile } from '../../pack/download/download.js';
import type { Pack, Side } from '../../pack/types.js';
import { isObfuscated } from '../schemes.js';
import type { GameOptions } from '../types.js';
import { mavenPath, readJson, readText, type GameFiles } from './disk.js';

const VERSION_MANIFEST = 'https://piston-meta.mojang.com/mc/game/version_manifest_v2.json';
const FABRIC_MAVEN = 'https://maven.fabricmc.net';
const GAME_STAGE = 'Downloading the game';
const MAPPINGS_STAGE = 'Downloading mappings';

/** From a `{ url, sha1 }` in one of the published files. */
function remote(name: string, listing: unknown): RemoteFile | undefined {
  const url = textOf(tableOf(listing).url);
  const sha1 = textOf(tableOf(listing).sha1);
  if (!url) return undefined;
  return { name, urls: [url], checksum: sha1 ? { algorithm: 'sha1', value: sha1 } : undefined };
}

function librariesOf(version: Table): RemoteFile[] {
  return tablesOf(version.libraries)
    .flatMap(({ name, downloads }) => remote(textOf(name) ?? 'A library', tableOf(downloads).artifact) ?? [])
    .filter(({ urls }) => !urls.some((url) => url.includes('-natives-')));
}

/**
 * What Mojang and Fabric publish for one version of the game. Offline it gives what an earlier download left in the
 * cache, or undefined; online it throws `InputError` for what cannot be had.
 */
export class PublishedGame {
  private constructor(
    private readonly minecraft: string,
    private readonly side: Side,
    private readonly options: GameOptions,
  ) {}

  /** Undefined for a pack that does not say which version it is for. */
  static of({ minecraft, side }: Pack, options: GameOptions): PublishedGame | undefined {
    return minecraft === undefined ? undefined : new PublishedGame(minecraft, side, options);
  }

  async jars(): Promise<GameFiles | undefined> {
    const { minecraft, side } = this;
    const version = await this.versionFile();
    const label = `Minecraft ${minecraft} ${side}`;
    const jar = remote(label, tableOf(version.downloads)[side]);
    if (!jar) return this.unavailable(`Mojang publishes no ${label}.`);
    // A server's jar brings its own.
    const libraries = side === 'client' ? librariesOf(version) : [];
    const [game, ...rest] = await this.getAll(GAME_STAGE, [jar, ...libraries]);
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
    const hashFile = await this.get(MAPPINGS_STAGE, { name, urls: [`${url}.sha1`] });
    const sha1 = hashFile && /^[\da-f]{40}/i.exec(readText(hashFile))?.[0];
    if (!sha1) return this.unavailable(`${url}.sha1 holds no hash.`);
    return this.get(MAPPINGS_STAGE, remote(name, { url, sha1 }));
  }

  /** There are none before 1.14.4. */
  async mojangMappings(): Promise<string | undefined> {
    const listing = tableOf((await this.versionFile()).downloads)[`${this.side}_mappings`];
    return this.get(MAPPINGS_STAGE, remote(`Mojang's mappings for ${this.minecraft}`, listing));
  }

  /** Empty where it is not at hand. */
  private async versionFile(): Promise<Table> {
    const { minecraft } = this;
    const url = process.env.MIXCHECK_VERSION_MANIFEST_URL ?? VERSION_MANIFEST;
    const manifest = { name: "Mojang's list of versions", urls: [url] };
    const listedIn = (file: string | undefined): RemoteFile | undefined => {
      const listing = file && tablesOf(readJson(file).versions).find(({ id }) => id === minecraft);
      return remote(`Minecraft ${minecraft}`, listing);
    };
    let listed = listedIn(cachedFile(manifest));
    if (!listed && this.options.download) listed = listedIn(await downloadFile(manifest, { refresh: true }));
    const file = listed
      ? await this.get(GAME_STAGE, listed)
      : this.unavailable(`Mojang lists no Minecraft ${minecraft}.`);
    return file ? readJson(file) : {};
  }

  private async get(stage: string, file: RemoteFile | undefined): Promise<string | undefined> {
    return file && (await this.getAll(stage, [file]))[0];
  }

  private async getAll(stage: string, files: RemoteFile[]): Promise<(string | undefined)[]> {
    return this.options.download ? downloadFiles(files, stage, this.options.onProgress) : files.map(cachedFile);
  }

  private unavailable(why: string): undefined {
    if (this.options.download) throw new InputError(why);
    return undefined;
  }
}
