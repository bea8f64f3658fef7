import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Case, writePack } from '../../scripts/corpus/cases.js';
import { checkPack } from '../../scripts/corpus/check.js';
import { tempFolder } from '../support/jars.js';
import { damages, judgeDamage } from './damage.js';

it('a pack with a damaged file gets a report or an InputError', async () => {
  const copes = async (drawn) => {
    expect(await judgeDamage(drawn)).toBeUndefined();
  };
  await fc.assert(fc.asyncProperty(damages, copes), { seed: 1, numRuns: 300, unbiased: true });
});

it('names an enum mixin whose damage shows only when its code is read', async () => {
  const files = new Case('merge/enum-extension-repeats-constant-of-target').compiled();
  const mixin = files['mods/alpha.jar!/alpha/mixin/TierMixin.class'];
  mixin[mixin.indexOf('this')] = 0xff;
  const { findings } = await checkPack(writePack(tempFolder(), files), tempFolder(), {});
  expect(findings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/TierMixin cannot be read/));
});
