// The last resort for an equation: a case on what blocks it, if that is a Bool or the like, with the same goal in each branch.
import { SourceError, type Span } from "../../surface/diagnostic.js";
import type { Draft } from "../draft.js";
import type { Node } from "../equality/node.js";
import type { Blocker } from "../equality/unfold.js";
import type { Certified, Context } from "./context.js";
import { check } from "./terms.js";

/** How many cases are made one inside the other, and how many for one goal in all. */
const DEEPEST = 6;
const MOST = 64;

export function byCases(context: Context, goal: Node, blockers: readonly Blocker[], span: Span): Certified | undefined {
  const { job } = context;
  const { splitting } = job;
  if (splitting.depth === 0) splitting.count = 0;
  if (splitting.depth >= DEEPEST || splitting.count++ >= MOST) return undefined;
  const type = job.redraft(context, goal);
  for (const { scrutinee: node, constructors } of type === undefined ? [] : blockers) {
    const scrutinee = job.redraft(context, node);
    if (scrutinee === undefined) continue;
    const branches = constructors.map((name) => ({ name, fields: [], body: { kind: "auto", type } as Draft }));
    splitting.depth++;
    try {
      const found = check(context, { kind: "case", scrutinee, equation: "_", type: type!, branches }, goal, span);
      return found.partial === undefined ? found : undefined;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    } finally {
      splitting.depth--;
    }
  }
  return undefined;
}
