import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder } from '../../../scripts/folders.js';
import { jdkClasses } from '../../../scripts/jdk/classes.js';
import { readClass } from '../../../src/classfile/read.js';
import { writeClass } from '../../../src/classfile/write.js';
import { assemble } from '../../../src/jvm/assemble.js';
import { verifyClass } from '../../../src/jvm/verifier/verify.js';
import { hierarchyOf, linkOnHotSpot } from './hotspot.js';

/** Nothing that starts the JVM or compiles the harness uses it. */
const PLANT_IN = 'java/util/Timer';

function rewrite(bytes, hierarchy) {
  const node = readClass(bytes);
  for (const method of node.methods) method.code = method.peekCode();
  return assemble(node, hierarchy).bytes;
}

function withBadFrame(bytes) {
  const node = readClass(bytes);
  const insns = node.methods.flatMap(({ code }) => [...(code?.insns ?? [])]);
  insns.find(({ form }) => form === 'append').locals[0] = 'F';
  return writeClass(node);
}

/** HotSpot trusts the boot classes unless told to verify all. */
function linkAsJavaBase(jdk, classes) {
  return inTemporaryFolder((folder) => {
    for (const [name, bytes] of classes) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, `${name}.class`), bytes);
    }
    const flags = ['-Xverify:all', '-Xshare:off', '--patch-module', `java.base=${folder}`];
    return linkOnHotSpot(
      jdk,
      classes.map(([name]) => [name]),
      { flags },
    );
  });
}

/** Decodes classes of java.base, writes them with new frames, and has both verifiers check them. */
export function proveRewriting(jdk, pattern = '.*') {
  const classes = jdkClasses(jdk.home, `java\\.base/(${pattern}|${PLANT_IN})`);
  const hierarchy = hierarchyOf(classes);
  const rewritten = [...classes].map(([name, bytes]) => [name, rewrite(bytes, hierarchy)]);
  const answers = linkAsJavaBase(jdk, rewritten);
  const failures = rewritten.flatMap(([name, bytes], index) => [
    ...(answers[index] === 'ok' ? [] : [`${name}: ${answers[index]}`]),
    ...verifyClass(bytes, hierarchy).faults.map(({ method, message }) => `${name}.${method}: ${message}`),
  ]);
  const [planted] = linkAsJavaBase(jdk, [[PLANT_IN, withBadFrame(new Map(rewritten).get(PLANT_IN))]]);
  if (!planted.startsWith('java.lang.VerifyError')) failures.push(`The planted bad frame gave: ${planted}`);
  const passed = answers.filter((answer) => answer === 'ok').length;
  const summary =
    `${passed} of ${classes.size} rewritten classes pass HotSpot; ` +
    `a planted bad frame gives ${planted.split(':')[0]}`;
  return { checked: classes.size, failures, summary };
}
