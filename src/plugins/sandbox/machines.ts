import { rowFor } from '../../pack/versions/semantic.js';

/** What differs between the computers that a pack is played on. */
export interface Machine {
  os: 'Windows 10' | 'Linux' | 'Mac OS X';
  arch: string;
  processors: number;
  memory: bigint;
  isOpenJ9: boolean;
  /** Otherwise it has the oldest Java that the game runs on. */
  hasNewestJava: boolean;
  /** Stands in where the pack does not name one. */
  loaderVersion?: string | undefined;
}

/** Each system, and both ends of each range, as code compares those with thresholds. */
export const MACHINES: readonly Machine[] = [
  { os: 'Windows 10', arch: 'amd64', processors: 1, memory: 1n << 30n, isOpenJ9: false, hasNewestJava: false },
  { os: 'Linux', arch: 'amd64', processors: 128, memory: 128n << 30n, isOpenJ9: false, hasNewestJava: true },
  { os: 'Mac OS X', arch: 'aarch64', processors: 8, memory: 4n << 30n, isOpenJ9: true, hasNewestJava: false },
];

/** Ends the reason for an unknown that is known on any one of `MACHINES`. */
export const VARIES_BY_MACHINE = 'which differs between computers';

/** Ends the reason for an unknown version. */
export const NOT_NAMED = 'which the pack does not name';

const NEWEST_JAVA = 25;
const OLDEST_JAVA = [
  ['26', 25],
  ['1.20.5', 21],
  ['1.18', 17],
  ['1.17', 16],
] as const;

export const oldestJava = (minecraft = '0'): number => rowFor(OLDEST_JAVA, minecraft) ?? 8;

export const javaOf = ({ hasNewestJava }: Machine, minecraft?: string): number =>
  hasNewestJava ? NEWEST_JAVA : oldestJava(minecraft);
