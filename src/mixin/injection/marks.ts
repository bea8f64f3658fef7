/** A typed key under which injectors leave each other notes. */
export class Mark<T> {
  declare private readonly value: T;
}

export class Marked {
  private marks: Map<object, unknown> | undefined;

  get<T>(mark: Mark<T>): T | undefined {
    return this.marks?.get(mark) as T | undefined;
  }

  set<T>(mark: Mark<T>, value: T): void {
    (this.marks ??= new Map()).set(mark, value);
  }

  /** The mark's value, made on first use. */
  ensure<T>(mark: Mark<T>, create: () => T): T {
    let value = this.get(mark);
    if (value === undefined) this.set(mark, (value = create()));
    return value;
  }
}
