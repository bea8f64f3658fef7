import { inMebibytes, LimitError, LIMITS } from '../limits.js';
import type { Archive } from '../types.js';

/** Opens the jars inside one top-level jar, within the limits for that jar as a whole. */
export class Nesting {
  private jars = 0;
  private bytes = 0;
  private exhausted = false;

  /** `depth` is that of `parent`, 0 at the top. The first jar past a limit throws; later ones are skipped. */
  open(parent: Archive, name: string, depth: number): Archive | undefined {
    const info = parent.info(name);
    if (!info || this.exhausted) return undefined;
    this.jars++;
    this.bytes += info.size;
    const limit = this.limitPassed(depth);
    if (!limit) return parent.open(name);
    this.exhausted = true;
    throw new LimitError(`${parent.label}!/${name} is past the limit of ${limit}.`);
  }

  private limitPassed(depth: number): string | undefined {
    if (depth >= LIMITS.nestingDepth) return `${LIMITS.nestingDepth} levels of nested jars`;
    if (this.jars > LIMITS.nestedJarsPerFile) return `${LIMITS.nestedJarsPerFile} nested jars in one file`;
    if (this.bytes > LIMITS.nestedBytesPerFile) {
      return `${inMebibytes(LIMITS.nestedBytesPerFile)} of nested jars in one file`;
    }
    return undefined;
  }
}
