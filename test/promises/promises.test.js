// What users' scripts and files rely on. Add to these lists; never change or remove an entry.
import * as library from 'mixcheck';
import { matchers } from 'mixcheck/vitest';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { casePack } from '../support/cases.js';
import { DEMO, inProject, mixcheck } from '../support/command.js';

const wordsOf = (text) => text.trim().split(/\s+/);
const jsonOf = (...args) => JSON.parse(mixcheck([...args, '--format', 'json']).stdout);
const expectAll = (actual, promised) => expect(actual).toEqual(expect.arrayContaining(wordsOf(promised)));

it('the package has its exports', () => {
  expectAll(Object.keys(library), 'check InputError');
  expectAll(Object.keys(matchers), 'toStart toPassGate toHaveFinding toInject toRunBefore');
});

describe('the command line', () => {
  const PACK_FLAGS = `--game= --side=client --side=server --side=both --loader=fabric --loader=quilt --loader=forge
    --loader=neoforge --minecraft= --mappings= --names= --against= --download --require-game --assume-on= --assume-off=
    --settings= --no-settings --no-cache --jobs=`;
  const OUTPUT_FLAGS = '-f --format=text --format=json -o --output=';
  const FINDING_FLAGS = '--show=errors --show=warnings --show=all --fail-on=error --fail-on=warning --fail-on=never';
  const CHECK_FLAGS = `-V --version --format=sarif --format=markdown --format=html --format=junit --format=github
    --also= --mod= --crash= --emit= --baseline= --update-baseline`;

  /** `--flag`, `--flag=` where it takes any value, or `--flag=choice` for each of its choices. */
  function spellingsOf({ short, long, required, argChoices = [''] }) {
    return [short, ...(required ? argChoices.map((choice) => `${long}=${choice}`) : [long])];
  }

  it.each([
    ['mixcheck', [PACK_FLAGS, FINDING_FLAGS, CHECK_FLAGS]],
    ['explain', [PACK_FLAGS, '--format=dot --format=mermaid --source']],
    ['diff', [PACK_FLAGS, FINDING_FLAGS, '--format=markdown']],
    ['fuzz', [PACK_FLAGS, '--runs= --seed=']],
    ['rules', ['--format=markdown']],
  ])('has %s and its flags', (name, flags) => {
    const program = createProgram();
    const command = [program, ...program.commands].find((each) => each.name() === name);
    expectAll(command.options.flatMap(spellingsOf), [OUTPUT_FLAGS, ...flags].join(' '));
  });

  it('exits with 0 for a pass, 1 for a failure and 2 for no check', () => {
    const warned = casePack('inject/optional-injector-matches-nothing');
    const runs = [[warned], [warned, '--fail-on', 'warning'], [DEMO], ['no-such-pack']];
    expect(runs.map((args) => mixcheck(args).status)).toEqual([0, 1, 1, 2]);
  });
});

describe('JSON', () => {
  /** `a.b` for each key b of the object, or of the objects in the list, under the key a. */
  function fieldsOf(value) {
    if (Array.isArray(value)) return value.flatMap(fieldsOf);
    if (typeof value !== 'object' || value === null) return [];
    return Object.entries(value).flatMap(([key, inner]) => [key, ...fieldsOf(inner).map((field) => `${key}.${field}`)]);
  }
  const under = (key, fields) =>
    wordsOf(fields)
      .map((field) => `${key}.${field}`)
      .join(' ');

  const FINDING = `rule severity effect condition message consequence target.class target.member file advice cause
    dependsOnLoadOrder sides fingerprint fixes ${under('parties', 'mod mixin member priority role')}`;
  const PACK = 'loader minecraft side gameJars';
  const COVERAGE = 'mods configs mixins applied notApplied undecided internalFaults';
  const MOD = 'id name version file';
  const hotCoals = inProject('corpus/demo/mods/hotcoals-2.3.1.jar');

  it.each([
    [
      'a check',
      [DEMO],
      [
        'verdict transformers notes internalFaults',
        under('pack', PACK),
        under('findings', `${FINDING} ${under('fixes', 'kind mod files dependents')}`),
        under('coverage', COVERAGE),
        under('mixins', 'name mod state reason targets'),
        under('mods', MOD),
        under('gate', 'failOn failed settings staleBaseline unusedIgnores'),
      ],
    ],
    [
      'explain',
      ['explain', DEMO, 'Furnace'],
      [
        under('methods', 'class method applied'),
        under('methods.sites', 'id kind label line'),
        under('methods.handlers', 'id mod mixin member injector priority hits runs'),
        under('methods.edges', 'from to kind'),
        under('findings', FINDING),
      ],
    ],
    [
      'diff',
      ['diff', hotCoals, DEMO],
      [
        'before.verdict after.verdict fixed unchanged mods.removed mods.updated',
        under('before.coverage', COVERAGE),
        under('after.coverage', COVERAGE),
        under('brought', FINDING),
        under('mods.added', MOD),
      ],
    ],
    [
      'fuzz',
      ['fuzz', DEMO, '--seed', '3', '--runs', '5'],
      [
        'seed runs knownErrors internalFaults',
        under('pack', PACK),
        under('mods', MOD),
        under('failures', `seed mods needsOrder ${under('finding', FINDING)}`),
      ],
    ],
    ['rules', ['rules'], [under('rules', 'id summary example fix')]],
  ])('of %s has its fields', (_, args, fields) => {
    const json = jsonOf(...args);
    expect(json.schemaVersion).toBe(1);
    expectAll(fieldsOf(json), fields.join(' '));
  });
});

