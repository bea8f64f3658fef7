import { InputError } from '../../errors.js';
import { isTable, parseJsonTable, tableOf, tablesOf, textOf, type Table } from '../documents.js';
import { readDocument } from '../inputs/file-tree.js';
import { attempt } from '../problems.js';
import type { Loader, PackFiles, PackProblem } from '../types.js';
import type { Declaration, Requirement } from './declaration.js';
import { fabricRequirements } from './fabric-metadata.js';
import { idPattern } from './id-pattern.js';
import { quiltRequirements } from './quilt-metadata.js';

/** Changes what a mod declares. `label` is its archive's. */
export type Override = (declaration: Declaration, label: string) => Declaration;

const KINDS = ['depends', 'breaks'] as const;
const FABRIC_KEY = /^[+-]?(?:depends|recommends|suggests|conflicts|breaks)$/;

const keyOf = ({ relations }: Requirement): string => relations.map(({ id }) => id).join();

function changing(
  kind: (typeof KINDS)[number],
  applies: (id: string, label: string) => boolean,
  removed: Requirement[] | 'all',
  added: Requirement[],
): Override {
  const stays = (old: Requirement): boolean => removed !== 'all' && !removed.some((each) => keyOf(each) === keyOf(old));
  return (declaration, label) =>
    applies(declaration.id, label)
      ? { ...declaration, [kind]: [...declaration[kind].filter(stays), ...added] }
      : declaration;
}

function fabricOverrides(root: Table): Override[] {
  if (Object.keys(root)[0] !== 'version' || root.version !== 1) throw new InputError('it must start with "version": 1');
  return Object.entries(tableOf(root.overrides)).flatMap(([modId, changes]) => {
    if (!isTable(changes)) throw new InputError(`the overrides of "${modId}" are not an object`);
    const stray = Object.keys(changes).find((key) => !FABRIC_KEY.test(key));
    if (stray !== undefined) throw new InputError(`"${stray}" is no kind of dependency`);
    const read = (key: string) => fabricRequirements(changes[key], key);
    const applies = (id: string) => id === modId;
    return KINDS.map((kind) =>
      kind in changes
        ? changing(kind, applies, 'all', read(kind))
        : changing(kind, applies, read(`-${kind}`), read(`+${kind}`)),
    );
  });
}

/** Quilt names a mod by id, by a pattern of ids, or by a path such as `<mods>/a.jar!/META-INF/jars/b.jar`. */
function quiltSelector(entry: Table): (id: string, label: string) => boolean {
  const path = textOf(entry.path)?.replace('<game>/', '').replace('<mods>', 'mods').replace(/!\/?/g, '!/');
  const pattern = textOf(entry.pattern);
  const matches = pattern === undefined ? undefined : idPattern(pattern);
  return (id, label) => id === entry.id || label === path || matches?.(id) === true;
}

function quiltOverrides(root: Table): Override[] {
  if (root.schema_version !== 1) throw new InputError('its schema_version is not 1');
  const read = (value: unknown) => quiltRequirements(value).required;
  return tablesOf(root.overrides).flatMap((entry) => {
    const applies = quiltSelector(entry);
    const version = textOf(entry.version);
    const renumber: Override = (declaration, label) =>
      version && applies(declaration.id, label) ? { ...declaration, version } : declaration;
    const changes = KINDS.flatMap((kind) =>
      tablesOf(entry[kind]).map((change) =>
        changing(kind, applies, read(change.remove ?? change.replace), read(change.add ?? change.with)),
      ),
    );
    return [renumber, ...changes];
  });
}

const FABRIC = { file: 'config/fabric_loader_dependencies.json', parse: fabricOverrides };
const QUILT = { file: 'config/quilt-loader-overrides.json', parse: quiltOverrides };

/** The pack's dependency overrides, as one function. A file that the loader would refuse goes to `problems`. */
export function readOverrides(loader: Loader, files: PackFiles, problems: PackProblem[]): Override {
  const { file, parse } = loader === 'quilt' ? QUILT : FABRIC;
  const read = () => readDocument(files, file, (text) => parse(parseJsonTable(text)));
  const overrides = attempt('bad-config', file, problems, read) ?? [];
  return (declaration, label) => overrides.reduce((changed, override) => override(changed, label), declaration);
}
