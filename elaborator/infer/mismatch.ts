// The error for a declaration whose metas are left unsolved because two types cannot agree.
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { type Draft, hasMetas, unfoldNumber } from "../draft.js";
import { printer } from "./equations.js";
import { isRigid, whnf } from "./reduce.js";
import type { Scope } from "./scope.js";

/** A term at `span` has the type `found`, and should have the type `expected`. */
export interface Demand {
  readonly scope: Scope;
  readonly span: Span;
  readonly found: Draft;
  readonly expected: Draft;
}

const DEEPEST = 20;

/** Whether two drafts have different rigid heads, at the top or in like places below it. */
function clash(scope: Scope, first: Draft, second: Draft, depth: number): boolean {
  const [a, b] = [first, second].map((draft) => whnf(scope, draft)).map((head) => (head.kind === "number" ? unfoldNumber(head) : head));
  if (!isRigid(a) || !isRigid(b) || depth > DEEPEST) return false;
  if ((a.kind !== "data" && a.kind !== "con") || b.kind !== a.kind) return a.kind !== b.kind;
  return a.name !== b.name || a.args.some((argument, i) => clash(scope, argument, b.args[i], depth + 1));
}

export const cannotBeMet = ({ scope, found, expected }: Demand) => clash(scope, found, expected, 0);

export function describeDemand({ scope, span, found, expected }: Demand): SourceError {
  const show = printer(scope);
  if (whnf(scope, expected).kind === "meta" && !hasMetas(found)) {
    const notes = [`its type is: ${show(found)}`, "that mentions a variable which is not in scope outside; add a type ascription"];
    return new SourceError(span, "cannot infer a type for the expression around this", notes);
  }
  return new SourceError(span, "the type does not match", [`expected: ${show(expected)}`, `   found: ${show(found)}`]);
}
