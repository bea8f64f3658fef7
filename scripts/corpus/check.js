// Checks a case, or the stress pack, with mixcheck's sources.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { analyse } from '../../src/check/analyse.js';
import { judgeCase } from './judge.js';
import { reference } from './reference.js';

/** Checks a pack folder that has its game.jar, and writes the patched classes to `emitted`. */
export async function checkPack(pack, emitted, options) {
  fs.rmSync(emitted, { recursive: true, force: true });
  fs.mkdirSync(emitted, { recursive: true });
  const { report } = await analyse([pack], {
    game: [path.join(pack, 'game.jar')],
    emit: emitted,
    cache: false,
    ...options,
  });
  return report;
}

/** Unpacks a case under `folder` and judges its report. `fault` is undefined when that is right. */
export async function checkCase(testCase, folder) {
  const pack = testCase.unpack(path.join(folder, testCase.name));
  const emitted = `${pack}.emitted`;
  const outcome = testCase.outcome();
  const report = await checkPack(pack, emitted, { side: testCase.side });
  return { pack, emitted, outcome, report, fault: judgeCase(report, testCase.reports, outcome) };
}

/** Options that put the stress pack's game through ProGuard, and name the mappings back. */
export function obfuscatedGame(pack) {
  const folder = `${pack}-obfuscated`;
  const [game, mappings] = ['game.jar', 'mappings.txt'].map((name) => path.join(folder, name));
  if (!fs.existsSync(game)) reference('obfuscate', path.join(pack, 'game.jar'), folder);
  return { game: [game], mappings: [mappings] };
}

/** The stress pack for these options of `reference stress`, with the real Mixin's outcome. Each is built once. */
export function stressPack(options) {
  const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'mixcheck-reference');
  const key = `stress ${reference('classpath').trim()} ${process.env.REFERENCE_PROGRAMS} ${options.join(' ')}`;
  const pack = path.join(cache, `packs-${createHash('sha256').update(key).digest('hex').slice(0, 16)}`);
  if (!fs.existsSync(pack)) {
    const work = fs.mkdtempSync(`${pack}.`);
    reference('stress', work, ...options);
    fs.writeFileSync(path.join(work, 'outcome.json'), reference('launch', work));
    fs.renameSync(work, pack);
  }
  const read = (name) => JSON.parse(fs.readFileSync(path.join(pack, name), 'utf8'));
  return { pack, outcome: read('outcome.json'), planted: read('planted.json') };
}
