import { describe, expect, it } from 'vitest';
import { accept, baselineOf } from '../../src/gate/accept.js';
import { differenceOf } from '../../src/gate/diff.js';
import { selects } from '../../src/gate/filter.js';
import { applySettings, fails } from '../../src/gate/judge.js';
import { renderDifferenceJson } from '../../src/report/formats/json.js';
import { renderDifferenceMarkdown } from '../../src/report/formats/markdown.js';
import { renderDifferenceText } from '../../src/report/terminal/difference.js';
import { collision, finding, mod, options, result } from '../support/reports.js';

const warning = finding({ fingerprint: 'w' });

describe('settings', () => {
  it('change severities, but never make a finding with a condition an error', () => {
    const unsure = finding({ condition: 'a plugin decides', fingerprint: 'u' });
    const severity = { 'dead-injector': 'error', 'redirect-collision': 'info' };
    const { findings } = applySettings([collision, unsure, warning], { severity, ignore: [] });
    expect(findings.map((one) => `${one.fingerprint} ${one.severity}`)).toEqual(['w error', 'u warning', 'c1 info']);
  });

  it('ignore with a reason, and point out the ignores that match nothing', () => {
    const ignore = [
      { mods: ['alpha', 'beta'], reason: 'Reported upstream' },
      { mods: ['gone'], reason: 'Old' },
    ];
    const { findings, unusedIgnores } = applySettings([collision, warning], { severity: {}, ignore });
    expect(findings.map((one) => one.suppression)).toEqual([{ by: 'ignore', reason: 'Reported upstream' }, undefined]);
    expect(unusedIgnores).toEqual([ignore[1]]);
    expect(['error', 'warning', 'never'].map((failOn) => fails(findings, failOn))).toEqual([false, true, false]);
  });

  it.each([
    [{ rule: 'redirect-collision', mods: ['beta'] }, true],
    [{ rule: 'redirect-collision', mods: ['beta', 'gamma'] }, false],
    [{ severity: 'warning' }, false],
    [{ mixin: 'alpha.*.Furnace*' }, true],
    [{ mixin: 'FurnaceMixin' }, false],
    [{ target: 'game.Furnace' }, true],
    [{ target: '*.Furnace#burnTime' }, true],
    [{ target: 'game.Furnace#burnTime(I)I' }, true],
    [{ target: 'game.Furnace#burn' }, false],
    [{ target: 'game.Furnace*Furnace' }, false],
    [{ fingerprint: 'c2' }, false],
  ])('match by %j', (filter, expected) => expect(selects(filter, collision)).toBe(expected));
});

describe('a baseline', () => {
  const acceptedOf = (findings, known) =>
    accept(findings, baselineOf(known)).findings.map((one) => 'suppression' in one);

  it('accepts what it lists and nothing new', () =>
    expect(acceptedOf([collision, warning], [warning])).toEqual([false, true]));

  it('accepts one finding for each entry', () =>
    expect(acceptedOf([warning, warning], [warning])).toEqual([true, false]));

  it('accepts a finding that got better, and not one that got worse', () => {
    const worse = { ...warning, severity: 'error' };
    expect(acceptedOf([warning], [worse])).toEqual([true]);
    expect(acceptedOf([worse], [warning])).toEqual([false]);
  });

  it('gives back its stale entries', () => {
    expect(accept([warning], baselineOf([collision, warning])).stale).toMatchObject([
      { fingerprint: 'c1', mods: ['beta', 'alpha'] },
    ]);
  });
});

describe('a diff', () => {
  const gone = finding({ fingerprint: 'gone', message: "Alpha's smoke matches nothing." });
  const before = result({
    verdict: 'starts',
    findings: [warning, gone],
    mods: [{ ...mod('alpha'), version: '0.9' }, mod('delta')],
  });
  const after = result({ findings: [collision, warning], mods: [mod('alpha'), mod('beta')] });
  const difference = differenceOf(before, after);

  it('sorts findings and mods into new, gone and kept', () => {
    expect(JSON.parse(renderDifferenceJson(difference))).toMatchObject({
      before: { verdict: 'starts' },
      after: { verdict: 'crashes' },
      brought: [collision],
      fixed: [gone],
      unchanged: 1,
      mods: { added: [{ id: 'beta' }], removed: [{ id: 'delta' }], updated: [{ id: 'alpha', previousVersion: '0.9' }] },
    });
  });

  it('reads as text and as Markdown', async () => {
    await expect(renderDifferenceText(difference, options().terminal, 'errors')).toMatchFileSnapshot(
      '__snapshots__/diff-text.txt',
    );
    await expect(renderDifferenceMarkdown(difference, 'errors')).toMatchFileSnapshot('__snapshots__/diff-markdown.txt');
  });
});
