import { inFile, parseJsonTable, readText } from '../documents.js';
import { firstIn, METADATA, type Jar } from '../loading.js';
import type { Platform } from '../platform.js';
import { attempt } from '../problems.js';
import type { Archive, Loader, Mod, PackProblem } from '../types.js';
import { Nesting } from '../zip/nesting.js';
import type { Candidate, Declaration } from './declaration.js';
import { readFabricMetadata } from './fabric-metadata.js';
import type { Override } from './overrides.js';
import { readQuiltMetadata } from './quilt-metadata.js';

interface Scan {
  candidates: Candidate[];
  /** Mods that this side leaves out. */
  otherSide: Declaration[];
  problems: PackProblem[];
}

export const metadataFileOf = (archive: Archive, loader: Loader): string | undefined =>
  firstIn(archive, loader === 'quilt' ? [METADATA.quilt, METADATA.fabric] : [METADATA.fabric]);

export function readDeclaration(archive: Archive, loader: Loader): Declaration | undefined {
  const name = metadataFileOf(archive, loader);
  if (!name) return undefined;
  const text = readText(archive, name);
  const read = name === METADATA.quilt ? readQuiltMetadata : readFabricMetadata;
  return inFile(`${archive.label}!/${name}`, () => read(parseJsonTable(text)));
}

function modOf(
  { id, name, version, provides, depends, metadata }: Declaration,
  { file, archive }: Jar,
  parent: Mod | undefined,
): Mod {
  const firm = depends.filter(({ relations, unless }) => relations.length === 1 && unless.length === 0);
  const requires = firm.map(({ relations }) => relations[0]!.id);
  return { id, name, version, file, archive, parent, provides: provides.map((each) => each.id), requires, metadata };
}

/** Every mod in a top-level jar, however deeply nested. */
export function scanJar({ file, archive: outer }: Jar, { loader, side }: Platform, override: Override): Scan {
  const scan: Scan = { candidates: [], otherSide: [], problems: [] };
  const nesting = new Nesting();
  const visit = (archive: Archive, parent: Candidate | undefined, depth: number): void => {
    const declared = attempt('bad-metadata', file, scan.problems, () => readDeclaration(archive, loader));
    if (!declared) return;
    if (declared.side && declared.side !== side) {
      scan.otherSide.push(declared);
      return;
    }
    const declaration = override(declared, archive.label);
    const candidate = { ...declaration, mod: modOf(declaration, { file, archive }, parent?.mod), parent, depth };
    scan.candidates.push(candidate);
    for (const name of new Set(declaration.jars.filter((each) => each.endsWith('.jar')))) {
      const nested = attempt('unreadable-jar', file, scan.problems, () => nesting.open(archive, name, depth));
      if (nested) visit(nested, candidate, depth + 1);
    }
  };
  visit(outer, undefined, 0);
  return scan;
}
