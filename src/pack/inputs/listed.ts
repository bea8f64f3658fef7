import { listed } from '../../english.js';
import { InputError } from '../../errors.js';
import { cachedFile, downloadFiles, type RemoteFile } from '../download/download.js';
import type { PackOptions, Side } from '../types.js';
import { containedPath, gatheredTree, type Place } from './file-tree.js';
import type { PackSource, Versions } from './source.js';

/** A pack as a pack file describes it for one side. */
export interface Listing {
  stated: Versions;
  /** The files that come with it. */
  included: Map<string, Place>;
  /** The files to fetch; `name` is the path in the pack. Only CurseForge's API has those without an address. */
  remote: RemoteFile[];
}

const MOST_NAMES = 20;
/** Resource packs, shaders and worlds have no bearing on mixins. */
const MATTERS = /^(?:mods|config|defaultconfigs|kubejs|scripts)\/|^[^/]+$/;

export function pathInPack(path: string): string {
  const contained = containedPath(path);
  if (contained === undefined) throw new InputError(`the path "${path}" leads out of the pack`);
  return contained;
}

function namesOf(files: RemoteFile[]): string {
  const names = files.map(({ name }) => name);
  return listed(names, 'and', MOST_NAMES);
}

/** Takes the listed files from the cache, or with `download` from the network, and says which are still lacking. */
export async function sourceOfListing(
  root: string,
  side: Side,
  listing: Listing,
  options: PackOptions,
): Promise<PackSource> {
  const wanted = listing.remote.filter(({ name }) => MATTERS.test(name) && !listing.included.has(name));
  const fetchable = wanted.filter(({ urls }) => urls.length > 0);
  const paths = options.download
    ? await downloadFiles(fetchable, 'Downloading mods', options.onProgress)
    : fetchable.map(cachedFile);
  const places = new Map(listing.included);
  const lacking: RemoteFile[] = [];
  for (const [at, file] of fetchable.entries()) {
    const path = paths[at];
    if (path) places.set(file.name, path);
    else lacking.push(file);
  }
  const withheld = wanted.filter(({ urls }) => urls.length === 0);
  const notes: string[] = [];
  if (lacking.length > 0) notes.push(`The pack only lists these files, which --download fetches: ${namesOf(lacking)}.`);
  if (withheld.length > 0) {
    notes.push(
      "These files cannot be had without CurseForge's API, " +
        `so install the pack with a launcher and check that instance: ${namesOf(withheld)}.`,
    );
  }
  const partial = notes.length > 0 ? 'it may be among the files that the pack only lists' : undefined;
  return {
    root,
    tree: gatheredTree(places),
    mods: 'mods',
    side,
    stated: listing.stated,
    launcherRoots: [],
    notes,
    partial,
  };
}
