import { ifReadable, readText, textOf } from '../documents.js';
import { readDeclaration } from '../fabric/scan.js';
import { legacyEntries } from '../forge/legacy-metadata.js';
import { modEntriesOf, parseForgivingly } from '../forge/mods-toml.js';
import { firstIn, METADATA } from '../loading.js';
import { readManifest } from '../manifest.js';
import { isForgeFamily } from '../platform.js';
import type { Archive, Loader } from '../types.js';
import { parseFabricRange } from '../versions/fabric-range.js';
import type { VersionRange } from '../versions/range.js';

/** What a jar says of itself to one loader, before anything is known of the pack. */
interface Survey {
  ids: string[];
  /** The game versions that it asks for. */
  game: VersionRange | undefined;
  /** The ids that it cannot load without. */
  needs: string[];
}

function fabricSurvey(archive: Archive, loader: Loader): Survey | undefined {
  const declaration = readDeclaration(archive, loader);
  const relations = declaration?.depends.flatMap((requirement) => requirement.relations) ?? [];
  const game = relations.find(({ id }) => id === 'minecraft')?.range;
  return declaration && { ids: [declaration.id], game, needs: relations.map(({ id }) => id) };
}

const LAXEST_SYNTAX = { neo: true, readsMandatory: true };

function forgeSurvey(archive: Archive, loader: Loader): Survey | undefined {
  const name = firstIn(archive, loader === 'neoforge' ? [METADATA.neoforge, METADATA.forge] : [METADATA.forge]);
  if (!name) return loader === 'forge' ? legacySurvey(archive) : undefined;
  const { root } = parseForgivingly(readText(archive, name));
  const entries = modEntriesOf(root, readManifest(archive), LAXEST_SYNTAX);
  const dependencies = entries.flatMap((entry) => entry.dependencies);
  return {
    ids: entries.map(({ id }) => id),
    game: dependencies.find(({ id }) => id === 'minecraft')?.range,
    needs: dependencies.filter(({ type }) => type === 'required').map(({ id }) => id),
  };
}

function legacySurvey(archive: Archive): Survey {
  const entries = legacyEntries(archive);
  const version = /^1\.\d+(?:\.\d+)?$/.exec(textOf(entries[0]?.mcversion) ?? '')?.[0];
  return {
    ids: entries.map(({ modid }) => String(modid)),
    game: version ? parseFabricRange(version) : undefined,
    needs: [],
  };
}

/** Undefined for a jar that this loader has nothing to read in, or whose metadata is faulty. */
export const surveyOf = (archive: Archive, loader: Loader): Survey | undefined =>
  ifReadable(() => (isForgeFamily({ loader }) ? forgeSurvey(archive, loader) : fabricSurvey(archive, loader)));
