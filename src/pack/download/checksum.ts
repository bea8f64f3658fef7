import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';

export const ALGORITHMS = ['sha512', 'sha256', 'sha1', 'md5', 'murmur2'] as const;

export interface Checksum {
  algorithm: (typeof ALGORITHMS)[number];
  /** Hexadecimal; decimal for murmur2. */
  value: string;
}

const MURMUR_MULTIPLIER = 0x5bd1e995;
const WHITE_SPACE = new Set(Buffer.from(' \t\r\n'));

/** CurseForge's fingerprint: MurmurHash2 with seed 1, over the bytes that are not white space. */
function curseForgeFingerprint(content: Buffer): number {
  const bytes = Buffer.from(content.filter((byte) => !WHITE_SPACE.has(byte)));
  const mix = (value: number): number => Math.imul(value, MURMUR_MULTIPLIER);
  const spare = bytes.length % 4;
  let hash = 1 ^ bytes.length;
  for (let at = 0; at < bytes.length - spare; at += 4) {
    const word = mix(bytes.readInt32LE(at));
    hash = mix(hash) ^ mix(word ^ (word >>> 24));
  }
  if (spare > 0) hash = mix(hash ^ bytes.readUIntLE(bytes.length - spare, spare));
  hash = mix(hash ^ (hash >>> 13));
  return (hash ^ (hash >>> 15)) >>> 0;
}

export async function hasChecksum(path: string, { algorithm, value }: Checksum): Promise<boolean> {
  if (algorithm === 'murmur2') return curseForgeFingerprint(await readFile(path)) === Number(value);
  const hash = createHash(algorithm);
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex') === value.toLowerCase();
}
