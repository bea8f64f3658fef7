import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { CLI, inProject } from '../../scripts/folders.js';
import { tempFolder } from '../support/jars.js';

export { CLI, inProject };
export const DEMO = inProject('corpus/demo');

/** The environment of a plain pipe, whatever terminal the tests run in. */
export const PIPE = { ...process.env, NO_COLOR: '', FORCE_COLOR: '', COLUMNS: '' };

/** Runs the built command. */
export function mixcheck(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...PIPE, ...env },
    ...options,
  });
}

/** A copy of the demo pack, with these files added. */
export function demoCopy(files = {}) {
  const folder = tempFolder(files);
  fs.cpSync(DEMO, folder, { recursive: true });
  return folder;
}
