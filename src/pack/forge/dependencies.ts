import { parseToml, tableOf, textsOf, type Table } from '../documents.js';
import { readDocument } from '../inputs/file-tree.js';
import { attempt } from '../problems.js';
import type { PackFiles, PackProblem, Side } from '../types.js';
import type { Unmet } from '../unmet.js';
import { ANY_VERSION } from '../versions/range.js';
import type { Dialect } from './dialect.js';
import { LAXER_TOML, NO_VERSION, type Dependency } from './mods-toml.js';
import type { Declared } from './scan.js';

const SETTINGS = 'config/fml.toml';

const orderOnly = (id: string, ordering: string): Dependency => ({
  id,
  ordering,
  range: ANY_VERSION,
  type: 'optional',
  side: undefined,
});

function readSettings(files: PackFiles, problems: PackProblem[]): Table {
  const faults: PackProblem[] = [];
  const settings = attempt('bad-config', SETTINGS, faults, () => readDocument(files, SETTINGS, parseToml));
  problems.push(...faults.map((fault) => ({ ...fault, condition: LAXER_TOML })));
  return settings ?? {};
}

/** NeoForge's `dependencyOverrides`: `-id` drops a constraint, and `+id` loads after that mod. */
export function readOverrides(
  files: PackFiles,
  { neo }: Dialect,
  problems: PackProblem[],
): (declared: Declared) => Declared {
  const overrides = neo ? tableOf(readSettings(files, problems).dependencyOverrides) : {};
  return ({ mod, dependencies }) => {
    const changes = textsOf(overrides[mod.id]);
    const kept = dependencies.map((each) =>
      changes.includes(`-${each.id}`) ? orderOnly(each.id, each.ordering) : each,
    );
    const followed = changes.filter((change) => change.startsWith('+')).map((change) => change.slice(1));
    return { mod, dependencies: [...kept, ...followed.map((id) => orderOnly(id, 'after'))] };
  };
}

/** `bridged` holds the ids of mods that are there in a version which we do not compare. */
export function unmetAmong(
  mods: Declared[],
  { builtIns, neo }: Dialect,
  side: Side,
  bridged: ReadonlySet<string>,
): Unmet[] {
  const byId = new Map(mods.map(({ mod }) => [mod.id, mod]));
  /** Undefined for what is absent, and empty for what is there in an unknown version. */
  const versionsOf = (id: string): string[] | undefined => {
    if (builtIns.has(id)) return builtIns.get(id);
    const mod = byId.get(id);
    if (mod) return [mod.version];
    return bridged.has(id) ? [] : undefined;
  };
  const faultOf = ({ id, range, type }: Dependency): Unmet['kind'] | undefined => {
    const versions = versionsOf(id);
    if (!versions) return type === 'required' ? 'needs' : undefined;
    if (versions.length === 0 || type === 'discouraged') return undefined;
    const inRange = versions.some((version) => range.accepts(version) || (neo && version === NO_VERSION));
    if (type === 'incompatible') return inRange ? 'breaks' : undefined;
    return inRange ? undefined : 'needs';
  };
  return mods.flatMap(({ mod, dependencies }) =>
    dependencies.flatMap((dependency) => {
      const { id, range } = dependency;
      const kind = (dependency.side ?? side) === side && faultOf(dependency);
      return kind ? [{ kind, mod, id, range: range.text, found: byId.get(id) ?? builtIns.get(id)?.[0] }] : [];
    }),
  );
}
