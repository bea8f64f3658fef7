// The long proofs of the class writer and the verifier, on each JDK found. See docs/verifier.md.
import { parseArgs } from 'node:util';
import { jdkClasses } from '../../../scripts/jdk/classes.js';
import { jdk, jdk25 } from '../../support/tools.js';
import { proveAcceptance } from './accept.js';
import { proveRobustness } from './corruption.js';
import { JAVA_6_STACK_MAPS, proveAgreement } from './mutants.js';
import { proveRewriting } from './rewrite.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string' }, seed: { type: 'string' }, jdk: { type: 'string' } },
});
const options = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));

const smallClasses = ({ home }) => [...jdkClasses(home, 'java\\.base/java/.*').values()].filter((c) => c.length < 6000);
const PROOFS = {
  rewrite: proveRewriting,
  accept: proveAcceptance,
  mutants: (found) => proveAgreement(found, options),
  frames: (found) => proveAgreement(found, { ...options, damage: JAVA_6_STACK_MAPS }),
  corrupt: (found) => proveRobustness(smallClasses(found), options),
};

const wanted = [jdk, jdk25].filter(({ available, version }) => available && version === (options.jdk ?? version));
const names = positionals.length > 0 ? positionals : Object.keys(PROOFS);
if (wanted.length === 0 || !names.every((name) => name in PROOFS)) {
  console.error(
    `Usage, with JDK 17 or later installed: [${Object.keys(PROOFS).join('|')}]... [--jdk N] [--count N] [--seed N]`,
  );
  process.exit(2);
}

for (const name of names) {
  for (const found of new Map(wanted.map((each) => [each.version, each])).values()) {
    const { failures, summary } = PROOFS[name](found);
    for (const failure of failures.slice(0, 40)) console.log(failure);
    console.log(`${failures.length === 0 ? 'ok' : 'FAILED'} ${name}, JDK ${found.version}: ${summary}`);
    if (failures.length > 0) process.exitCode = 1;
  }
}
