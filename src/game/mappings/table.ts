const DESCRIPTOR = /^(?:\(.*\))?\[*(?:[ZBCSIJFDV]|L[^;]+;)$/;

interface MemberRow {
  names: string[];
  /** In the names of the first column. Some formats give none for fields. */
  desc: string | undefined;
}

interface ClassRow {
  names: string[];
  members: MemberRow[];
}

/** The content of a mappings file: one column of names for each namespace. */
export class MappingTable {
  /** By the name in the first column. */
  readonly classes = new Map<string, ClassRow>();
  /** Stand-ins for the formats that do not name theirs. */
  namespaces = ['source', 'target'];
  /** Whether it also lists what keeps its name. */
  complete = false;
  private current: ClassRow | undefined;

  /** Starts or resumes a class, to which later members belong. */
  addClass(names: string[]): void {
    const filled = this.filled(names);
    this.enter(filled[0]!).names = filled;
  }

  /** Resumes a class that may have no line of its own, as when it keeps its name. */
  enter(name: string): ClassRow {
    let row = this.classes.get(name);
    if (!row) this.classes.set(name, (row = { names: this.namespaces.map(() => name), members: [] }));
    return (this.current = row);
  }

  addMember(names: string[], desc: string | undefined): void {
    if (!this.current) throw new SyntaxError('a member comes before any class');
    if (desc !== undefined && !DESCRIPTOR.test(desc)) throw new SyntaxError(`"${desc}" is no descriptor`);
    this.current.members.push({ names: this.filled(names), desc });
  }

  /** An empty cell keeps the name before it. */
  private filled(names: string[]): string[] {
    const { length } = this.namespaces;
    if (names.length < length || !names[0]) throw new SyntaxError(`it should give ${length} names`);
    names.length = length;
    for (let column = 1; column < length; column++) names[column] ||= names[column - 1]!;
    return names;
  }
}
