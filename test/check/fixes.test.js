import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/check/analyse.js';
import { casePack } from '../support/cases.js';
import { writeFiles } from '../support/jars.js';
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

describe('a setting as a fix', () => {
  it("names the line of the mod's own file that switches the mixin off", async () => {
    const [finding] = (await checkCase('plugin/properties-file-absent-leaves-collision')).findings;
    expect(finding.fixes[0]).toMatchObject({ kind: 'setting', mod: 'alpha', file: 'config/alpha.properties' });
    const pack = writeFiles(casePack('plugin/properties-file-absent-leaves-collision'), {
      [finding.fixes[0].file]: finding.fixes[0].line,
    });
    expect((await analyse([pack])).report.verdict).toBe('starts');
  });
});
