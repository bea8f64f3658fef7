import { isJsonObject, parseLenientJson, type JsonObject } from './lenient-json.js';

export const DEFAULT_REFMAP = 'mixin.refmap.json';

/** Maps the names that a mixin's annotations were written with to those at run time. Read on first use. */
export class Refmap {
  private mappings: JsonObject | undefined;

  constructor(private readonly read: () => Uint8Array | undefined) {}

  remap(mixin: string, reference: string): string {
    const entries = (this.mappings ??= this.load())[mixin];
    const mapped = isJsonObject(entries) ? entries[reference] : undefined;
    return typeof mapped === 'string' ? mapped : reference;
  }

  textFor(mixin: string): string {
    return JSON.stringify((this.mappings ??= this.load())[mixin] ?? '');
  }

  /** Mixin goes on without a refmap that is absent or unreadable. */
  private load(): JsonObject {
    try {
      const json = parseLenientJson(this.read() ?? '');
      return isJsonObject(json) && isJsonObject(json.mappings) ? json.mappings : {};
    } catch {
      return {};
    }
  }
}
