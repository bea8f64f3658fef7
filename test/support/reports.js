// A report and graphs made by hand, so that the formats are tested apart from how findings are found.

export const party = (mod, name, role = null, priority = 1000) => ({
  mod,
  mixin: `${mod}.mixin.FurnaceMixin`,
  member: `${name}(Lgame/Furnace;I)I`,
  priority,
  role,
});

export const finding = (fields) => ({
  rule: 'dead-injector',
  severity: 'warning',
  effect: 'lost',
  condition: null,
  message: 'Something is lost.',
  consequence: null,
  target: { class: 'game.Furnace', member: 'burnTime(I)I' },
  parties: [party('alpha', 'cheapFuel')],
  file: `mods/${fields.parties?.[0]?.mod ?? 'alpha'}-1.0.0.jar`,
  fixes: [],
  advice: [],
  cause: null,
  dependsOnLoadOrder: false,
  sides: ['client'],
  fingerprint: 'f0',
  ...fields,
});

export const mod = (id, name = id[0].toUpperCase() + id.slice(1)) => ({
  id,
  name,
  version: '1.0.0',
  file: `mods/${id}-1.0.0.jar`,
});

const remove = (id, ...dependents) => ({
  kind: 'remove',
  mod: id,
  files: [id, ...dependents].map((one) => mod(one).file),
  dependents,
});

export const collision = finding({
  rule: 'redirect-collision',
  severity: 'error',
  effect: 'crash',
  message: 'Alpha and Beta both replace the call to Furnace.fuel(int) in Furnace.burnTime(int).',
  consequence: 'The game crashes when Furnace is loaded, and the crash report will name only Beta.',
  parties: [
    party('beta', 'richFuel', 'is skipped, but requires 1 hit'),
    party('alpha', 'cheapFuel', 'wins, as it loads first'),
  ],
  fixes: [
    remove('alpha', 'delta'),
    remove('beta'),
    { kind: 'setting', mod: 'beta', file: 'config/beta.properties', line: 'mixin.furnace=false' },
  ],
  advice: ["For Beta's author: @WrapOperation works alongside a redirect."],
  dependsOnLoadOrder: true,
  fingerprint: 'c1',
});

const outdated = ['tick', 'heat', 'cool', 'smelt', 'drop'].map((name, index) =>
  finding({
    rule: index ? 'require-failed' : 'member-not-found',
    severity: 'error',
    effect: 'crash',
    message: `Gamma needs Furnace.${name}(), which does not exist.`,
    target: { class: 'game.Furnace', member: `${name}()V` },
    parties: [party('gamma', name)],
    cause: 'Gamma 1.0.0 does not fit this version of the game.',
    fixes: index ? [remove('gamma')] : [remove('gamma'), remove('alpha')],
    fingerprint: `g${index}`,
  }),
);

const lesser = [
  finding({ message: "Alpha's smoke matches nothing.", parties: [party('alpha', 'smoke')], fingerprint: 'w1' }),
  finding({ message: "Alpha's spark matches nothing.", parties: [party('alpha', 'spark')], fingerprint: 'w2' }),
  finding({
    rule: 'starved-injector',
    message: "Delta's glow never runs, as Beta always cancels first.",
    parties: [party('delta', 'glow', 'never runs'), party('beta', 'stop', 'always cancels')],
    fingerprint: 'w3',
  }),
  finding({
    rule: 'overwrite-collision',
    effect: 'crash',
    condition: "Delta's config plugin may switch this mixin off",
    message: 'Delta and Gamma both overwrite class_1297.method_5773().',
    target: { class: 'net.minecraft.class_1297', member: 'method_5773()V' },
    parties: [party('delta', 'method_5773'), party('gamma', 'method_5773')],
    fingerprint: 'w4',
  }),
  finding({
    message: 'An accepted loss.',
    suppression: { by: 'ignore', reason: 'We never use it' },
    fingerprint: 's1',
  }),
  finding({
    rule: 'target-not-found',
    severity: 'info',
    effect: 'risk',
    message: 'Alpha patches a mod that is not installed.',
    target: null,
    fingerprint: 'i1',
  }),
];

const handler = (id, name, injector, runs = true) => {
  const { role: _, ...who } = party(id, name);
  return { id: name, ...who, injector, hits: runs ? 1 : 0, runs };
};

