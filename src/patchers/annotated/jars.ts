import { asBuffer } from '../../classfile/bytes.js';
import type { ClassNode } from '../../classfile/model.js';
import { readClass } from '../../classfile/read.js';
import { CLASS, classNameOf, unlessDamaged } from '../../game/class-index.js';
import type { Archive } from '../../pack/types.js';
import { blueprint } from './blueprint.js';
import { injex } from './injex.js';
import { spectral } from './spectral.js';

export const SYSTEMS = [blueprint, injex, spectral];

const scanned = new WeakMap<Archive, ClassNode[]>();

export const bundlesSystem = (archive: Archive): boolean => SYSTEMS.some(({ marker }) => archive.has(marker + CLASS));

function userIn(archive: Archive, name: string): ClassNode | undefined {
  if (SYSTEMS.some((system) => name.startsWith(system.package))) return undefined;
  const bytes = asBuffer(archive.read(name + CLASS)!);
  return SYSTEMS.some((system) => bytes.includes(system.package)) ? readClass(bytes) : undefined;
}

/** The classes that mention one of the systems, in the jar's order. This inflates every class of the jar, once. */
export function usersIn(archive: Archive): ClassNode[] {
  let users = scanned.get(archive);
  if (!users) {
    const names = [...archive.names()].flatMap((entry) => classNameOf(entry) ?? []);
    users = names.flatMap((name) => unlessDamaged(() => userIn(archive, name)) ?? []);
    scanned.set(archive, users);
  }
  return users;
}
