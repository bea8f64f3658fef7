import { InputError } from '../../errors.js';
import { combine } from '../reading.js';
import type { Reading, Scene } from '../types.js';
import { ALLIUM, type Script, scriptCandidates } from './scripts.js';

/** Allium's Lua scripts, as the mixins that their `mixin` entry points build. */
export async function readAllium(scene: Scene): Promise<Reading> {
  const { pack } = scene;
  const notes: string[] = [];
  const scripts = new Map<string, Script>();
  for (const open of scriptCandidates(pack)) {
    try {
      const script = open();
      if (script?.entry !== undefined && !scripts.has(script.id)) scripts.set(script.id, script);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`An Allium script was not checked: ${error.message}`);
    }
  }
  if (scripts.size === 0) return { notes };
  if (!pack.mods.some(({ id, provides }) => id === ALLIUM || provides.includes(ALLIUM))) {
    const hasOwn = [...scripts.values()].some(({ home }) => typeof home === 'string');
    return {
      notes: hasOwn ? [`The scripts in ${ALLIUM}/ were not checked, as no mod that runs them is installed.`] : [],
    };
  }
  const { readScript } = await import('./script.js');
  return combine([{ notes }, ...[...scripts.values()].map((script) => readScript(script, scene))]);
}
