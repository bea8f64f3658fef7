import { execFileSync } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { Sandbox } from '../../src/plugins/sandbox.js';
import { jdk } from '../support/tools.js';
import { compile, javaFile, openPack } from './support.js';

const source = javaFile('Probes.java');
const names = [...source.matchAll(/public static String (\w+)\(\)/g)].map(([, name]) => name);

jdk.describe('the interpreter agrees with a real JVM', () => {
  let expected, sandbox;
  beforeAll(async () => {
    const { folder, classes } = compile({ 'demo/Probes.java': source });
    expected = execFileSync(jdk.bin('java'), ['demo.Probes', ...names], { cwd: folder, encoding: 'utf8' }).split('\n');
    const { pack, classPath } = await openPack(classes);
    sandbox = new Sandbox(pack, classPath);
  }, 60_000);

  it.each(names)('on %s', (name) => {
    const { vm } = sandbox;
    const member = { owner: 'demo/Probes', name, desc: '()Ljava/lang/String;' };
    const run = () => vm.invoke(vm.classes.load(member.owner).method(name, member.desc, true), member, []);
    expect(sandbox.evaluate({ mod: 'demo', plugin: name }, run)).toEqual({
      known: true,
      value: expected[names.indexOf(name)],
    });
  });
});
