// Installs the package as users do. That takes a minute and the npm registry, so it needs MIXCHECK_FULL_TESTS=1.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { DEMO, inProject, PIPE } from '../support/command.js';
import { tempFolder } from '../support/jars.js';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env: PIPE, encoding: 'utf8', stdio: 'pipe' });

/** Compiles the promised types against the package that is installed in the folder. */
function compileAgainst(folder) {
  fs.cpSync(inProject('test/promises/types.mts'), path.join(folder, 'types.mts'));
  fs.symlinkSync(inProject('node_modules/vitest'), path.join(folder, 'node_modules/vitest'));
  const tsc = [inProject('node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext'];
  return spawnSync(process.execPath, [...tsc, 'types.mts'], { cwd: folder, encoding: 'utf8' });
}

describe.runIf(process.env.MIXCHECK_FULL_TESTS === '1')('the package', { timeout: 600_000 }, () => {
  let repository;

  // A repository of its own, with the working files: packing builds anew, and other tests are using this dist/.
  beforeAll(() => {
    repository = tempFolder();
    const files = run(inProject(''), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter((name) => name && !name.startsWith('corpus/') && fs.existsSync(inProject(name)))) {
      fs.cpSync(inProject(file), path.join(repository, file));
    }
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    run(repository, 'git', ...author, 'commit', '--no-gpg-sign', '-m', 'Test');
  });

  function installAndUse(source) {
    const folder = tempFolder({ 'package.json': { private: true } });
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
    const checked = spawnSync('npx', ['--no-install', 'mixcheck', DEMO, '--also', 'report.html'], {
      cwd: folder,
      env: PIPE,
      encoding: 'utf8',
    });
    expect(checked).toMatchObject({ status: 1, stdout: expect.stringContaining('redirect-collision') });
    expect(fs.readFileSync(path.join(folder, 'report.html'), 'utf8')).toContain('Injection graph');
    return folder;
  }

  it('is lean, and works and has types when installed from its tarball', () => {
    fs.symlinkSync(inProject('node_modules'), path.join(repository, 'node_modules'));
    const [{ filename, size, files }] = JSON.parse(run(repository, 'npm', 'pack', '--json'));
    expect(new Set(files.map((file) => file.path.split('/')[0]))).toEqual(
      new Set(['dist', 'schemas', 'package.json', 'README.md', 'LICENSE']),
    );
    expect(size).toBeLessThan(2_000_000);

    const folder = installAndUse(path.join(repository, filename));
    expect(fs.readdirSync(path.join(folder, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['mixcheck']);
    expect(compileAgainst(folder)).toMatchObject({ status: 0, stdout: '' });
  });

  it('works when installed from a git URL', () => {
    installAndUse(`git+${pathToFileURL(repository)}`);
  });
});
