import { posix } from 'node:path';
import { GAME_FOLDER } from '../../sandbox/file-system.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, ignore, type Library, type Members, type Native, type NativeClass } from '../../vm/natives.js';
import { Opaque, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { elementsOf } from '../collections/containers.js';
import { children, makeFolders, move, remove } from './files.js';
import { FILE, JPath, PATH } from './paths.js';

const parentOf = (self: JPath) =>
  self.path.includes('/') && self.path !== '/' ? self.with(posix.dirname(self.path)) : null;
/** The empty path has one name, which is empty. */
const namesOf = ({ path }: JPath) => (path === '' ? [''] : path.split('/').filter(Boolean));

const joined = (vm: Vm, first: Value, more: Value) =>
  [vm.text(first), ...elementsOf(vm, more)].filter(Boolean).join('/');

export const fileSystem = (vm: Vm, root: JPath): Facade =>
  new Facade('java/nio/file/FileSystem', {
    getSeparator: () => '/',
    getPath: (first: Value, more: Value) => root.with(joined(vm, first, more), PATH),
    newWatchService: () => new Facade('java/nio/file/WatchService', { 'poll* close': ignore }),
    close: ignore,
  });

const commonMethods = (vm: Vm): Members => ({
  isAbsolute: (self: JPath) => self.path[0] === '/',
  'toAbsolutePath toRealPath* getAbsoluteFile getCanonicalFile': (self: JPath) => self.with(self.absolute),
  'toUri toURI': (self: JPath) => self.with(self.absolute, 'java/net/URI'),
  compareTo: (self: JPath, other: JPath) => vm.compare(self.path, other.path),
});

function pathClass(vm: Vm, pathOf: Native): NativeClass {
  return {
    statics: { of: pathOf },
    methods: {
      ...commonMethods(vm),
      resolve: (self: JPath, other: Value) => self.resolve(vm.text(other)),
      resolveSibling: (self: JPath, other: Value) => (parentOf(self) ?? self.with('')).resolve(vm.text(other)),
      relativize: (self: JPath, other: JPath) => self.with(posix.relative(self.absolute, other.absolute)),
      normalize: (self: JPath) => self.with(posix.normalize(self.path).replace(/^\.$/, '')),
      getParent: parentOf,
      getFileName: (self: JPath) => (self.path === '/' ? null : self.with(posix.basename(self.path))),
      getNameCount: (self: JPath) => namesOf(self).length,
      getName: (self: JPath, index: number) => self.with(namesOf(self)[index] ?? raise('IllegalArgumentException')),
      iterator: (self: JPath) => namesOf(self).map((name) => self.with(name)),
      startsWith: (self: JPath, other: Value) => `${self.path}/`.startsWith(vm.text(other).replace(/\/?$/, '/')),
      endsWith: (self: JPath, other: Value) => `/${self.path}`.endsWith(`/${vm.text(other)}`),
      toFile: (self: JPath) => self.with(self.path, FILE),
      'register*': () => new Facade('java/nio/file/WatchKey', { cancel: ignore }),
      getFileSystem: (self: JPath) => fileSystem(vm, self),
    },
  };
}

function fileClass({ vm, volume }: Sandbox): NativeClass {
  return {
    constants: { separator: () => '/', separatorChar: () => '/'.charCodeAt(0), pathSeparator: () => ':' },
    statics: {
      'createTempFile*': (prefix: string) => new JPath(volume, `${GAME_FOLDER}/.tmp/${prefix}`, FILE),
      new: (first: Value, child?: string) => {
        if (first === null) return child === undefined ? raise('NullPointerException') : new JPath(volume, child, FILE);
        const parent = first instanceof JPath ? first : new JPath(volume, first as string);
        return parent.with(child === undefined ? parent.path : `${parent.path}/${child}`, FILE);
      },
    },
    methods: {
      ...commonMethods(vm),
      'exists canRead canWrite': (self: JPath) => self.exists(),
      isFile: (self: JPath) => self.isFile(),
      isDirectory: (self: JPath) => self.list() !== undefined,
      getName: (self: JPath) => posix.basename(self.path),
      getPath: (self: JPath) => self.path,
      'getAbsolutePath getCanonicalPath': (self: JPath) => self.absolute,
      getParentFile: parentOf,
      getParent: (self: JPath) => parentOf(self)?.path,
      toPath: (self: JPath) => self.with(self.path, PATH),
      length: (self: JPath) => (self.isFile() ? self.read(vm).length : 0),
      lastModified: () => new Opaque("it reads a file's time with File.lastModified"),
      'mkdir mkdirs': (self: JPath) => !self.exists() && makeFolders(self),
      createNewFile: (self: JPath) => !self.exists() && self.open(vm),
      delete: remove,
      deleteOnExit: ignore,
      renameTo: (self: JPath, to: JPath) => self.isFile() && move(vm, self, to),
      'list()': (self: JPath) => self.list(),
      'listFiles()': children,
      'listFiles(FileFilter)': (self: JPath, filter: Value) =>
        children(self)?.filter((child) => vm.test(filter, child)),
      'listFiles(FilenameFilter)': (self: JPath, filter: Value) =>
        children(self)?.filter((child) => vm.test(filter, self, posix.basename(child.path))),
    },
  };
}

export function pathClasses(sandbox: Sandbox): Library {
  const { vm, volume } = sandbox;
  const pathOf = (first: Value, more?: Value) =>
    first instanceof JPath ? first.with(first.path, PATH) : new JPath(volume, joined(vm, first, more!));
  return {
    'java/nio/file/Paths': { statics: { get: pathOf } },
    [PATH]: pathClass(vm, pathOf),
    [FILE]: fileClass(sandbox),
  };
}
