import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cacheFolder, writeAtomically } from '../../pack/download/cache.js';

export type Entries = Map<string, Uint8Array>;

const CHECKSUM_BYTES = 20;
const MOST_BYTES = 256 * 2 ** 20;

const checksumOf = (bytes: Uint8Array): Buffer => createHash('sha1').update(bytes).digest();
export const digestOf = (text: string | Uint8Array): string => createHash('sha1').update(text).digest('base64url');

/** Values by key. They stay serialised until asked for, and only those that a run uses are kept for the next. */
export class Store {
  readonly used: Entries = new Map();
  private isChanged = false;

  constructor(
    private readonly known: Entries = new Map(),
    private readonly file?: string,
  ) {}

  /** One file for each pack, so that a run reads once and writes once. A missing or damaged file is an empty store. */
  static async open(name: string): Promise<Store> {
    const file = path.join(cacheFolder(), 'results', createHash('sha1').update(name).digest('hex'));
    try {
      const bytes = await fs.readFile(file);
      const body = bytes.subarray(CHECKSUM_BYTES);
      if (checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) {
        return new Store(deserialize(body) as Entries, file);
      }
    } catch {
      // Everything in it can be computed again.
    }
    return new Store(new Map(), file);
  }

  /** Marks an entry as used without reading it. */
  keep(key: string): Uint8Array | undefined {
    const bytes = this.known.get(key);
    if (bytes) this.used.set(key, bytes);
    return bytes;
  }

  get<Value>(key: string): Value | undefined {
    const bytes = this.keep(key);
    return bytes && (deserialize(bytes) as Value);
  }

  put(key: string, value: unknown): void {
    this.adopt([[key, serialize(value)]]);
  }

  adopt(entries: Iterable<[string, Uint8Array]>): void {
    for (const [key, bytes] of entries) {
      this.known.set(key, bytes);
      this.used.set(key, bytes);
      this.isChanged = true;
    }
  }

  /** The file is replaced whole, so a run that is killed, or races another, leaves a sound one. */
  async save(): Promise<void> {
    if (this.file === undefined) return;
    try {
      if (!this.isChanged) return await fs.utimes(this.file, new Date(), new Date());
      const body = serialize(this.used);
      await writeAtomically(this.file, (temporary) => fs.writeFile(temporary, [checksumOf(body), body]));
      await prune(path.dirname(this.file), MOST_BYTES);
    } catch {
      // A cache that cannot be written costs the next run time, and this one nothing.
    }
  }
}

/** Deletes the files that were used longest ago until the rest fit. */
export async function prune(folder: string, mostBytes: number): Promise<void> {
  const files = (await fs.readdir(folder)).map((name) => path.join(folder, name));
  const sized = await Promise.all(files.map(async (file) => ({ file, stats: await fs.stat(file) })));
  let total = 0;
  for (const { file, stats } of sized.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > mostBytes) await fs.rm(file, { force: true });
  }
}
