import { unzipSync } from 'fflate';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/check/analyse.js';
import { casePack } from '../support/cases.js';
import { jar } from '../support/jars.js';
import { brief } from './support.js';

/** Two redirects collide, and the plugin of one uses a class of the JDK that is not known. */
function packWithUndecidedMixin() {
  const pack = casePack('plugin/properties-file-absent-leaves-collision');
  const file = path.join(pack, 'mods/alpha.jar');
  const entries = unzipSync(fs.readFileSync(file));
  const plugin = Buffer.from(entries['alpha/Plugin.class']).toString('latin1');
  const changed = Buffer.from(plugin.replaceAll('java/util/Properties', 'java/util/NotYetHere'), 'latin1');
  fs.writeFileSync(file, jar({ ...entries, 'alpha/Plugin.class': changed }));
  return pack;
}

const check = async (options) => (await analyse([packWithUndecidedMixin()], options)).report;

describe('an undecided mixin', () => {
  it('makes a crash conditional, and the verdict unknown', async () => {
    const { verdict, findings } = await check({});
    expect(verdict).toBe('unknown');
    expect(findings.map(brief)).toEqual(['warning redirect-collision beta alpha?']);
  });

  it.each(['alpha', 'alpha.mixins.json', 'alpha.mixin.*', '*'])('is switched on by the name %s', async (pattern) => {
    const { findings, notes } = await check({ assumeOn: [pattern] });
    expect(findings.map(brief)).toEqual(['error redirect-collision beta alpha']);
    expect(notes.join()).not.toContain('assumption');
  });

  it('is off where it is assumed both on and off', async () => {
    const { findings, mixins } = await check({ assumeOn: ['*'], assumeOff: ['alpha'] });
    expect(findings).toEqual([]);
    const ofAlpha = mixins.filter(({ mod }) => mod === 'alpha');
    expect(ofAlpha).toMatchObject([{ state: 'off', reason: 'it is assumed to be off' }]);
  });

  it('stays undecided, with a note, where the assumption names nothing', async () => {
    const { coverage, notes } = await check({ assumeOn: ['alph.'] });
    expect(coverage.undecided).toBe(1);
    expect(notes).toContain('The assumption "alph." names no mod, config or mixin on the client.');
  });
});
