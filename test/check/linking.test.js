import { describe, expect, it } from 'vitest';
import { brief, checkCase } from './support.js';

describe('a link fault that is not certain', () => {
  it.each([
    ['link/absent-mod-behind-early-return', /A test at run time/],
    ['link/absent-mod-behind-catch', /A test at run time/],
    ['link/absent-mod-in-guarded-helper', /A test at run time/],
    ['link/absent-mod-in-method-nobody-calls', /Nothing was found that is sure to lead there/],
    ['link/unimplemented-method-that-nobody-calls', /Nothing was found that is sure to lead there/],
  ])('is info in %s', async (name, consequence) => {
    const { verdict, findings } = await checkCase(name);
    expect(verdict).toBe('starts');
    expect(findings.map(brief)).toEqual(['info link-error alpha']);
    expect(findings[0].consequence).toMatch(consequence);
  });
});
