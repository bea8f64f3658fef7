import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readText } from '../../src/files.js';
import { baselineOf } from '../../src/gate/accept.js';
import { readBaseline, writeBaseline } from '../../src/gate/files/baseline.js';
import { loadSettings } from '../../src/gate/files/settings.js';
import { tempFolder } from '../support/jars.js';
import { report } from '../support/reports.js';

const fileWith = (content) => path.join(tempFolder({ 'file.json': content }), 'file.json');
const settingsOf = (content) => loadSettings([], { settings: fileWith(content) });

describe('text files', () => {
  const text = '{"é": 1}\r\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['gzip', gzipSync(text)],
  ])('are read in %s', (_, bytes) => expect(readText(fileWith(bytes), 'log')).toBe(text));

  it('are named when they cannot be read', () => {
    expect(() => readText('absent.log', 'crash report')).toThrow(
      'Cannot read the crash report absent.log: there is no such file.',
    );
    expect(() => readText(tempFolder(), 'crash report')).toThrow('it is a folder');
  });
});

describe('settings', () => {
  it('allow comments, and take paths from their own folder', async () => {
    const { file, defaults } = await settingsOf(
      '{ // ours\n "formatVersion": 1, "defaults": { "game": ["libs\\\\game.jar",], "side": "both" } }',
    );
    expect(defaults).toEqual({ game: [path.join(path.dirname(file), 'libs/game.jar')], side: 'both' });
  });

  it.each([
    ['', 'is empty'],
    ['{\n"formatVersion": 1\n"ignore": []}', 'line 3: it is not JSON (comma expected)'],
    [Buffer.from('{\n"caf\xe9": 1}', 'latin1'), 'line 2: it has a letter that is not in UTF-8'],
    ['[]', 'the file must be an object'],
    ['['.repeat(100_000), 'nested too deeply'],
    ['{"a":'.repeat(100_000), 'nested too deeply'],
    [`{"${'long'.repeat(10)}":`.repeat(100_000), 'nested too deeply'],
    ['{"formatVersion": 1, "severity": {\n"a/b": "off"}}', 'line 2: "severity.a/b" must be'],
    ['{"formatVersion": 1, "ignore": [{"mods": [], "reason": "a"}]}', '"ignore[0].mods" must not be empty'],
    ['{}', 'the file needs "formatVersion": 1'],
    ['{"formatVersion": 2, "future": true}', 'has format version 2, which needs a newer mixcheck'],
    ['{"formatVersion": 1,\n"ignores": []}', 'line 2: the file has no key "ignores" (did you mean "ignore"?)'],
    ['{"formatVersion": 1, "ignore": [],\n"ignore": []}', 'line 2: "ignore" is given twice'],
    ['{"formatVersion": 1, "ignore": [\n{"rule": "link-error"}]}', 'line 2: "ignore[0]" needs "reason"'],
    ['{"formatVersion": 1, "ignore": [{"rule": "link-error", "reason": " "}]}', '"ignore[0].reason" must not be empty'],
    [
      '{"formatVersion": 1, "ignore": [{"reason": "all"}]}',
      '"ignore[0]" needs "rule", "mods", "mixin", "target" or "fingerprint"',
    ],
    ['{"formatVersion": 1, "severity": {"link-error": "off"}}', 'must be "error", "warning" or "info"'],
    ['{"formatVersion": 1, "defaults": {"game": "a.jar"}}', '"defaults.game" must be an array'],
    ['{"formatVersion": 1, "defaults": {"download": true}}', '"defaults" has no key "download"'],
    ['{"formatVersion": 1, "defaults": {"emit": "out"}}', '"defaults" has no key "emit"'],
  ])('are refused with the line and the cause (%#)', async (content, message) => {
    await expect(settingsOf(content)).rejects.toThrow(message);
    await expect(settingsOf(content)).rejects.toThrow(InputError);
  });

  it('are found in the pack, unless none are wanted', async () => {
    const pack = tempFolder({ 'mixcheck.json': { formatVersion: 1, defaults: { baseline: 'ci/known.json' } } });
    expect(await loadSettings([pack], {})).toMatchObject({
      named: false,
      defaults: { baseline: path.join(pack, 'ci/known.json') },
    });
    expect((await loadSettings([pack], { settings: false })).file).toBeNull();
  });

  it('that were merely found cannot aim the baseline outside their folder', async () => {
    const packWith = (baseline) => tempFolder({ 'mixcheck.json': { formatVersion: 1, defaults: { baseline } } });
    const [climbing, linked] = [packWith('../known.json'), packWith('known.json')];
    fs.symlinkSync(path.join(tempFolder(), 'elsewhere.json'), path.join(linked, 'known.json'));
    for (const pack of [climbing, linked]) {
      await expect(loadSettings([pack], {})).rejects.toThrow('outside its own folder');
    }
    expect((await loadSettings([], { settings: path.join(climbing, 'mixcheck.json') })).named).toBe(true);
  });
});

describe('a baseline', () => {
  it('is written in one order, with its format version, and read back', () => {
    const entries = baselineOf(report().findings);
    const [one, other] = [fileWith(''), fileWith('')];
    writeBaseline(one, entries);
    writeBaseline(other, entries.toReversed());
    expect(fs.readFileSync(other, 'utf8')).toBe(fs.readFileSync(one, 'utf8'));
    expect(JSON.parse(fs.readFileSync(one, 'utf8')).formatVersion).toBe(1);
    expect(new Set(readBaseline(one))).toEqual(new Set(entries));
  });

  it('is refused when it is absent, newer, or something else', () => {
    expect(() => readBaseline('absent.json')).toThrow('Add --update-baseline to create it.');
    expect(() => readBaseline(fileWith({ formatVersion: 3, findings: [] }))).toThrow('needs a newer mixcheck');
    expect(() => readBaseline(fileWith({ name: 'a package' }))).toThrow('has no key "name"');
  });
});
