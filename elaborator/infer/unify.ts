// Unification, up to unfolding and the equations in scope. It only solves metas: whether two types really agree is for
// certification to prove, so a problem without metas is never looked at, and a failure is no error by itself.
import type { Span } from "../../surface/diagnostic.js";
import {
  application,
  type Argument,
  argumentFor,
  type Binder,
  type Draft,
  force,
  freeze,
  hasMetas,
  leading,
  reference,
  somePart,
  strip,
  substitute,
  telescope,
  unfoldNumber,
  type Variable,
} from "../draft.js";
import { equalDrafts, knownEqual } from "./equations.js";
import { isRigid, spineOf, typeOf, unfoldOnce, whnf } from "./reduce.js";
import type { Scope } from "./scope.js";

/**
 * A guess, such as that `f a` and `f ?x` have equal arguments, is made "strictly": it must agree in the parts without metas too.
 * When nothing else is left, a problem is solved "insistently", with guesses that need not.
 */
type Manner = "loosely" | "strictly" | "insistently";

/** Unfoldings and guesses for one problem. */
const EFFORT = 300;

/**
 * Solves what it can now, and comes back to the rest. With a `span`, the problem is that a term's type is `a` and should
 * be `b`.
 */
export function unify(scope: Scope, a: Draft, b: Draft, span?: Span): void {
  const { session } = scope;
  if (span !== undefined && session.hasFlexibleEffects) relateEffects(scope, a, b);
  const run = (insist: boolean) => !session.hasUnsolved || new Unifier().unify(scope, a, b, insist ? "insistently" : "loosely");
  const demand = span && { scope, span, found: a, expected: b };
  if (demand !== undefined) session.demands.push(demand);
  if (!run(false)) session.tasks.push({ run, demand });
}

/** Whether `a` and `b` can be made equal. If not, nothing is solved. */
export function matches(scope: Scope, a: Draft, b: Draft): boolean {
  return scope.session.attempt(() => new Unifier().unify(scope, a, b, "strictly"));
}

function relateEffects(scope: Scope, found: Draft, expected: Draft): void {
  const [lower, upper] = [whnf(scope, found), whnf(scope, expected)];
  if (lower.kind !== "pi" || upper.kind !== "pi") return;
  if (upper.binder.effect.flexible) scope.session.effects.push([lower.binder.effect, upper.binder.effect]);
  relateEffects(scope, upper.binder.variable.type, lower.binder.variable.type);
  relateEffects(scope, lower.body, upper.body);
}

const isFlexible = (draft: Draft): draft is Draft<"meta"> => draft.kind === "meta" && !draft.meta.opaque;

class Unifier {
  #effort = EFFORT;

