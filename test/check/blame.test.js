import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shrink } from '../../src/check/trials/shrink.js';
import { brief, checkCase } from './support.js';

describe('blame', () => {
  it('names the mod without which a failure goes away', async () => {
    const { findings } = await checkCase('conflict/overwrite-removes-call-of-required-redirect');
    expect(findings.map(brief)).toEqual(['error overwritten-target alpha beta']);
    expect(findings[0].cause).toBeNull();
  });

  it('says that a mod which fails alone does not fit, and shows the nearest member', async () => {
    const [finding] = (await checkCase('merge/shadow-field-has-changed-type')).findings;
    expect(finding.cause).toBe('alpha does not fit this version of the game.');
    expect(finding.advice[0]).toMatch(/^The nearest that exists is long /);
  });

  it('shows an injector that finds no call the nearest call that the method makes', async () => {
    const { findings } = await checkCase('demo/village');
    const { advice } = findings.find(({ rule }) => rule === 'require-failed');
    expect(advice).toContain('The nearest that the method does use is boolean Crop.isMoist(boolean).');
  });

  it.each([
    ['conflict/accessor-beside-private-unique-method', 'error accessor-clash alpha beta'],
    ['conflict/accessor-overridden-by-mods-subclass', 'error accessor-clash alpha beta'],
    ['conflict/added-field-static-in-one-mod', 'error invalid-mixin beta alpha'],
    ['field/default-method-hidden-by-other-mods-abstract-method', 'error link-error alpha beta'],
    ['field/default-methods-clash-in-subclass', 'error link-error beta alpha'],
    ['link/added-final-method-meets-subclass-of-mod', 'error link-error alpha'],
    ['link/removed-method-in-other-mods-library', 'error link-error alpha beta'],
  ])('makes one finding of %s', async (name, expected) => {
    expect((await checkCase(name)).findings.map(brief)).toEqual([expected]);
  });

  it('names the host of an add-on that fails alone', async () => {
    const [finding] = (await checkCase('field/add-on-wraps-call-in-method-its-host-removed')).findings;
    expect(finding.cause).toMatch(/^\w+ does not fit this version of (alpha|beta)\.$/);
  });

  it('makes one finding of a collision and the require that it breaks', async () => {
    const { findings } = await checkCase('conflict/redirect-tie-required-loser');
    expect(findings.map(brief)).toEqual(['error redirect-collision beta alpha']);
    expect(findings[0].dependsOnLoadOrder).toBe(true);
  });

  it('does not put a win by priority down to load order', async () => {
    const { findings } = await checkCase('field/high-priority-redirect-takes-needed-call');
    expect(findings.map(({ dependsOnLoadOrder }) => dependsOnLoadOrder)).toEqual([false]);
  });

  it('lays a verify error at the handler that it came from', async () => {
    const [finding] = (await checkCase('modify/constant-instance-handler-before-super')).findings;
    expect(finding).toMatchObject({
      rule: 'verify-error',
      parties: [{ mod: 'alpha', member: expect.stringContaining('(I)I') }],
    });
  });
});

describe('shrink', () => {
  it('keeps exactly the items that are needed', () => {
    const items = Array.from({ length: 40 }, (_, index) => index);
    fc.assert(
      fc.property(fc.subarray(items), (needed) => {
        expect(shrink(items, (subset) => needed.every((item) => subset.includes(item)))).toEqual(needed);
      }),
      { seed: 1 },
    );
  });
});
