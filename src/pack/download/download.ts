import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError, messageOf } from '../../errors.js';
import { inMebibytes, LIMITS } from '../limits.js';
import type { PackOptions } from '../types.js';
import { cacheFolder, writeAtomically } from './cache.js';
import { hasChecksum, type Checksum } from './checksum.js';

export interface RemoteFile {
  /** For messages. */
  name: string;
  /** Mirrors, tried in order. */
  urls: string[];
  checksum?: Checksum;
}

const ATTEMPTS = 3;
const FIRST_PAUSE_MS = 250;
const SILENCE_MS = 30_000;
const PARALLEL_DOWNLOADS = 6;
const MOST_REDIRECTS = 10;
const REQUEST_TIMEOUT = 408;
const TOO_MANY_REQUESTS = 429;

/** A failure that asking again would not mend. */
class Refusal extends Error {}

/** A file's place in the cache. It is a hash, so nothing that a pack or server says becomes part of a path. */
function cachePath({ urls, checksum }: RemoteFile): string {
  // Only a strong checksum identifies content: under a weak one, one pack could plant a file for another.
  const strong = checksum?.algorithm === 'sha256' || checksum?.algorithm === 'sha512';
  const key = JSON.stringify([checksum?.algorithm, checksum?.value.toLowerCase(), strong ? [] : urls]);
  return join(cacheFolder(), 'downloads', createHash('sha256').update(key).digest('hex'));
}

/** The path of a file that was downloaded earlier. Never touches the network. */
export function cachedFile(file: RemoteFile): string | undefined {
  const path = cachePath(file);
  return existsSync(path) ? path : undefined;
}

const isLoopback = ({ hostname }: URL): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);

function failureOf(status: number): Error {
  const message = `the server answered ${status}`;
  const mayPass = status >= 500 || status === REQUEST_TIMEOUT || status === TOO_MANY_REQUESTS;
  return mayPass ? new Error(message) : new Refusal(message);
}

/** Follows redirects itself, so that every hop is held to HTTPS, or to this machine if it began there. */
async function request(address: string, signal: AbortSignal): Promise<Response> {
  if (!URL.canParse(address)) throw new Refusal('that is no address');
  let url = new URL(address);
  const local = isLoopback(url);
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const allowed = isLoopback(url) ? local && /^https?:$/.test(url.protocol) : url.protocol === 'https:';
    if (!allowed) throw new Refusal('only HTTPS addresses are fetched');
    const response = await fetch(url, { signal, redirect: 'manual', headers: { 'user-agent': 'mixcheck' } });
    if (response.ok) return response;
    await response.body?.cancel();
    const { status } = response;
    const location = status < 400 && response.headers.get('location');
    if (!location) throw failureOf(status);
    url = new URL(location, url);
  }
  throw new Refusal('it redirects without end');
}

async function* chunksOf(address: string): AsyncIterable<Uint8Array> {
  const controller = new AbortController();
  const silence = setTimeout(() => controller.abort(new Error('the server stopped answering')), SILENCE_MS);
  try {
    let size = 0;
    for await (const chunk of (await request(address, controller.signal)).body ?? []) {
      silence.refresh();
      size += chunk.length;
      if (size > LIMITS.downloadBytes) {
        throw new Refusal(`it is over the limit of ${inMebibytes(LIMITS.downloadBytes)}`);
      }
      yield chunk;
    }
  } finally {
    clearTimeout(silence);
  }
}

async function fetchWithRetries(address: string, path: string, checksum: Checksum | undefined): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await writeAtomically(path, async (temporary) => {
        await writeFile(temporary, chunksOf(address));
        if (checksum && !(await hasChecksum(temporary, checksum))) {
          throw new Error(`its ${checksum.algorithm} hash is not the listed one`);
        }
      });
    } catch (error) {
      if (error instanceof Refusal || attempt === ATTEMPTS) throw error;
      await pause(FIRST_PAUSE_MS * attempt ** 2);
    }
  }
}

/**
 * Fetches a file into the cache and returns its path. A sound copy there is reused, unless `refresh` is set, which
 * is for an index that changes under one address. Throws `InputError`.
 */
export async function downloadFile(file: RemoteFile, { refresh = false } = {}): Promise<string> {
  const path = cachePath(file);
  if (!refresh && existsSync(path) && (!file.checksum || (await hasChecksum(path, file.checksum)))) return path;
  const failures: string[] = [];
  for (const address of file.urls) {
    try {
      await fetchWithRetries(address, path, file.checksum);
      return path;
    } catch (error) {
      // Node's fetch keeps the telling part, such as ECONNREFUSED, in the cause.
      failures.push(`${address}: ${messageOf((error instanceof TypeError && error.cause) || error)}`);
    }
  }
  throw new InputError(`${file.name} could not be downloaded (${failures.join('; ') || 'no address is listed'}).`);
}

/** Downloads several files at a time, and returns their paths in order. Throws `InputError` for the first failure. */
export async function downloadFiles(
  files: RemoteFile[],
  stage: string,
  onProgress?: PackOptions['onProgress'],
): Promise<string[]> {
  const paths: string[] = [];
  const failures: unknown[] = [];
  let next = 0;
  let done = 0;
  const work = async (): Promise<void> => {
    while (next < files.length && failures.length === 0) {
      const index = next++;
      paths[index] = await downloadFile(files[index]!);
      onProgress?.({ stage, done: ++done, total: files.length });
    }
  };
  if (files.length > 0) onProgress?.({ stage, done, total: files.length });
  await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, () => work().catch((error) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
  return paths;
}
