// Compiles the cases of the other patch systems. No tool records these: the .json beside each is model-labelled.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { writeFiles } from '../../test/support/jars.js';
import { inTemporaryFolder } from '../folders.js';
import { flatten, listCases, PATCHER_CASES } from './cases.js';
import { reference } from './reference.js';

const STAND_INS = path.join(PATCHER_CASES, 'stand-ins');
const mixinJars = reference('classpath').trim();

function sectionsOf({ source }) {
  const [, ...parts] = source.split(/^-- (.+) --\n/m);
  return parts.flatMap((name, at) => (at % 2 === 0 ? [[name, parts[at + 1]]] : []));
}

/** The class files of these sources, as pairs of path and bytes. */
function javac(sources) {
  return inTemporaryFolder((work) => {
    writeFiles(work, Object.fromEntries(sources));
    const out = path.join(work, 'out');
    const options = ['-g', '-proc:none', '-implicit:none', '--release', '17', '-sourcepath', STAND_INS];
    const args = [...options, '-cp', mixinJars, '-d', out, ...sources.map(([name]) => name)];
    execFileSync('javac', args, { cwd: work, stdio: 'inherit' });
    return Object.entries(flatten(out));
  });
}

/** The pack's files, each source replaced by its classes. */
function compile(testCase) {
  const sections = sectionsOf(testCase);
  const classes = javac(sections.filter(([name]) => name.endsWith('.java')));
  const files = sections.flatMap(([name, text]) => {
    if (!name.endsWith('.java')) return [[name, text]];
    const [jar, base] = name.slice(0, -'.java'.length).split('!/');
    const own = classes.filter(([entry]) => entry === `${base}.class` || entry.startsWith(`${base}$`));
    return own.map(([entry, bytes]) => [`${jar}!/${entry}`, bytes]);
  });
  return Object.fromEntries(files);
}

for (const testCase of listCases(process.argv.slice(2), PATCHER_CASES).filter((each) => !each.isRecorded())) {
  testCase.saveCompiled(compile(testCase));
  console.log(testCase.name);
}
