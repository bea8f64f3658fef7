// The pieces of a backtracking matcher. Each matches at a place, and then asks `next` whether the rest does.

/** The text, and the start and end of each group. */
export interface Attempt {
  text: string;
  bounds: number[];
}

export type Next = (at: number) => boolean;

export type Node = ((attempt: Attempt, at: number, next: Next) => boolean) & { character?: RegExp };

export const assertion =
  (holds: (text: string, at: number) => boolean): Node =>
  (attempt, at, next) =>
    holds(attempt.text, at) && next(at);

export const sequence = (nodes: Node[]): Node =>
  nodes.length === 0
    ? (_, at, next) => next(at)
    : nodes.reduceRight((rest, node) => (attempt, at, next) => node(attempt, at, (end) => rest(attempt, end, next)));

export const either =
  (nodes: Node[]): Node =>
  (attempt, at, next) =>
    nodes.some((node) => node(attempt, at, next));

export function lookAhead(body: Node, wanted: boolean): Node {
  return (attempt, at, next) => body(attempt, at, () => true) === wanted && next(at);
}

export function lookBehind(body: Node, wanted: boolean): Node {
  return (attempt, at, next) => {
    let from = at;
    while (from >= 0 && !body(attempt, from, (end) => end === at)) from--;
    return from >= 0 === wanted && next(at);
  };
}

export function capturing(body: Node, index: number): Node {
  return (attempt, at, next) =>
    body(attempt, at, (end) => {
      const { bounds } = attempt;
      const [oldStart, oldEnd] = [bounds[2 * index]!, bounds[2 * index + 1]!];
      [bounds[2 * index], bounds[2 * index + 1]] = [at, end];
      if (next(end)) return true;
      [bounds[2 * index], bounds[2 * index + 1]] = [oldStart, oldEnd];
      return false;
    });
}

export function atomic(body: Node): Node {
  return (attempt, at, next) => {
    let reached = at;
    return body(attempt, at, (end) => (reached = end) >= 0) && next(reached);
  };
}
