// Lists what keeps config plugins from being decided, by the number of mixins that hang on it:
//   npx tsx scripts/plugin-stoppers.js [--side server] [--off] PACK...
import { parseArgs } from 'node:util';
import { openSide } from '../src/check/open-side.js';
import { groupBy } from '../src/collections.js';

const options = { side: { type: 'string' }, off: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

function printCounts(reasons) {
  const groups = [...groupBy(reasons, (reason) => reason)].sort(([, a], [, b]) => b.length - a.length);
  for (const [reason, same] of groups) console.log(String(same.length).padStart(6), reason);
}

for (const folder of positionals) {
  const { plan } = (await openSide([folder], { cache: false }, values.side)).world;
  const undecided = plan.mixins.flatMap((mixin) => mixin.undecided ?? []);
  const off = plan.idle.filter(({ state }) => state === 'off');
  console.log(`${folder}: ${undecided.length} of ${plan.mixins.length} undecided, ${off.length} off`);
  printCounts([...undecided, ...plan.unknownAdditions.map(({ reason }) => `(getMixins) ${reason}`)]);
  if (values.off) for (const { name } of off) console.log('   off', name);
}
