import { InputError } from '../errors.js';
import { inferGameVersion } from './detect/game-version.js';
import { plausibleLoaders } from './detect/loader.js';
import type { PackSource, Versions } from './inputs/source.js';
import { earlierLaunches, installedLoaders } from './inputs/traces.js';
import { METADATA, type Jar } from './loading.js';
import type { Platform } from './platform.js';
import { isStandalone } from './standalone.js';
import type { Loader, PackOptions } from './types.js';

/** `traces` are what installers and earlier launches have left. They choose among the loaders that the jars allow. */
function inferLoader(source: PackSource, jars: Jar[], traces: Versions[], options: PackOptions): Loader {
  const plausible = plausibleLoaders(jars);
  const traced = traces.flatMap(({ loader }) => loader ?? []);
  const loader = traced.find((each) => plausible.length === 0 || plausible.includes(each)) ?? plausible[0];
  if (loader) return loader;
  // Where no jar opens or none needs a loader, the findings are the same whatever the loader.
  if (jars.length === 0 || jars.some(({ archive }) => isStandalone(archive, options))) return 'fabric';
  const sought = Object.values(METADATA).join(', ');
  throw new InputError(
    `No jar in ${source.root} is a mod: none has ${sought}. Name the loader with --loader to check them anyway.`,
  );
}

/** Options come first, then what the pack states, then what is installed beside it, then what its jars suggest. */
export function detectPlatform(source: PackSource, jars: Jar[], options: PackOptions): Platform {
  const installed = installedLoaders(source.tree);
  const launches = earlierLaunches(source.tree);
  const loader =
    options.loader ?? source.stated.loader ?? inferLoader(source, jars, [...installed, ...launches], options);
  const isOfLoader = (versions: Versions): boolean => versions.loader === loader;
  const known = [source.stated, ...installed.filter(isOfLoader)];
  const stated = options.minecraft ?? known.find((each) => each.minecraft)?.minecraft;
  const fitting = known.find((each) => isOfLoader(each) && each.loaderVersion && (each.minecraft ?? stated) === stated);
  const launched = launches.filter(isOfLoader).flatMap((each) => each.minecraft ?? []);
  const minecraft = stated ?? inferGameVersion(jars, loader, launched);
  return {
    loader,
    loaderVersion: fitting?.loaderVersion,
    minecraft,
    side: source.side,
    inferred: !stated && minecraft !== undefined,
  };
}
