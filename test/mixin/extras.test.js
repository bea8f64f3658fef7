import { describe, expect, it } from 'vitest';
import { originalOfMoved } from '../../src/mixin/extras/moved-body.js';
import { brief, FORK, planCase } from './support.js';

const apply = (name, options) => planCase(name, options).apply('game/Mill');
const touches = ({ outcome }) =>
  outcome.methods.flatMap(({ method, touches }) =>
    touches.map(({ handler, action, site }) => `${handler.party.mod} ${action} ${site.kind} in ${method}`),
  );

describe('what is recorded', () => {
  it('has the handlers of one call from the innermost outwards', () => {
    expect(touches(apply('extras/wrap-over-coerced-redirect'))).toEqual([
      'alpha replaces call in run(I)I',
      'beta modifies-result call in run(I)I',
      'beta wraps call in run(I)I',
      'gamma wraps call in run(I)I',
    ]);
  });

  it('leaves a wrapped call to the game, and gives each operation to its wrapper', () => {
    const { target } = apply('sugar/in-interface-default-method');
    const insns = target.methods.flatMap(({ code }) => [...code.insns]);
    expect(insns.filter(({ name }) => name === 'grind').map(({ origin }) => origin)).toEqual([undefined]);
    expect(insns.filter(({ kind }) => kind === 'indy').map(({ origin }) => origin.mod)).toEqual(['alpha', 'beta']);
  });

  it('maps each moved body back to its method, whatever it shares', () => {
    const { target } = apply('sugar/share-through-three-method-wrappers');
    expect(target.methods.flatMap((method) => originalOfMoved(method) ?? [])).toEqual(Array(3).fill('run(JD)D'));
  });
});

describe('what an optional config forgives', () => {
  const optional = { configs: { 'alpha.mixins.json': { required: false } } };

  it.each([
    ['expression/plus-in-method-with-lone-concatenation', 'mixin-dropped'],
    ['extras/wrap-method-with-excess-parameter', 'mixin-dropped'],
    ['extras/value-of-null-constant', 'class-unpatched'],
    ['extras/wrap-without-at-or-constant', 'crash'],
    ['sugar/share-that-is-not-a-ref', 'crash'],
  ])('%s: %s', (name, consequence) => {
    expect(brief(apply(name, optional).outcome.failures)).toEqual([`alpha invalid-injector ${consequence}`]);
  });
});

describe('the MixinExtras version that expressions need', () => {
  const faultWith = (minVersion, extrasVersion) =>
    apply('expression/boxing-is-transparent', {
      configs: { 'alpha.mixins.json': { mixinextras: { minVersion } } },
      runtime: { ...FORK, extrasVersion },
    }).outcome.failures[0]?.detail;

  it.each([
    ['0.5.0-beta.1', '0.5.0'],
    ['0.5.0-rc.2', '0.5.0-rc.10'],
    ['0.5.4', '0.5.10'],
    ['0.6.0', undefined],
  ])('accepts %s under %s', (wanted, present) => expect(faultWith(wanted, present)).toBeUndefined());

  it.each([
    ['0.4.1', '0.5.4', 'does not declare'],
    ['0.5', '0.5.4', 'which is not a version'],
    ['0.5.0', '0.5.0-rc.3', 'and the pack has 0.5.0-rc.3'],
  ])('refuses %s under %s', (wanted, present, words) => expect(faultWith(wanted, present)).toContain(words));
});
