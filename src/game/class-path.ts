import fs from 'node:fs';
import path from 'node:path';
import type { CheckOptions } from '../check/types.js';
import { readHeader } from '../classfile/header.js';
import type { ClassHeader } from '../classfile/model.js';
import { InputError } from '../errors.js';
import { jdkHeader } from '../jvm/jdk.js';
import type { Pack } from '../pack/types.js';
import { openArchive } from '../pack/zip.js';
import { Absences } from './absence.js';
import { ClassIndex, type Source } from './class-index.js';
import type { ClassPath } from './types.js';

export type GameOptions = Pick<CheckOptions, 'game' | 'mappings' | 'download' | 'requireGame' | 'onProgress'>;

/** The classes of a pack and its game, as its loader would hand them to Mixin. */
export async function openClassPath(pack: Pack, options: GameOptions): Promise<ClassPath> {
  const gameJars = options.game?.length ? options.game : [path.join(pack.root, 'game.jar')].filter(fs.existsSync);
  if (gameJars.length === 0 && options.requireGame) throw new InputError(`No game was found for ${pack.root}.`);
  const index = new ClassIndex([
    ...gameJars.map((jar): Source => ({ archive: openArchive(jar), owner: 'game' })),
    ...pack.archives.map(({ archive, mod }): Source => ({ archive, owner: mod ?? 'library' })),
  ]);
  let absences: Absences | undefined;

  function header(name: string): ClassHeader | undefined {
    if (!index.classes.has(name)) return jdkHeader(name);
    try {
      return readHeader(index.read(name)!);
    } catch {
      return undefined;
    }
  }

  return {
    bytes: (name) => index.read(name),
    header,
    resource: (name) => index.resource(name),
    ownerOf: (name) => index.classes.get(name)?.owner,
    absence: (name) => (absences ??= new Absences(pack, index)).of(name),
    classNames: () => index.classes.keys(),
    changedByAccessFiles: () => [],
    mappingsKnow: () => undefined,
    gameJars,
    problems: [],
    notes: [],
  };
}
