import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { openClassPath } from '../../src/game/class-path.js';
import { loadPack } from '../../src/pack/load.js';
import { createDeciders } from '../../src/plugins/deciders.js';
import { fabricMod, tempFolder } from '../support/jars.js';
import { jdk } from '../support/tools.js';

const IMPORTS = ['java.io', 'java.net', 'java.nio.file', 'java.util', 'java.util.function']
  .map((name) => `import ${name}.*;`)
  .join('');

export const javaFile = (name) => fs.readFileSync(new URL(`java/${name}`, import.meta.url), 'utf8');

/** Compiles sources by path. Returns the folder, and the classes of the package `demo` as jar entries. */
export function compile(sources) {
  const folder = tempFolder(sources);
  execFileSync(jdk.bin('javac'), ['-nowarn', '-encoding', 'UTF-8', ...Object.keys(sources)], {
    cwd: folder,
    stdio: 'pipe',
  });
  const names = fs.readdirSync(path.join(folder, 'demo')).filter((name) => name.endsWith('.class'));
  return {
    folder,
    classes: Object.fromEntries(
      names.map((name) => [`demo/${name}`, fs.readFileSync(path.join(folder, 'demo', name))]),
    ),
  };
}

/** Sources of plugins by class name, from the bodies of `onLoad` and `shouldApplyMixin` and any other members. */
export function pluginSources(plugins) {
  const source = (name, { load = '', ask = 'return true;', members = '' }) => `package demo; ${IMPORTS}
    public class ${name} {
      ${members}
      public void onLoad(String mixinPackage) throws Exception { ${load} }
      public boolean shouldApplyMixin(String target, String mixin) throws Exception { ${ask} }
    }`;
  return Object.fromEntries(
    Object.entries(plugins).map(([name, plugin]) => [`demo/${name}.java`, source(name, plugin)]),
  );
}

export async function openFolder(files, options = {}) {
  const pack = await loadPack([tempFolder(files)], options);
  const classPath = await openClassPath(pack, {});
  return { pack, classPath, deciders: createDeciders(pack, classPath) };
}

export const openPack = (classes, files = {}) =>
  openFolder({ 'mods/demo.jar': fabricMod('demo', {}, classes), ...files });

export function ask(deciders, name, mod = 'demo', mixin = 'demo.mixin.Thing') {
  return deciders
    .openPlugin({ name: 'demo.mixins.json', mod, plugin: `demo.${name}`, package: 'demo.mixin' })
    .shouldApply('game.Target', mixin);
}
