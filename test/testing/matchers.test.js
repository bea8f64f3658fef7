import { expect, it } from 'vitest';
import { matchers } from '../../src/testing/matchers.js';
import { furnaceGraph, result } from '../support/reports.js';

expect.extend(matchers);

it('toStart needs more than an unknown verdict, and fails with the report', () => {
  expect(result({ verdict: 'starts' })).toStart();
  expect(result({ verdict: 'unknown' })).not.toStart();
  expect(() => expect(result()).toStart()).toThrow(
    /^Expected the pack to start\.\n\nThis pack crashes.*Remove mods\/gamma/s,
  );
});

it('toPassGate fails on a fault of mixcheck too', () => {
  const passing = { gate: { ...result().report.gate, failed: false } };
  expect(result(passing)).toPassGate();
  expect(result()).not.toPassGate();
  expect(result({ ...passing, coverage: { internalFaults: 1 } })).not.toPassGate();
});

it('toHaveFinding passes over ignored findings', () => {
  expect(result()).toHaveFinding({ rule: 'starved-injector', mods: ['delta'] });
  expect(result()).not.toHaveFinding({ fingerprint: 's1' });
  expect(() => expect(result()).not.toHaveFinding({ mods: ['delta', 'beta'] })).toThrow("Delta's glow never runs");
});

it('toInject counts the points at which a handler runs, and fails with the graph', () => {
  const twice = result({}, [furnaceGraph, { ...furnaceGraph, method: 'other()V' }]);
  expect(twice).toInject('FurnaceMixin.cheapFuel', { times: 2 });
  expect(twice).toInject('alpha:cheapFuel', { times: 1, in: 'Furnace.other' });
  expect(twice).not.toInject('cheapFuel', { in: 'Chest' });
  expect(twice).not.toInject('FurnaceMixin.glow');
  expect(() => expect(result()).toInject('richFuel')).toThrow(
    /It runs at 0 points.*displaced by FurnaceMixin.cheapFuel of Alpha/s,
  );
});

it('toRunBefore follows the code, then the order at one site', () => {
  expect(result()).toRunBefore('stop', 'cheapFuel');
  expect(result()).toRunBefore('twice', 'cheapFuel');
  expect(result()).not.toRunBefore('cheapFuel', 'twice');
  expect(result()).not.toRunBefore('glow', 'cheapFuel');
  expect(result()).not.toRunBefore('stop', 'richFuel');
});

it.each([
  ['a misspelt handler', result(), 'FurnaceMixin.cheapFule', 'did you mean "FurnaceMixin.cheapFuel"?'],
  ['an ambiguous one', result(), 'FurnaceMixin', 'fits several handlers'],
  [
    'a class that is not at hand',
    result({}, [{ ...furnaceGraph, applied: false }]),
    'cheapFuel',
    'game.Furnace is not at hand',
  ],
  ['a promise', Promise.resolve(), 'cheapFuel', 'expect(await check(pack))'],
])('.not cannot pass for %s', (_, checked, handler, message) => {
  expect(() => expect(checked).not.toInject(handler)).toThrow(message);
});
