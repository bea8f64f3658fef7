import { Mappings } from './mappings.js';
import type { MappingTable } from './table.js';

const RUN_TIME_NAMESPACES = ['intermediary', 'srg', 'searge'];

/** The column that a loader would rename to. ProGuard alone puts the obfuscated names last. */
export function runTimeColumn({ namespaces, complete }: MappingTable): number {
  const named = namespaces.findIndex((namespace) => RUN_TIME_NAMESPACES.includes(namespace));
  if (named >= 0) return named;
  return complete ? 0 : namespaces.findLastIndex((namespace) => namespace !== 'id');
}

/** The first column that does not hold the run-time names. */
const obfuscatedColumn = (table: MappingTable): number => (runTimeColumn(table) === 0 ? 1 : 0);

/** The column with the most of these class names. A tie goes against the run-time one: members may still differ. */
function bestColumn(table: MappingTable, names: ReadonlySet<string>): { column: number; hits: number } {
  const rows = [...table.classes.values()];
  const runTime = runTimeColumn(table);
  return table.namespaces
    .map((_, column) => ({ column, hits: rows.filter((row) => names.has(row.names[column]!)).length }))
    .sort((a, b) => b.hits - a.hits || Number(a.column === runTime) - Number(b.column === runTime))[0]!;
}

/**
 * The mappings from the names of a game's classes, or without a game from the obfuscated ones, to the run-time names.
 * A further table either goes on from where the earlier ones end, or fills their gaps.
 */
export function combineMappings(tables: MappingTable[], gameClasses?: ReadonlySet<string>): Mappings {
  const [first, ...rest] = tables as [MappingTable, ...MappingTable[]];
  const oriented = (table: MappingTable, from: number): Mappings => Mappings.between(table, from, runTimeColumn(table));
  let combined = oriented(first, gameClasses ? bestColumn(first, gameClasses).column : obfuscatedColumn(first));
  for (const table of rest) {
    const beside = bestColumn(table, gameClasses ?? new Set(combined.classes.keys()));
    const after = bestColumn(table, new Set([...combined.classes.values()].map(({ to }) => to)));
    if (after.hits > beside.hits) combined = combined.followedBy(oriented(table, after.column));
    // Mojang's names give way to a loader's, in whichever order the files come.
    else if (combined.complete) combined = oriented(table, beside.column).filledFrom(combined);
    else combined = combined.filledFrom(oriented(table, beside.column));
  }
  return combined;
}
