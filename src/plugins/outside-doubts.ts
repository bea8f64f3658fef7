import { dotted } from '../classfile/descriptor.js';
import type { MemberRef } from '../classfile/insn.js';
import type { Effects } from './vm/effects.js';
import { Stop, type Opaque } from './vm/values.js';

/** Calls after which nothing can be said, as they may end the game or let something outside change it. */
const REACHES_OUT =
  /^java\/(lang\/(ProcessBuilder\.start|Runtime\.(exec|exit|halt|load)|System\.(exit|load))|net\/(\w*Socket\.|http\/)|nio\/channels\/\w*SocketChannel\.)/;
const WRITES_FILES =
  /^java\/(io\/(File(Writer|OutputStream)\.<init>|File\.(createNewFile|renameTo|delete)$)|nio\/file\/Files\.(write|newBufferedWriter|newOutputStream|copy|move|createFile|delete))/;
const SETS_PROPERTY = /^java\/lang\/System\.(set|clear)Propert/;
const ADDS_CONFIG = /^org\/spongepowered\/asm\/mixin\/Mixin(s|Environment)\.addConfiguration/;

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
    if (calls(SETS_PROPERTY))
      for (const text of strings) if (text.length > 2) this.properties.set(text.split('\x01')[0] || text, cause);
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
