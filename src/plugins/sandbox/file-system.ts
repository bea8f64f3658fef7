import { posix } from 'node:path';
import { unique } from '../../collections.js';
import type { Archive, PackFiles } from '../../pack/types.js';
import { OBJECT_BYTES } from '../vm/budget.js';
import { HeapNode, stop } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

/** Where evaluated code sees the pack's folder. */
export const GAME_FOLDER = '/game';
/** The player's home folder, which is empty: a pack is judged by its own settings, as on a new computer. */
export const HOME_FOLDER = '/home/player';

const ALWAYS_THERE = [`${GAME_FOLDER}/config`, HOME_FOLDER];

/** A file that evaluated code wrote. It exists only in memory. */
export class MemoryFile extends HeapNode {
  private readonly chunks: Uint8Array[] = [];

  append(vm: Vm, bytes: Uint8Array): void {
    vm.budget.allocate(OBJECT_BYTES + bytes.length);
    this.chunks.push(bytes);
  }

  bytes(): Buffer {
    return Buffer.concat(this.check().chunks);
  }

  override get changedBy() {
    return 'use' as const;
  }
}

/** Files by absolute, normalised path. */
export interface Volume {
  read(path: string): Uint8Array | undefined;
  list(path: string): string[] | undefined;
}

/** The pack's folder, read-only, under what evaluated code has written. Beside it there is only a home folder. */
export class GameVolume implements Volume {
  /** Hears of each file of the pack that is looked for. */
  onRead: ((file: string) => void) | undefined;
  private readonly changes = new Map<string, MemoryFile | 'folder' | 'deleted'>();

  constructor(
    private readonly files: PackFiles,
    /** Stops if the running mod may have written files in code that was not evaluated. */
    private readonly checkCertain: () => void,
  ) {}

  read(path: string): Uint8Array | undefined {
    this.checkCertain();
    const change = this.changes.get(path);
    if (change) return change instanceof MemoryFile ? change.bytes() : undefined;
    const file = inPack(path);
    if (file === undefined) return undefined;
    this.onRead?.(file);
    return this.files.read(file);
  }

  list(path: string): string[] | undefined {
    const folder = inPack(path);
    const stored = folder === undefined ? undefined : this.files.list(folder);
    if (!stored && this.changes.get(path) !== 'folder' && !ALWAYS_THERE.includes(path)) return undefined;
    const added = [...this.changes.keys()]
      .filter((other) => posix.dirname(other) === path)
      .map((other) => posix.basename(other));
    return unique([...(stored ?? []), ...added])
      .filter((name) => this.changes.get(`${path}/${name}`) !== 'deleted')
      .sort();
  }

  create(path: string): MemoryFile {
    const file = new MemoryFile();
    this.change(path, file);
    return file;
  }

  makeFolders(path: string): void {
    for (let folder = path; !this.list(folder); folder = posix.dirname(folder)) this.changes.set(folder, 'folder');
  }

  delete(path: string): void {
    this.change(path, 'deleted');
  }

  private change(path: string, to: MemoryFile | 'deleted'): void {
    refuseOutside(path);
    this.changes.set(path, to);
  }
}

const isUnder = (path: string, folder: string) => path === folder || path.startsWith(`${folder}/`);

function refuseOutside(path: string): void {
  if (isUnder(path, GAME_FOLDER) || isUnder(path, HOME_FOLDER)) return;
  stop(`it uses the file ${path}, which is outside the pack`);
}

/** The path within the pack. Undefined for one in the home folder. */
function inPack(path: string): string | undefined {
  refuseOutside(path);
  return isUnder(path, GAME_FOLDER) ? path.slice(GAME_FOLDER.length + 1) : undefined;
}

/** A jar's entries as files. */
export class ArchiveVolume implements Volume {
  private folders: Map<string, Set<string>> | undefined;

  constructor(readonly archive: Archive) {}

  read(path: string): Uint8Array | undefined {
    return this.archive.read(path.slice(1));
  }

  list(path: string): string[] | undefined {
    const names = (this.folders ??= this.index()).get(path);
    return names && [...names];
  }

  private index(): Map<string, Set<string>> {
    const folders = new Map<string, Set<string>>();
    for (const name of this.archive.names()) {
      for (let path = posix.resolve('/', name); path !== '/'; path = posix.dirname(path)) {
        const siblings = folders.get(posix.dirname(path));
        folders.set(posix.dirname(path), (siblings ?? new Set<string>()).add(posix.basename(path)));
        if (siblings) break;
      }
    }
    return folders;
  }
}

/** The jar of the game or the loader. All that is known of it is that no file in it is named after a mod. */
export function builtInVolume(id: string, isMod: (word: string) => boolean): Volume {
  const look = (path: string) =>
    path.split(/[/.]/).some(isMod) ? undefined : stop(`it reads the files of ${id}, which are not at hand`);
  return { read: look, list: look };
}