export const furnaceGraph = {
  class: 'game.Furnace',
  method: 'burnTime(I)I',
  applied: true,
  sites: [
    { id: 'head', kind: 'head', label: 'the start of the method', line: 11 },
    { id: 'call', kind: 'call', label: 'the call to Furnace.fuel(int)', line: 12 },
  ],
  handlers: [
    handler('beta', 'stop', 'Inject'),
    handler('delta', 'glow', 'Inject', false),
    handler('gamma', 'twice', 'WrapOperation'),
    handler('alpha', 'cheapFuel', 'Redirect'),
    handler('beta', 'richFuel', 'Redirect', false),
    handler('alpha', 'smoke', 'ModifyArg', false),
  ],
  edges: [
    ['stop', 'head', 'runs-before'],
    ['glow', 'head', 'runs-before'],
    ['twice', 'call', 'wraps'],
    ['cheapFuel', 'call', 'replaces'],
    ['richFuel', 'call', 'displaced'],
    ['stop', 'glow', 'starves'],
    ['twice', 'cheapFuel', 'encloses'],
    ['cheapFuel', 'richFuel', 'displaces'],
  ].map(([from, to, kind]) => ({ from, to, kind })),
};

export const report = (fields = {}) => ({
  schemaVersion: 1,
  verdict: 'crashes',
  pack: { loader: 'fabric', minecraft: '1.21.1', side: 'client', gameJars: ['versions/1.21.1/client.jar'] },
  findings: [collision, ...outdated, ...lesser],
  coverage: { mods: 4, configs: 4, mixins: 1200, applied: 1198, notApplied: 1, undecided: 1, internalFaults: 0 },
  mixins: [
    { name: 'alpha.mixin.PipeMixin', mod: 'alpha', state: 'not-applied', reason: 'it uses a custom injection point' },
    {
      name: 'delta.mixin.FurnaceMixin',
      mod: 'delta',
      state: 'undecided',
      reason: 'its plugin asks the graphics driver',
    },
  ],
  mods: ['alpha', 'beta', 'gamma', 'delta'].map((id) => mod(id)),
  transformers: [{ mod: 'gamma', system: 'JavaScript coremod', name: 'coremods/pots.js', targets: ['game.Pot#grow'] }],
  notes: [],
  internalFaults: [],
  gate: { failOn: 'error', failed: true, settings: null, staleBaseline: [], unusedIgnores: [] },
  ...fields,
});

const names = { readable: (text) => text.replaceAll('class_1297', 'Entity').replaceAll('method_5773', 'tick') };

export const result = (fields, graphs = [furnaceGraph]) => ({ report: report(fields), names, graphs: () => graphs });

export const options = (fields) => ({
  terminal: { width: 100, colour: false },
  show: 'errors',
  packPath: '',
  ...fields,
});

/** Text that would be a command, markup or a script in some format. */
export const HOSTILE =
  '</script><img src=x onerror="window.hacked=1">]]> \u001b[2J\u009b31m\u202e\0\n::error::x ##[error]y | [z](https://example.com) @someone "]; q -> r `t` \\';

/** A result in which every text that a jar can supply is hostile. */
export function hostileResult() {
  const who = { mod: 'alpha', mixin: HOSTILE, member: HOSTILE };
  const found = finding({
    ...collision,
    message: HOSTILE,
    consequence: HOSTILE,
    advice: [HOSTILE],
    file: HOSTILE,
    parties: [{ ...who, priority: 1, role: HOSTILE }, party('beta', 'richFuel')],
    fixes: [{ kind: 'setting', mod: 'alpha', file: HOSTILE, line: HOSTILE }],
  });
  const graph = {
    ...furnaceGraph,
    sites: furnaceGraph.sites.map((site) => ({ ...site, label: HOSTILE })),
    handlers: furnaceGraph.handlers.map((one) => ({ ...one, ...who, injector: HOSTILE })),
  };
  const mods = [{ id: 'alpha', name: HOSTILE, version: HOSTILE, file: HOSTILE }, mod('beta')];
  const transformers = [{ mod: 'alpha', system: 'agent', name: HOSTILE, targets: [HOSTILE] }];
  return result(
    { findings: [found], mods, transformers, notes: [HOSTILE], internalFaults: [{ class: HOSTILE, message: HOSTILE }] },
    [graph],
  );
}
