// Installs the dependencies if they are absent or out of date, then builds. Uses Node alone, as it runs first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { inProject, ROOT } from './folders.js';

function packagesIn(lockfile) {
  const file = inProject(lockfile);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

/** Its output goes to standard error, so that a report on standard output stays clean. */
function run(command) {
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status === 0) return;
  console.error(`\`${command}\` failed.`);
  process.exit(2);
}

if (!isInstalled()) run('npm ci --include=dev --no-audit --no-fund');
run('npm run --silent build');
