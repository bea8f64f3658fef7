import { describe, expect, it } from 'vitest';
import { checkCase } from './support.js';

const removal = (mod, ...dependents) => ({
  kind: 'remove',
  mod,
  files: [mod, ...dependents].map((id) => `mods/${id}.jar`),
  dependents,
});

describe('checked fixes', () => {
  it('offers to remove either mod, each with what depends on it', async () => {
    const [finding] = (await checkCase('conflict/redirect-collision-with-a-dependent')).findings;
    expect(finding.fixes).toEqual([removal('beta'), removal('alpha', 'gamma')]);
  });

  it('leaves out a removal after which the same mixin still fails', async () => {
    const { findings } = await checkCase('conflict/three-required-redirects');
    const ofGamma = findings.find(({ parties }) => parties[0].mod === 'gamma');
    expect(ofGamma.fixes).toEqual([removal('gamma')]);
  });

  it('checks fixes for faults of a config', async () => {
    const [finding] = (await checkCase('field/config-lists-deleted-template-mixin')).findings;
    expect(finding.fixes).toEqual([removal('alpha')]);
  });
});
