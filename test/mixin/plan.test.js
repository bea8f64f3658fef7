import { describe, expect, it } from 'vitest';
import { brief, known, planCase, unknown, UPSTREAM } from './support.js';

// Two mods, each with one sound mixin of game/Chest.
const PAIR = 'merge/unique-members-of-two-mods-are-renamed';
const [ALPHA, BETA] = ['alpha/mixin/ChestMixin', 'beta/mixin/ChestMixin'];

const names = (mixins) => mixins.map(({ name }) => name);

/** Plans the pair with a plugin on one mod's config. */
function withPlugin(answers, { mod = 'alpha', keys = {}, deciders = {}, name = PAIR } = {}) {
  const plugin = {
    refmap: () => known(undefined),
    shouldApply: () => known(true),
    extraMixins: () => known([]),
    ...answers,
  };
  const configs = { [`${mod}.mixins.json`]: { plugin: 'Plugin', ...keys } };
  return planCase(name, { configs, deciders: { openPlugin: () => plugin, ...deciders } }).plan;
}

describe('configs', () => {
  it('inherits from a parent what the child leaves open', () => {
    const { plan } = planCase(PAIR, {
      configs: {
        'alpha.mixins.json': { parent: 'base.json', required: null, injectors: { defaultRequire: 0 } },
        'base.json': { required: true, priority: 5, mixinPriority: 1500, injectors: { defaultRequire: 2 } },
      },
    });
    expect(plan.mixins[0].config).toMatchObject({ required: true, priority: 5, defaultRequire: 2 });
    expect(names(plan.byTarget.get('game/Chest'))).toEqual([BETA, ALPHA]);
  });

  it('gives a mixin that two configs list to the first', () => {
    const { plan } = planCase(PAIR, { configs: { 'beta.mixins.json': { package: 'alpha.mixin' } } });
    expect(plan.mixins.map(({ name, config }) => [name, config.mod])).toEqual([[ALPHA, 'alpha']]);
    expect(plan.idle).toEqual([]);
  });

  it('takes a config name once, unless the loader finds another file for each mod', () => {
    const declarations = ['alpha', 'beta'].map((mod) => ({ name: 'mixins.json', mod, compatibility: 17001 }));
    const fileOf = (mod) => Buffer.from(`{package: ${mod}.mixin, mixins: [ChestMixin], compatibilityLevel: JAVA_17}`);
    expect(names(planCase(PAIR, { declarations, resource: () => fileOf('alpha') }).plan.mixins)).toEqual([ALPHA]);
    const { plan } = planCase(PAIR, { declarations, resource: (_name, mod) => fileOf(mod) });
    expect(names(plan.mixins)).toEqual([ALPHA, BETA]);
  });

  it.each([
    [{ minVersion: '0.8.7' }, ['alpha bad-config crash']],
    [{ minVersion: '0.8.7', required: false }, ['alpha bad-config mixin-dropped']],
    [{ minVersion: '${version}' }, []],
    [{ compatibilityLevel: 'JAVA_21', required: false }, ['alpha bad-config crash']],
    [{ compatibilityLevel: ' java_17 ' }, []],
    [{ requiredFeatures: ['UNKNOWN'] }, []],
    [{ priority: 1.5 }, ['alpha bad-config crash']],
  ])('holds %j against Mixin 0.8.5', (keys, failures) => {
    const { plan } = planCase(PAIR, { runtime: UPSTREAM, configs: { 'alpha.mixins.json': keys } });
    expect(brief(plan.failures)).toEqual(failures);
  });

  it('marks the mixins and faults of a config that may not be registered', () => {
    const registered = (name) => ({ name, mod: 'alpha', compatibility: 17001, undecided: 'a loader decides' });
    const deciders = { registeredConfigs: () => ['alpha.mixins.json', 'gone.json'].map(registered) };
    const { plan } = planCase(PAIR, { declarations: [], deciders });
    expect(plan.mixins).toMatchObject([{ name: ALPHA, undecided: 'a loader decides' }]);
    expect(plan.failures).toMatchObject([{ kind: 'bad-config', condition: 'a loader decides' }]);
  });
});

describe('plugins', () => {
  it('switches a mixin off', () => {
    const plan = withPlugin({ shouldApply: () => known(false) });
    expect(plan.idle).toMatchObject([{ name: ALPHA, state: 'off' }]);
    expect(names(plan.byTarget.get('game/Chest'))).toEqual([BETA]);
  });

  it.each(['shouldApply', 'refmap'])('leaves a mixin undecided when %s has no answer', (question) => {
    const plan = withPlugin({ [question]: () => unknown('it reads the clock') });
    expect(plan.mixins.map(({ undecided }) => undecided)).toEqual(['it reads the clock', undefined]);
  });

  it('adds mixins after all listed ones, without asking about them', () => {
    const answers = { shouldApply: () => known(false), extraMixins: () => known(['ChestMixin']) };
    expect(names(withPlugin(answers, { keys: { mixins: [] } }).mixins)).toEqual([BETA, ALPHA]);
  });

  it('notes a plugin that may add mixins', () => {
    const plan = withPlugin({ extraMixins: () => unknown('it scans a folder') });
    expect(plan.unknownAdditions).toMatchObject([{ config: { mod: 'alpha' }, reason: 'it scans a folder' }]);
  });

  it('makes the fault of an undecided mixin conditional', () => {
    const plan = withPlugin(
      { shouldApply: () => unknown('why') },
      { name: 'config/mixin-targets-another-mixin', mod: 'beta' },
    );
    expect(plan.failures).toMatchObject([{ consequence: 'crash', condition: 'why' }]);
  });

  it('crashes mixins prepared after their target was loaded, and silently drops those prepared before', () => {
    const loaded = new Map();
    const shouldApply = () => known(Boolean(loaded.set('game/Chest', { mod: 'alpha', plugin: 'Plugin' })));
    const plan = withPlugin({ shouldApply }, { deciders: { loadedClasses: () => loaded } });
    expect(brief(plan.failures)).toEqual(['beta loaded-too-early crash', 'alpha loaded-too-early mixin-dropped']);
    expect(plan.mixins).toEqual([]);
  });

  it('lets a canceller remove the mixin of another mod', () => {
    const canceller = (_targets, mixin) => known(mixin.startsWith('beta') ? 'alpha' : undefined);
    const { plan } = planCase(PAIR, { deciders: { canceller } });
    expect(plan.idle).toMatchObject([{ name: BETA, state: 'off', reason: expect.stringContaining('alpha') }]);
  });
});

describe('classes that are not at hand', () => {
  it('keeps an absent target', () => {
    const { plan } = planCase(PAIR, { without: ['game/Chest'] });
    expect(names(plan.byTarget.get('game/Chest'))).toEqual([ALPHA, BETA]);
  });

  it('does not blame an interface that is only unknown', () => {
    expect(planCase('merge/soft-interface-is-absent').plan.failures).toEqual([]);
    const { plan } = planCase('merge/soft-interface-is-absent', { isMissing: () => true });
    expect(brief(plan.failures)).toEqual(['alpha invalid-mixin mixin-dropped']);
  });

  it('applies a mixin whose target has an absent superclass', () => {
    const { plan, apply } = planCase('merge/mixin-overrides-handler-of-parent-mixin', { without: ['game/Chest'] });
    expect([...plan.failures, ...apply('game/BigChest').outcome.failures]).toEqual([]);
    expect(plan.byTarget.get('game/BigChest')).toHaveLength(1);
  });
});
