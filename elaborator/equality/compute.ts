// Closed computations, on the kernel's own machine, so that each becomes one `join`.
import { LimitReached, metered } from "../../kernel/limits.js";
import { type Cell, delay, Machine } from "../../kernel/machine.js";
import { sameFormer } from "../../kernel/bare.js";
import { isSuccessor } from "../numerals.js";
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
const QUICK_STEPS = 100;
const FULL_STEPS = 10_000;
/** A goal that may never finish uses up whatever it is given, so it is given less. */
const PARTIAL_STEPS = 1_000;
const LARGEST_VALUE = 100_000;

type Outcome = Proof | "different" | "not data" | "too long";

/** Compares closed terms within a fuel, and runs no long comparison twice. */
export class Computer {
  readonly #long = new Map<string, Outcome>();

  /** `isPartial` says whether a global name, or a call of it, may fail to terminate. */
  constructor(readonly bodyOf: Bodies, readonly fuel: number, readonly isPartial: (name: string) => boolean) {}

  quickly(left: Node, right: Node): Outcome {
    return compare(left, right, this.bodyOf, this.fuel * QUICK_STEPS);
  }

  fully(left: Node, right: Node): Outcome {
    const key = `${left.id} ${right.id}`;
    const outcome = this.#long.get(key) ?? compare(left, right, this.bodyOf, this.#bound(left, right));
    if (outcome === "different" || outcome === "too long") this.#long.set(key, outcome);
    return outcome;
  }

  /** The value of a closed term, for a message, unless that would take long. */
  valueOf(term: Node): Node | undefined {
    const proof = evaluate(term, this.bodyOf, this.fuel * PARTIAL_STEPS, LARGEST_VALUE);
    return typeof proof === "string" ? undefined : proof.right;
  }

  /** Takes the kernel's word that a comparison is too long. */
  giveUp(left: Node, right: Node): void {
    this.#long.set(`${left.id} ${right.id}`, "too long");
  }

  /** A join with all the steps that the fuel allows, which nothing has checked. */
  longJoin(left: Node, right: Node): Proof {
    return joined(left, right, this.#bound(left, right));
  }

  #bound(left: Node, right: Node): number {
    const reached = new Set([left, right]);
    for (const { former, parts } of reached) {
      if (former.kind === "global" && this.isPartial(former.name)) return Math.min(this.fuel * PARTIAL_STEPS, GREATEST_BOUND);
      for (let part of parts) {
        while (isSuccessor(part) && !reached.has(part)) [part] = part.parts;
        reached.add(part);
      }
    }
    return Math.min(this.fuel * FULL_STEPS, GREATEST_BOUND);
  }
}

/** Runs the kernel's comparison for as long as both sides are data. */
function compare(left: Node, right: Node, bodyOf: Bodies, bound: number): Outcome {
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
