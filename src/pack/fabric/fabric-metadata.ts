import { InputError } from '../../errors.js';
import { isTable, listOf, requiredText, tableOf, tablesOf, textOf, textsOf, type Table } from '../documents.js';
import { METADATA } from '../loading.js';
import { parseFabricRange } from '../versions/fabric-range.js';
import { anyOf } from '../versions/range.js';
import { configsOf, sideOf, type Declaration, type Requirement } from './declaration.js';

const MOD_ID = /^[a-z][a-z\d_-]{1,63}$/;

/** An object of ids, each with a range or a list of alternative ranges. */
export function fabricRequirements(value: unknown, key: string): Requirement[] {
  if (value !== undefined && !isTable(value)) throw new InputError(`"${key}" is not an object`);
  return Object.entries(value ?? {}).map(([id, ranges]) => {
    const texts = textsOf(ranges);
    if (texts.length !== listOf(ranges).length) throw new InputError(`the range of "${id}" is not a string`);
    return { relations: [{ id, range: anyOf(texts.map(parseFabricRange)) }], unless: [] };
  });
}

function checkedId(id: string): string {
  if (MOD_ID.test(id)) return id;
  throw new InputError(`"${id}" is no mod id, which is a lower-case letter and 1 to 63 more letters, digits, - or _`);
}

function schemaZeroParts(root: Table) {
  const mixins = tableOf(root.mixins);
  const configs = (['common', 'client', 'server'] as const).flatMap((key) =>
    textsOf(mixins[key]).map((name) => ({ name, side: key === 'common' ? undefined : key })),
  );
  const depends = fabricRequirements(root.requires, 'requires');
  const breaks = fabricRequirements(root.conflicts, 'conflicts');
  return { side: sideOf(root.side), provides: [], depends, breaks, configs, wideners: [], jars: [] };
}

function schemaOneParts(root: Table, version: string) {
  for (const key of ['mixins', 'jars', 'provides']) {
    if (key in root && !Array.isArray(root[key])) throw new InputError(`"${key}" is not an array`);
  }
  return {
    side: sideOf(root.environment),
    provides: textsOf(root.provides).map((id) => ({ id: checkedId(id), version })),
    depends: fabricRequirements(root.depends, 'depends'),
    breaks: fabricRequirements(root.breaks, 'breaks'),
    configs: configsOf(root.mixins),
    wideners: textsOf(root.accessWidener),
    jars: tablesOf(root.jars).map((jar) => requiredText(jar, 'file')),
  };
}

/** Throws `InputError` for what the loader refuses. */
export function readFabricMetadata(root: Table): Declaration {
  const schema = root.schemaVersion ?? 0;
  if (schema !== 0 && schema !== 1) throw new InputError(`its schemaVersion is ${JSON.stringify(schema)}, not 0 or 1`);
  const id = checkedId(requiredText(root, 'id'));
  const version = requiredText(root, 'version');
  const parts = schema === 0 ? schemaZeroParts(root) : schemaOneParts(root, version);
  return { id, name: textOf(root.name) || id, version, metadata: { file: METADATA.fabric, root }, ...parts };
}
