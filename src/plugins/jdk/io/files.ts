import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, ignore, inPackage, type Library, type Members } from '../../vm/natives.js';
import { JArray, JEnum, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { bytesOf } from '../collections/arrays.js';
import { elementsOf, JCollection, spread } from '../collections/containers.js';
import { encodingOf, linesOf } from '../lang/text.js';
import { Input, Output } from './io.js';
import { JPath } from './paths.js';

export const children = (self: JPath) => self.list()?.map((name) => self.resolve(name));
const hasOption = (args: Value[], name: string) =>
  args
    .flatMap((arg) => (arg instanceof JCollection ? arg.values() : spread([arg])))
    .some((option) => option instanceof JEnum && option.name === name);
const refuseExisting = (path: JPath) => path.exists() && raise('java/nio/file/FileAlreadyExistsException', path.path);

const existing = (path: JPath) => (path.exists() ? path : path.notFound());
const listed = (path: JPath) => children(existing(path)) ?? raise('java/nio/file/NotDirectoryException', path.path);

/** False where there is nothing, or a folder that is not empty. */
export function remove(path: JPath): boolean {
  if (!path.exists() || path.list()?.length) return false;
  path.writable.delete(path.absolute);
  return true;
}

function removeOrThrow(path: JPath): boolean {
  return path.list()?.length ? raise('java/nio/file/DirectoryNotEmptyException', path.path) : remove(path);
}

export function makeFolders(path: JPath): JPath {
  if (path.isFile()) refuseExisting(path);
  path.writable.makeFolders(path.absolute);
  return path;
}

/** The target of a copy or a move. Mods rely on the exception to keep a player's file. */
function replaceable(path: JPath, options: Value[]): JPath {
  if (!hasOption(options, 'REPLACE_EXISTING') && !hasOption(options, 'ATOMIC_MOVE')) refuseExisting(path);
  return path;
}

export function move(vm: Vm, from: JPath, to: JPath): JPath {
  const bytes = from.read(vm);
  remove(from);
  return to.write(vm, bytes);
}

const STEPS_PER_FILE = 20;

function walk(vm: Vm, start: JPath, depth: number): JPath[] {
  vm.budget.spend(STEPS_PER_FILE);
  return [start, ...((depth > 0 && children(start)) || []).flatMap((child) => walk(vm, child, depth - 1))];
}

function readingFiles(vm: Vm): Members {
  const readText = (path: JPath, charset?: Value) => path.read(vm).toString(encodingOf(charset));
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
    'newDirectoryStream(Path)': (path: JPath) =>
      new Facade('java/nio/file/DirectoryStream', { iterator: () => listed(path), close: ignore }),
    list: listed,
    'walk*': (path: JPath, depth: Value) => walk(vm, existing(path), typeof depth === 'number' ? depth : Infinity),
    'find*': (path: JPath, depth: number, test: Value) =>
      walk(vm, existing(path), depth).filter((found) => vm.test(test, found, attributes(found))),
  };
}

function writingFiles(vm: Vm): Members {
  const open = (path: JPath, options: Value[]) => {
    if (hasOption(options, 'CREATE_NEW')) refuseExisting(path);
    return path.open(vm, hasOption(options, 'APPEND'));
  };
  const bytesIn = (content: Value) => {
    if (content instanceof JArray) return bytesOf(content);
    if (vm.isInstance(content, 'java/lang/CharSequence')) return Buffer.from(vm.text(content));
    return Buffer.from(vm.join(elementsOf(vm, content).map((line) => `${vm.text(line)}\n`)));
  };
  return {
    'newOutputStream*': (path: JPath, ...options: Value[]) => new Output(open(path, options), 'java/io/OutputStream'),
    'newBufferedWriter*': (path: JPath, ...options: Value[]) => new Output(open(path, options)),
    'writeString* write*': (path: JPath, content: Value, ...options: Value[]) => {
      const bytes = bytesIn(content);
      open(path, options).append(vm, bytes);
      return path;
    },
    'createFile*': (path: JPath) => refuseExisting(path) || path.write(vm, Buffer.alloc(0)),
    'createDirectory*': (path: JPath) => refuseExisting(path) || makeFolders(path),
    'createDirectories*': makeFolders,
    deleteIfExists: removeOrThrow,
    delete: (path: JPath) => removeOrThrow(existing(path)),
    'copy(Path,Path,CopyOption[])': (from: JPath, to: JPath, options: Value) =>
      replaceable(to, [options]).write(vm, from.read(vm)),
    'copy(InputStream,Path,CopyOption[])': (from: Input, to: JPath, options: Value) =>
      replaceable(to, [options]).write(vm, from.bytes()).read(vm).length,
    move: (from: JPath, to: JPath, options: Value) =>
      move(vm, existing(from), from.equals(vm, to) ? to : replaceable(to, [options])),
  };
}

/** `Files`, its options, and channels. */
export function files({ vm }: Sandbox): Library {
  return {
    ...inPackage('java/nio/file', {
      Files: { statics: { ...readingFiles(vm), ...writingFiles(vm) } },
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
      StandardWatchEventKinds: { values: ['ENTRY_CREATE', 'ENTRY_DELETE', 'ENTRY_MODIFY', 'OVERFLOW'] },
      LinkOption: { values: ['NOFOLLOW_LINKS'] },
      FileVisitOption: { values: ['FOLLOW_LINKS'] },
    }),
    ...inPackage('java/nio/channels', {
      FileChannel: {
        statics: {
          'open*': (path: JPath, ...options: Value[]) =>
            hasOption(options, 'WRITE') || path.isFile()
              ? new Facade('java/nio/channels/FileChannel', { close: ignore }, path)
              : path.notFound(),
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
  };
}
