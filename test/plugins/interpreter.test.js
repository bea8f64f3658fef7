import { execFileSync } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { Sandbox } from '../../src/plugins/sandbox/sandbox.js';
import { jdk } from '../support/tools.js';
import { compile, javaFile, openPack } from './support.js';

/** Runs static methods of a class on a real JVM and in the interpreter. `cases` are pairs of a title and a method. */
function agreeOn(className, source, cases) {
  const owner = `demo/${className}`;
  const methods = cases.map(([, method]) => method);
  let expected, sandbox;
  beforeAll(async () => {
    const { folder, classes } = compile({ [`${owner}.java`]: source });
    const command = ['-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8', `demo.${className}`, ...methods];
    expected = execFileSync(jdk.bin('java'), command, { cwd: folder, encoding: 'utf8' }).split('\n');
    const { pack, classPath } = await openPack(classes);
    sandbox = new Sandbox(pack, classPath);
  }, 60_000);

  it.each(cases)('%s', (_, name) => {
    const { vm } = sandbox;
    const member = { owner, name, desc: '()Ljava/lang/String;' };
    const run = () => {
      const cls = vm.classes.load(owner);
      vm.initialise(cls);
      return vm.invoke(cls.method(name, member.desc, true), member, []);
    };
    const value = expected[methods.indexOf(name)];
    expect(sandbox.evaluate({ mod: 'demo', plugin: name }, run)).toEqual({ known: true, value });
  });
}

jdk.describe('the interpreter agrees with a real JVM on', () => {
  const source = javaFile('Probes.java');
  const cases = [...source.matchAll(/public static String (\w+)\(\)/g)].map(([, name]) => [name, name]);
  agreeOn('Probes', source, cases);
});

jdk.describe("the JDK's models agree with a real JVM on", () => {
  const expressions = javaFile('expressions.txt')
    .split(/\n(?! )/)
    .filter((line) => line && !line.startsWith('//'));
  const methods = expressions.map((code, at) => `public static String line${at}() { return outcome(() -> ${code}); }`);
  const source = javaFile('Expressions.java').replace('// METHODS', () => methods.join('\n'));
  const cases = expressions.map((code, at) => [code, `line${at}`]);
  agreeOn('Expressions', source, cases);
});
