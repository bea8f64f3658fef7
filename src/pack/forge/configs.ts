import { repeatedConfig } from '../problems.js';
import { NEWEST_LEVEL } from '../runtime.js';
import type { ConfigDeclaration, Mod, PackProblem } from '../types.js';
import { parseSemantic } from '../versions/semantic.js';
import type { Dialect } from './dialect.js';
import type { ModFile } from './scan.js';

/** 16005 for `0.16.5`. */
function levelOf(behaviorVersion: string | undefined): number | undefined {
  const [major = 0, minor, patch = 0] = parseSemantic(behaviorVersion ?? '')?.components ?? [];
  return minor === undefined ? undefined : (major * 1000 + minor) * 1000 + patch;
}

function unsupportedBehaviour(config: string, behaviorVersion: string, mod: Mod): PackProblem {
  return {
    rule: 'bad-config',
    effect: 'crash',
    condition: 'the range that NeoForge supports changes from build to build',
    message:
      `${mod.name} asks for the behaviour of Mixin ${behaviorVersion} for ${config}, ` +
      `which this NeoForge does not offer.`,
    advice: `Use a build of ${mod.name} that was made for this version of NeoForge.`,
    mods: [mod.id],
    file: mod.file,
  };
}

/** The configs of these files, in order. Where a repeated name is not fatal, Mixin keeps the first. */
export function configsIn(
  files: ModFile[],
  present: ReadonlySet<string>,
  dialect: Dialect,
  problems: PackProblem[],
): ConfigDeclaration[] {
  const owners = new Map<string, Mod>();
  const configs: ConfigDeclaration[] = [];
  for (const { owner, configs: entries } of files) {
    for (const { name, requiredMods, behaviorVersion } of entries) {
      if (!requiredMods.every((id) => present.has(id))) continue;
      const first = owners.get(name);
      if (first && first !== owner && dialect.strictMixins) problems.push(repeatedConfig(name, first, owner));
      if (first) continue;
      owners.set(name, owner);
      const asked = dialect.strictMixins ? levelOf(behaviorVersion) : undefined;
      if (asked !== undefined && (asked < dialect.defaultLevel || asked > NEWEST_LEVEL)) {
        problems.push(unsupportedBehaviour(name, behaviorVersion!, owner));
      }
      configs.push({ name, mod: owner.id, compatibility: asked ?? dialect.defaultLevel });
    }
  }
  return configs;
}
