// The end of a declaration: what waited is done, and the metas left over are filled or reported.
import { Map as PersistentMap } from "immutable";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { type Draft, hasMetas, reference, TYPE } from "../draft.js";
import { refute } from "./coverage.js";
import { premisesOf, printer } from "./equations.js";
import { underArrow } from "./functions.js";
import { cannotBeMet, describeDemand } from "./mismatch.js";
import { whnf } from "./reduce.js";
import type { Scope, Session, Unknown } from "./scope.js";
import { matches, unify } from "./unify.js";

/** A proof for the prover to find. An equation to be proved is also a unification problem. */
export function automatic(scope: Scope, type: Draft, span: Span): Draft {
  if (scope.session.hasUnsolved) {
    const run = () => {
      const goal = whnf(scope, type);
      if (goal.kind === "eq") unify(scope, goal.left, goal.right);
      return goal.kind !== "meta";
    };
    scope.session.tasks.push({ run });
  }
  return { kind: "auto", type, span };
}

export const isProvable = ({ kind }: Draft) => kind === "eq" || kind === "lt";

/** The variables in scope that could fill a meta. */
function dictionaries({ scope, meta }: Unknown): Draft[] {
  const fitting: Draft[] = [];
  for (const { variable } of premisesOf(scope)) {
    if (variable === undefined || !meta.visible.has(variable)) continue;
    scope.session.attempt(() => {
      if (matches(scope, variable.type, meta.type)) fitting.push(reference(variable));
      return false;
    });
  }
  return fitting;
}

/** Fills the metas that stand for proofs, and then those that have exactly one candidate, until that solves others. */
function fill(session: Session): boolean {
  const open = session.unknowns.filter(({ meta }) => meta.solution === undefined && !meta.opaque);
  const before = session.solved.length;
  for (const { scope, meta, span } of open) {
    if (isProvable(whnf(scope, meta.type))) session.solve(meta, automatic(scope, meta.type, span));
  }
  if (session.solved.length > before) return true;
  // A dictionary may say what its type's own arguments are, so those come last.
  const isType = ({ scope, meta }: Unknown) => whnf(scope, meta.type).kind === "type";
  for (const group of [open.filter((unknown) => !isType(unknown)), open.filter(isType)]) {
    for (const unknown of group) {
      const { scope, meta } = unknown;
      const found = unknown.inferable && meta.solution === undefined ? dictionaries(unknown) : [];
      if (found.length !== 1) continue;
      const determinesMore = hasMetas(meta.type);
      unify(scope, { kind: "meta", meta, pending: [] }, found[0]);
      if (determinesMore || session.tasks.length > 0) break;
    }
    if (session.solved.length > before) return true;
  }
  for (const { scope, meta, span } of open) {
    const proof = meta.name === "_" && !hasMetas(meta.type) ? byProver(scope, meta.type, span) : undefined;
    if (proof !== undefined) session.solve(meta, proof);
  }
  return session.solved.length > before;
}

/** A function that ends in an equation for the prover; or a term of any type, if what is in scope then is contradictory. */
function byProver(scope: Scope, type: Draft, span: Span): Draft | undefined {
  const head = whnf(scope, type);
  if (isProvable(head)) return automatic(scope, type, span);
  const lambda = head.kind === "pi" ? underArrow(scope, head, span, (inner, range) => byProver(inner, range, span)) : undefined;
  return lambda ?? refute(scope, [], PersistentMap(), type, span);
}

/** Insists on each waiting task in turn, until one of them gets something solved. */
function insist(session: Session): boolean {
  const before = session.solved.length;
  for (const task of session.tasks.slice()) {
    const place = session.tasks.indexOf(task);
    if (place < 0) continue;
    session.tasks.splice(place, 1);
    if (!task.run(true)) session.tasks.splice(place, 0, task);
    if (session.solved.length > before) return true;
  }
  return false;
}

export function finish(session: Session): void {
  for (;;) {
    do session.retry();
    while (session.hasUnsolved && (insist(session) || fill(session)));
    const closing = session.closing.splice(0);
    if (closing.length === 0) break;
    for (const work of closing) work();
  }
  const unknown = session.unknowns.find(({ meta }) => meta.solution === undefined && !meta.opaque);
  if (unknown === undefined || session.holes.length > 0) return;
  const demand = session.demands.find(cannotBeMet) ?? session.tasks.find((task) => task.demand !== undefined)?.demand;
  if (demand !== undefined) throw describeDemand(demand);
  const show = printer(unknown.scope);
  const candidates = unknown.inferable
    ? dictionaries(unknown)
        .reverse()
        .map((draft) => `\`${show(draft)}\``)
    : [];
  throw new SourceError(unknown.span, `cannot infer ${unknown.what}`, [
    ...(unknown.meta.type === TYPE && !unknown.inferable ? [] : [`its type is: ${show(unknown.meta.type)}`]),
    ...(candidates.length > 1 ? [`more than one variable has that type: ${candidates.join(", ")}`] : []),
    unknown.meta.name !== "_"
      ? `give it as \`{${unknown.meta.name} = …}\`, or add a type ascription`
      : session.defining === undefined
        ? "write it out, or add a type ascription"
        : `\`${session.defining}\` has no signature; give it one`,
  ]);
}
