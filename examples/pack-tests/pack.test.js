// Tests as a mod's or pack's author would write them, on the mods of the demo pack.
import { check } from 'mixcheck';
import { matchers } from 'mixcheck/vitest';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

expect.extend(matchers);

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const jar = (mod) => here(`../../corpus/demo/mods/${mod}.jar`);

/** Naming the settings file is what lets its custom rule run. */
const checkMods = (...mods) => check(mods.map(jar), { settings: here('mixcheck.json') });

test.each(['ambience-5.0.2', 'guilds-3.1.0', 'tradetips-0.9.2'])('Efficient Furnaces starts with %s', async (other) => {
  const result = await checkMods('efficientfurnaces-1.4.0', other);
  expect(result).toStart();
  expect(result).toPassGate();
});

test('the fire crackles before the fuel is counted', async () => {
  const result = await checkMods('efficientfurnaces-1.4.0', 'ambience-5.0.2');
  expect(result).toInject('FurnaceMixin.longerFuel', { in: 'Furnace.burnTime', times: 1 });
  expect(result).toRunBefore('FurnaceMixin.crackle', 'FurnaceMixin.longerFuel');
});

test('Hot Coals cannot join', async () => {
  const result = await checkMods('efficientfurnaces-1.4.0', 'hotcoals-2.3.1');
  expect(result).not.toStart();
  expect(result).toHaveFinding({ rule: 'redirect-collision', mods: ['efficientfurnaces', 'hotcoals'] });
});

test('the house rule turns down Hot Coals even alone', async () => {
  const result = await checkMods('hotcoals-2.3.1');
  expect(result).toStart();
  expect(result).toHaveFinding({ rule: 'house/no-redirects' });
  expect(result).not.toPassGate();
});
