// Lists what keeps config plugins from being decided, by the number of mixins that hang on it:
//   npx tsx scripts/plugin-stoppers.js [--side server] [--off] PACK...
import { parseArgs } from 'node:util';
import { openClassPath } from '../src/game/class-path.js';
import { Hierarchy } from '../src/jvm/hierarchy.js';
import { buildPlan } from '../src/mixin/planning/build-plan.js';
import { loadPack } from '../src/pack/load.js';
import { createDeciders } from '../src/plugins/deciders.js';

const options = { side: { type: 'string' }, off: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

function printCounts(reasons) {
  const counts = new Map();
  for (const reason of reasons) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  for (const [reason, count] of [...counts].sort((a, b) => b[1] - a[1])) console.log(String(count).padStart(6), reason);
}

for (const folder of positionals) {
  const pack = await loadPack([folder], { side: values.side });
  const classPath = await openClassPath(pack, {});
  const start = process.cpuUsage();
  const plan = buildPlan({
    declarations: pack.configs,
    runtime: pack.runtime,
    side: pack.side,
    resource: (name) => classPath.resource(name),
    classBytes: (name) => classPath.bytes(name),
    hierarchy: new Hierarchy((name) => classPath.header(name)),
    deciders: createDeciders(pack, classPath),
  });
  const milliseconds = Math.round(process.cpuUsage(start).user / 1000);
  const undecided = plan.mixins.flatMap((mixin) => mixin.undecided ?? []);
  const off = plan.idle.filter(({ state }) => state === 'off');
  console.log(
    `${folder}: ${undecided.length} of ${plan.mixins.length} undecided, ${off.length} off; planned in ${milliseconds} ms of CPU`,
  );
  printCounts([...undecided, ...plan.unknownAdditions.map(({ reason }) => `(getMixins) ${reason}`)]);
  if (values.off) for (const { name } of off) console.log('   off', name);
}
