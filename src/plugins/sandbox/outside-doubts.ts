import { dotted } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import { CONCAT_ARGUMENT } from '../vm/dynamic.js';
import type { Effects } from '../vm/effects.js';
import { ADDS_CONFIG, REACHES_OUT, SETS_PROPERTY, WRITES_FILES } from '../vm/library-calls.js';
import { Stop, type Opaque } from '../vm/values.js';

/** Shorter texts would put nearly every property in doubt. */
const SHORTEST_KEY = 3;

/** What code that was not evaluated may have done outside the heap. */
export class OutsideDoubts {
  /** Names of configs that it may have registered. */
  onConfig: (name: string, cause: Opaque) => void = () => {};
  private readonly writers = new Map<string, Opaque>();
  /** By the start of the keys that it may have set. */
  private readonly properties = new Map<string, Opaque>();

  noteCode(mod: string, { libraryCalls, strings }: Effects, cause: Opaque): void {
    const calls = (pattern: RegExp) => [...libraryCalls].some((call) => pattern.test(call));
    if (calls(WRITES_FILES)) this.writers.set(mod, cause);
    if (calls(SETS_PROPERTY)) {
      for (const text of strings) {
        if (text.length >= SHORTEST_KEY) this.properties.set(text.split(CONCAT_ARGUMENT)[0] || text, cause);
      }
    }
    if (calls(ADDS_CONFIG)) for (const text of strings) if (text.endsWith('.json')) this.onConfig(text, cause);
  }

  noteCall(mod: string, { owner, name }: MemberRef, [first]: readonly unknown[], cause: Opaque): void {
    const call = `${owner}.${name}`;
    if (REACHES_OUT.test(call)) throw new Stop(`it calls ${dotted(call)}, which reaches outside the game`, true);
    if (WRITES_FILES.test(call)) this.writers.set(mod, cause);
    if (SETS_PROPERTY.test(call) && typeof first === 'string') this.properties.set(first, cause);
  }

  aboutFiles(mod: string): Opaque | undefined {
    return this.writers.get(mod);
  }

  aboutProperty(key: string): Opaque | undefined {
    for (const [start, cause] of this.properties) if (key.startsWith(start)) return cause;
    return undefined;
  }
}
