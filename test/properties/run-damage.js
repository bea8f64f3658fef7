// Checks many damaged packs, and prints those that mixcheck does not cope with.
import { program } from 'commander';
import fc from 'fast-check';
import { damages, judgeDamage } from './damage.js';

const { runs, seed } = program
  .name('npm run damage --')
  .option('--runs <n>', 'how many packs to damage', Number, 5000)
  .option('--seed <n>', 'the same seed gives the same damage', Number, Date.now() % 1e6)
  .parse()
  .opts();

let failed = 0;
for (const drawn of fc.sample(damages, { numRuns: runs, seed, unbiased: true })) {
  const fault = await judgeDamage(drawn);
  if (!fault) continue;
  console.log(`${JSON.stringify(drawn)}\n  ${fault}`);
  failed++;
}
console.log(`${runs} damaged packs (seed ${seed}): ${runs - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
