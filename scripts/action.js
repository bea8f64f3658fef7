// The GitHub Action: turns its inputs into flags, and the reports into annotations, a job summary and an output.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CLI } from './folders.js';

const { MIXCHECK_INPUTS, GITHUB_OUTPUT, GITHUB_STEP_SUMMARY, RUNNER_TEMP = os.tmpdir() } = process.env;
const inputs = JSON.parse(MIXCHECK_INPUTS);
const linesOf = (name) =>
  (inputs[name] ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

const scratch = fs.mkdtempSync(path.join(RUNNER_TEMP, 'mixcheck-'));
const [summary, report] = ['summary.md', 'report.json'].map((name) => path.join(scratch, name));
const flags = [
  '--format=github',
  ...['against', 'side', 'game', 'fail-on', 'baseline', 'settings'].flatMap((name) =>
    linesOf(name).map((value) => `--${name}=${value}`),
  ),
  ...['download', 'require-game'].filter((name) => /^true$/i.test(inputs[name])).map((name) => `--${name}`),
  ...[summary, report, ...linesOf('reports')].map((file) => `--also=${file}`),
];
// With ./ in front, no pack's name is taken for a flag or a command.
const packs = linesOf('pack').map((pack) => `${path.isAbsolute(pack) ? '' : './'}${pack}`);
const { status } = spawnSync(process.execPath, [CLI, ...packs, ...flags], { stdio: 'inherit' });

if (fs.existsSync(report)) {
  fs.appendFileSync(GITHUB_STEP_SUMMARY, fs.readFileSync(summary));
  fs.appendFileSync(GITHUB_OUTPUT, `verdict=${JSON.parse(fs.readFileSync(report, 'utf8')).verdict}\n`);
}
fs.rmSync(scratch, { recursive: true });
process.exitCode = status ?? 2;
