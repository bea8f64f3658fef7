import type { ClassHeader } from '../../classfile/model.js';
import type { ClassPath } from '../../game/types.js';
import type { Outline } from '../../mixin/planning/outline.js';
import type { Store } from './store.js';

type Brief = Omit<ClassHeader, 'fields' | 'methods'>;

/** A small fact about each of many classes, kept as one entry. */
class Table<Fact> {
  private readonly known: Map<string, Fact>;
  private readonly used = new Map<string, Fact>();
  private isChanged = false;

  constructor(
    private readonly store: Store,
    private readonly key: string,
  ) {
    this.known = store.get<Map<string, Fact>>(key) ?? new Map();
  }

  get(id: string): Fact | undefined {
    const fact = this.known.get(id);
    if (fact) this.used.set(id, fact);
    return fact;
  }

  set(id: string, fact: Fact): void {
    this.used.set(id, fact);
    this.isChanged = true;
  }

  save(): void {
    if (this.isChanged) this.store.put(this.key, this.used);
  }
}

/** What planning needs of each mixin and target, so that it need not inflate the classes that did not change. */
export class ClassMemo {
  private readonly outlines: Table<Outline>;
  private readonly briefs: Table<Brief>;

  constructor(
    store: Store,
    private readonly classPath: ClassPath,
  ) {
    this.outlines = new Table(store, 'outlines');
    this.briefs = new Table(store, 'headers');
  }

  outline(name: string, read: () => Outline | undefined): Outline | undefined {
    const id = this.idOf(name);
    if (id === undefined) return read();
    let outline = this.outlines.get(id);
    if (!outline && (outline = read())) this.outlines.set(id, outline);
    return outline;
  }

  header(name: string): ClassHeader | undefined {
    const id = this.idOf(name);
    const brief = id === undefined ? undefined : this.briefs.get(id);
    if (brief) return withLazyMembers(brief, () => this.classPath.header(name)!);
    const header = this.classPath.header(name);
    if (header && id !== undefined) {
      const { fields: _fields, methods: _methods, ...rest } = header;
      this.briefs.set(id, rest);
    }
    return header;
  }

  save(): void {
    this.outlines.save();
    this.briefs.save();
  }

  private idOf(name: string): string | undefined {
    const stamp = this.classPath.stamp(name);
    return stamp && `${name} ${stamp}`;
  }
}

function withLazyMembers(brief: Brief, read: () => ClassHeader): ClassHeader {
  let whole: ClassHeader | undefined;
  return {
    ...brief,
    get fields() {
      return (whole ??= read()).fields;
    },
    get methods() {
      return (whole ??= read()).methods;
    },
  };
}
