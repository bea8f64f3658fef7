import { isTable, listOf, tableOf, type Table } from '../../pack/documents.js';
import { compareVersions, versionMatches } from '../../pack/versions.js';
import { parseSemantic } from '../../pack/versions/semantic.js';
import { elementsOf } from '../jdk/collections/containers.js';
import { Entry } from '../jdk/collections/tables.js';
import { enumClass } from '../jdk/lang/objects.js';
import { fromData, tableToMap } from '../libraries/data.js';
import { Facade, inPackage, type Library, type Members } from '../vm/natives.js';
import { raise, type JEnum, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import type { Installed } from './installed.js';

export const API = 'net/fabricmc/loader/api';
const CUSTOM_VALUE = `${API}/metadata/CustomValue`;
const DEPENDENCY_KIND = `${API}/metadata/ModDependency$Kind`;
const DEPENDENCY_KINDS = ['DEPENDS', 'RECOMMENDS', 'SUGGESTS', 'CONFLICTS', 'BREAKS'];
const VALUE_TYPES = ['OBJECT', 'ARRAY', 'STRING', 'NUMBER', 'BOOLEAN', 'NULL'];

export const tableAt = (data: unknown, key: string): Table => tableOf(tableOf(data)[key]);

function valueTypeOf(data: unknown): string {
  if (data === null) return 'NULL';
  return Array.isArray(data) ? 'ARRAY' : (typeof data).toUpperCase();
}

function customValue(vm: Vm, data: unknown): Facade {
  const type = valueTypeOf(data);
  const table = data as Record<string, unknown>;
  const as = (wanted: string, value: () => unknown) => () =>
    type === wanted ? value() : raise('ClassCastException', `can't convert ${type} to ${wanted}`);
  const self: Facade = new Facade(CUSTOM_VALUE, {
    getType: () => vm.constant(`${CUSTOM_VALUE}$CvType`, type),
    getAsObject: as('OBJECT', () => self),
    getAsArray: as('ARRAY', () => self),
    getAsString: as('STRING', () => data),
    getAsBoolean: as('BOOLEAN', () => data),
    getAsNumber: as('NUMBER', () => fromData(vm, data)),
    size: () => Object.keys(table).length,
    containsKey: (key: string) => Object.hasOwn(table, key),
    get: (key: string) => (Object.hasOwn(table, key) ? customValue(vm, table[key]) : null),
    iterator: () =>
      Object.entries(table).map(([key, value]) =>
        type === 'ARRAY' ? customValue(vm, value) : new Entry(key, customValue(vm, value)),
      ),
  });
  return self;
}

export function version(text: string): Facade<string> {
  const semantic = parseSemantic(text);
  const members: Members = {
    'getFriendlyString toString raw': () => text,
    compareTo: (other: Facade<string>) => compareVersions(text, other.subject!),
    equals: (other: Value) => other instanceof Facade && compareVersions(text, String(other.subject)) === 0,
    getVersionComponentCount: () => semantic?.components.length,
    getVersionComponent: (index: number) => semantic?.components[index],
    getPrereleaseKey: () => semantic?.prerelease?.join('.'),
    getBuildKey: () => text.split('+')[1],
  };
  return new Facade(`${API}/${semantic ? 'SemanticVersion' : 'Version'}`, members, text);
}

const refuseVersion = (text: string) => raise(`${API}/VersionParsingException`, text);

function predicate(range: string): Facade {
  if (versionMatches('fabric', range, '0') === undefined) refuseVersion(range);
  return new Facade(`${API}/metadata/version/VersionPredicate`, {
    test: (tested: Facade<string>) => versionMatches('fabric', range, tested.subject!),
    toString: () => range,
  });
}

function contact(vm: Vm, owner: unknown): Facade {
  const table = tableAt(owner, 'contact');
  return new Facade(`${API}/metadata/ContactInformation`, {
    get: (key: string) => (Object.hasOwn(table, key) ? table[key] : null),
    asMap: () => fromData(vm, table),
  });
}

const people = (vm: Vm, listed: unknown): Facade[] =>
  listOf(listed).map(
    (person: unknown) =>
      new Facade(`${API}/metadata/Person`, {
        getName: () => (isTable(person) ? person.name : person),
        getContact: () => contact(vm, person),
      }),
  );

function dependencies(vm: Vm, root: unknown, kind: string): Facade[] {
  return Object.entries(tableAt(root, kind.toLowerCase())).map(([id, listed]) => {
    const ranges = listOf(listed).map(String);
    return new Facade(`${API}/metadata/ModDependency`, {
      getModId: () => id,
      getKind: () => vm.constant(DEPENDENCY_KIND, kind),
      matches: ({ subject }: Facade<string>) => ranges.some((range) => versionMatches('fabric', range, subject!)),
      getVersionRequirements: () => ranges.map(predicate),
    });
  });
}

/** What only `fabric.mod.json` is read for. */
function fabricDetails(vm: Vm, root: Record<string, unknown>): Members {
  const environment = ['client', 'server'].find((side) => side === root.environment)?.toUpperCase() ?? 'UNIVERSAL';
  return {
    getAuthors: () => people(vm, root.authors),
    getContributors: () => people(vm, root.contributors),
    getContact: () => contact(vm, root),
    getLicense: () => listOf(root.license),
    getEnvironment: () => vm.constant(`${API}/metadata/ModEnvironment`, environment),
    getDependencies: () => DEPENDENCY_KINDS.flatMap((kind) => dependencies(vm, root, kind)),
    getDepends: () => dependencies(vm, root, 'DEPENDS'),
    getBreaks: () => dependencies(vm, root, 'BREAKS'),
  };
}

/** Quilt lists everyone in one table, with their roles. */
function quiltDetails(vm: Vm, loader: unknown): Members {
  const described = tableAt(loader, 'metadata');
  const everyone = Object.entries(tableAt(described, 'contributors'));
  const named = (isOwner: boolean) =>
    everyone.filter(([, roles]) => listOf(roles).includes('Owner') === isOwner).map(([name]) => name);
  return {
    getAuthors: () => people(vm, named(true)),
    getContributors: () => people(vm, named(false)),
    getContact: () => contact(vm, described),
  };
}

export function metadata(vm: Vm, installed: Installed): Facade {
  const root = installed.mod?.metadata.root ?? {};
  const custom = root.quilt_loader ? root : tableAt(root, 'custom');
  return new Facade(`${API}/metadata/ModMetadata`, {
    ...(root.quilt_loader ? quiltDetails(vm, root.quilt_loader) : fabricDetails(vm, root)),
    'getId id': () => installed.id,
    'getName name': () => installed.name,
    'getVersion version': () => version(installed.version()),
    getType: () => (installed.mod ? 'fabric' : 'builtin'),
    getDescription: () => root.description ?? '',
    getProvides: () => installed.mod?.provides ?? [],
    'containsCustomValue containsValue': (key: string) => Object.hasOwn(custom, key),
    getCustomValues: () => tableToMap(vm, custom, (value) => customValue(vm, value), 'hash'),
    getCustomValue: (key: string) => (Object.hasOwn(custom, key) ? customValue(vm, custom[key]) : null),
  });
}

export function metadataClasses(vm: Vm): Library {
  const predicates = {
    'parse(String)': predicate,
    'parse(Collection)': (ranges: Value) => elementsOf(vm, ranges).map((range) => predicate(vm.text(range))),
  };
  return {
    ...enumClass(vm, `${CUSTOM_VALUE}$CvType`, VALUE_TYPES),
    ...enumClass(vm, DEPENDENCY_KIND, DEPENDENCY_KINDS),
    ...enumClass(vm, `${API}/metadata/ModEnvironment`, ['CLIENT', 'SERVER', 'UNIVERSAL'], {
      matches: (self: JEnum, side: JEnum) => self.name === 'UNIVERSAL' || self.name === side.name,
    }),
    ...inPackage(API, {
      Version: {
        is: ['java/lang/Comparable'],
        statics: { parse: (text: string) => (text ? version(text) : refuseVersion(text)) },
      },
      SemanticVersion: {
        is: [`${API}/Version`],
        statics: { parse: (text: string) => (parseSemantic(text) ? version(text) : refuseVersion(text)) },
      },
      VersionParsingException: { is: ['java/lang/Exception'] },
      'metadata/CustomValue': { is: ['java/lang/Iterable'] },
      'metadata/version/VersionPredicate': { is: ['java/util/function/Predicate'], statics: predicates },
    }),
    'net/fabricmc/loader/impl/util/version/VersionPredicateParser': { statics: predicates },
  };
}
