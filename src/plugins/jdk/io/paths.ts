import { posix } from 'node:path';
import { GAME_FOLDER, GameVolume, type MemoryFile, type Volume } from '../../sandbox/file-system.js';
import { JObject, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

export const FILE = 'java/io/File';
export const PATH = 'java/nio/file/Path';
export const URL = 'java/net/URL';

/** A `Path`, `File`, `URL` or `URI`: a place on a volume. */
export class JPath extends JObject {
  readonly path: string;

  constructor(
    readonly volume: Volume,
    path: string,
    type = PATH,
  ) {
    super(type);
    this.path = path.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
  }

  get absolute(): string {
    return posix.resolve(this.volume instanceof GameVolume ? GAME_FOLDER : '/', this.path);
  }

  get writable(): GameVolume {
    return this.volume instanceof GameVolume ? this.volume : stop('it writes into a jar');
  }

  with(path: string, type = this.type): JPath {
    return new JPath(this.volume, path, type);
  }

  resolve(other: string): JPath {
    return this.with(other[0] === '/' || this.path === '' ? other : `${this.path}/${other}`);
  }

  isFile(): boolean {
    return this.volume.read(this.absolute) !== undefined;
  }

  list(): string[] | undefined {
    return this.volume.list(this.absolute);
  }

  exists(): boolean {
    return this.list() !== undefined || this.isFile();
  }

  read(vm: Vm): Buffer {
    const bytes = this.volume.read(this.absolute) ?? this.notFound();
    vm.budget.allocate(bytes.length);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  write(vm: Vm, bytes: Uint8Array): this {
    this.open(vm).append(vm, bytes);
    return this;
  }

  notFound(): never {
    return raise(this.type === PATH ? 'java/nio/file/NoSuchFileException' : 'java/io/FileNotFoundException', this.path);
  }

  /** A folder that is missing counts as made, as the loader or a mod that was not evaluated may have made it. */
  open(vm: Vm, appends = false): MemoryFile {
    const old = appends ? this.volume.read(this.absolute) : undefined;
    const file = this.writable.create(this.absolute);
    file.append(vm, old ?? Buffer.alloc(0));
    return file;
  }

  override equals(_vm: Vm, other: Value): boolean {
    return (
      other instanceof JPath && other.type === this.type && other.volume === this.volume && other.path === this.path
    );
  }

  override hash(vm: Vm): number {
    return vm.hash(this.path);
  }

  override text(): string {
    return this.path;
  }
}
