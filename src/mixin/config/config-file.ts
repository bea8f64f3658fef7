import { isJsonObject, JsonSyntaxError, parseLenientJson, type Json, type JsonObject } from '../../lenient-json.js';

/** What a config file says, before anything is inherited. */
export type ConfigFile = ReturnType<typeof readConfigFile>;

/** @throws JsonSyntaxError also for a value of the wrong type, as Gson does. */
export function readConfigFile(bytes: Uint8Array) {
  const json = parseLenientJson(bytes);
  if (!isJsonObject(json)) throw new JsonSyntaxError('expected an object');
  const root = new Section(json);
  const injectors = root.section('injectors');
  const overwrites = root.section('overwrites');
  // Unused here, but a value of the wrong type makes the file unreadable all the same.
  for (const key of ['verbose', 'setSourceFile']) root.flag(key);
  injectors.list('dynamicSelectors');
  injectors.integer('maxShiftBy');
  return {
    parent: root.text('parent') || undefined,
    phase: phaseOf(root.text('target')),
    minVersion: root.text('minVersion'),
    requiredFeatures: root.list('requiredFeatures'),
    compatibilityLevel: root.text('compatibilityLevel'),
    required: root.flag('required'),
    priority: root.integer('priority'),
    mixinPriority: root.integer('mixinPriority'),
    package: root.text('package') ?? '',
    lists: { common: root.list('mixins'), client: root.list('client'), server: root.list('server') },
    refmap: root.text('refmap'),
    plugin: root.text('plugin') || undefined,
    defaultRequire: injectors.integer('defaultRequire'),
    injectionPoints: injectors.list('injectionPoints'),
    conformVisibility: overwrites.flag('conformVisibility'),
    requireAnnotations: overwrites.flag('requireAnnotations'),
    extrasMinVersion: extrasMinVersionOf(json),
  };
}

function phaseOf(target: string | undefined): string | undefined {
  const phase = /(?:^|[&| ])@env(?:ironment)?\(([A-Z]+)\)(?:$|[&| ])/.exec(target ?? '')?.[1];
  if (phase) return phase === 'PREINIT' || phase === 'INIT' ? phase : 'DEFAULT';
  return target === 'PREINIT' || target === 'INIT' || target === 'DEFAULT' ? target : undefined;
}

/** MixinExtras reads these keys itself, so Mixin does not mind their types. */
function extrasMinVersionOf({ mixinextras, minMixinExtrasVersion }: JsonObject): string | undefined {
  const version = (isJsonObject(mixinextras) ? mixinextras.minVersion : undefined) ?? minMixinExtrasVersion;
  return typeof version === 'string' || typeof version === 'number' ? String(version) : undefined;
}

/** Converts values as Gson does when it fills a Java object. Null counts as absent. */
class Section {
  constructor(private readonly json: JsonObject) {}

  section(key: string): Section {
    const value = this.json[key] ?? {};
    if (!isJsonObject(value)) throw mismatch(key, 'an object');
    return new Section(value);
  }

  text(key: string): string | undefined {
    return textOf(key, this.json[key]);
  }

  list(key: string): string[] {
    const value = this.json[key] ?? [];
    if (!Array.isArray(value)) throw mismatch(key, 'a list');
    return value.flatMap((item) => textOf(key, item) ?? []);
  }

  flag(key: string): boolean | undefined {
    const value = this.json[key] ?? undefined;
    if (typeof value === 'string') return value.toLowerCase() === 'true';
    if (value === undefined || typeof value === 'boolean') return value;
    throw mismatch(key, 'true or false');
  }

  integer(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const value = text.trim() ? Number(text) : NaN;
    if (value !== (value | 0)) throw mismatch(key, 'a whole number');
    return value;
  }
}

function textOf(key: string, value: Json | undefined): string | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'object') throw mismatch(key, 'text');
  return String(value);
}

const mismatch = (key: string, wanted: string) => new JsonSyntaxError(`expected ${wanted} for "${key}"`);
