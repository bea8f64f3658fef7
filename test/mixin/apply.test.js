import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/jvm/assemble.js';
import { declaredFaults } from '../../src/mixin/declared/faults.js';
import { declaredOffers } from '../../src/mixin/declared/offers.js';
import { plainAccessOf } from '../../src/mixin/merge/offers/plain-access.js';
import { brief, planCase, UPSTREAM } from './support.js';

const CHEST = 'game/Chest';
const fates = ({ offers }) => offers.map(({ party, role, name, fate }) => `${party.mod} ${role} ${name} ${fate}`);

describe('applying', () => {
  it('gives the same bytes each time, whatever was applied in between', () => {
    const { plan, hierarchy, apply } = planCase('merge/unique-members-of-two-mods-are-renamed');
    const emit = ({ target, generated }) =>
      [target, ...generated.values()].map((node) => assemble(node, hierarchy).bytes);
    const first = emit(apply(CHEST));
    expect(emit(apply(CHEST, plan.mixins.toReversed()))).not.toEqual(first);
    expect(emit(apply(CHEST))).toEqual(first);
    expect(first).toHaveLength(2);
  });

  it('marks each merged member and instruction with the member that it came from', () => {
    const { target } = planCase('merge/initialiser-with-branch-array-and-lambda').apply(CHEST);
    expect(target.fields.map(({ origin }) => origin?.member)).toEqual([
      undefined,
      'rows:[I',
      'pick:I',
      'bonus:Ljava/util/function/IntSupplier;',
    ]);
    const writes = [...target.methods.find(({ name }) => name === '<init>').code.insns].filter(({ op }) => op === 181);
    expect(writes.map(({ name, origin }) => `${name} ${origin?.mod}`)).toEqual([
      'rows alpha',
      'pick alpha',
      'bonus alpha',
      'slots undefined',
    ]);
  });

  it('goes on past a crash, and declares the missing member so that its uses are no further faults', () => {
    const configs = { 'alpha.mixins.json': { required: true } };
    const { target, outcome } = planCase('merge/shadow-of-method-from-dropped-mixin', { configs }).apply(CHEST);
    expect(outcome.failures).toMatchObject([
      { consequence: 'crash', wanted: { kind: 'field', name: 'gone', desc: 'I' } },
    ]);
    expect(target.fields.map(({ name }) => name)).toContain('gone');
    expect(outcome.handlers).toMatchObject([{ hits: 1 }]);
  });

  it('asks the host of a nested target to take in the copies of inner classes', () => {
    const { generated, nestMembers } = planCase('merge/inner-class-joins-nest-of-nested-target').apply(
      'game/Chest$Lid',
    );
    expect(generated.size).toBe(2);
    expect(nestMembers).toEqual({ host: CHEST, members: [...generated.keys()] });
  });
});

describe('offers', () => {
  it('tells a shared field from a kept one', () => {
    const { plan, apply } = planCase('merge/plain-fields-of-two-mods-are-shared');
    const { offers } = apply([...plan.byTarget.keys()][0]).outcome;
    expect(offers.filter(({ role }) => role === 'field').map(({ fate }) => fate)).toEqual(['kept', 'shared']);
  });

  it('gives the same digest to the same code only', () => {
    const { plan, apply } = planCase('merge/overwrites-with-the-same-code');
    const { outcome } = apply(CHEST);
    expect(fates(outcome)).toEqual([
      'alpha overwrite size replaced',
      'beta overwrite size skipped',
      'gamma overwrite size kept',
    ]);
    const [alpha, beta, gamma] = outcome.offers.map(({ codeDigest }) => codeDigest);
    expect(alpha).toBe(beta);
    expect(alpha).not.toBe(gamma);
    expect(declaredOffers(plan.mixins[0], CHEST)).toMatchObject([
      { role: 'overwrite', existed: true, codeDigest: alpha },
    ]);
  });

  it('reads what an accessor reaches from its declaration alone', () => {
    const { plan } = planCase('accessor/names-match-in-any-case', { without: [CHEST] });
    expect(declaredOffers(plan.mixins[0], CHEST)).toMatchObject([
      { role: 'accessor', name: 'getSlots', plainAccess: { does: 'get', name: 'slots', desc: 'I' } },
      { role: 'invoker', name: 'callRows', plainAccess: { does: 'invoke', name: 'rows', desc: '()I' } },
    ]);
  });

  it('knows a plain getter from a method that does more', () => {
    const { target } = planCase('merge/java-8-inner-class-and-private-calls').apply(CHEST, []);
    expect(target.methods.map((method) => plainAccessOf(method, CHEST))).toEqual([
      undefined,
      { does: 'get', name: 'slots', desc: 'I' },
      undefined,
    ]);
  });
});

describe('a target that is not at hand', () => {
  it.each([
    ['accessor/getter-takes-an-argument', ['alpha invalid-mixin crash']],
    ['merge/initialiser-block-uses-local-variable', ['alpha invalid-mixin crash']],
    ['merge/optional-mixin-with-public-static-method-stays-half-merged', ['alpha invalid-mixin mixin-dropped']],
    ['merge/soft-override-has-nothing-to-override', []],
    ['merge/shadow-of-method-from-dropped-mixin', []],
  ])('leaves only the faults that the declarations of %s prove', (name, expected) => {
    const { plan, environment } = planCase(name, { without: [CHEST] });
    expect(brief(plan.mixins.flatMap((mixin) => declaredFaults(mixin, CHEST, environment)))).toEqual(expected);
  });
});

describe('upstream Mixin 0.8.5', () => {
  it.each([
    ['an initialiser that fills an array', 'merge/initialiser-with-branch-array-and-lambda', CHEST],
    ['an injector in an interface', 'merge/interface-injector-alone', 'game/Sized'],
  ])('refuses %s', (_what, name, target) => {
    expect(planCase(name).apply(target).outcome.failures).toEqual([]);
    const { outcome } = planCase(name, { runtime: UPSTREAM }).apply(target);
    expect(brief(outcome.failures)).toEqual(['alpha invalid-mixin crash']);
  });

  it('leaves a cast to an unrelated mixin to the JVM', () => {
    const { outcome } = planCase('merge/cast-to-mixin-of-unrelated-class', { runtime: UPSTREAM }).apply(CHEST);
    expect(outcome.failures).toEqual([]);
  });

  it('binds a call through the imaginary super field to the superclass', () => {
    const { target } = planCase('merge/soft-override-calls-imaginary-super', { runtime: UPSTREAM }).apply(
      'game/BigChest',
    );
    const calls = [...target.methods.at(-1).code.insns].filter(({ kind }) => kind === 'method');
    expect(calls).toMatchObject([{ op: 183, owner: CHEST, name: 'alpha$bonus' }]);
  });
});
