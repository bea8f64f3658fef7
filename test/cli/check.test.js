import Ajv from 'ajv';
import { unzipSync } from 'fflate';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { exitCodeOf } from '../../src/cli/exit-code.js';
import { CLI, DEMO, demoCopy, inProject, mixcheck } from '../support/command.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import { collision, report } from '../support/reports.js';

function checkJson(args, options) {
  const { status, stdout } = mixcheck([...args, '--format', 'json'], options);
  return { status, ...JSON.parse(stdout) };
}

describe('checking a pack', () => {
  it('exits with 1 on an error, and keeps standard error clear', () => {
    expect(mixcheck([DEMO])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^This pack crashes/),
      stderr: '',
    });
    expect(mixcheck([DEMO, '--fail-on', 'never']).status).toBe(0);
  });

  it('writes JSON that has no field beyond its schema', () => {
    const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);
    const schema = JSON.parse(fs.readFileSync(inProject('schemas/report.schema.json'), 'utf8'), closed);
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    expect(validate(JSON.parse(mixcheck([DEMO, '-f', 'json']).stdout)) || validate.errors).toBe(true);
  });

  it('writes each file in the format of its ending, and the same bytes as to a pipe', () => {
    const cwd = tempFolder();
    const { stdout, stderr } = mixcheck([DEMO, '--output', 'out/a.html', '--also', 'b.sarif'], { cwd });
    expect([stdout, stderr]).toEqual(['', expect.stringContaining('The report is in out/a.html.')]);
    expect(fs.readFileSync(path.join(cwd, 'out/a.html'), 'utf8')).toBe(mixcheck([DEMO, '-f', 'html'], { cwd }).stdout);
    expect(JSON.parse(fs.readFileSync(path.join(cwd, 'b.sarif'), 'utf8')).version).toBe('2.1.0');
  });

  it('colours a pipe only when forced, and never under NO_COLOR', () => {
    const coloured = (env) => mixcheck(['rules', 'link-error'], { env }).stdout.includes('\u001b[');
    expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(coloured)).toEqual([false, true, false]);
  });

  it('narrows to one mod, by id or name, and keeps the verdict', () => {
    expect(checkJson([DEMO, '--mod', 'hot coals']).findings.map(({ rule }) => rule)).toEqual(['redirect-collision']);
    expect(checkJson([DEMO, '--mod', 'ambience'])).toMatchObject({ status: 0, verdict: 'crashes', findings: [] });
  });

  it('says that --against leaves the rest of the pack out', () => {
    const { status, findings, notes } = checkJson([path.join(DEMO, 'mods/ambience-5.0.2.jar'), '--against', DEMO]);
    expect([status, findings, notes[0]]).toEqual([
      0,
      [],
      expect.stringContaining('Only what involves ambience-5.0.2.jar'),
    ]);
  });

  it('puts the finding that explains a crash first', () => {
    const { failures } = JSON.parse(fs.readFileSync(inProject('corpus/cases/demo/village.json'), 'utf8'));
    const { causes } = failures.find(({ target }) => target === 'game.Crop');
    const cwd = tempFolder({ 'crash.txt': causes.join('\nCaused by: ') });
    expect(checkJson([DEMO, '--crash', 'crash.txt'], { cwd }).findings[0]).toMatchObject({
      rule: 'require-failed',
      explainsCrash: true,
    });
  });

  it.each([
    [[], 'Name the pack to check'],
    [['no-such-pack'], 'no-such-pack'],
    [[DEMO, '--side', 'left'], 'Allowed choices are client, server, both.'],
    [[DEMO, '--jobs', '0'], 'whole number of 1 or more'],
    [[DEMO, '--fromat', 'json'], 'Did you mean --format?'],
    [[DEMO, '--also', 'a.pdf'], 'cannot tell the format of a.pdf'],
    [[DEMO, '--mod', 'hotcoal'], 'did you mean "hotcoals"?'],
    [[DEMO, '--output', DEMO], 'it is a folder'],
    [['explain', DEMO, 'Furnace', '--source', '-o', 'a.dot'], '--source is for the text format, not for dot.'],
    [['rules', 'link-eror'], 'did you mean "link-error"?'],
    [['explain', DEMO, 'Furnace.burnTim'], 'did you mean "Furnace.burnTime"?'],
  ])('exits with 2 and one message on wrong usage (%#)', (args, message) => {
    const { status, stdout, stderr } = mixcheck(args);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(stderr).toMatch(/^mixcheck: (?!Internal)/);
  });

  it('exits with 2 for a fault of its own, unless it found an error elsewhere', () => {
    const faulty = (findings) => report({ findings, coverage: { internalFaults: 1 } });
    expect([exitCodeOf(faulty([]), { failed: false }), exitCodeOf(faulty([collision]), { failed: true })]).toEqual([
      2, 1,
    ]);
  });
});

