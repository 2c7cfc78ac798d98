// Positivity: where a datatype, or one of its parameters, may stand in the type of a field. Nothing is reduced.
import { type Bare, binders } from "./bare.js";
import { COST, spend } from "./limits.js";

/** For each parameter of a datatype, whether it is positive. */
type PositiveOf = (datatype: string) => readonly boolean[];

/** Whether a term, with `depth` variables in scope, has at its head the X whose positivity is in question. */
type Target = (term: Bare, depth: number) => boolean;

function absent(isTarget: Target, term: Bare, depth: number): boolean {
  spend(COST.node);
  return !isTarget(term, depth) && term.parts.every((part, i) => absent(isTarget, part, depth + binders(term.former, i)));
}

/** X is strictly positive in `type`. */
function positive(positiveOf: PositiveOf, isTarget: Target, type: Bare, depth: number): boolean {
  spend(COST.node);
  const { former, parts } = type;
  if (isTarget(type, depth)) return parts.every((part) => absent(isTarget, part, depth));
  if (former.kind === "eq" || former.kind === "lt" || (former.kind === "pi" && former.effect === "partial")) return true;
  if (former.kind === "pi") return absent(isTarget, parts[0], depth) && positive(positiveOf, isTarget, parts[1], depth + 1);
  if (former.kind !== "data") return absent(isTarget, type, depth);
  const allowed = positiveOf(former.name);
  return parts.every((part, i) => (allowed[i] ? positive(positiveOf, isTarget, part, depth) : absent(isTarget, part, depth)));
}

/** Whether every datatype of `block` is strictly positive in the type of a field. */
export const isStrictlyPositive = (positiveOf: PositiveOf, block: ReadonlySet<string>, fieldType: Bare): boolean =>
  positive(positiveOf, ({ former }) => former.kind === "data" && block.has(former.name), fieldType, 0);

/** A datatype of a block: the array that `positiveOf` returns for it, and the types of each constructor's fields. */
type Member = { readonly positive: boolean[]; readonly constructors: readonly (readonly Bare[])[] };

/** The greatest fixed point, in place: every parameter starts as positive, and is struck off when a field says otherwise. */
export function settleParameters(positiveOf: PositiveOf, members: readonly Member[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const { positive: assumed, constructors } of members) for (const level of assumed.keys()) {
      spend(1 + constructors.length);
      const isParameter: Target = ({ former }, depth) => former.kind === "var" && former.index === depth - 1 - level;
      const holds = (type: Bare, field: number) => positive(positiveOf, isParameter, type, assumed.length + field);
      if (assumed[level] && !constructors.every((fields) => fields.every(holds))) [assumed[level], changed] = [false, true];
    }
  }
}
