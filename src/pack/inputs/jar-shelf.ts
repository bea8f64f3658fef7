import { join, posix } from 'node:path';
import { InputError } from '../../errors.js';
import type { Jar } from '../loading.js';
import { isLegacyForge, type Platform } from '../platform.js';
import { attempt } from '../problems.js';
import type { Archive, PackProblem } from '../types.js';
import { openArchive } from '../zip.js';
import { namedJars, pathFrom } from './locate.js';
import { filesIn, modFilesIn } from './mod-files.js';
import type { PackSource } from './source.js';

/** Opens each of a pack's top-level jars once, and keeps the faults of those that do not open. */
export class JarShelf {
  private readonly opened = new Map<string, { jars: Jar[]; problems: PackProblem[] }>();

  constructor(private readonly source: PackSource) {}

  /** Jars that the user named to put into the pack. One that does not open leaves nothing to check, and throws. */
  named(inputs: string[]): Jar[] {
    return namedJars(inputs).map((path) => {
      const file = pathFrom(this.source.root, path);
      return { file, archive: openArchive(path, file) };
    });
  }

  /** Enough of the jars to tell the loader by. Throws `InputError` for a pack that has none. */
  sample(): Jar[] {
    const { tree, mods } = this.source;
    if (typeof mods !== 'string') return this.open(mods);
    const jarsIn = (folder: string): string[] => filesIn(tree, folder, /\.jar$/i);
    const direct = jarsIn(mods);
    const files =
      direct.length > 0 ? direct : (tree.list(mods) ?? []).flatMap((name) => jarsIn(posix.join(mods, name)));
    if (files.length === 0) throw this.emptiness();
    return this.open(files);
  }

  takenBy(platform: Platform): Jar[] {
    return this.open(this.filesFor(platform));
  }

  /** Forge for 1.12 skips a jar that it cannot open; every later loader stops. */
  problems(platform: Platform): PackProblem[] {
    const problems = this.filesFor(platform).flatMap((file) => this.opened.get(file)?.problems ?? []);
    return isLegacyForge(platform) ? problems.map((problem) => ({ ...problem, effect: 'lost' })) : problems;
  }

  emptiness(): InputError {
    const { root, mods, notes } = this.source;
    const folder = join(root, typeof mods === 'string' ? mods : '');
    return new InputError(
      this.source.partial
        ? `No mod of this pack is at hand. ${notes.join(' ')}`
        : `No mods were found: ${folder} holds no .jar file that the loader takes.`,
    );
  }

  private filesFor(platform: Platform): string[] {
    const { tree, mods } = this.source;
    return typeof mods === 'string' ? modFilesIn(tree, mods, platform) : mods;
  }

  /** Paths are within the pack's tree, or on disk for jars named one by one. */
  private open(paths: string[]): Jar[] {
    const { root, tree, mods } = this.source;
    return paths.flatMap((path) => {
      if (!this.opened.has(path)) {
        const file = typeof mods === 'string' ? path : pathFrom(root, path);
        const problems: PackProblem[] = [];
        const open = (): Archive => (typeof mods === 'string' ? tree.open(path) : openArchive(path, file));
        const archive = attempt('unreadable-jar', file, problems, open);
        this.opened.set(path, { jars: archive ? [{ file, archive }] : [], problems });
      }
      return this.opened.get(path)!.jars;
    });
  }
}