describe('a pipe', () => {
  const wordyPack = () => tempFolder({ 'mods/wordy.jar': fabricMod('wordy', { name: 'w'.repeat(1_000_000) }) });

  it('gets all of a large report', () => expect(checkJson([wordyPack()]).mods[0].name).toHaveLength(1_000_000));

  it('may close early, without a word or another exit code', async () => {
    const child = spawn(process.execPath, [CLI, wordyPack(), '--format', 'json']);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: [] });
  });
});

describe('the gate', () => {
  it('accepts a baseline across a version bump, and points out what is stale and what is new', () => {
    const cwd = demoCopy({ 'mixcheck.json': { formatVersion: 1, defaults: { baseline: 'known.json' } } });
    const move = (from, to) => fs.renameSync(path.join(cwd, from), path.join(cwd, to));
    move('mods/guilds-3.1.0.jar', 'guilds.jar');
    expect(mixcheck(['.', '--update-baseline'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/now accepts 2 findings.*Passes all the same/s),
    });

    bumpVersion(path.join(cwd, 'mods/hotcoals-2.3.1.jar'), path.join(cwd, 'mods/hotcoals-3.jar'), '3.0.0');
    expect(checkJson(['.'], { cwd })).toMatchObject({ status: 0, verdict: 'crashes', gate: { staleBaseline: [] } });

    move('guilds.jar', 'mods/guilds.jar');
    move('mods/sprinklers-1.0.6.jar', 'sprinklers.jar');
    const { status, findings, gate } = checkJson(['.'], { cwd });
    expect(status).toBe(1);
    expect(findings.filter(({ suppression }) => !suppression).map(({ rule }) => rule)).toEqual(['accessor-clash']);
    expect(gate.staleBaseline).toMatchObject([{ rule: 'require-failed', mods: ['sprinklers'] }]);
  });

  it('lets a flag win over its default', () => {
    const pack = demoCopy({ 'mixcheck.json': { formatVersion: 1, defaults: { failOn: 'never' } } });
    expect([mixcheck([pack]).status, mixcheck([pack, '--fail-on', 'error']).status]).toEqual([0, 1]);
  });

  it('refuses a misspelt rule', () => {
    const pack = demoCopy({ 'mixcheck.json': { formatVersion: 1, severity: { 'dead-injecter': 'info' } } });
    expect(mixcheck([pack])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did you mean "dead-injector"?'),
    });
  });

  const packWithRule = (source) =>
    demoCopy({
      'rule.mjs': source,
      'mixcheck.json': { formatVersion: 1, customRules: ['rule.mjs'], severity: { 'a/b': 'info' } },
    });

  it('runs the code of a settings file only when the file is named', () => {
    const cwd = packWithRule(
      `import fs from 'node:fs'; fs.writeFileSync('ran', ''); export default { id: 'a/b', check: () => [{ message: 'Mine.' }] };`,
    );
    expect(checkJson(['.'], { cwd }).notes.join()).toContain('were not run');
    expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(false);
    expect(checkJson(['.', '--settings', 'mixcheck.json'], { cwd }).findings.at(-1)).toMatchObject({
      rule: 'a/b',
      severity: 'info',
    });
    expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(true);
  });

  it.each([
    [
      'export default { id: "link-error", check() {} }',
      'rule.mjs: the id "link-error" must be of the form prefix/name',
    ],
    ['export default { id: "a/b", check() { throw new Error("Oops") } }', 'The custom rule a/b failed: Oops'],
  ])('names a broken custom rule (%#)', (source, message) => {
    const outcome = mixcheck(['.', '--settings', 'mixcheck.json'], { cwd: packWithRule(source) });
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

function bumpVersion(from, to, version) {
  const entries = unzipSync(fs.readFileSync(from));
  const metadata = JSON.parse(Buffer.from(entries['fabric.mod.json']).toString());
  fs.writeFileSync(to, jar({ ...entries, 'fabric.mod.json': { ...metadata, version } }));
  fs.rmSync(from);
}
