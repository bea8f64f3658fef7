import { listed } from '../../rules/support/words.js';
import { openClassPath } from '../game/class-path.js';
import { discoverPack } from '../pack/load.js';
import type { DiscoveredPack, Side } from '../pack/types.js';
import { classPathWith, packWith } from '../patchers/generated.js';
import { readOtherPatches } from '../patchers/readers.js';
import type { Reading } from '../patchers/types.js';
import type { Finding, Report } from '../report/types.js';
import { type Standing, standingsOf } from './coverage.js';
import { emitClasses } from './emit.js';
import { Examiner } from './examine.js';
import { findingsOf } from './findings.js';
import { FixFinder } from './fixes.js';
import { inspectPack } from './inspect.js';
import { OtherPatches } from './other-patches.js';
import { Scenario } from './scenario.js';
import type { CheckOptions } from './types.js';
import { World } from './world.js';

export interface OpenSide {
  discovered: DiscoveredPack;
  scenario: Scenario;
  /** What patches the pack from outside its mixin configs. */
  reading: Reading;
}

export interface CheckedSide {
  scenario: Scenario;
  others: OtherPatches;
  findings: Finding[];
  standings: Standing[];
  internalFaults: Report['internalFaults'];
  notes: string[];
}

/** Loads one side of a pack and plans its mixins. Without a side, the pack's own is taken. */
export async function openSide(inputs: string[], options: CheckOptions, side: Side | undefined): Promise<OpenSide> {
  const { side: _both, ...rest } = options;
  options.onProgress?.({ stage: 'Reading mods', done: 0, total: 1 });
  const discovered = await discoverPack(inputs, side ? { ...rest, side } : rest);
  const pack = discovered.resolve();
  const classPath = await openClassPath(pack, options);
  options.onProgress?.({ stage: 'Reading mixins', done: 0, total: 1 });
  const reading = await readOtherPatches({ pack, classPath });
  return {
    discovered: { ...discovered, resolve: (without) => packWith(discovered.resolve(without), reading, without) },
    scenario: new Scenario(new World(packWith(pack, reading), classPathWith(classPath, reading), options)),
    reading,
  };
}

export function checkSide(
  { discovered, scenario, reading }: OpenSide,
  { emit, onProgress }: CheckOptions,
): CheckedSide {
  const { world } = scenario;
  const targets = [...world.plan.byTarget.keys()].sort();
  const progress = (stage: string, done: number) => onProgress?.({ stage, done, total: targets.length });
  // Linking needs the classes that mixins generate, so all are patched first.
  targets.forEach((target, done) => {
    progress('Applying mixins', done);
    scenario.result(target);
  });

  const examiner = new Examiner(scenario);
  const others = new OtherPatches(scenario, reading);
  const findings = [...findingsOf(world, inspectPack(world)), ...others.findings()];
  targets.forEach((target, done) => {
    progress('Checking classes', done);
    findings.push(...examiner.findings(target).map((finding) => others.qualify(finding)));
  });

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
    ...others.notes,
    ...(emit === undefined ? [] : emitClasses(scenario, emit)),
  ];
  const standings = [...standingsOf(scenario), ...others.standings()];
  return { scenario, others, findings, standings, internalFaults: examiner.internalFaults, notes };
}

function additionsNote({ plan, nameOf }: World): string[] {
  const mods = [...new Set(plan.unknownAdditions.map(({ config }) => nameOf(config.mod)))];
  const named = mods.length > 4 ? [...mods.slice(0, 3), `${mods.length - 3} more`] : mods;
  return mods.length === 0
    ? []
    : [`The config plugins of ${listed(named)} could not be evaluated, and may add further mixins.`];
}