describe('rules', () => {
  it('keep their ids', () => {
    const ids = jsonOf('rules').rules.map(({ id }) => id);
    expectAll(
      ids,
      `redirect-collision accessor-clash require-failed dead-injector overwrite-collision overwritten-target
      member-clash starved-injector member-not-found target-not-found mixin-not-found invalid-mixin
      invalid-injector locals-mismatch not-cancellable illegal-mixin-reference link-error verify-error
      loaded-too-early unmet-dependency bad-config duplicate-mod foreign-jar unreadable-jar bad-metadata
      bad-access-file broken-patch discarded-patch transformer-overlap`,
    );
  });

  it.each([
    ['bad-config', 'config/empty-file', '10059ac9b7643f58'],
    ['invalid-injector', 'redirect/on-a-return', '7496dc7faf329874'],
    ['locals-mismatch', 'sugar/local-ambiguous', '02f5ebdbab75ea1c'],
    ['require-failed', 'inject/group-above-max', 'a6d5554cff40ca9c'],
    ['member-clash', 'conflict/duck-methods-tie', '7b87059a83b8de83'],
    ['invalid-mixin', 'merge/jdk-class-as-target', '080fb99ecbdb5de5'],
    ['mixin-not-found', 'config/package-is-misspelt', 'ac56b6acc200893f'],
    ['link-error', 'link/class-became-abstract', '60ebd59e9132502f'],
    ['redirect-collision', 'field/two-mods-raise-one-limit', '74d80383e4027af0'],
    ['illegal-mixin-reference', 'config/package-covers-whole-mod', '3973deec8543fa58'],
    ['overwritten-target', 'conflict/overwrite-breaks-group', 'dac0b2f82c78424e'],
    ['target-not-found', 'field/one-of-two-targets-is-gone', '28ff3158805c2fdf'],
    ['member-not-found', 'merge/shadow-of-inherited-method', '9e06540a31ebf0d1'],
    ['overwrite-collision', 'conflict/overwrite-tie-first-wins', 'ab1ec10a6396aeea'],
    ['not-cancellable', 'inject/cancel-without-cancellable', 'c2937bce433273d3'],
    ['verify-error', 'sugar/share-spoilt-by-wide-result', '7a241b04ed51c55a'],
    ['accessor-clash', 'conflict/invoker-loses-to-duck-method', '83a46aa02f431ed1'],
    ['starved-injector', 'extras/starved-redirect-under-wrapper', 'c5cc42e38f650b62'],
    ['loaded-too-early', 'plugin/plugin-loads-another-mods-target', '8e44db2a3d06770c'],
    ['dead-injector', 'inject/optional-injector-matches-nothing', '9a812f61e8f8e981'],
  ])('keep their fingerprints: %s', async (rule, name, fingerprint) => {
    const { report } = await library.check(casePack(name));
    expect(report.findings).toContainEqual(expect.objectContaining({ rule, fingerprint }));
  });
});

describe('files of format 1', () => {
  const fixture = (name) => inProject(`test/promises/format-1/${name}`);

  it('a baseline accepts its findings', () => {
    const { findings, gate } = jsonOf(DEMO, '--baseline', fixture('baseline.json'));
    expect(findings.map(({ suppression }) => suppression?.by)).toEqual(['baseline', 'baseline', 'baseline']);
    expect(gate).toMatchObject({ failed: false, staleBaseline: [] });
  });

  it('settings with every key take effect', () => {
    const { status, stdout } = mixcheck([DEMO, '--settings', fixture('settings.json')]);
    const { pack, gate, findings } = JSON.parse(stdout);
    expect({ status, pack, gate }).toMatchObject({
      status: 0,
      pack: { side: 'server', minecraft: '1.21.1' },
      gate: { failOn: 'warning', unusedIgnores: [] },
    });
    const judged = findings.map(({ rule, severity, fingerprint, suppression }) => [
      rule,
      severity,
      fingerprint,
      suppression?.by,
    ]);
    expect(judged).toEqual([
      ['require-failed', 'error', '818ba509eed071b0', 'baseline'],
      ['redirect-collision', 'error', '97e86e5678d00b3a', 'ignore'],
      ['accessor-clash', 'warning', 'dd38804035bf1359', 'baseline'],
      ['house/no-redirects', 'info', '6053a87597b20b6e', undefined],
      ['house/no-redirects', 'info', 'd4604cd23c7f939e', undefined],
    ]);
  });
});
