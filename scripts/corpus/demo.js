// The demo pack is a case of the corpus, laid out on disk.
import { unzipSync } from 'fflate';
import fs from 'node:fs';
import path from 'node:path';
import { CASES, CORPUS } from './cases.js';

export const DEMO_CASE = 'demo/village';
export const DEMO_PACK = path.join(CORPUS, 'demo');

export const isDemo = (testCase) => path.resolve(testCase.base) === path.join(CASES, DEMO_CASE);

/** Lays a case out as a player's pack, whose jars have their versions in their names. */
export function layOutDemo(testCase, folder = DEMO_PACK) {
  const mods = path.join(folder, 'mods');
  fs.rmSync(mods, { recursive: true, force: true });
  testCase.unpack(folder);
  for (const file of fs.readdirSync(mods).map((name) => path.join(mods, name))) {
    const { id, version } = JSON.parse(Buffer.from(unzipSync(fs.readFileSync(file))['fabric.mod.json']));
    fs.renameSync(file, path.join(mods, `${id}-${version}.jar`));
  }
  return folder;
}
