import { loadPack } from '../../src/pack/load.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';

export const inMods = (jars) =>
  Object.fromEntries(Object.entries(jars).map(([name, bytes]) => [`mods/${name}.jar`, bytes]));

/** Loads a pack of these jars, named without `.jar`. `files` are further files of the pack. */
export const load = (jars, { files, ...options } = {}) =>
  loadPack([tempFolder({ ...inMods(jars), ...files })], options);

export const ids = (pack) => pack.mods.map(({ id }) => id);
export const versions = (pack) => Object.fromEntries(pack.mods.map(({ id, version }) => [id, version]));
export const configs = (pack) => pack.configs.map(({ name }) => name);
export const accessFiles = (pack) => pack.accessFiles.map(({ kind, path, mod }) => `${kind} ${path} ${mod.id}`);
/** A conditional problem ends in a question mark. */
export const problems = (pack) =>
  pack.problems.map(({ rule, effect, condition }) => `${rule} ${effect}${condition ? '?' : ''}`);

const nestedEntries = (nested) => Object.fromEntries(nested.map((bytes, at) => [`META-INF/jars/${at}.jar`, bytes]));

export function fabricBundle(id, metadata, ...nested) {
  const entries = nestedEntries(nested);
  return fabricMod(id, { ...metadata, jars: Object.keys(entries).map((file) => ({ file })) }, entries);
}

export function quiltMod(id, loader = {}, root = {}, ...nested) {
  const entries = nestedEntries(nested);
  const quilt_loader = { group: 'test', id, version: '1.0.0', jars: Object.keys(entries), ...loader };
  return jar({ 'quilt.mod.json': { schema_version: 1, quilt_loader, ...root }, ...entries });
}

export const manifest = (attributes) => ({
  'META-INF/MANIFEST.MF': Object.entries(attributes)
    .map(([name, value]) => `${name}: ${value}\r\n`)
    .join(''),
});

const tomlMod =
  (file, defaults) =>
  (id, { version = '1.0.0', head = '', toml = '', needs = [], entries } = {}) => {
    const dependencies = needs.flatMap((fields) => [
      `[[dependencies.${id}]]`,
      ...Object.entries({ ...defaults, ...fields }).map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
    ]);
    const lines = [
      'modLoader = "javafml"',
      head,
      '[[mods]]',
      `modId = "${id}"`,
      `version = "${version}"`,
      toml,
      ...dependencies,
    ];
    return jar({ [file]: lines.join('\n'), ...entries });
  };

export const forgeMod = tomlMod('META-INF/mods.toml', { mandatory: true });
export const neoMod = tomlMod('META-INF/neoforge.mods.toml', {});

export function jarJar(artifact, artifactVersion, range, bytes) {
  const path = `META-INF/jarjar/${artifact}-${artifactVersion}.jar`;
  const listed = { identifier: { group: 'test', artifact }, version: { range, artifactVersion }, path };
  return { 'META-INF/jarjar/metadata.json': { jars: [listed] }, [path]: bytes };
}

export const prismPack = (components) => ({
  formatVersion: 1,
  components: Object.entries(components).map(([uid, version]) => ({ uid, version })),
});
