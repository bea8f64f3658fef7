import { describe, expect, it } from 'vitest';
import { brief, checkCase, checkWithoutGame } from './support.js';

describe('a link fault that is not certain', () => {
  it.each([
    ['link/absent-mod-behind-early-return', /A test at run time/],
    ['link/absent-mod-behind-catch', /A test at run time/],
    ['link/absent-mod-in-guarded-helper', /A test at run time/],
    ['link/removed-method-in-one-of-two-branches', /A test at run time/],
    ['link/removed-method-in-lambda-run-inside-catch', /A test at run time/],
    ['link/wrapped-final-write-behind-test', /A test at run time/],
    ['link/absent-mod-in-method-nobody-calls', /Nothing was found that is sure to lead there/],
    ['link/unimplemented-method-that-nobody-calls', /Nothing was found that is sure to lead there/],
    ['link/added-protected-method-hides-default-that-nobody-calls', /Nothing was found that is sure to lead there/],
    ['link/cancel-keeps-broken-overwrite-from-running', /Nothing was found that is sure to lead there/],
    ['link/wrapped-final-write-that-is-never-made', /Nothing was found that is sure to lead there/],
  ])('is info in %s', async (name, consequence) => {
    const { verdict, findings } = await checkCase(name);
    expect(verdict).toBe('starts');
    expect(findings.map(brief)).toEqual(['info link-error alpha']);
    expect(findings[0].consequence).toMatch(consequence);
  });
});

describe('a link fault', () => {
  it('is an error in the fallback of a catch, and info where it is caught', async () => {
    const { findings } = await checkCase('link/removed-method-with-removed-fallback');
    expect(findings).toMatchObject([
      { severity: 'error', message: expect.stringContaining('Sounds.stop()') },
      { severity: 'info', message: expect.stringContaining('Sounds.play()') },
    ]);
  });

  it('is an error behind another that no catch stops', async () => {
    const { findings } = await checkCase('link/two-removed-methods-inside-catch-of-exception');
    expect(findings.map(brief)).toEqual(['error link-error alpha', 'error link-error alpha']);
  });

  it('names the class that makes a lambda without the added method', async () => {
    const [{ message, consequence }] = (await checkCase('link/abstract-method-added-to-interface-of-lambda')).findings;
    expect(message).toBe("With alpha's TaskMixin applied, a lambda in Main has no code for Named.name().");
    expect(consequence).toContain('an AbstractMethodError');
  });

  it('is not made certain by another branch whose class may be a library of the game', async () => {
    const name = 'link/final-write-or-absent-mod-in-mods-class';
    expect((await checkCase(name)).findings.map(brief)).toEqual(['error link-error alpha', 'error link-error alpha']);
    expect((await checkWithoutGame(name, { minecraft: '1.20.1' })).findings.map(brief)).toEqual([
      'warning link-error alpha?',
      'info link-error alpha',
      'info target-not-found beta',
    ]);
  });
});

// The reference strips nothing by side, so these cases are recorded on the client.
describe('a class of the client, on a server', () => {
  it.each([
    ['link/client-class-in-handler', ['error link-error alpha']],
    ['link/client-class-in-method-reference', ['error link-error alpha']],
    ['link/client-class-inside-catch-of-exception', ['info link-error alpha']],
    ['link/client-class-in-lambda-of-helper', []],
  ])('%s', async (name, expected) => {
    expect((await checkCase(name, { side: 'server' })).findings.map(brief)).toEqual(expected);
  });
});
