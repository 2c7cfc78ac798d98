// Weak-head reduction of bare terms, a step at a time.
import { type Bare, instantiate, make, type Pattern, same } from "./bare.js";
import { COST, spend } from "./limits.js";

/** The bare term that a global name unfolds to, if any. */
export type Bodies = (name: string) => Bare | undefined;

/** The head position of a term is the term itself, or else that of its function or scrutinee. */
const hasHead = ({ former }: Bare) => former.kind === "app" || former.kind === "case";

const withHead = ({ former, parts }: Bare, head?: Bare) => head && make(former, parts.map((part, i) => (i === 0 ? head : part)));

const FEW_BRANCHES = 8;
const indices = new WeakMap<readonly Pattern[], ReadonlyMap<string, number>>();

/** Which part of a case handles the constructor `name`; 0 if none does. A wide case is indexed when it is first met. */
export function branchFor(patterns: readonly Pattern[], name: string): number {
  if (patterns.length <= FEW_BRANCHES) return patterns.findIndex((pattern) => pattern.name === name) + 1;
  if (!indices.has(patterns)) indices.set(patterns, new Map(patterns.map((pattern, i) => [pattern.name, i + 1])));
  return indices.get(patterns)!.get(name) ?? 0;
}

/** The next term, or undefined if there is no redex in head position. */
export function step(term: Bare, bodyOf: Bodies): Bare | undefined {
  spend(COST.visit);
  const { former, parts } = term;
  if (former.kind === "global") return bodyOf(former.name);
  if (!hasHead(term)) return undefined;
  const head = parts[0];
  const inner = head.former;
  if (former.kind === "app" && inner.kind === "lam") return instantiate(head.parts[0], 1, () => parts[1]);
  if (former.kind === "app" && inner.kind === "fix") return withHead(term, instantiate(head.parts[0], 1, () => head));
  const branch = former.kind === "case" && inner.kind === "con" ? branchFor(former.patterns, inner.name) : 0;
  return branch > 0 ? instantiate(parts[branch], head.parts.length, (i) => head.parts[i]) : withHead(term, step(head, bodyOf));
}

/** `term` with `to` for the outermost `from` in head position, or undefined if there is none. */
export function rewriteHead(term: Bare, from: Bare, to: Bare): Bare | undefined {
  if (same(term, from)) return to;
  return hasHead(term) ? withHead(term, rewriteHead(term.parts[0], from, to)) : undefined;
}
