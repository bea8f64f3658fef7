import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** The per-user folder for everything that mixcheck keeps between runs. */
export function cacheFolder(): string {
  const { MIXCHECK_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (MIXCHECK_CACHE_DIR) return resolve(MIXCHECK_CACHE_DIR);
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, 'mixcheck');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'mixcheck', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'mixcheck');
}

/** Lets `write` fill a file beside `path` and then moves it there, so that no reader sees half a file. */
export async function writeAtomically(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = `${path}.${randomUUID()}.part`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await write(temporary);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
