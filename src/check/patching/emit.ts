import fs from 'node:fs';
import path from 'node:path';
import { readClass } from '../../classfile/read.js';
import { writeClass } from '../../classfile/write.js';
import { InputError, messageOf } from '../../errors.js';
import { assemble } from '../../jvm/assemble.js';
import { patchAccessorInterface } from '../../mixin/accessor/interface.js';
import type { Scenario } from './scenario.js';

/** Every class that differs from the jars once the mixins are applied, by internal name. */
function changedClasses(scenario: Scenario): Map<string, Uint8Array> {
  const { plan, classPath, hierarchy } = scenario.world;
  const classes = new Map<string, Uint8Array>();
  const add = (name: string, bytes: Uint8Array | undefined) => bytes && classes.set(name, bytes);
  for (const name of classPath.changedByAccessFiles()) add(name, classPath.bytes(name));
  for (const mixin of plan.mixins) {
    const node = mixin.kind === 'accessor' ? patchAccessorInterface(mixin, hierarchy) : undefined;
    if (node) add(node.name, assemble(node, hierarchy).bytes);
  }

  const patched = [...plan.byTarget.keys()].flatMap((target) => scenario.patched(target) ?? []);
  for (const { header, bytes } of patched.flatMap((type) => [type, ...type.generated])) add(header.name, bytes);
  for (const { host, members } of patched.flatMap(({ nestMembers }) => nestMembers ?? [])) {
    const bytes = classes.get(host) ?? classPath.bytes(host);
    if (!bytes) continue;
    const node = readClass(bytes);
    node.nestMembers = [...(node.nestMembers ?? []), ...members];
    add(host, writeClass(node));
  }
  return classes;
}

/** A class's name comes from a jar, and must not lead out of the folder. */
const isSafeName = (name: string) => name.split('/').every((part) => /^[^\\:\0.]+$/.test(part));

/** Writes the changed classes as a class-path folder. Returns notes on those that it leaves out. */
export function emitClasses(scenario: Scenario, folder: string): string[] {
  const notes: string[] = [];
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const [name, bytes] of changedClasses(scenario)) {
      if (!isSafeName(name)) {
        notes.push(`The class ${JSON.stringify(name)} is not emitted, as its name is no valid class name.`);
        continue;
      }
      const file = path.join(folder, `${name}.class`);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, bytes);
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`Cannot write classes to ${folder}: ${messageOf(error)}`);
  }
  return notes;
}
