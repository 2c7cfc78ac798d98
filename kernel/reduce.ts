// Weak-head reduction of bare terms, a step at a time.
import { APP, type Bare, instantiate, make, same } from "./bare.js";
import { COST, spend } from "./limits.js";

/** The bare term that a global name unfolds to, if any. */
export type Bodies = (name: string) => Bare | undefined;

/** The head position of a term is the term itself, or else that of its function or scrutinee. */
const hasHead = ({ former }: Bare) => former.kind === "app" || former.kind === "case";

const withHead = ({ former, parts }: Bare, head: Bare | undefined) => head && make(former, parts.with(0, head));

/** The next term, or undefined if there is no redex in head position. */
export function step(term: Bare, bodyOf: Bodies): Bare | undefined {
  spend(COST.visit);
  const { former, parts } = term;
  if (former.kind === "global") return bodyOf(former.name);
  if (!hasHead(term)) return undefined;
  const [head, argument] = parts;
  const inner = head.former;
  if (former.kind === "app" && inner.kind === "lam") return instantiate(head.parts[0], 1, () => argument);
  if (former.kind === "app" && inner.kind === "fix") return make(APP, [instantiate(head.parts[0], 1, () => head), argument]);
  if (former.kind === "case" && inner.kind === "con") {
    spend(former.patterns.length);
    const branch = former.patterns.findIndex(({ name }) => name === inner.name);
    return branch < 0 ? undefined : instantiate(parts[branch + 1], head.parts.length, (i) => head.parts[i]);
  }
  return withHead(term, step(head, bodyOf));
}

/** `term` with `to` for the outermost `from` in head position, or undefined if there is none. */
export function rewriteHead(term: Bare, from: Bare, to: Bare): Bare | undefined {
  if (same(term, from)) return to;
  return hasHead(term) ? withHead(term, rewriteHead(term.parts[0], from, to)) : undefined;
}
