import { dotted, memberKey } from '../../classfile/descriptor.js';
import { readClass } from '../../classfile/read.js';
import { groupBy } from '../../collections.js';
import { unlessDamaged } from '../../game/class-index.js';
import type { ClassPath } from '../../game/types.js';
import type { Pack } from '../../pack/types.js';
import { lookUp } from '../look-up.js';
import { combine } from '../reading.js';
import type { Patch, Reading, Scene, Transformer } from '../types.js';
import { bundlesSystem, SYSTEMS, usersIn } from './jars.js';
import { unmetNeeds } from './needs.js';
import { partyOf, type AnnotationSystem, type Outcome, type PatchClass } from './system.js';

/** A mod's classes are opened only if it holds one of the systems, or nests or needs a mod that does. */
function candidatesIn({ archives }: Pack): PatchClass[] {
  const hosts = archives.flatMap(({ archive, mod }) => (mod && bundlesSystem(archive) ? mod : []));
  return archives.flatMap(({ archive, mod }) => {
    const isNear = hosts.some((host) => host === mod || host.parent === mod || mod?.requires.includes(host.id));
    if (!mod || !(isNear || mod.isStandalone)) return [];
    return usersIn(archive).map((node, _, siblings) => ({ mod: mod.id, node, siblings }));
  });
}

function transformerOf({ name }: AnnotationSystem, { mod, node }: PatchClass, patches: Patch[]): Transformer {
  // Each of these tools does its work on class files, or before anything else loads them.
  return { mod, system: `${name} patch`, name: dotted(node.name), runs: 'before', isModelled: true, patches };
}

function patchesOf(patch: PatchClass, target: string, { edits }: Outcome): Patch[] {
  const own = edits.filter((edit) => edit.patch === patch);
  if (own.length === 0) return [{ target, scope: 'class', members: [] }];
  return own.map(({ handler, method }) => ({
    target,
    scope: 'method',
    members: [method],
    handler: memberKey(handler),
  }));
}

function readTarget(system: AnnotationSystem, target: string, patches: PatchClass[], classPath: ClassPath): Reading {
  if (lookUp(classPath, target) === 'absent') {
    const detail = `patches ${dotted(target)}, which does not exist`;
    return { faults: patches.map((patch) => ({ ...system.withoutTarget, party: partyOf(patch), detail, target })) };
  }
  const node = unlessDamaged(() => {
    const bytes = classPath.bytes(target);
    return bytes && readClass(bytes);
  });
  const outcome = unlessDamaged(() => system.play(patches, node)) ?? { edits: [], faults: [], discards: [] };
  const unmet = patches.flatMap((patch) => unlessDamaged(() => unmetNeeds(system, patch, target, classPath)) ?? []);
  const reason = node ? `${system.name} patches are only read` : 'its target is not at hand';
  return {
    transformers: patches.map((patch) => transformerOf(system, patch, patchesOf(patch, target, outcome))),
    faults: [...outcome.faults, ...unmet].map((fault) => ({ ...fault, target })),
    discards: outcome.discards.map((discard) => ({ ...discard, system: system.name, target })),
    unapplied: patches.map(({ mod, node }) => ({ name: dotted(node.name), mod, reason, targets: [dotted(target)] })),
  };
}

function readSystem(system: AnnotationSystem, candidates: PatchClass[], classPath: ClassPath): Reading {
  const byTarget = groupBy(candidates, ({ node }) => system.targetOf(node) ?? []);
  const reading = combine([...byTarget].map(([target, patches]) => readTarget(system, target, patches, classPath)));
  const opaque = candidates.filter(({ node }) => system.isOpaque?.(node));
  const condition = opaque[0] && `the raw mixin ${dotted(opaque[0].node.name)} runs first, and may change any class`;
  return {
    ...reading,
    transformers: [...opaque.map((patch) => transformerOf(system, patch, [])), ...reading.transformers],
    faults: reading.faults.map((fault) => ({ ...fault, condition })),
  };
}

/** Blueprint, Injex and Spectral Mixin, which have no config: their annotations say all. */
export function readAnnotatedPatches({ pack, classPath }: Scene): Reading {
  const candidates = candidatesIn(pack);
  return combine(SYSTEMS.map((system) => readSystem(system, candidates, classPath)));
}
