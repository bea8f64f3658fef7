// Holds generated packs against the real Mixin, and writes each disagreement out as a small case.
import { Option, program } from 'commander';
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { referenceVersions } from '../../scripts/corpus/reference.js';
import { memberPacks, riskyPacks, validPacks } from './generator/packs.js';
import { Oracle } from './oracle.js';
import { Tally } from './tally.js';
import { shrink, tryPacks } from './trials.js';

const BATCH = 100;
/** The arbitraries that a run draws from in turn. */
const KINDS = { injectors: [validPacks, riskyPacks, riskyPacks, riskyPacks], members: [memberPacks] };

program
  .name('npm run properties --')
  .option('--runs <n>', 'how many packs to generate', Number, 1000)
  .option('--seed <n>', 'the same seed gives the same packs', Number, Date.now() % 1e6)
  .addOption(new Option('--kind <kind>', 'what the mods meet over').choices(Object.keys(KINDS)).default('injectors'))
  .option('--only <numbers...>', 'try just these packs of the run', (text, known = []) => [
    ...known,
    ...text.split(',').map(Number),
  ])
  .option('--shrink <n>', 'how many disagreements to shrink', Number, 3)
  .option('--bail', 'stop after the first batch with a fault')
  .option('--features', 'print how often each feature was reached')
  .option('--out <folder>', 'where the cases go', 'corpus/cases/generated');
const options = program.parse().opts();

const arbitraries = KINDS[options.kind];

/** Each pack has a seed of its own, so that one can be made without the others. */
function packNumbered(number) {
  const [pack] = fc.sample(arbitraries[number % arbitraries.length], {
    seed: options.seed * 1e6 + number,
    numRuns: 1,
  });
  return pack;
}

function writeCase(number, { pack, fault }) {
  const file = path.join(options.out, `seed-${options.seed}-pack-${number}.case`);
  fs.mkdirSync(options.out, { recursive: true });
  fs.writeFileSync(file, `Generated: ${fault.split('\n')[0]}\n${pack.source}`);
  console.log(`wrote ${file}`);
}

async function findFaults(oracle, numbers, tally) {
  const faults = [];
  for (let done = 0; done < numbers.length && !(options.bail && faults.length > 0); done += BATCH) {
    const batch = numbers.slice(done, done + BATCH);
    const { errors, trials } = await tryPacks(oracle, batch.map(packNumbered));
    if (errors) throw new Error(`A generated pack does not compile:\n${errors}`);
    trials.forEach((trial, index) => {
      tally.add(trial);
      if (!trial.fault) return;
      console.log(`pack ${batch[index]}: ${trial.fault.slice(0, 400)}`);
      faults.push([batch[index], trial]);
    });
    if (process.stderr.isTTY) process.stderr.write(`${tally.packs} of ${numbers.length}\r`);
  }
  return faults;
}

const { mixin, extras, kind } = referenceVersions();
console.log(`Mixin ${mixin}, MixinExtras ${extras}, seed ${options.seed}`);
if (kind !== 'exact') console.log('These are the fallback versions, which differ in some packs: set REFERENCE_LIBS.');
const oracle = new Oracle();
try {
  const tally = new Tally();
  const faults = await findFaults(oracle, options.only ?? [...Array(options.runs).keys()], tally);
  if (options.features) console.table(tally.features());
  for (const [number, trial] of faults.slice(0, options.shrink)) {
    writeCase(number, await shrink(oracle, trial));
  }
  console.log(`${tally.summary()}: ${tally.packs - faults.length} passed, ${faults.length} failed`);
  process.exitCode = faults.length === 0 ? 0 : 1;
} finally {
  await oracle.close();
}
