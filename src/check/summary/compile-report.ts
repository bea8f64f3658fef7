import { slashed } from '../../classfile/descriptor.js';
import { unique, uniqueBy } from '../../collections.js';
import { SEVERITIES } from '../../report/findings.js';
import type { Effect, Finding, MixinStatus, Report, Verdict } from '../../report/types.js';
import { isCertainCrash } from '../findings/findings.js';
import type { CheckedSide } from '../side.js';

const EFFECT_ORDER: Effect[] = ['crash', 'wrong', 'lost', 'risk'];
/** When the sides disagree on a mixin, the state that says least about it stands. */
const STATE_ORDER: MixinStatus['state'][] = ['undecided', 'not-applied', 'applied', 'off'];

const byUrgency = (a: Finding, b: Finding) =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  EFFECT_ORDER.indexOf(a.effect) - EFFECT_ORDER.indexOf(b.effect);

/** One report for one side, or for both. */
export function compileReport(sides: readonly CheckedSide[]): Report {
  const worlds = sides.map(({ scenario }) => scenario.world);
  const { pack } = worlds[0]!;
  const findings = mergeFindings(sides);
  const mixins = mergeStatuses(sides);
  const mods = uniqueBy(
    worlds.flatMap((world) => world.pack.mods),
    ({ id }) => id,
  );
  const configs = new Set(worlds.flatMap(({ plan }) => plan.configs.map(({ mod, name }) => `${mod} ${name}`)));
  const internalFaults = uniqueBy(
    sides.flatMap((side) => side.internalFaults),
    (fault) => fault.class,
  );
  const count = (state: MixinStatus['state']) => mixins.filter((mixin) => mixin.state === state).length;
  return {
    schemaVersion: 1,
    verdict: verdictOf(sides, findings),
    pack: {
      loader: pack.loader,
      minecraft: pack.minecraft ?? null,
      side: sides.length > 1 ? 'both' : pack.side,
      gameJars: unique(worlds.flatMap(({ classPath }) => classPath.gameJars)),
    },
    findings,
    coverage: {
      mods: mods.length,
      configs: configs.size,
      mixins: mixins.length - count('off'),
      applied: count('applied'),
      notApplied: count('not-applied'),
      undecided: count('undecided'),
      internalFaults: internalFaults.length,
    },
    mixins,
    mods: mods.map(({ id, name, version, file }) => ({ id, name, version, file })),
    transformers: uniqueBy(
      sides.flatMap(({ others }) => others.summaries()),
      ({ mod, system, name }) => `${mod} ${system} ${name}`,
    ),
    notes: unique(sides.flatMap(({ notes }) => notes)),
    internalFaults,
  };
}

function mergeFindings(sides: readonly CheckedSide[]): Finding[] {
  const merged = new Map<string, Finding>();
  const subjects = sides[0]!.scenario.world.pack.subjects;
  for (const finding of sides.flatMap(({ findings }) => findings).sort(byUrgency)) {
    if (subjects && !involves(sides[0]!, finding, subjects)) continue;
    const twin = merged.get(finding.fingerprint);
    if (twin) twin.sides = unique([...twin.sides, ...finding.sides]).sort();
    else merged.set(finding.fingerprint, finding);
  }
  return [...merged.values()];
}

/** As a party, or as the owner of the class that is patched. */
function involves({ scenario }: CheckedSide, { parties, target }: Finding, mods: ReadonlySet<string>): boolean {
  const host = target && scenario.world.modOf(slashed(target.class));
  return parties.some(({ mod }) => mods.has(mod)) || mods.has(host ?? '');
}

function mergeStatuses(sides: readonly CheckedSide[]): MixinStatus[] {
  const merged = new Map<string, MixinStatus>();
  for (const { open: _open, ...status } of sides.flatMap(({ standings }) => standings)) {
    const key = `${status.mod} ${status.name}`;
    const twin = merged.get(key);
    if (!twin || STATE_ORDER.indexOf(status.state) < STATE_ORDER.indexOf(twin.state)) merged.set(key, status);
  }
  return [...merged.values()];
}

function verdictOf(sides: readonly CheckedSide[], findings: readonly Finding[]): Verdict {
  if (findings.some(isCertainCrash)) return 'crashes';
  const isOpen = ({ findings, standings, internalFaults, scenario }: CheckedSide) =>
    findings.some(({ effect }) => effect === 'crash') ||
    standings.some(({ open }) => open) ||
    internalFaults.length > 0 ||
    scenario.world.plan.unknownAdditions.length > 0;
  return sides.some(isOpen) ? 'unknown' : 'starts';
}
