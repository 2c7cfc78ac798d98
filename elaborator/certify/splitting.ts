// The last resort for an equation: a case on what blocks it, with the same goal in each branch, or on an empty value in scope.
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { type Draft, reference } from "../draft.js";
import type { Node } from "../equality/node.js";
import type { Blocker } from "../equality/unfold.js";
import type { Certified, Context } from "./context.js";
import type { Known } from "./known.js";
import { check } from "./terms.js";

/** How many cases are made one inside the other, how many for one goal in all, and how many branches one may have. */
const DEEPEST = 6;
const MOST = 64;
const WIDEST = 16;

/** A case on a recursive datatype leaves a field to be stuck on again. That takes induction. */
function isWorthSplitting(known: Known, { patterns }: Blocker): boolean {
  return patterns.length <= WIDEST && patterns.every(({ name }) => {
    const { datatype, fields } = known.con(name);
    const mentions = ({ former, parts }: Node): boolean =>
      former.kind === "data" && (former.name === datatype || parts.some(mentions));
    return !fields.some(({ type }) => mentions(type));
  });
}

function caseOnEmpty(context: Context, goal: Node, span: Span): Draft | undefined {
  const { known, redraft } = context.job;
  // The map has no order of its own, and the certificate must be the same on every run.
  const scrutinee = context.locals
    .filter(({ type: { former } }) => former.kind === "data" && known.datatype(former.name).constructors?.length === 0)
    .sortBy(({ atom }) => atom.id).keySeq().first(undefined);
  const type = scrutinee && redraft(context, goal);
  return type && { kind: "case", scrutinee: reference(scrutinee!), equation: "_", type, branches: [], span };
}

function caseOnBlocker(context: Context, goal: Node, blockers: readonly Blocker[]): Draft | undefined {
  const { known, redraft } = context.job;
  const hasFields = ({ patterns }: Blocker) => Number(patterns.some(({ arity }) => arity > 0));
  const chosen = blockers.filter((blocker) => isWorthSplitting(known, blocker)).sort((a, b) => hasFields(a) - hasFields(b));
  for (const { scrutinee } of chosen) {
    const draft = redraft(context, goal, scrutinee);
    if (draft !== undefined) return draft;
  }
  return undefined;
}

export function byCases(context: Context, goal: Node, blockers: readonly Blocker[], span: Span): Certified | undefined {
  const { splitting } = context.job;
  if (splitting.depth === 0) splitting.count = 0;
  if (splitting.depth >= DEEPEST || splitting.count++ >= MOST) return undefined;
  const draft = caseOnEmpty(context, goal, span) ?? caseOnBlocker(context, goal, blockers);
  if (draft === undefined) return undefined;
  splitting.depth++;
  try {
    const found = check(context, draft, goal, span);
    return found.partial === undefined ? found : undefined;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  } finally {
    splitting.depth--;
  }
}
