// The clauses that make the kernel's `same` and `fits` hold, between two terms that are alike but for their marks.
import { binders } from "../../kernel/bare.js";
import { type Cell, delay, Machine } from "../../kernel/machine.js";
import type { Bodies } from "../../kernel/reduce.js";
import type { Source } from "../core.js";
import { arrowOf, type Marked, NO_PARTS, variable } from "./marked.js";
import type { Marks } from "./marks.js";

/** Equates the marks at the heads of two terms, if they are Πs. */
export function equateHeads(marks: Marks, a: Marked, b: Marked, source: Source | undefined): void {
  const [first, second] = [arrowOf(a), arrowOf(b)];
  if (first === undefined || second === undefined) return;
  marks.imply(first.mark, second.mark, "fit", source);
  marks.imply(second.mark, first.mark, "fit", source);
}

export function equate(marks: Marks, a: Marked, b: Marked, source: Source | undefined): void {
  if (a === b || !a.arrows || !b.arrows) return;
  equateHeads(marks, a, b, source);
  for (let i = 0; i < a.parts.length; i++) equate(marks, a.parts[i], b.parts[i], source);
}

/** found ≤ expected. A cast asks for the same domains. */
export function fit(marks: Marks, found: Marked, expected: Marked, source: Source | undefined, sameDomains = false): void {
  while (found !== expected && found.arrows && expected.arrows) {
    const lower = arrowOf(found);
    const upper = arrowOf(expected);
    if (lower === undefined || upper === undefined) return equate(marks, found, expected, source);
    marks.imply(lower.mark, upper.mark, "fit", source);
    if (sameDomains) equate(marks, expected.parts[0], found.parts[0], source);
    else fit(marks, expected.parts[0], found.parts[0], source);
    found = found.parts[1];
    expected = expected.parts[1];
  }
}

/** Replays a `join`, and equates the marks of the Πs that it compares. */
export function equateJoined(
  marks: Marks, bodyOf: Bodies, steps: number, left: Marked, right: Marked, source: Source | undefined,
): void {
  const machine = new Machine(bodyOf, steps);
  let fresh = Math.max(left.loose, right.loose);
  const pending = [[delay(left, null), delay(right, null)]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [a, b] = pair;
    machine.steps++;
    if (!machine.force(a) || !machine.force(b)) return;
    equateHeads(marks, a.term, b.term, source);
    for (let i = a.term.parts.length - 1; i >= 0; i--) {
      const bound = Array.from({ length: binders(a.term.former, i) }, (): Cell =>
        ({ term: variable(fresh++), environment: null, parts: NO_PARTS as readonly never[] }));
      pending.push([partOf(a, i, bound), partOf(b, i, bound)]);
    }
  }
}

function partOf({ term, environment, parts }: Cell, i: number, bound: readonly Cell[]): Cell {
  return parts?.[i] ?? delay(term.parts[i], bound.reduce<Cell["environment"]>((outer, cell) => ({ cell, outer }), environment));
}
