import { slashed } from '../../classfile/descriptor.js';
import { InputError } from '../../errors.js';
import type { Finding, ModSummary, Report } from '../../report/types.js';
import { openSide } from '../open-side.js';
import type { CheckOptions } from '../types.js';
import { shrink } from './shrink.js';
import { Variants, type Draw } from './variants.js';

export interface FuzzOptions extends CheckOptions {
  runs: number;
  /** Run n uses the seed `seed + n`, so `{ seed: failure.seed, runs: 1 }` replays a failure. */
  seed: number;
}

/** An error that the pack as it stands does not have. */
export interface FuzzFailure {
  seed: number;
  /** The smallest set of mods that shows it, with what they depend on, in the order that shows it. */
  mods: string[];
  /** Whether these mods show it only in that order, and not in the order that the loader gives them today. */
  needsOrder: boolean;
  finding: Finding;
}

export interface FuzzReport {
  schemaVersion: 1;
  seed: number;
  runs: number;
  pack: Report['pack'];
  /** Errors of the pack as it stands, which a plain check reports and fuzzing passes over. */
  knownErrors: number;
  failures: FuzzFailure[];
  mods: ModSummary[];
  internalFaults: Report['internalFaults'];
}

/** A finding's fingerprint does not say who loses, and in another load order that is the news. */
const identityOf = ({ fingerprint, effect, parties }: Finding) =>
  `${fingerprint} ${effect} ${effect === 'crash' ? parties[0]?.mixin : ''}`;

/** Checks random subsets of a pack's mods in random load orders, and shrinks each new error to the mods it needs. */
export async function fuzz(inputs: string[], options: FuzzOptions): Promise<FuzzReport> {
  const { runs, seed, side, onProgress } = options;
  if (side === 'both') throw new InputError('Fuzzing takes one side at a time: use --side client or --side server.');
  const opened = await openSide(inputs, { ...options, cache: false }, side);
  const variants = new Variants(opened);
  const known = variants.errors(variants.whole);
  const seen = new Set(known.map(identityOf));
  const failures: FuzzFailure[] = [];
  for (let run = 0; run < runs; run++) {
    onProgress?.({ stage: 'Trying subsets and load orders', done: run, total: runs });
    const draw = variants.draw(seed + run);
    for (const finding of variants.errors(draw)) {
      if (seen.has(identityOf(finding))) continue;
      seen.add(identityOf(finding));
      failures.push({ seed: seed + run, ...shrunk(variants, draw, finding) });
    }
  }

  const { pack, classPath } = opened.world;
  return {
    schemaVersion: 1,
    seed,
    runs,
    pack: { loader: pack.loader, minecraft: pack.minecraft ?? null, side: pack.side, gameJars: classPath.gameJars },
    knownErrors: known.length,
    failures,
    mods: pack.mods.map(({ id, name, version, file }) => ({ id, name, version, file })),
    internalFaults: variants.internalFaults(),
  };
}

function shrunk(variants: Variants, draw: Draw, finding: Finding): Omit<FuzzFailure, 'seed'> {
  const target = slashed(finding.target!.class);
  const showing = (candidate: Draw) =>
    variants.errors(candidate, target).find((other) => identityOf(other) === identityOf(finding));
  const jars = shrink(draw.jars, (subset) => showing({ ...draw, jars: subset }) !== undefined);
  const smallest = { ...draw, jars };
  return {
    mods: variants.modsOf(smallest),
    needsOrder: showing({ ...smallest, order: variants.whole.order }) === undefined,
    finding: showing(smallest)!,
  };
}
