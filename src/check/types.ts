import type { Names } from '../game/types.js';
import type { MethodGraph } from '../graph/types.js';
import type { Report } from '../report/types.js';

export interface Progress {
  /** What is being done: `Applying mixins`. */
  stage: string;
  done: number;
  total: number;
}

export interface CheckOptions {
  /** The game's jars. Found in the pack or its launcher when not given. */
  game?: string[];
  side?: 'client' | 'server' | 'both';
  loader?: 'fabric' | 'quilt' | 'forge' | 'neoforge';
  minecraft?: string;
  /** Mappings that rename the game's classes to their run-time names. */
  mappings?: string[];
  /** Mappings from run-time names to readable ones. */
  names?: string[];
  /** A pack to put the given jars into. Only what involves them is reported. */
  against?: string;
  /** Fetch what the pack only lists. Nothing else touches the network. */
  download?: boolean;
  /** Refuse to check without the game. */
  requireGame?: boolean;
  /** Undecided mixins to take as active or inactive: mod ids, config names, or class names with `*`. */
  assumeOn?: string[];
  assumeOff?: string[];
  /** A folder for the classes that applying changed or created. */
  emit?: string;
  cache?: boolean;
  jobs?: number;
  onProgress?: (progress: Progress) => void;
}

/** A report, and the means to look deeper. Class names are dotted. */
export interface Analysis {
  report: Report;
  /** The pack's folder on disk, to which the report's files are relative. */
  root: string;
  names: Names | undefined;
  /** The graph of every patched method, or of those of one class. */
  graphs(className?: string): MethodGraph[];
  originalBytes(className: string): Uint8Array | undefined;
  patchedBytes(className: string): Uint8Array | undefined;
}
