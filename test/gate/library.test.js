import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { check, InputError } from '../../src/index.js';
import { DEMO, inProject } from '../support/command.js';
import { tempFolder } from '../support/jars.js';

it.each([
  [undefined, {}, 'Name the pack to check'],
  [[], {}, 'Name the pack to check'],
  [DEMO, { loader: 'Fabric' }, 'The option loader must be "fabric", "quilt", "forge" or "neoforge", not "Fabric".'],
  [DEMO, { side: 'left' }, 'The option side must be "client", "server" or "both", not "left".'],
  [DEMO, { failOn: 'errors' }, 'The option failOn must be "error", "warning" or "never", not "errors".'],
  [DEMO, { game: 'game.jar' }, 'The option game must be a list of strings.'],
])('check refuses a wrong call (%#)', async (pack, options, message) => {
  const error = await check(pack, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

it('with against, custom rules report only on the given jars', async () => {
  const settings = inProject('examples/pack-tests/mixcheck.json');
  const jar = path.join(tempFolder(), 'new.jar');
  fs.copyFileSync(path.join(DEMO, 'mods/hotcoals-2.3.1.jar'), jar);
  const { report } = await check(jar, { against: DEMO, settings });
  const custom = report.findings.filter(({ rule }) => rule === 'house/no-redirects');
  expect(custom.map(({ parties }) => parties[0].mod)).toEqual(['hotcoals']);
});

it('check takes an option that is undefined as not given', async () => {
  const { report } = await check(DEMO, { side: undefined, game: undefined, failOn: 'never' });
  expect(report).toMatchObject({ verdict: 'crashes', pack: { side: 'client' }, gate: { failed: false } });
});
