import { expect, it } from 'vitest';
import { check, InputError } from '../../src/index.js';
import { DEMO } from '../support/command.js';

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

it('check takes an option that is undefined as not given', async () => {
  const { report } = await check(DEMO, { side: undefined, game: undefined, failOn: 'never' });
  expect(report).toMatchObject({ verdict: 'crashes', pack: { side: 'client' }, gate: { failed: false } });
});
