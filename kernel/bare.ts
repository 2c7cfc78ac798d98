// Bare terms: what is left of a term for equality to see. Variables are de Bruijn indices.
import { COST, spend } from "./limits.js";

/** Kept, erased, irrelevant. */
export type Mode = "R" | "E" | "I";
export type Effect = "total" | "partial";

export type Pattern = Readonly<{ name: string; arity: number }>;

/** A term without its parts, which the comments list. A `hint` is a binder's name, and only the printer reads it. */
export type Former =
  | { readonly kind: "var"; readonly index: number }
  | { readonly kind: "type"; readonly level: number }
  | { readonly kind: "global"; readonly name: string }
  | { readonly kind: "data"; readonly name: string } // the parameters
  | { readonly kind: "con"; readonly name: string } // the fields
  | { readonly kind: "pi"; readonly mode: Mode; readonly effect: Effect; readonly hint?: string } // domain, range
  | { readonly kind: "lam"; readonly hint?: string } // body
  | { readonly kind: "fix"; readonly hint?: string } // body
  | { readonly kind: "case"; readonly patterns: readonly Pattern[] } // the scrutinee, then a branch for each pattern
  | { readonly kind: "app" | "eq" | "lt" } // left, right
  | { readonly kind: "box" | "abort" };

export interface Bare {
  readonly former: Former;
  readonly parts: readonly Bare[];
  /** One more than the greatest free index; 0 for a closed term. */
  readonly loose: number;
}

/** How many variables `former` binds in its part number `i`. */
export function binders(former: Former, i: number): number {
  const { kind } = former;
  if (kind === "lam" || kind === "fix") return 1;
  if (kind === "pi") return i;
  return kind === "case" && i > 0 ? former.patterns[i - 1].arity : 0;
}

export const NONE: readonly never[] = [];

export function make(former: Former, parts: readonly Bare[] = NONE): Bare {
  spend(COST.node + parts.length);
  let loose = parts.length === 0 && former.kind === "var" ? former.index + 1 : 0;
  for (let i = 0; i < parts.length; i++) if (parts[i].loose > loose) loose = Math.max(loose, parts[i].loose - binders(former, i));
  return { former, parts, loose };
}

export const APP: Former = { kind: "app" };
export const BOX = make({ kind: "box" });
export const ABORT = make({ kind: "abort" });
const VARIABLES = Array.from({ length: 64 }, (_, index) => make({ kind: "var", index }));
export const variable = (index: number) => (index < VARIABLES.length ? VARIABLES[index] : make({ kind: "var", index }));
export const isVariable = ({ parts, loose }: Bare) => parts.length === 0 && loose > 0;
export const universe = (level: number) => make({ kind: "type", level });
export const equation = (left: Bare, right: Bare) => make({ kind: "eq" }, [left, right]);
export const below = (left: Bare, right: Bare) => make({ kind: "lt" }, [left, right]);

export function sameFormer(a: Former, b: Former): boolean {
  switch (a.kind) {
    case "var": return b.kind === "var" && a.index === b.index;
    case "type": return b.kind === "type" && a.level === b.level;
    case "global": case "data": case "con": return b.kind === a.kind && a.name === b.name;
    case "pi": return b.kind === "pi" && a.mode === b.mode && a.effect === b.effect;
    case "case":
      spend(a.patterns.length);
      return b.kind === "case" && a.patterns.length === b.patterns.length
        && a.patterns.every(({ name }, i) => name === b.patterns[i].name);
    case "lam": case "fix": case "app": case "eq": case "lt": case "box": case "abort": return b.kind === a.kind;
  }
}

/** α-equality. The rule Shape has seen to it that equal formers have equally many parts. */
export function same(a: Bare, b: Bare): boolean {
  // A numeral is compared in a loop, as a very deep stack is slow.
  for (; a !== b && a.parts.length === 1 && sameFormer(a.former, b.former); a = a.parts[0], b = b.parts[0]) spend(COST.visit);
  spend(COST.visit);
  return a === b || (sameFormer(a.former, b.former) && a.parts.every((part, i) => same(part, b.parts[i])));
}

/** Replaces each free variable. `replace` gets its index as seen from outside `term`, and the number of binders passed. */
function replaceFree(term: Bare, replace: (index: number, under: number) => Bare, under = 0): Bare {
  const { former, parts, loose } = term;
  if (loose <= under) return term;
  if (isVariable(term)) return replace(loose - 1 - under, under);
  return make(former, parts.map((part, i) => replaceFree(part, replace, under + binders(former, i))));
}

/** Moves a term under `count` more binders. */
export function shift(term: Bare, count: number): Bare {
  return count === 0 || term.loose === 0 ? term : replaceFree(term, (index, under) => variable(index + count + under));
}

/** Removes the `count` binders around `term`. `value(0)` stands for the outermost; a value is asked for only if it is needed. */
export function instantiate(term: Bare, count: number, value: (position: number) => Bare): Bare {
  if (count === 0 || term.loose === 0) return term;
  return replaceFree(term, (index, under) =>
    index < count ? shift(value(count - 1 - index), under) : variable(index - count + under));
}
