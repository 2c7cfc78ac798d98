// Which binder a written argument or pattern is for, given that inferable ones may be left out.
import { SourceError } from "../../surface/diagnostic.js";
import type { Argument } from "../../surface/syntax.js";
import { type Binder, type Draft, force } from "../draft.js";

/**
 * Whether `written[at]` is for the first binder of `arrow`. A pattern always binds `(x : A) =>`, while an argument never fills it
 * unless it is in braces. `[x]` is for `[x : A] =>` only if the explicit irrelevant binders that follow do not need all
 * of the `[ ]`.
 */
export function isFor(
  arrow: Draft<"pi">,
  written: readonly Argument<unknown>[],
  at: number,
  role: "pattern" | "argument",
): boolean {
  const { style, irrelevant, variable } = arrow.binder;
  const next = written[at];
  if (next === undefined || style === "hidden") return false;
  if (style === "explicit") return true;
  if (next.brackets === "curly") return next.label === undefined ? style !== "parameter" : next.label.text === variable.name;
  if (style !== "fat") return false;
  if (!irrelevant) return role === "pattern" && next.brackets === "round";
  let squares = 0;
  while (written[at + squares]?.brackets === "square") squares++;
  if (squares === 0) return false;
  if (role === "pattern" && at + squares === written.length) return true;
  for (let rest = force(arrow.body); rest.kind === "pi" && squares > 0; rest = force(rest.body)) {
    if (rest.binder.style !== "explicit") continue;
    if (!rest.binder.irrelevant) break;
    squares--;
  }
  return squares > 0;
}

/** An explicit binder is irrelevant exactly if what is written for it is in square brackets. */
export function checkBrackets(binder: Binder, { brackets, label, span }: Argument<unknown>, role: "pattern" | "argument"): void {
  if (brackets === "curly" && binder.style !== "explicit") return;
  if (brackets === "curly") {
    throw new SourceError(
      span,
      label === undefined ? "there is no inferable parameter here" : `there is no inferable parameter \`${label.text}\` here`,
    );
  }
  if (binder.irrelevant && brackets !== "square")
    throw new SourceError(span, `this ${role} is irrelevant, so it is written in square brackets`);
  if (!binder.irrelevant && brackets === "square")
    throw new SourceError(span, `this ${role} is not irrelevant, so it is written without square brackets`);
}
