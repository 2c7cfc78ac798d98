// The meter. Every loop and recursion of the kernel pays it, so no certificate takes unbounded time or memory.

/** The kernel could not judge. It is never a verdict. */
export class LimitReached extends Error {
  constructor(readonly limit: string) {
    super(`the limit "${limit}" was reached`);
  }
}

/**
 * `steps` is the work allowed for reading or checking one declaration. `poll` is called now and then, and before `needed` bytes
 * are taken at once, so that the host can watch its memory and throw `LimitReached`.
 */
export type Limits = Readonly<{ steps: number; poll?: (needed: number) => void }>;

export const DEFAULT_LIMITS: Limits = { steps: 500_000_000 };

/** Prices, roughly in proportion to time. They decide only when the kernel gives up. */
export const COST = { transition: 1, visit: 2, node: 6, rule: 30, text: 100 } as const;

const POLL_INTERVAL = 1 << 19;
const meter = { spent: 0, end: Infinity, nextPoll: 0, poll: undefined as Limits["poll"] };

export function spend(amount: number): void {
  meter.spent += amount;
  if (meter.spent > meter.end) throw new LimitReached("steps");
  if (meter.spent < meter.nextPoll) return;
  meter.nextPoll = meter.spent + POLL_INTERVAL;
  meter.poll?.(0);
}

export function metered<T>(limits: Limits, work: () => T): T {
  const { end, poll } = meter;
  meter.end = meter.spent + limits.steps;
  meter.poll = limits.poll;
  try {
    return work();
  } finally {
    meter.end = end;
    meter.poll = poll;
  }
}

const WORTH_REMEMBERING = 1000;

/** Results for shared nodes. Each memo belongs to one context or scope, so a result is never reused in another. */
export class Memo<Node, Result> {
  #results?: Map<Node, Result>;

  get<Owner>(owner: Owner, node: Node, compute: (owner: Owner, node: Node) => Result): Result {
    spend(COST.rule);
    const known = this.#results?.get(node);
    if (known !== undefined) return known;
    const start = meter.spent;
    const result = compute(owner, node);
    if (meter.spent - start > WORTH_REMEMBERING) (this.#results ??= new Map()).set(node, result);
    return result;
  }
}
