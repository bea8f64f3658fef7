import { memoised, unique } from '../../collections.js';
import { idsOf } from '../fabric/declaration.js';
import { scanJar as scanFabricJar } from '../fabric/scan.js';
import { METADATA, type Jar, type Loading, type ModLoader } from '../loading.js';
import type { Platform } from '../platform.js';
import { foreignJar, isOptiFine } from '../problems.js';
import type { Mod, PackFiles, PackProblem } from '../types.js';
import { configsIn } from './configs.js';
import { readOverrides, unmetAmong } from './dependencies.js';
import { dialectOf } from './dialect.js';
import { loadOrder } from './order.js';
import { scanJar, type ModFile } from './scan.js';
import { selectFiles } from './selection.js';

const isConnector = ({ archive, mods }: ModFile): boolean =>
  mods.some(({ mod }) => mod.id === 'connectormod' || mod.id === 'connector') ||
  archive.has('org/sinytra/connector/service/ConnectorLoaderService.class') ||
  archive.has('dev/su5ed/sinytra/connector/service/ConnectorLoaderService.class');

const connectorNote = (bridged: Jar[]): string =>
  'Sinytra Connector rewrites Fabric mods as the game starts, so their mixins were not checked: ' +
  `${bridged.map(({ file }) => file).join(', ')}.`;

/** Files with mods in the order of their first-loaded mod, then libraries. */
function inOrderOf(mods: Mod[], files: ModFile[]): ModFile[] {
  const byArchive = new Map(files.map((file) => [file.archive, file]));
  return unique([...mods.map(({ archive }) => byArchive.get(archive)!), ...files]);
}

/** Forge from 1.13 on, and NeoForge. */
export function forgeLoader(platform: Platform, packFiles: PackFiles): ModLoader {
  const dialect = dialectOf(platform);
  const packProblems: PackProblem[] = [];
  const override = readOverrides(packFiles, dialect, packProblems);
  const scanOf = memoised((jar: Jar) => scanJar(jar, dialect, platform.side));
  const fabricIdsOf = memoised((jar: Jar) =>
    scanFabricJar(jar, { ...platform, loader: 'fabric' }, (declaration) => declaration).candidates.flatMap(idsOf),
  );
  return (jars): Loading => {
    const scans = jars.map(scanOf).filter(({ files }) => platform.side === 'client' || !files[0]?.clientOnly);
    const problems = [...packProblems, ...scans.flatMap((scan) => scan.problems)];
    const found = scans.flatMap((scan) => scan.files);
    const selected = selectFiles(found, problems);
    const passedOver = jars.filter((jar) => scanOf(jar).files.length + scanOf(jar).problems.length === 0);
    const bridged = selected.some(isConnector) ? passedOver.filter(({ archive }) => archive.has(METADATA.fabric)) : [];
    const foreign = passedOver.filter((jar) => !bridged.includes(jar) && !isOptiFine(jar.archive));
    problems.push(...foreign.map((jar) => foreignJar(jar, platform.loader)));

    const declared = selected.flatMap(({ mods }) => mods).map(override);
    const ordered = loadOrder(declared, problems);
    const files = dialect.sortsForMixin ? inOrderOf(ordered, selected) : selected;
    const bridgedIds = new Set(bridged.flatMap(fabricIdsOf).map((id) => id.replaceAll('-', '_')));
    const present = new Set([...ordered.map(({ id }) => id), ...dialect.builtIns.keys(), ...bridgedIds]);
    // A library's mixins need a mod to be reported under.
    const standIns = files
      .filter(({ configs, owner }) => configs.length > 0 && !present.has(owner.id))
      .map(({ owner }) => owner);
    return {
      mods: [...ordered, ...new Set(standIns)],
      archives: files.map(({ archive, owner }) => ({
        archive,
        mod: present.has(owner.id) || standIns.includes(owner) ? owner : undefined,
      })),
      configs: configsIn(files, present, dialect, problems),
      accessFiles: files.flatMap(({ accessFiles, owner }) =>
        accessFiles.map((path) => ({ kind: 'transformer', path, mod: owner })),
      ),
      problems,
      unmet: unmetAmong(declared, dialect, platform.side, bridgedIds),
      notes: bridged.length > 0 ? [connectorNote(bridged)] : [],
    };
  };
}