  unify(scope: Scope, first: Draft, second: Draft, manner: Manner): boolean {
    const [a, b] = [strip(first), strip(second)];
    if (a === b || (a.kind === "meta" && b.kind === "meta" && a.meta === b.meta)) return true;
    if (isFlexible(a) && this.#assign(scope, a, second)) return true;
    if (isFlexible(b) && this.#assign(scope, b, first)) return true;
    if (a.kind === "meta" || b.kind === "meta") return false;
    const [openA, openB] = [hasMetas(a), hasMetas(b)];
    if (!openA && !openB) return manner !== "strictly" || knownEqual(scope, a, b);
    if (isRigid(a) && isRigid(b)) return this.#parts(scope, a, b, manner);

    const [left, right] = [spineOf(a), spineOf(b)];
    if (isFlexible(left.head) || isFlexible(right.head)) {
      return this.#applied(scope, left, b, manner) || this.#applied(scope, right, a, manner);
    }
    const guess = (x: Draft, y: Draft) => this.#effort-- > 0 && scope.session.attempt(() => this.#parts(scope, x, y, "strictly"));
    if (guess(a, b)) return true;
    if (this.#effort-- <= 0) return false;
    // The side without metas is unfolded first, as the other may be stuck on them for now.
    const [known, unknown] = openA ? [b, a] : [a, b];
    const unfolded = unfoldOnce(scope, known);
    if (unfolded !== undefined && scope.session.attempt(() => this.unify(scope, unknown, unfolded, manner))) return true;
    const further = unfoldOnce(scope, unknown);
    if (further !== undefined) return this.unify(scope, further, known, manner);
    if (openA && openB) return manner === "insistently" && this.#parts(scope, a, b, manner);
    const equals = equalDrafts(scope, known);
    if (equals.some((equal) => guess(unknown, equal)) || equals.some((equal) => guess(unknown, whnf(scope, equal)))) return true;
    if (manner !== "insistently") return false;
    if (equalDrafts(scope, known, (call) => whnf(scope, call)).some((equal) => guess(unknown, equal))) return true;
    return [known, ...equals].some((equal) => scope.session.attempt(() => this.#parts(scope, unknown, equal, manner)));
  }

  /**
   * Compares the parts of two drafts with the same head. It goes on after a failure, as a later part may solve an
   * earlier one.
   */
  #parts(scope: Scope, first: Draft, second: Draft, manner: Manner): boolean {
    const all = (xs: readonly Draft[], ys: readonly Draft[]) =>
      xs.length === ys.length && xs.map((x, i) => this.unify(scope, x, ys[i], manner)).every(Boolean);
    if (first.kind === "number" && second.kind === "number") return first.value === second.value;
    const [a, b] = [first, second].map((draft) => (draft.kind === "number" ? unfoldNumber(draft) : draft));
    if (a.kind === "type") return b.kind === "type";
    if (a.kind === "data" && b.kind === "data") return a.name === b.name && all(a.args, b.args);
    if (a.kind === "con" && b.kind === "con") {
      if (a.name !== b.name) return false;
      const { type, parameters } = scope.session.namespace.constructorNamed(a.name);
      let binder = type;
      return a.args
        .map((argument, i) => {
          const unseen = i < parameters || (binder.kind === "pi" && binder.binder.irrelevant);
          if (binder.kind === "pi") binder = binder.body;
          return this.#argument(scope, argument, b.args[i], unseen, manner);
        })
        .every(Boolean);
    }
    if ((a.kind === "eq" && b.kind === "eq") || (a.kind === "lt" && b.kind === "lt"))
      return all([a.left, a.right], [b.left, b.right]);
    if ((a.kind === "pi" && b.kind === "pi") || (a.kind === "lam" && b.kind === "lam")) {
      const domains = this.unify(scope, a.binder.variable.type, b.binder.variable.type, manner);
      const variable = { name: a.binder.variable.name, type: a.binder.variable.type };
      const open = ({ binder, body }: Draft<"pi" | "lam">) => substitute(body, new Map([[binder.variable, reference(variable)]]));
      return this.unify(scope.introduce(variable), open(a), open(b), manner) && domains;
    }
    if (a.kind !== "app" || b.kind !== "app") return false;
    const [left, right] = [spineOf(a), spineOf(b)];
    const sameHead =
      (left.head.kind === "global" && right.head.kind === "global" && left.head.name === right.head.name) ||
      (left.head.kind === "var" && right.head.kind === "var" && left.head.variable === right.head.variable);
    return sameHead && left.args.length === right.args.length && this.#arguments(scope, left.args, right.args, manner);
  }

  #arguments(scope: Scope, xs: readonly Argument[], ys: readonly Argument[], manner: Manner): boolean {
    return xs.map(({ value, irrelevant }, i) => this.#argument(scope, value, ys[i].value, irrelevant, manner)).every(Boolean);
  }

  /** What equality does not see need not agree, but it is still the best guess for a meta. */
  #argument(scope: Scope, a: Draft, b: Draft, unseen: boolean, manner: Manner): boolean {
    return this.unify(scope, a, b, unseen ? "loosely" : manner) || unseen;
  }

  /** `?f x y = t`, for distinct variables, makes `?f` a λ. Otherwise `?f a = g b` is guessed part by part. */
  #applied(scope: Scope, { head, args }: ReturnType<typeof spineOf>, other: Draft, manner: Manner): boolean {
    if (!isFlexible(head)) return false;
    const target = spineOf(other.kind === "data" ? curried(scope, other, args.length) : other);
    const kept = target.args.length - args.length;
    const partwise = (how: Manner) =>
      kept >= 0 &&
      scope.session.attempt(
        () =>
          this.#arguments(scope, args, target.args.slice(kept), how) &&
          this.unify(scope, head, application(target.head, target.args.slice(0, kept)), how),
      );
    const variables = args.map(({ value }) => strip(value)).flatMap((value) => (value.kind === "var" ? [value.variable] : []));
    const isPattern = new Set(variables).size === args.length;
    if (isPattern && variables.every((variable) => !head.meta.visible.has(variable))) {
      return partwise("strictly") || this.#abstract(scope, head, args, other);
    }
    if (partwise("strictly")) return true;
    return manner === "insistently" && this.#abstract(scope, head, args, other);
  }

  /** Solves `?f args = body` with a λ whose variables stand for those of `args` that are variables. */
  #abstract(scope: Scope, head: Draft<"meta">, args: readonly Argument[], body: Draft): boolean {
    const renaming = new Map<Variable, Draft>();
    const binders: Binder[] = [];
    let type = typeOf(scope, head)!;
    for (const { value } of args) {
      const arrow = whnf(scope, type);
      if (arrow.kind !== "pi") return false;
      const given = strip(value);
      const variable = { name: given.kind === "var" ? given.variable.name : "_", type: arrow.binder.variable.type };
      if (given.kind === "var") renaming.set(given.variable, reference(variable));
      binders.push({ ...arrow.binder, variable });
      type = substitute(arrow.body, new Map([[arrow.binder.variable, reference(variable)]]));
    }
    return this.#assign(scope, head, telescope("lam", binders, substitute(body, renaming)));
  }

  #assign(scope: Scope, target: Draft<"meta">, value: Draft): boolean {
    const { meta } = target;
    // A meta under a renaming is solved in terms of its own variables.
    const inverse = new Map<Variable, Draft>();
    for (const [variable, image] of target.pending.length === 1 ? target.pending[0] : []) {
      const renamed = strip(image);
      if (renamed.kind === "var" && !meta.visible.has(renamed.variable)) inverse.set(renamed.variable, reference(variable));
    }
    const fitted = (draft: Draft) => confine(target, substitute(draft, inverse));
    let solution = fitted(value);
    if (solution === undefined && strip(value).kind !== "meta") {
      solution =
        fitted(whnf(scope, value)) ??
        equalDrafts(scope, value)
          .map(fitted)
          .find((draft) => draft !== undefined);
    }
    if (solution === undefined) return false;
    scope.session.solve(meta, solution);
    const type = hasMetas(meta.type) ? typeOf(scope, solution) : undefined;
    if (type !== undefined) this.unify(scope, meta.type, type, "loosely");
    return true;
  }
}

