const WORTH_REMEMBERING = 64;

/**
 * Results for the shared nodes of a graph. Only a node that took some work is remembered, and then counts as one unit, so the
 * table stays small and a walk is still linear in the size of the graph.
 */
export class Memo<Node, Result> {
  /** Units of work so far. Read it before a node is walked, and pass that to `isWorthKeeping`. */
  work = 0;
  #results: Map<Node, Result> | undefined;

  find(node: Node): Result | undefined {
    this.work++;
    return this.#results?.get(node);
  }

  forget(): void {
    this.#results = undefined;
  }

  isWorthKeeping(start: number): boolean {
    return this.work - start > WORTH_REMEMBERING;
  }

  keep(node: Node, start: number, result: Result): void {
    (this.#results ??= new Map()).set(node, result);
    this.work = start;
  }

  /** The result for `node`, computed unless it is remembered. */
  get(node: Node, compute: (node: Node) => Result): Result {
    const known = this.find(node);
    if (known !== undefined) return known;
    const start = this.work;
    const result = compute(node);
    if (this.isWorthKeeping(start)) this.keep(node, start, result);
    return result;
  }
}

/** `items` with `item` at `i`. They are `original` until one differs, and from then on a copy that is changed in place. */
export function withItem<T>(original: readonly T[], items: readonly T[], i: number, item: T): readonly T[] {
  if (item === items[i]) return items;
  const copy = items === original ? original.slice() : (items as T[]);
  copy[i] = item;
  return copy;
}

/** `items.map(change)`, but `items` itself if nothing changes. */
export function mapShared<T>(items: readonly T[], change: (item: T, i: number) => T): readonly T[] {
  let result = items;
  for (let i = 0; i < items.length; i++) result = withItem(items, result, i, change(items[i], i));
  return result;
}
