import { describe, expect, it } from 'vitest';
import { fuzz } from '../../src/check/trials/fuzz.js';
import { casePack } from '../support/cases.js';

describe('fuzz', () => {
  const pack = casePack('conflict/required-redirect-survives-by-load-order');

  it('finds a crash that needs the other load order, and shrinks it to two mods', async () => {
    const { knownErrors, failures } = await fuzz([pack], { runs: 30, seed: 1 });
    expect(knownErrors).toBe(0);
    expect(failures).toMatchObject([
      { mods: ['beta', 'alpha'], needsOrder: true, finding: { rule: 'redirect-collision', effect: 'crash' } },
    ]);
  });

  it('replays a failure from its seed', async () => {
    const { failures } = await fuzz([pack], { runs: 30, seed: 100 });
    expect(failures).toHaveLength(1);
    expect((await fuzz([pack], { runs: 1, seed: failures[0].seed })).failures).toEqual(failures);
  });

  it('finds a mod that needs another without saying so', async () => {
    const { failures } = await fuzz([casePack('link/final-field-opened-by-another-mod')], { runs: 40, seed: 1 });
    expect(failures).toMatchObject([{ mods: ['alpha'], needsOrder: false, finding: { rule: 'link-error' } }]);
  });

  it('finds nothing where mods coexist', async () => {
    const { failures } = await fuzz([casePack('conflict/redirect-different-ordinals-coexist')], { runs: 30, seed: 1 });
    expect(failures).toEqual([]);
  });
});
