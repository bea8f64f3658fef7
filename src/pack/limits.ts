import { InputError } from '../errors.js';

const MIB = 1024 * 1024;

/** Bounds on untrusted input, each far above anything that a real pack holds. */
export const LIMITS = {
  entriesPerArchive: 2_000_000,
  directoryBytes: 256 * MIB,
  entryBytes: 512 * MIB,
  metadataBytes: 8 * MIB,
  metadataDepth: 200,
  nestingDepth: 16,
  nestedJarsPerFile: 2_000,
  nestedBytesPerFile: 1024 * MIB,
  folderDepth: 16,
  versionLength: 256,
  patternMilliseconds: 1_000,
  solverConflicts: 5_000,
  downloadBytes: 2048 * MIB,
} as const;

export const inMebibytes = (bytes: number): string => `${Math.ceil(bytes / MIB)} MiB`;

/** The input is past one of mixcheck's limits, which says nothing of what the loader would make of it. */
export class LimitError extends InputError {}
