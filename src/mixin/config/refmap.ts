import { isJsonObject, parseLenientJson, type Json } from '../../lenient-json.js';

export const DEFAULT_REFMAP = 'mixin.refmap.json';

/** Maps the names that a mixin's annotations were written with to those at run time. Read on first use. */
export class Refmap {
  private mappings: Map<string, Json | undefined> | undefined;

  constructor(private readonly read: () => Uint8Array | undefined) {}

  remap(mixin: string, reference: string): string {
    const entries = (this.mappings ??= this.load()).get(mixin);
    const mapped = isJsonObject(entries) ? entries[reference] : undefined;
    return typeof mapped === 'string' ? mapped : reference;
  }

  textFor(mixin: string): string {
    return JSON.stringify((this.mappings ??= this.load()).get(mixin) ?? '');
  }

  /** Mixin goes on without a refmap that is absent or unreadable. */
  private load(): Map<string, Json | undefined> {
    try {
      const json = parseLenientJson(this.read() ?? '');
      return new Map(isJsonObject(json) && isJsonObject(json.mappings) ? Object.entries(json.mappings) : []);
    } catch {
      return new Map();
    }
  }
}
