import { readHeader } from '../classfile/header.js';
import { ClassFormatError, type ClassHeader } from '../classfile/model.js';
import { readClass } from '../classfile/read.js';
import { writeClass } from '../classfile/write.js';
import { InputError } from '../errors.js';
import type { AccessChanges } from './access/changes.js';
import { CLASS, unlessDamaged } from './class-index.js';
import type { Game } from './game.js';
import type { SideStripper } from './side-stripping.js';

/** A class of the game under its run-time names, but otherwise as its jar has it. */
export function gameHeader({ index, renamed }: Game, name: string): ClassHeader | undefined {
  if (index.classes.get(name)?.owner !== 'game') return undefined;
  return renamed ? renamed.header(name) : unlessDamaged(() => readHeader(index.read(name)!));
}

/** Planning reads the header of every target, and patching reads the class again. So many bytes are kept for that. */
const MOST_KEPT_BYTES = 8 << 20;

/** Classes as the loader hands them to Mixin: with access files applied, and without the other side's parts. */
export class LoadedClasses {
  /** Those that had to be read for that; undefined where the loader refuses the class. */
  private readonly transformed = new Map<string, Uint8Array | undefined>();
  private readonly kept = new Map<string, Uint8Array>();
  private keptBytes = 0;

  constructor(
    private readonly game: Game,
    private readonly access: AccessChanges,
    private readonly stripper: SideStripper,
  ) {}

  bytes(name: string): Uint8Array | undefined {
    if (this.transformed.has(name)) return this.transformed.get(name);
    if (this.kept.has(name)) return this.kept.get(name);
    try {
      const bytes = this.game.index.read(name);
      if (!bytes || !(this.access.classes.has(name) || this.stripper.mayChange(name, bytes))) return bytes;
      this.transformed.set(name, this.transform(name, bytes));
      return this.transformed.get(name);
    } catch (error) {
      if (!(error instanceof ClassFormatError)) throw error;
      const { label } = this.game.index.classes.get(name)!.archive;
      throw new InputError(`${label}!/${name}${CLASS} cannot be read: ${error.message}.`, { cause: error });
    }
  }

  header(name: string): ClassHeader | undefined {
    return unlessDamaged(() => {
      if (this.isOnlyRenamed(name)) return gameHeader(this.game, name);
      const bytes = this.bytes(name);
      if (bytes) this.keep(name, bytes);
      return bytes && readHeader(bytes);
    });
  }

  isRefused(name: string): boolean {
    return this.header(name) === undefined && this.transformed.has(name) && !this.transformed.get(name);
  }

  private keep(name: string, bytes: Uint8Array): void {
    if (this.keptBytes >= MOST_KEPT_BYTES || this.kept.has(name)) return;
    this.kept.set(name, bytes);
    this.keptBytes += bytes.length;
  }

  private isOnlyRenamed(name: string): boolean {
    const { renamed } = this.game;
    if (!renamed?.has(name + CLASS) || this.access.classes.has(name)) return false;
    return !this.stripper.covers(name) || !this.stripper.mayChange(name, renamed.originalBytes(name));
  }

  private transform(name: string, bytes: Uint8Array): Uint8Array | undefined {
    const node = readClass(bytes);
    const stripped = this.stripper.covers(name) ? this.stripper.strip(node) : 'unchanged';
    if (stripped === 'refused') return undefined;
    if (this.access.classes.has(name)) this.access.apply(node);
    else if (stripped === 'unchanged') return bytes;
    return writeClass(node);
  }
}
