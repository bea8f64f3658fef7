import { posix } from 'node:path';
import { GAME_FOLDER, noSuchFile } from '../file-system.js';
import type { Sandbox } from '../sandbox.js';
import { Facade, ignore, inPackage, type Library, type Members } from '../vm/natives.js';
import { JArray, JEnum, Opaque, raise, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { bytesOf } from './arrays.js';
import { elementsOf, JCollection, spread } from './containers.js';
import { Input, Output } from './io.js';
import { FILE, JPath, PATH } from './paths.js';
import { encodingOf, linesOf } from './strings.js';

const parentOf = (self: JPath) =>
  self.path.includes('/') && self.path !== '/' ? self.with(posix.dirname(self.path)) : null;
const namesOf = ({ path }: JPath) => path.split('/').filter(Boolean);
const children = (self: JPath) => self.list()?.map((name) => self.resolve(name));
const remove = (self: JPath) => self.exists() && (self.writable.delete(self.absolute) ?? true);
const hasOption = (args: Value[], name: string) =>
  args
    .flatMap((arg) => (arg instanceof JCollection ? arg.values() : spread([arg])))
    .some((option) => option instanceof JEnum && option.name === name);
const refuseExisting = (path: JPath) => path.exists() && raise('java/nio/file/FileAlreadyExistsException', path.path);

function walk(vm: Vm, start: JPath, depth: number): JPath[] {
  vm.budget.spend(20);
  return [start, ...((depth > 0 && children(start)) || []).flatMap((child) => walk(vm, child, depth - 1))];
}

function fileOperations(vm: Vm): Members {
  const open = (path: JPath, options: Value[]) => {
    if (hasOption(options, 'CREATE_NEW')) refuseExisting(path);
    return path.open(vm, hasOption(options, 'APPEND'));
  };
  const write = (path: JPath, bytes: Uint8Array, options: Value[] = []) =>
    open(path, options).append(vm, bytes) ?? path;
  const readText = (path: JPath, charset?: Value) => path.read(vm).toString(encodingOf(charset));
  const existing = (path: JPath) => (path.exists() ? path : noSuchFile(path.path, false));
  const attributes = (path: JPath) =>
    new Facade('java/nio/file/attribute/BasicFileAttributes', {
      isRegularFile: () => !path.list(),
      isDirectory: () => Boolean(path.list()),
    });
  return {
    'exists* isReadable isWritable': (path: JPath) => path.exists(),
    'notExists*': (path: JPath) => !path.exists(),
    'isRegularFile*': (path: JPath) => path.isFile(),
    'isDirectory*': (path: JPath) => path.list() !== undefined,
    'isSymbolicLink*': () => false,
    size: (path: JPath) => path.read(vm).length,
    readAllBytes: (path: JPath) => path.read(vm),
    readString: readText,
    'readAllLines lines': (path: JPath, charset?: Value) => linesOf(readText(path, charset)),
    'newInputStream*': (path: JPath) => Input.ofBytes(path.read(vm)),
    newBufferedReader: (path: JPath, charset?: Value) => Input.ofText(readText(path, charset)),
    'newOutputStream* newBufferedWriter*': (path: JPath, ...options: Value[]) => new Output(open(path, options)),
    'writeString* write*': (path: JPath, content: Value, ...options: Value[]) => {
      if (content instanceof JArray) return write(path, bytesOf(content), options);
      const isText = vm.isInstance(content, 'java/lang/CharSequence');
      return write(
        path,
        Buffer.from(isText ? vm.text(content) : vm.join(elementsOf(vm, content).map((line) => `${vm.text(line)}\n`))),
        options,
      );
    },
    'createFile*': (path: JPath) => refuseExisting(path) || write(path, Buffer.alloc(0)),
    'createDirectories* createDirectory*': (path: JPath) => path.writable.makeFolders(path.absolute) ?? path,
    deleteIfExists: remove,
    delete: (path: JPath) => remove(existing(path)),
    'copy(Path,Path,CopyOption[])': (from: JPath, to: JPath) => write(to, from.read(vm)),
    'copy(InputStream,Path,CopyOption[])': (from: Input, to: JPath) => write(to, from.bytes()).read(vm).length,
    'move*': (from: JPath, to: JPath) => write(to, from.read(vm)) && remove(from) && to,
    'newDirectoryStream(Path)': (path: JPath) =>
      new Facade('java/nio/file/DirectoryStream', { iterator: () => children(existing(path)), close: ignore }),
    list: (path: JPath) => children(existing(path)),
    'walk*': (path: JPath, depth: Value) => walk(vm, existing(path), typeof depth === 'number' ? depth : Infinity),
    'find*': (path: JPath, depth: number, test: Value) =>
      walk(vm, existing(path), depth).filter((found) => vm.test(test, found, attributes(found))),
  };
}

const joined = (vm: Vm, first: Value, more: Value) =>
  [vm.text(first), ...elementsOf(vm, more)].filter(Boolean).join('/');

export const fileSystem = (vm: Vm, root: JPath): Facade =>
  new Facade('java/nio/file/FileSystem', {
    getSeparator: () => '/',
    getPath: (first: Value, more: Value) => root.with(joined(vm, first, more), PATH),
    newWatchService: () => new Facade('java/nio/file/WatchService', { 'poll* close': ignore }),
    close: ignore,
  });

export function files({ vm, volume }: Sandbox): Library {
  const pathOf = (first: Value, more?: Value) =>
    first instanceof JPath ? first.with(first.path, PATH) : new JPath(volume, joined(vm, first, more!));
  const common: Members = {
    isAbsolute: (self: JPath) => self.path[0] === '/',
    'toAbsolutePath toRealPath* getAbsoluteFile getCanonicalFile': (self: JPath) => self.with(self.absolute),
    'toUri toURI': (self: JPath) => self.with(self.absolute, 'java/net/URI'),
    compareTo: (self: JPath, other: JPath) => vm.compare(self.path, other.path),
  };
  return {
    ...inPackage('java/nio/file', {
      Files: { statics: fileOperations(vm) },
      Paths: { statics: { get: pathOf } },
      StandardOpenOption: {
        values: [
          'READ',
          'WRITE',
          'APPEND',
          'TRUNCATE_EXISTING',
          'CREATE',
          'CREATE_NEW',
          'DELETE_ON_CLOSE',
          'SPARSE',
          'SYNC',
          'DSYNC',
        ],
      },
      StandardCopyOption: { values: ['REPLACE_EXISTING', 'COPY_ATTRIBUTES', 'ATOMIC_MOVE'] },
      LinkOption: { values: ['NOFOLLOW_LINKS'] },
      FileVisitOption: { values: ['FOLLOW_LINKS'] },
    }),
    ...inPackage('java/nio/channels', {
      FileChannel: {
        statics: {
          'open*': (path: JPath, ...options: Value[]) =>
            hasOption(options, 'WRITE') || path.isFile()
              ? new Facade('java/nio/channels/FileChannel', { close: ignore }, path)
              : noSuchFile(path.path, false),
        },
      },
      Channels: {
        statics: {
          'newReader*': ({ subject }: Facade<JPath>) => Input.ofText(subject!.read(vm).toString()),
          newInputStream: ({ subject }: Facade<JPath>) => Input.ofBytes(subject!.read(vm)),
          'newWriter* newOutputStream': ({ subject }: Facade<JPath>) => new Output(subject!.open(vm)),
        },
      },
    }),
    [PATH]: {
      statics: { of: pathOf },
      methods: {
        ...common,
        resolve: (self: JPath, other: Value) => self.resolve(vm.text(other)),
        resolveSibling: (self: JPath, other: Value) => (parentOf(self) ?? self.with('')).resolve(vm.text(other)),
        relativize: (self: JPath, other: JPath) => self.with(posix.relative(self.absolute, other.absolute)),
        normalize: (self: JPath) => self.with(posix.normalize(self.path).replace(/^\.$/, '')),
        getParent: parentOf,
        getFileName: (self: JPath) => (self.path === '/' ? null : self.with(posix.basename(self.path))),
        getNameCount: (self: JPath) => namesOf(self).length,
        getName: (self: JPath, index: number) => self.with(namesOf(self)[index]!),
        iterator: (self: JPath) => namesOf(self).map((name) => self.with(name)),
        startsWith: (self: JPath, other: Value) => `${self.path}/`.startsWith(`${vm.text(other)}/`),
        endsWith: (self: JPath, other: Value) => `/${self.path}`.endsWith(`/${vm.text(other)}`),
        toFile: (self: JPath) => self.with(self.path, FILE),
        'register*': () => new Facade('java/nio/file/WatchKey', { cancel: ignore }),
        getFileSystem: (self: JPath) => fileSystem(vm, self),
      },
    },
    'java/nio/file/StandardWatchEventKinds': { values: ['ENTRY_CREATE', 'ENTRY_DELETE', 'ENTRY_MODIFY', 'OVERFLOW'] },
    [FILE]: {
      constants: { separator: () => '/', separatorChar: () => 47, pathSeparator: () => ':' },
      statics: {
        'createTempFile*': (prefix: string) => new JPath(volume, `${GAME_FOLDER}/.tmp/${prefix}`, FILE),
        new: (first: Value, child?: string) => {
          const parent = first instanceof JPath ? first : new JPath(volume, (first as string | null) ?? '');
          return parent.with(
            child === undefined ? parent.path : first === null ? child : `${parent.path}/${child}`,
            FILE,
          );
        },
      },
      methods: {
        ...common,
        'exists canRead canWrite': (self: JPath) => self.exists(),
        isFile: (self: JPath) => self.isFile(),
        isDirectory: (self: JPath) => self.list() !== undefined,
        getName: (self: JPath) => posix.basename(self.path),
        getPath: (self: JPath) => self.path,
        'getAbsolutePath getCanonicalPath': (self: JPath) => self.absolute,
        getParentFile: parentOf,
        getParent: (self: JPath) => parentOf(self)?.path,
        toPath: pathOf,
        length: (self: JPath) => (self.isFile() ? self.read(vm).length : 0),
        lastModified: () => new Opaque("it reads a file's time with File.lastModified"),
        'mkdir mkdirs': (self: JPath) => !self.exists() && (self.writable.makeFolders(self.absolute) ?? true),
        createNewFile: (self: JPath) => !self.exists() && self.open(vm),
        delete: remove,
        deleteOnExit: ignore,
        renameTo: (self: JPath, to: JPath) => self.isFile() && (to.open(vm).append(vm, self.read(vm)) ?? remove(self)),
        'list()': (self: JPath) => self.list(),
        'listFiles()': children,
        'listFiles(FileFilter)': (self: JPath, filter: Value) =>
          children(self)?.filter((child) => vm.test(filter, child)),
        'listFiles(FilenameFilter)': (self: JPath, filter: Value) =>
          children(self)?.filter((child) => vm.test(filter, self, posix.basename(child.path))),
      },
    },
  };
}
