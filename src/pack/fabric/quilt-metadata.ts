import { InputError } from '../../errors.js';
import { isTable, listOf, requiredText, tableOf, textOf, textsOf, type Table } from '../documents.js';
import { METADATA } from '../loading.js';
import { parseQuiltRange } from '../versions/fabric-range.js';
import { ANY_VERSION, allOf, anyOf, type VersionRange } from '../versions/range.js';
import { configsOf, sideOf, type Declaration, type Relation, type Requirement } from './declaration.js';

function rangeOf(value: unknown): VersionRange {
  if (value === undefined) return ANY_VERSION;
  if (typeof value === 'string') return parseQuiltRange(value);
  if (Array.isArray(value)) return anyOf(value.map(rangeOf));
  if (isTable(value) && 'any' in value) return anyOf(listOf(value.any).map(rangeOf));
  if (isTable(value) && 'all' in value) return allOf(listOf(value.all).map(rangeOf));
  throw new InputError(`${JSON.stringify(value)} is no version range`);
}

/** An entry may be just an id, and an id may start with a Maven group. */
function entryOf(value: unknown): Table & { id: string } {
  const entry = typeof value === 'string' ? { id: value } : tableOf(value);
  const id = requiredText(entry, 'id');
  return { ...entry, id: id.slice(id.indexOf(':') + 1) };
}

const entriesOf = (value: unknown) => listOf(value).flat(Infinity).map(entryOf);
const relationOf = (entry: Table & { id: string }): Relation => ({ id: entry.id, range: rangeOf(entry.versions) });

/** `optional` entries need nothing, but break every version outside their range. */
export function quiltRequirements(list: unknown): { required: Requirement[]; optional: Requirement[] } {
  const required: Requirement[] = [];
  const optional: Requirement[] = [];
  for (const entries of listOf(list).map(entriesOf)) {
    const relations = entries.map(relationOf);
    const unless = entries.flatMap((entry) => entriesOf(entry.unless).map(relationOf));
    if (relations.length === 0) continue;
    if (!entries.some((entry) => entry.optional === true)) required.push({ relations, unless });
    else if (relations.length === 1) optional.push({ relations: relations.map(outside), unless });
  }
  return { required, optional };
}

const outside = ({ id, range }: Relation): Relation => ({
  id,
  range: { ...range, text: `outside ${range.text}`, accepts: (version) => !range.accepts(version) },
});

/** Throws `InputError` for what the loader refuses. */
export function readQuiltMetadata(root: Table): Declaration {
  if (root.schema_version !== 1) throw new InputError('its schema_version is not 1');
  const loader = tableOf(root.quilt_loader);
  const id = requiredText(loader, 'id');
  const version = requiredText(loader, 'version');
  const depends = quiltRequirements(loader.depends);
  return {
    id,
    name: textOf(tableOf(loader.metadata).name) || id,
    version,
    side: sideOf(tableOf(root.minecraft).environment),
    provides: entriesOf(loader.provides).map((entry) => ({ id: entry.id, version: textOf(entry.version) ?? version })),
    depends: depends.required,
    breaks: [...quiltRequirements(loader.breaks).required, ...depends.optional],
    configs: configsOf(root.mixin),
    wideners: textsOf(root.access_widener),
    jars: textsOf(loader.jars),
    metadata: { file: METADATA.quilt, root },
  };
}
