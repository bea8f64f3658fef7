import { inFile, parseJsonTable, readText, requiredText, tableOf, tablesOf, textOf, type Table } from '../documents.js';
import type { Archive } from '../types.js';
import { parseMavenRange } from '../versions/maven.js';
import type { VersionRange } from '../versions/range.js';

const JAR_JAR = 'META-INF/jarjar/metadata.json';

/** How a jar names one that it nests. */
export interface Coordinate {
  artifact: string;
  version: string;
  range: VersionRange;
  /** A bare version in the place of a range asks for that version. */
  recommended: string | undefined;
}

function coordinateOf(identifier: Table, version: Table): Coordinate {
  const range = textOf(version.range) ?? '';
  return {
    artifact: `${textOf(identifier.group) ?? ''}:${requiredText(identifier, 'artifact')}`,
    version: textOf(version.artifactVersion) ?? '',
    range: parseMavenRange(range),
    recommended: /^\w/.test(range) ? range : undefined,
  };
}

/** The jars that one says it nests. Throws `InputError`. */
export function nestedIn(archive: Archive): { coordinate: Coordinate; path: string }[] {
  if (!archive.has(JAR_JAR)) return [];
  const text = readText(archive, JAR_JAR);
  return inFile(`${archive.label}!/${JAR_JAR}`, () =>
    tablesOf(parseJsonTable(text).jars).map((entry) => ({
      coordinate: coordinateOf(tableOf(entry.identifier), tableOf(entry.version)),
      path: requiredText(entry, 'path').replace(/^\//, ''),
    })),
  );
}
