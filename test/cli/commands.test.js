import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';
import { matcherFor } from '../../src/report/explain/matcher.js';
import { casePack } from '../support/cases.js';
import { DEMO, demoCopy, inProject, mixcheck, PIPE } from '../support/command.js';
import { tempFolder } from '../support/jars.js';

describe('explain', () => {
  it('exports the graph of a method', () => {
    const [graph] = JSON.parse(mixcheck(['explain', DEMO, 'burnTime', '--format', 'json']).stdout).methods;
    expect(graph.handlers.map(({ mod, runs }) => `${mod} ${runs}`).sort()).toEqual([
      'ambience true',
      'efficientfurnaces true',
      'hotcoals false',
    ]);
    expect(mixcheck(['explain', DEMO, 'Furnace', '-f', 'dot']).stdout).toMatch(/^digraph.*label="displaces"/s);
    expect(mixcheck(['explain', DEMO, 'Furnace', '-f', 'mermaid']).stdout).toMatch(/^flowchart.*\|displaces\|/s);
  });

  it('shows the patched code beside the original, or below it where there is no room', () => {
    const pack = demoCopy();
    fs.rmSync(path.join(pack, 'mods/hotcoals-2.3.1.jar'));
    const source = (COLUMNS) => mixcheck(['explain', pack, 'Furnace.burnTime', '--source'], { env: { COLUMNS } });
    expect(source('120')).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/this\.fuel\(items\) : 0; \+ .* \+ .*longerFuel/s),
    });
    expect(source('70').stdout).toMatch(/^- .*this\.fuel\(items\).*^\+ .*longerFuel/ms);
  });

  it.each([
    ['Entity', true],
    ['net/minecraft/class_1297#method_5773', true],
    ['Entity::tick', true],
    ['tick(int,String)', true],
    ['Entity.tick(ILjava/lang/String;)V', true],
    ['tick(int)', false],
    ['ntity', false],
  ])('reads the name %s', (name, expected) => {
    const names = { readable: (text) => text.replace('class_1297', 'Entity').replace('method_5773', 'tick') };
    expect(matcherFor(name, names)('net.minecraft.class_1297', 'method_5773(ILjava/lang/String;)V')).toBe(expected);
  });
});

it('diff fails on what an update brings, and not on what it fixes or keeps', () => {
  const without = demoCopy();
  fs.rmSync(path.join(without, 'mods/hotcoals-2.3.1.jar'));
  expect(mixcheck(['diff', without, DEMO])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^The update brings 1 error, and fixes none/),
  });
  expect(mixcheck(['diff', DEMO, without])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^fixed {2}redirect-collision/m),
  });
});

it('a command says when it lacks the format that the ending of --output suggests', () => {
  const cwd = tempFolder();
  expect(mixcheck(['rules', '-o', 'a.html'], { cwd })).toMatchObject({
    status: 0,
    stderr: 'This command has no html format, so a.html holds plain text.\n',
  });
  expect(mixcheck(['rules', '-o', 'a.md'], { cwd }).stderr).toBe('');
  expect(fs.readFileSync(path.join(cwd, 'a.md'), 'utf8')).toMatch(/^# Rules/);
});

it('fuzz finds a crash in the other load order, and its seed replays it', () => {
  const pack = casePack('conflict/redirect-final-tie-is-only-skipped');
  const { status, stdout } = mixcheck(['fuzz', pack, '--seed', '1', '--runs', '20']);
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: expect.stringContaining('beta and then alpha, in that load order.'),
  });
  const replay = stdout.match(/--seed \d+ --runs 1/)[0].split(' ');
  expect(JSON.parse(mixcheck(['fuzz', pack, ...replay, '--format', 'json']).stdout).failures).toMatchObject([
    { mods: ['beta', 'alpha'] },
  ]);
});

it('the GitHub Action annotates, summarises, gives the verdict and fails the job', () => {
  const cwd = tempFolder();
  const env = {
    ...PIPE,
    MIXCHECK_INPUTS: JSON.stringify({
      pack: DEMO,
      side: '',
      'require-game': 'true',
      download: 'false',
      reports: 'a b.sarif\n',
    }),
    GITHUB_OUTPUT: path.join(cwd, 'output'),
    GITHUB_STEP_SUMMARY: path.join(cwd, 'summary'),
  };
  const { status, stdout } = spawnSync(process.execPath, [inProject('scripts/action.js')], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stdout.match(/^::error file=mods\//gm)).toHaveLength(3);
  expect(fs.readFileSync(env.GITHUB_OUTPUT, 'utf8')).toBe('verdict=crashes\n');
  expect(fs.readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')).toMatch(/^## This pack crashes/);
  expect(fs.existsSync(path.join(cwd, 'a b.sarif'))).toBe(true);
});

it('a progress bar shows only on slow work, fits the line, and is wiped', async () => {
  const written = [];
  vi.stubEnv('TERM', 'xterm');
  vi.useFakeTimers({ toFake: ['Date'] });
  const work = async (onProgress) => {
    onProgress({ stage: 'Reading', done: 1, total: 2 });
    vi.advanceTimersByTime(1000);
    onProgress({ stage: 'Applying', done: 1, total: 4 });
  };
  await withProgress(work, { isTTY: true, columns: 21, write: (text) => written.push(text) });
  vi.useRealTimers();
  expect(written).toEqual(['\r\u001b[KApplying [######----', '\r\u001b[K']);
});

it('--help is the same text as the help command, with examples', () => {
  expect(mixcheck(['--help'])).toMatchObject({ status: 0, stdout: mixcheck(['help']).stdout });
  expect(mixcheck(['-h']).stdout).toContain('Examples:');
  expect(mixcheck(['--version']).stdout).toBe(
    `${JSON.parse(fs.readFileSync(inProject('package.json'), 'utf8')).version}\n`,
  );
});
