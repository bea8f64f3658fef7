import { expect, it } from 'vitest';
import { compareMavenVersions, compareVersions, versionMatches } from '../../src/pack/versions.js';
import { parseMavenRange } from '../../src/pack/versions/maven.js';

it.each([
  ['Fabric', compareVersions, '0.9 1.0- 1.0-2 1.0-10 1.0-alpha 1.0-alpha.1 1.0-beta 1.0 1.0.0.1 1.2 1.10'],
  [
    'Maven',
    compareMavenVersions,
    '1-alpha2 1-a10 1-beta 1-m1 1-rc1 1-SNAPSHOT 1 1-sp 1-abc 1-1 1-2 1.0.1 1.1 1.10 1.19.2-2.0 1.19.2-10.0',
  ],
])('orders versions as %s does', (_, compare, text) => {
  const ascending = text.split(' ');
  ascending.forEach((a, i) =>
    ascending.forEach((b, j) => expect([a, b, Math.sign(compare(a, b))]).toEqual([a, b, Math.sign(i - j)])),
  );
});

it.each([
  ['fabric', '1.20', '1.20.0+build.5', true],
  ['fabric', '1.20', '1.20.1', false],
  ['fabric', '1.20.x', '1.20-rc.1', true],
  ['fabric', '1.x.x', '2.0', false],
  ['fabric', '^0.5', '0.9', true],
  ['fabric', '~1.2.3', '1.3', false],
  ['fabric', '>=1.2 <2', '2.0-beta', true],
  ['fabric', '>=0.5.0.i', '0.5.0.i', true],
  ['fabric', '>=0.5', '0.5.0.i', false],
  ['fabric', '>0.5.0.i', '1', undefined],
  ['forge', '[1.0,2.0)', '2', false],
  ['forge', '(1.0,2.0]', '2.0.0-final', true],
  ['forge', '(,1.0],[1.2,)', '1.1', false],
  ['forge', '[1.20]', '1.20.0', true],
  ['forge', '9.9', '1', true],
  ['neoforge', '[2,1]', '1', undefined],
  ['neoforge', '[1,', '1', undefined],
])('on %s, %s holding %s is %s', (loader, range, version, expected) => {
  expect(versionMatches(loader, range, version)).toBe(expected);
});

it.each([
  ['[0,)', ''],
  ['[1.2,)', '1.2 or later'],
  ['(1.2,)', 'later than 1.2'],
  ['[1.2]', '1.2'],
  ['(,2]', '2 or earlier'],
  ['[1.2,2)', '1.2 or later (but before 2)'],
])('puts the range %s into words', (range, words) => {
  expect(parseMavenRange(range).text).toBe(words);
});
