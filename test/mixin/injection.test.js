import { describe, expect, it } from 'vitest';
import * as Acc from '../../src/classfile/access.js';
import { declaredInjectors } from '../../src/mixin/declared/injectors.js';
import { applyCase, planCase, UPSTREAM } from './support.js';

const nameOf = ({ party }) => party.member.replace(/\(.*/, '');
const failures = ({ outcome }) =>
  outcome.failures.map((failure) => [nameOf(failure), failure.kind, failure.consequence]);
const touches = ({ outcome }) =>
  outcome.methods
    .flatMap(({ touches }) => touches)
    .map(({ handler, action, site }) => [nameOf(handler), action, site.kind]);

const string = (value) => ({ tag: 's', value });
const setPoint = (value) => (annotation) =>
  annotation.values.get('at')?.value[0].value.values.set('value', string(value));

describe('the record of an injection', () => {
  it('has one site for all handlers of a call, in the order applied', () => {
    const application = applyCase('modify/arguments-after-a-redirect');
    expect(touches(application)).toEqual([
      ['mixed', 'replaces', 'call'],
      ['one', 'modifies-input', 'call'],
      ['all', 'modifies-input', 'call'],
      ['bundle', 'modifies-input', 'call'],
    ]);
    const sites = new Set(application.outcome.methods[0].touches.map(({ site }) => site));
    expect([...sites]).toMatchObject([{ member: { owner: 'game/Mill', name: 'mix' }, line: expect.any(Number) }]);
  });

  it('gives every added instruction its handler as origin', () => {
    const { target, environment, outcome } = applyCase('modify/arguments-after-a-redirect');
    const bake = (type) => type.methods.find(({ name }) => name === 'bake').code.insns.toArray();
    const own = bake(target).filter(({ origin }) => !origin);
    expect(own.map(({ op }) => op)).toEqual(
      bake(environment.readClass(target.name))
        .filter(({ name }) => name !== 'mix')
        .map(({ op }) => op),
    );
    const origins = new Set(bake(target).flatMap(({ origin }) => origin ?? []));
    expect(origins).toEqual(new Set(outcome.handlers.map(({ party }) => party)));
  });

  it('names the handler that keeps a contested call', () => {
    const { outcome } = applyCase('conflict/dropped-redirect-keeps-its-claim');
    const lost = outcome.methods[0].touches.map(({ handler, action, by }) => [nameOf(handler), action, nameOf(by)]);
    expect(lost).toEqual(Array(2).fill(['second', 'displaced', 'first']));
    expect(outcome.failures.at(-1)).toMatchObject({ kind: 'too-few-hits', causes: [{ mod: 'alpha' }] });
  });

  it('says which call was looked for', () => {
    const { outcome } = applyCase('point/call-owner-given-as-declaring-class');
    expect(outcome.failures).toMatchObject([
      {
        method: 'feed(Lgame/Cow;)V',
        wanted: { kind: 'method', owner: 'game/Animal', name: 'eat' },
        detail: 'finds no call to Animal.eat() in Farm.feed(Cow)',
      },
    ]);
  });

  it('goes on after a crash, and reports each handler once', () => {
    const application = applyCase('point/dotted-owner-and-spaces', { edit: setPoint('END') });
    expect(failures(application)).toEqual(
      ['dotted', 'ownerOnly', 'anyCall'].map((name) => [name, 'invalid-injector', 'crash']),
    );
  });
});

describe('what cannot be known', () => {
  const renameAnnotation = (annotation) => (annotation.desc = 'Lother/Weave;');
  const setSelector = (annotation) => annotation.values.set('method', string('@Other:Lambda(run)'));

  it.each([
    ['a namespaced point', setPoint('OTHER:LOOP'), 'uses the custom injection point OTHER:LOOP'],
    ['a point that a class supplies', setPoint('game.Main'), 'uses the custom injection point game.Main'],
    ['a selector', setSelector, 'uses the custom selector @other:lambda'],
    ['an injector', renameAnnotation, 'uses the custom injector @Weave'],
  ])('leaves %s unapplied', (_what, edit, detail) => {
    const { outcome } = applyCase('inject/handler-that-returns-a-value', { edit });
    expect(outcome).toMatchObject({ failures: [], unapplied: [{ why: 'custom-extension', detail }] });
  });

  it('allows @Coerce where the supertypes are not at hand', () => {
    const { outcome } = applyCase('inject/coerce-to-an-unrelated-class', { without: ['java/lang/String'] });
    expect(outcome).toMatchObject({ failures: [], handlers: [{ hits: 1 }] });
  });
});

describe('upstream Mixin', () => {
  const upstream = (version) => ({ runtime: { ...UPSTREAM, version } });

  it('applies injectors as declared before 0.8.7, so that an argument modifier meets the redirect', () => {
    const name = 'modify/arguments-after-a-redirect';
    expect(failures(applyCase(name, upstream('0.8.7')))).toEqual([]);
    expect(failures(applyCase(name, upstream('0.8.5')))).toEqual([
      ['one', 'invalid-injector', 'crash'],
      ['all', 'invalid-injector', 'crash'],
    ]);
  });

  it('refuses a static handler for an instance method before 0.8.6', () => {
    const name = 'inject/full-and-short-handler-signatures';
    const makeStatic = (method) => (method.access |= Acc.STATIC);
    const apply = (version) => applyCase(name, { ...upstream(version), editMethod: makeStatic }).outcome;
    expect(apply('0.8.7').failures).toEqual([]);
    expect(apply('0.8.5').failures[0].detail).toMatch(/^must not be static/);
  });

  it('refuses CTOR_HEAD unless it is marked unsafe', () => {
    const { outcome } = applyCase('point/constructor-head-variants', upstream('0.8.7'));
    expect(outcome.failures.map(({ detail }) => detail)).toEqual(Array(4).fill('uses CTOR_HEAD without unsafe = true'));
  });

  it('heeds a specifier outside a slice only from 0.8.6', () => {
    const hits = (version) => {
      const options = { ...upstream(version), edit: setPoint('INVOKE:LAST') };
      return applyCase('point/dotted-owner-and-spaces', options).outcome.handlers[0].hits;
    };
    expect([hits('0.8.5'), hits('0.8.7')]).toEqual([2, 1]);
  });
});

describe('declared injectors', () => {
  const declared = (name) => declaredInjectors(planCase(name).plan.mixins[0]);

  it('give selectors, points and slices without the target', () => {
    expect(declared('point/slice-end-not-found')).toMatchObject([
      {
        injector: 'Redirect',
        require: 1,
        order: 10000,
        isFinal: false,
        methods: [{ name: 'run' }],
        points: [
          {
            code: 'INVOKE',
            target: { owner: 'game/Mill', name: 'grind', desc: '(I)I' },
            ordinal: -1,
            slice: expect.stringContaining('INVOKE:LAST'),
          },
        ],
      },
    ]);
  });

  it('tell constants apart as Mixin does', () => {
    const injectors = declared('modify/constant-signed-zero-and-nan');
    expect(injectors.flatMap(({ points }) => points.map(({ constant }) => constant))).toEqual(['-0.0', 'NaN', '0.1f']);
  });

  it('need no hits of their own in a group', () => {
    expect(declared('inject/group-with-a-missing-method')).toMatchObject(
      Array(2).fill({ require: 0, group: { name: 'g' } }),
    );
  });

  it('leave out one with a malformed selector', () => {
    expect(declared('point/malformed-quantifier')).toEqual([]);
  });
});