/** A datatype as a function applied to its last `count` arguments, so that `?f a = List b` can make `?f` the function `List`. */
function curried(scope: Scope, datatype: Draft<"data">, count: number): Draft {
  const kept = datatype.args.length - count;
  if (kept < 0) return datatype;
  const { binders } = leading("pi", scope.session.namespace.datatype(datatype.name).type);
  const [given, rest] = [binders.slice(0, kept), binders.slice(kept)];
  const lambda = telescope("lam", rest, { ...datatype, args: binders.map(({ variable }) => reference(variable)) });
  // Substitution also gives the λ variables of its own.
  const values = new Map(given.map(({ variable }, i) => [variable, datatype.args[i]]));
  const head = kept === 0 ? freeze(lambda) : substitute(lambda, values);
  return { kind: "app", head, args: rest.map((binder, i) => argumentFor(binder, datatype.args[kept + i])) };
}

/** `draft` as a solution for `target`: it may not hold that meta, and variables out of its sight give way to their values. */
function confine(target: Draft<"meta">, draft: Draft): Draft | undefined {
  const { meta } = target;
  const bound = new Set<Variable>();
  const inner: Draft<"meta">[] = [];
  const unfolded = new Map<Variable, Draft>();
  const offends = (unforced: Draft): boolean => {
    const part = force(unforced);
    if (part.kind === "meta") return inner.push(part) > 0 && part.meta === meta;
    if (part.kind !== "var") return somePart(part, offends, (variable) => bound.add(variable));
    const { variable } = part;
    if (bound.has(variable) || meta.visible.has(variable)) return false;
    if (variable.value !== undefined) unfolded.set(variable, variable.value);
    return variable.value === undefined;
  };
  if (offends(draft)) return undefined;
  if (unfolded.size > 0) return confine(target, substitute(draft, unfolded));
  const sight = meta.visible;
  for (const { meta: other, pending } of inner) {
    const { visible } = other;
    if (visible !== sight && pending.length === 0) {
      other.visible = { has: (variable) => visible.has(variable) && (sight.has(variable) || bound.has(variable)) };
    }
  }
  return draft;
}
