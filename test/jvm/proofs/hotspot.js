import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ByteWriter } from '../../../src/classfile/bytes.js';
import { readHeader } from '../../../src/classfile/header.js';
import { Hierarchy } from '../../../src/jvm/hierarchy.js';
import { jdkHeader } from '../../../src/jvm/jdk.js';

const SOURCE = fileURLToPath(new URL('HotSpot.java', import.meta.url));

/** What HotSpot says as it links each `[name, bytes]`: "ok" or the error. See HotSpot.java. */
export function linkOnHotSpot(jdk, subjects, { library = [], flags = [] } = {}) {
  const input = new ByteWriter();
  for (const entries of [[...library], subjects]) {
    input.u4(entries.length);
    for (const [name, bytes = []] of entries) input.u2(name.length).latin1(name).u4(bytes.length).append(bytes);
  }
  const options = { input: input.view(), encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' };
  const output = execFileSync(
    jdk.bin('java'),
    ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', ...flags, SOURCE],
    options,
  );
  const answers = output.trimEnd().split(/\r?\n/);
  if (answers.length !== subjects.length) {
    throw new Error(`HotSpot gave ${answers.length} of ${subjects.length} answers.`);
  }
  return answers;
}

/** The hierarchy of these class files by name, and of the JDK's API. */
export function hierarchyOf(classes = new Map()) {
  return new Hierarchy((name) => (classes.has(name) ? readHeader(classes.get(name)) : jdkHeader(name)));
}
