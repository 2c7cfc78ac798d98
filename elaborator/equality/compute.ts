// Closed computations, on the kernel's own machine, so that each becomes one `join`.
import { LimitReached, metered } from "../../kernel/limits.js";
import { type Cell, delay, Machine } from "../../kernel/machine.js";
import { sameFormer } from "../../kernel/bare.js";
import { build, type Node } from "./node.js";
import type { Proof } from "./proof.js";

export type Bodies = (name: string) => Node | undefined;

/** The heap, in bytes, beyond which a computation counts as too long. */
const GREATEST_HEAP = 1.5e9;
const GREATEST_BOUND = 2 ** 31;

export function watchHeap(): void {
  if ((globalThis.process?.memoryUsage?.().heapUsed ?? 0) > GREATEST_HEAP) throw new LimitReached("memory");
}

function guarded<T>(work: () => T): T | "too long" {
  try {
    return metered({ steps: Infinity, poll: watchHeap }, work);
  } catch (error) {
    if (error instanceof LimitReached) return "too long";
    throw error;
  }
}

/** Data, as opposed to a function or something stuck, whose comparison might never end. */
function isData({
  term: {
    former: { kind },
  },
}: Cell): boolean {
  return kind === "con" || kind === "data" || kind === "eq" || kind === "lt" || kind === "type" || kind === "box";
}

/** Rounded up, so that a small edit leaves the certificate alone. */
const joined = (left: Node, right: Node, steps: number): Proof => ({
  kind: "join",
  left,
  right,
  steps: Math.max(64, 2 ** Math.ceil(Math.log2(steps))),
});

/** Machine steps that a unit of fuel buys for a closed goal: at first, and once all else has failed. */
export const QUICK_STEPS = 100;
export const FULL_STEPS = 10_000;

/** A join with all the steps that the fuel allows, which nothing has checked. */
export const longJoin = (left: Node, right: Node, fuel: number) =>
  joined(left, right, Math.min(fuel * FULL_STEPS, GREATEST_BOUND));

/** Runs the kernel's comparison for as long as both sides are data. */
export function compare(left: Node, right: Node, bodyOf: Bodies, bound: number): Proof | "different" | "not data" | "too long" {
  const machine = new Machine(bodyOf, Math.min(bound, GREATEST_BOUND));
  return guarded(() => {
    const pending = [delay(right, null), delay(left, null)];
    while (pending.length > 0) {
      const a = pending.pop()!;
      const b = pending.pop()!;
      machine.steps++;
      if (!machine.force(a) || !machine.force(b)) return "too long";
      if (!isData(a) || !isData(b)) return "not data";
      if (!sameFormer(a.term.former, b.term.former)) return "different";
      for (let i = a.parts!.length - 1; i >= 0; i--) pending.push(b.parts![i], a.parts![i]);
    }
    return joined(left, right, machine.steps);
  });
}

/** Proves `term` equal to its value, if that is data of at most `size` constructors. */
export function evaluate(term: Node, bodyOf: Bodies, bound: number, size: number): Proof | "not data" | "too long" {
  const machine = new Machine(bodyOf, Math.min(bound, GREATEST_BOUND));
  return guarded(() => {
    const order: Cell[] = [];
    const pending = [delay(term, null)];
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      if (order.push(cell) > size || !machine.force(cell)) return "too long";
      if (!isData(cell)) return "not data";
      pending.push(...cell.parts!);
    }
    const values = new Map<Cell, Node>();
    for (const cell of order.toReversed())
      values.set(
        cell,
        build(
          cell.term.former,
          cell.parts!.map((part) => values.get(part)!),
        ),
      );
    return joined(term, values.get(order[0])!, machine.steps + order.length);
  });
}
