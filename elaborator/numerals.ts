// Runs of one constructor. A numeral may be a million long, and recursion that deep is slow even where the stack allows it.
import type { Bare } from "../kernel/bare.js";
import type { Term } from "../kernel/terms.js";

export const STRIDE = 1000;

/** The numerals of one declaration. Each is a few successors of a multiple of `STRIDE`, so all share parts and none is deep. */
export class Numerals {
  /** Row i starts at i × `STRIDE`. */
  readonly #rows: Term[][];

  constructor(zero: string, readonly successor: string) {
    this.#rows = [[{ kind: "con", name: zero, args: [] }]];
  }

  get(value: number): Term {
    const [rows, name] = [this.#rows, this.successor];
    while (rows.length * STRIDE <= value) rows.push([{ kind: "num", count: STRIDE, name, base: rows[rows.length - 1][0] }]);
    const row = rows[Math.floor(value / STRIDE)];
    while (row.length <= value % STRIDE) row.push({ kind: "con", name, args: [row[row.length - 1]] });
    return row[value % STRIDE];
  }
}

/** `term` as a constructor applied some times over to one argument, if it is that. */
export function runOf(term: Term): Term<"num"> | undefined {
  if (term.kind === "con" && term.args.length === 1) return { kind: "num", count: 1, name: term.name, base: term.args[0] };
  return term.kind === "num" ? term : undefined;
}

export function outermost(run: Term<"num">): Term<"con"> {
  return { kind: "con", name: run.name, args: [run.count === 1 ? run.base : { ...run, count: run.count - 1 }] };
}

export const isSuccessor = ({ former, parts }: Bare) => parts.length === 1 && former.kind === "con";

/** Converts a run from the inside out: `start` takes its base or the first part that `isKnown`, and `wrap` the rest. */
export function foldRun<T>(
  term: Bare, isKnown: (part: Bare) => boolean, start: (base: Bare) => T, wrap: (inner: T, part: Bare) => T,
): T {
  const run = [term];
  let [base] = term.parts;
  for (; isSuccessor(base) && !isKnown(base); [base] = base.parts) run.push(base);
  return run.reduceRight(wrap, start(base));
}
