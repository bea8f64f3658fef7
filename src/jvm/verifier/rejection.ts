/** The JVM would refuse the class. Without an offset, it is about the instruction that is being checked. */
export class Rejection extends Error {
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

export function reject(message: string, offset?: number): never {
  throw new Rejection(message, offset);
}
