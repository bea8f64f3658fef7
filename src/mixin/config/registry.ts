import { InputError } from '../../errors.js';
import { JsonSyntaxError } from '../../lenient-json.js';
import type { ConfigDeclaration, MixinRuntime } from '../../pack/types.js';
import type { Failure } from '../outcome.js';
import type { MixinConfig } from '../plan.js';
import { readConfigFile, type ConfigFile } from './config-file.js';
import { featuresOf, isAtLeast, isFork, javaLevels } from './runtime.js';

const DEFAULT_PRIORITY = 1000;

type Declaration = ConfigDeclaration & { undecided?: string | undefined };

export interface RegisteredConfig {
  config: MixinConfig;
  file: ConfigFile;
  mixinPriority: number;
  phase: string;
  /** Why it is not known whether the config is registered. */
  undecided: string | undefined;
  /** Why Mixin takes none of its mixins. */
  skipped: string | undefined;
}

/** Registers configs and their parents as Mixin does. */
export class ConfigRegistry {
  /** One config's `compatibilityLevel` raises it for all. */
  javaLevel: number;
  /** In the order of registration. One that waits for its parent holds its place. */
  private readonly byFile = new Map<string, RegisteredConfig | undefined>();
  private readonly unreadable = new Set<string>();

  constructor(
    private readonly runtime: MixinRuntime,
    private readonly resource: (name: string, mod: string) => Uint8Array | undefined,
    private readonly failures: Failure[],
  ) {
    this.javaLevel = javaLevels(runtime).initial;
  }

  all(): RegisteredConfig[] {
    return [...this.byFile.values()].filter((entry) => entry !== undefined);
  }

  add(declaration: Declaration): void {
    const config = this.register(declaration, [])?.config;
    // A config that was first met as a parent still gets its own mod's level.
    if (config?.mod === declaration.mod) {
      config.compatibility = Math.min(config.compatibility, declaration.compatibility);
    }
  }

  private register(declaration: Declaration, children: readonly string[]): RegisteredConfig | undefined {
    const { name } = declaration;
    const file = this.read(declaration, children.at(-1));
    if (!file) return undefined;
    // Mixin ignores a name that it has seen. Only on Quilt can two mods' configs of one name be different files.
    const key = name + JSON.stringify(file);
    if (this.byFile.has(key)) return this.byFile.get(key);
    this.byFile.set(key, undefined);
    const parent = file.parent === undefined ? undefined : this.parent(declaration, file.parent, [...children, name]);
    const entry = inherit(declaration, file, parent);
    this.byFile.set(key, entry);
    this.raiseJavaLevel(declaration, file.compatibilityLevel);
    entry.skipped = parent?.skipped ?? this.unmetDemand(declaration, entry) ?? this.missedPhase(entry);
    return entry;
  }

  private parent(child: Declaration, name: string, children: readonly string[]): RegisteredConfig | undefined {
    if (!children.includes(name)) {
      return this.register({ ...child, name, compatibility: this.runtime.compatibility }, children);
    }
    this.fail(child, `has the config ${child.name}, whose parents form a loop`);
    return undefined;
  }

  private read(declaration: Declaration, child: string | undefined): ConfigFile | undefined {
    const { name, mod } = declaration;
    if (this.unreadable.has(name)) return undefined;
    const subject = child ? `names ${name} as the parent of its config ${child}` : `declares the config ${name}`;
    try {
      const bytes = this.resource(name, mod);
      if (bytes) return readConfigFile(bytes);
      this.fail(declaration, `${subject}, but no jar holds that file`);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError || error instanceof InputError)) throw error;
      this.fail(declaration, `${subject}, but that file cannot be read: ${error.message}`);
    }
    this.unreadable.add(name);
    return undefined;
  }

  private raiseJavaLevel(declaration: Declaration, text: string | undefined): void {
    if (text === undefined) return;
    const level = Number(/^JAVA_([1-9]\d*)$/.exec(text.trim().toUpperCase())?.[1]);
    if (level > this.javaLevel) this.javaLevel = level;
    if (level >= 6 && level <= javaLevels(this.runtime).highest) return;
    const known = `which Mixin ${this.runtime.version} does not know`;
    this.fail(declaration, `asks in ${declaration.name} for the compatibility level ${text}, ${known}`);
  }

  private unmetDemand(declaration: Declaration, { file, config }: RegisteredConfig): string | undefined {
    const demand = this.lacking(file);
    if (!demand) return undefined;
    const reason = `${demand}, but the loader brings Mixin ${this.runtime.version}`;
    this.fail(declaration, `has the config ${config.name}, which ${reason}`, config.required);
    return `its config ${reason}`;
  }

  private lacking({ minVersion, requiredFeatures }: ConfigFile): string | undefined {
    if (minVersion && !isAtLeast(this.runtime, minVersion)) return `needs Mixin ${minVersion}`;
    const offered = featuresOf(this.runtime);
    const missing = requiredFeatures.find((id) => offered && !offered.includes(id.trim().toUpperCase()));
    return missing === undefined ? undefined : `needs the feature ${missing}`;
  }

  /** The loaders that ship the fork are in the last phase before they load any class. */
  private missedPhase({ phase }: RegisteredConfig): string | undefined {
    return isFork(this.runtime) && phase !== 'DEFAULT' ? `its config is for the ${phase} phase only` : undefined;
  }

  private fail({ mod, undecided }: Declaration, detail: string, fatal = true): void {
    const consequence = fatal ? 'crash' : 'mixin-dropped';
    this.failures.push({ kind: 'bad-config', consequence, party: { mod }, detail, condition: undecided });
  }
}

function inherit(declaration: Declaration, file: ConfigFile, parent: RegisteredConfig | undefined): RegisteredConfig {
  const base = parent?.config;
  const priority = (own = -1, inherited = DEFAULT_PRIORITY) => (own < 0 ? inherited : own);
  const config: MixinConfig = {
    name: declaration.name,
    mod: declaration.mod,
    package: file.package.replace(/\.$/, ''),
    required: file.required ?? base?.required ?? false,
    priority: priority(file.priority, base?.priority),
    defaultRequire: file.defaultRequire || (base?.defaultRequire ?? 0),
    conformVisibility: file.conformVisibility || (base?.conformVisibility ?? false),
    requireOverwriteAnnotations: file.requireAnnotations || (base?.requireOverwriteAnnotations ?? false),
    compatibility: declaration.compatibility,
    plugin: file.plugin,
    extrasMinVersion: file.extrasMinVersion ?? base?.extrasMinVersion,
  };
  return {
    config,
    file,
    mixinPriority: priority(file.mixinPriority, parent?.mixinPriority),
    phase: file.phase ?? parent?.phase ?? 'DEFAULT',
    undecided: declaration.undecided,
    skipped: undefined,
  };
}
