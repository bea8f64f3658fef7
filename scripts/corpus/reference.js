// Calls reference/reference, which runs packs on a JVM with and without the real Mixin.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inProject } from '../folders.js';

export const REFERENCE = inProject('reference/reference');

/** Runs reference/reference, whatever comes of it. */
export function tryReference(args, env = {}) {
  return spawnSync('bash', [REFERENCE, ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, ...env },
  });
}

/** Runs reference/reference, and returns what it printed. */
export function reference(...args) {
  const { status, stdout, stderr } = tryReference(args);
  if (status !== 0) throw new Error(`reference ${args[0]} failed:\n${stderr}${stdout}`);
  return stdout;
}

/** `kind` is `exact` for the versions that the corpus was recorded with, else `fallback`. */
export const referenceVersions = () => JSON.parse(reference('versions'));

export function emittedClassPath(pack, emitted) {
  const mods = fs.readdirSync(path.join(pack, 'mods')).sort();
  return [emitted, path.join(pack, 'game.jar'), ...mods.map((name) => path.join(pack, 'mods', name))];
}

/**
 * Runs each pack's `game.Main` with its emitted classes in front and no Mixin transformer, all in one JVM.
 * Gives the lines that each printed as `output`, and what it threw as `failure`.
 */
export function runEmitted(runs) {
  if (runs.length === 0) return [];
  const classPaths = runs.map(({ pack, emitted }) => emittedClassPath(pack, emitted));
  const list = `${runs[0].emitted}.json`;
  fs.writeFileSync(list, JSON.stringify(classPaths));
  return JSON.parse(reference('run', list));
}
