import { zipSync } from 'fflate';
import { dotted, packageOf, simpleName, slashed } from '../../classfile/descriptor.js';
import { ClassFormatError, type ClassNode } from '../../classfile/model.js';
import { writeClass } from '../../classfile/write.js';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import { CLASS } from '../../game/class-index.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import { openArchive } from '../../pack/zip.js';
import { lookUp } from '../look-up.js';
import { combine } from '../reading.js';
import type { GeneratedConfig, PatchFault, Reading, Scene } from '../types.js';
import { Draft, mixinLibrary } from './builders.js';
import { bridgeClass, MixinWriter, type Selector, type Skipped } from './classes.js';
import { Interpreter } from './lua/interpreter.js';
import { Library, runFile, standardLibrary } from './lua/library.js';
import { Computed, ScriptError } from './lua/values.js';
import { ALLIUM, type Script } from './scripts.js';

/** A fixed date keeps the archive's fingerprint the same from run to run. */
const STORED = { level: 0, mtime: new Date(2000, 0, 1) } as const;

const archiveOf = (files: Record<string, Uint8Array>, label: string): Archive =>
  openArchive(zipSync(files, STORED), label);

/** A script of the pack's own stands as a mod does, so that findings and fixes can name it. */
function ownerOf({ id, name, version, home }: Script, pack: Pack): Mod {
  if (typeof home !== 'string') return home;
  return {
    id: pack.mods.some((mod) => mod.id === id) ? `${ALLIUM}:${id}` : id,
    name,
    version,
    file: home,
    archive: archiveOf({}, home),
    parent: undefined,
    provides: [],
    requires: [ALLIUM],
    metadata: { file: 'manifest.json', root: {} },
  };
}

function draftsOf({ sources, entry = '' }: Script, { side }: Pack): Draft[] {
  const drafts: Draft[] = [];
  const lua = new Interpreter();
  const allium = new Library({ environment: () => [side] });
  const globals = { ...standardLibrary(lua, sources), allium, mixin: mixinLibrary(lua, drafts) };
  for (const [name, value] of Object.entries(globals)) lua.globals.entries.set(name, value);
  try {
    if (!runFile(lua, sources, entry)) throw new ScriptError(sources.label(entry), 'there is no such file');
  } catch (error) {
    // A script that nests too deeply for the parser is as little known as one that takes too long.
    if (!(error instanceof Computed || error instanceof RangeError)) throw error;
    const place = error instanceof Computed ? error.place : sources.label(entry);
    drafts.push(Object.assign(new Draft(place), { computedAt: place }));
  }
  return drafts;
}

const configOf = (home: string, mixins: readonly ClassNode[]) => ({
  required: true,
  compatibilityLevel: 'JAVA_21',
  package: dotted(home),
  injectors: { defaultRequire: 1 },
  mixinextras: { minVersion: '0.5.0' },
  mixins: mixins.map(({ name }) => simpleName(name)),
});

function faultOf({ id, file }: Mod, detail: string, consequence: string): PatchFault {
  return { effect: 'lost', party: { mod: id }, detail, consequence, file };
}

function skippedAccessor(owner: Mod, target: string, { member, place, isAmbiguous }: Skipped): PatchFault {
  const lack = isAmbiguous ? 'fits several members' : 'does not exist';
  const detail = `asks at ${place} for an accessor of ${simpleName(target)}.${member}, which ${lack}`;
  return { ...faultOf(owner, detail, 'Allium leaves it out, and the script fails where it uses it.'), target };
}

const prefixNote = ({ member, place }: Selector) =>
  `Other members start with "${member}" too, so Allium 0.5.0 may refuse ${place}. Add the descriptor there.`;

function generatedConfig({ id }: Script, owner: Mod, bridge: ClassNode, mixins: ClassNode[]): GeneratedConfig {
  const name = `${ALLIUM}-${id}-generated.mixins.json`;
  const classes = Object.fromEntries([bridge, ...mixins].map((node) => [node.name + CLASS, writeClass(node)]));
  const config = Buffer.from(JSON.stringify(configOf(`${packageOf(bridge.name)}/mixin`, mixins)));
  return { owner, name, archive: archiveOf({ ...classes, [name]: config }, owner.file) };
}

function generate(script: Script, owner: Mod, { pack, classPath }: Scene): Reading {
  const home = slashed(`${ALLIUM}.${script.id}`);
  const bridge = bridgeClass(`${home}/LuaHooks`);
  const { unapplied, faults, notes } = combine([]);
  const mixins: ClassNode[] = [];
  for (const [number, draft] of draftsOf(script, pack).entries()) {
    const name = `${home}/mixin/GeneratedClass_${number}`;
    if ((draft.side ?? pack.side) !== pack.side) continue;
    if (draft.computedAt !== undefined) {
      const reason = `it rests on what ${draft.computedAt} computes as the game starts`;
      unapplied.push({
        name: dotted(name),
        mod: owner.id,
        reason,
        targets: draft.target ? [dotted(draft.target)] : [],
      });
    } else if (draft.isBuilt) {
      const header = lookUp(classPath, draft.target);
      if (header === 'absent') throw new ScriptError(draft.place, `the class ${dotted(draft.target)} does not exist`);
      const writer = new MixinWriter(draft, header, bridge.name);
      mixins.push(writer.write(name));
      faults.push(...writer.skipped.map((each) => skippedAccessor(owner, draft.target, each)));
      notes.push(...writer.prefixes.map(prefixNote));
    }
  }
  return { unapplied, faults, notes: unique(notes), generated: [generatedConfig(script, owner, bridge, mixins)] };
}

/** An error in the entry point costs a script all its mixins, as Allium registers them at the end. */
export function readScript(script: Script, scene: Scene): Reading {
  const owner = ownerOf(script, scene.pack);
  const owners = owner === script.home ? [] : [owner];
  try {
    return { ...generate(script, owner, scene), owners };
  } catch (error) {
    if (!(error instanceof ScriptError || error instanceof InputError || error instanceof ClassFormatError)) {
      throw error;
    }
    const place = error instanceof ScriptError ? error.place : script.sources.label(script.entry!);
    const consequence = "Allium logs the error, and the game starts without any of this script's mixins.";
    return { owners, faults: [faultOf(owner, `fails at ${place}: ${error.message}`, consequence)] };
  }
}
