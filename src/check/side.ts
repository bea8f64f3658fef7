import { listed } from '../english.js';
import type { Side } from '../pack/types.js';
import type { Finding, Report } from '../report/types.js';
import { idleAssumptions } from './assume.js';
import { Examiner } from './findings/examine.js';
import { findingsOf } from './findings/findings.js';
import { inspectPack } from './findings/inspect.js';
import { openSide } from './open-side.js';
import { OtherPatches } from './other-patches.js';
import { emitClasses } from './patching/emit.js';
import { patchAll } from './patching/patch-all.js';
import type { Scenario } from './patching/scenario.js';
import { standingsOf, type Standing } from './summary/coverage.js';
import { FixFinder } from './trials/fixes.js';
import type { CheckOptions } from './types.js';
import type { World } from './world.js';

export interface CheckedSide {
  scenario: Scenario;
  others: OtherPatches;
  findings: Finding[];
  standings: Standing[];
  internalFaults: Report['internalFaults'];
  notes: string[];
}

/** Checks one side of a pack. Without a side, the pack's own is taken. */
export async function checkSide(inputs: string[], options: CheckOptions, side: Side | undefined): Promise<CheckedSide> {
  const { emit, onProgress } = options;
  const opened = await openSide(inputs, options, side);
  const { discovered, world, reading, store } = opened;
  // Linking needs the classes that mixins generate, so all are patched first.
  const { scenario, results } = await patchAll(inputs, opened, options);

  const targets = [...world.plan.byTarget.keys()].sort();
  const examiner = new Examiner(scenario, results);
  const ofMixins = findingsOf(world, inspectPack(world));
  targets.forEach((target, done) => {
    onProgress?.({ stage: 'Checking classes', done, total: targets.length });
    ofMixins.push(...examiner.findings(target));
  });

  await store?.save();
  const others = new OtherPatches(scenario, reading);
  const findings = [...ofMixins.map((finding) => others.qualify(finding)), ...others.findings()];

  const fixFinder = new FixFinder(discovered, scenario);
  const errors = findings.filter(({ severity, rule }) => severity === 'error' && rule !== 'unmet-dependency');
  errors.forEach((finding, done) => {
    onProgress?.({ stage: 'Trying fixes', done, total: errors.length });
    finding.fixes = fixFinder.fixesFor(finding);
  });

  const notes = [
    ...world.classPath.notes,
    ...world.pack.notes,
    ...additionsNote(world),
    ...assumptionNotes(world),
    ...others.notes,
    ...(emit === undefined ? [] : emitClasses(scenario, emit)),
  ];
  const standings = [...standingsOf(scenario), ...others.standings()];
  return { scenario, others, findings, standings, internalFaults: examiner.internalFaults, notes };
}

function additionsNote({ plan, nameOf }: World): string[] {
  const mods = plan.unknownAdditions.map(({ config }) => nameOf(config.mod));
  return mods.length === 0
    ? []
    : [`The config plugins of ${listed(mods, 'and', 3)} could not be evaluated, and may add further mixins.`];
}

function assumptionNotes(world: World): string[] {
  const on = `on the ${world.pack.side}`;
  return idleAssumptions(world).map((pattern) => `The assumption "${pattern}" names no mod, config or mixin ${on}.`);
}
