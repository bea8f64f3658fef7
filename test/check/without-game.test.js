import { describe, expect, it } from 'vitest';
import { listCases } from '../../scripts/corpus/cases.js';
import { brief, checkWithoutGame } from './support.js';

describe('without the game', () => {
  it.each([
    ['conflict/redirect-tie-required-loser', ['error redirect-collision beta alpha']],
    ['conflict/redirect-higher-priority-displaces-optional', ['warning redirect-collision alpha beta']],
    [
      'conflict/redirect-tie-outranked-by-a-third',
      ['warning redirect-collision alpha gamma', 'warning redirect-collision beta gamma alpha'],
    ],
    ['conflict/redirect-ordinal-takes-one-of-three', ['warning redirect-collision beta alpha?']],
    ['conflict/redirect-disjoint-slices-coexist', ['info redirect-collision beta alpha?']],
    ['conflict/redirect-different-ordinals-coexist', []],
    ['conflict/overwrite-tie-first-wins', ['warning overwrite-collision beta alpha']],
    ['conflict/overwrite-with-the-same-code-twice', ['info overwrite-collision beta alpha']],
    ['conflict/overwrite-admits-higher-priority-injectors', []],
    ['conflict/duck-methods-tie', ['error member-clash beta alpha']],
    ['conflict/intrinsic-loses-to-method-of-another-mod', ['warning member-clash beta alpha']],
    ['conflict/accessor-second-loses-to-duck-method', ['error accessor-clash beta alpha']],
    ['conflict/accessor-same-name-different-fields', ['error accessor-clash beta alpha']],
    ['conflict/accessor-identical-in-two-mods', []],
    ['conflict/accessor-beside-plain-getter-of-same-field', ['info accessor-clash alpha beta']],
    ['conflict/always-cancel-after-earlier-head-injector', []],
    [
      'conflict/always-cancel-starves-later-injectors',
      ['warning starved-injector beta alpha', 'warning starved-injector gamma alpha'],
    ],
    ['conflict/final-redirect-outranked', ['error redirect-collision beta alpha']],
    ['conflict/final-redirect-outranked-in-optional-config', ['warning redirect-collision beta alpha']],
    ['conflict/unique-field-first-then-plain', ['error member-clash beta alpha']],
    ['conflict/unique-helper-first-then-plain', ['error member-clash beta alpha']],
    ['conflict/plain-field-first-then-unique', []],
    ['field/two-mods-rebind-one-key-constant', ['error redirect-collision beta alpha']],
  ])('%s', async (name, expected) => {
    expect((await checkWithoutGame(name)).findings.map(brief)).toEqual(expected);
  });

  it('never says that the pack starts, and says why', async () => {
    const { verdict, coverage, mixins } = await checkWithoutGame('conflict/same-handler-names-coexist');
    expect(verdict).toBe('unknown');
    expect(coverage).toMatchObject({ mixins: 2, applied: 0, notApplied: 2 });
    expect(mixins[0].reason).toMatch(/game is not at hand/);
  });

  it("still applies mixins into another mod's class", async () => {
    const { coverage } = await checkWithoutGame('conflict/mixin-into-another-mods-class');
    expect(coverage.applied).toBe(1);
  });

  it('is sure of no crash in any case that starts under the real Mixin', async () => {
    const starting = listCases().filter((each) => each.outcome().verdict === 'starts' && each.side === 'client');
    const accused = [];
    for (const { name } of starting) if ((await checkWithoutGame(name)).verdict === 'crashes') accused.push(name);
    expect(starting.length).toBeGreaterThan(200);
    expect(accused).toEqual([]);
  });
});
