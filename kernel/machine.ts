// The machine behind `join`: evaluation by need, with environments, on a stack of its own.
import { type Bare, binders, isVariable, NONE, sameFormer, variable } from "./bare.js";
import { COST, spend } from "./limits.js";
import { type Bodies, branchFor } from "./reduce.js";

/**
 * A term in an environment. It is a value once it has `parts`: cells for the leading parts of `term`, which for a stuck
 * application or case start with the value that is stuck. Forcing a cell overwrites it with its value.
 */
export type Cell = { term: Bare; environment: Environment; parts: readonly Cell[] | null };

type Environment = { readonly cell: Cell; readonly outer: Environment } | null;

/** What waits for a value: the cell `target`, or else the application or case `term`. */
type Frame = Readonly<{ target: Cell | null; term: Bare; environment: Environment; outer: Frame | null }>;

const unknown = (index: number): Cell => ({ term: variable(index), environment: null, parts: NONE });

/** A cell for `term`. A variable shares the cell it stands for; one beyond the environment is free, and a value. */
export function delay(term: Bare, environment: Environment): Cell {
  if (!isVariable(term)) return { term, environment, parts: null };
  let index = term.loose - 1;
  spend(index);
  for (; environment !== null; environment = environment.outer, index--) if (index === 0) return environment.cell;
  return unknown(index);
}

export class Machine {
  steps = 0;

  constructor(readonly bodyOf: Bodies, readonly bound: number) {}

  /** Evaluates `start` to weak-head form, in place. False if that takes the machine past its bound. */
  force(start: Cell): boolean {
    let stack: Frame | null = null;
    let { term, environment, parts } = start;
    while (this.steps <= this.bound) {
      spend(COST.transition);
      if (parts === null && isVariable(term)) {
        const target = delay(term, environment);
        ({ term, environment, parts } = target);
        if (parts === null) stack = { target, term, environment: null, outer: stack };
      }
      const { former } = term;
      const { kind } = former;
      if (parts === null) {
        // Not yet a value: go inwards.
        if (kind === "app" || kind === "case") {
          stack = { target: null, term, environment, outer: stack };
          term = term.parts[0];
          continue;
        }
        const body = kind === "global" ? this.bodyOf(former.name) : undefined;
        if (body !== undefined) {
          term = body;
          environment = null;
          this.steps++;
          continue;
        }
        const binds = kind === "lam" || kind === "fix" || kind === "pi";
        parts = binds ? NONE : delayAll(term.parts, environment);
        if (!binds) environment = null;
      }
      // A value: hand it to what waits.
      for (; stack !== null && stack.target !== null; stack = stack.outer) overwrite(stack.target, term, environment, parts);
      if (stack === null) return overwrite(start, term, environment, parts);
      const frame: Frame = stack;
      const waiting = frame.term.former;
      const branch = kind === "con" && waiting.kind === "case" ? branchFor(waiting.patterns, former.name) : 0;
      if (branch > 0) {
        environment = extend(frame.environment, parts);
        term = frame.term.parts[branch];
        stack = frame.outer;
      } else if (kind === "lam" && waiting.kind === "app") {
        environment = { cell: delay(frame.term.parts[1], frame.environment), outer: environment };
        term = term.parts[0];
        stack = frame.outer;
      } else if (kind === "fix" && waiting.kind === "app") {
        environment = { cell: { term, environment, parts }, outer: environment };
        term = term.parts[0];
      } else {
        const stuck: Cell = { term, environment, parts };
        parts = waiting.kind === "app" ? [stuck, delay(frame.term.parts[1], frame.environment)] : [stuck];
        ({ term, environment, outer: stack } = frame);
        continue;
      }
      parts = null;
      this.steps++;
    }
    return false;
  }

  /** Compares depth first, from left to right. Each comparison of two heads is a step. */
  join(left: Bare, right: Bare): "joined" | "different" | "out of steps" {
    let fresh = Math.max(left.loose, right.loose);
    const pending = [[delay(left, null), delay(right, null)]];
    for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
      const [a, b] = pair;
      this.steps++;
      if (!this.force(a) || !this.force(b)) return "out of steps";
      const { former, parts } = a.term;
      spend(COST.node * (1 + parts.length));
      if (!sameFormer(former, b.term.former)) return "different";
      for (let i = parts.length - 1; i >= 0; i--) {
        const variables: Cell[] = [];
        while (variables.length < binders(former, i)) variables.push(unknown(fresh++));
        pending.push([partOf(a, i, variables), partOf(b, i, variables)]);
      }
    }
    return "joined";
  }
}

function overwrite(cell: Cell, term: Bare, environment: Environment, parts: readonly Cell[]): true {
  cell.term = term;
  cell.environment = environment;
  cell.parts = parts;
  return true;
}

function delayAll(terms: readonly Bare[], environment: Environment): readonly Cell[] {
  spend(terms.length);
  return terms.length === 1 ? [delay(terms[0], environment)] : terms.map((term) => delay(term, environment));
}

function extend(environment: Environment, cells: readonly Cell[]): Environment {
  spend(cells.length);
  for (let i = 0; i < cells.length; i++) environment = { cell: cells[i], outer: environment };
  return environment;
}

function partOf({ term, environment, parts }: Cell, i: number, variables: readonly Cell[]): Cell {
  return parts?.[i] ?? delay(term.parts[i], extend(environment, variables));
}
