// Γ ⊢ γ : t ~ u. `bound` counts the variables that `cong` has bound since Γ; they have no types.
import { type Bare, binders, type Former, instantiate, make, same, sameFormer, shift } from "./bare.js";
import type { Context, Equality } from "./context.js";
import type { Globals } from "./globals.js";
import { COST, spend } from "./limits.js";
import { Machine } from "./machine.js";
import { rewriteHead, step } from "./reduce.js";
import { ensure } from "./refusal.js";
import type { Coercion } from "./terms.js";
import { synthesiseAt } from "./typing.js";

export function prove(context: Context, coercion: Coercion, bound = 0): Equality {
  return bound === 0 ? context.equalities.get(context, coercion, applyRule) : applyRule(context, coercion, bound);
}

function applyRule(context: Context, coercion: Coercion, bound = 0): Equality {
  spend(COST.rule);
  switch (coercion.kind) {
    case "refl": return refl(context, coercion, bound);
    case "sym": return sym(context, coercion, bound);
    case "trans": return trans(context, coercion, bound);
    case "use": return use(context, coercion, bound);
    case "red": return red(context, coercion, bound);
    case "join": return join(context, coercion, bound);
    case "cong": return cong(context, coercion, bound);
    case "nth": return nth(context, coercion, bound);
    case "inst": return inst(context, coercion, bound);
  }
}

/** Shape: names are declared, datatypes and constructors are fully applied, and a case lists one datatype's constructors. */
function checkFormer(globals: Globals, former: Former, parts: number): void {
  if (former.kind === "global") globals.constant(former.name);
  if (former.kind === "data") ensure(globals.datatype(former.name).parameters.length === parts, "Shape", "wrong parameter count");
  if (former.kind === "con") ensure(globals.con(former.name).fields.length === parts, "Shape", "wrong field count");
  if (former.kind !== "case" || former.patterns.length === 0) return;
  const patterns = globals.datatype(globals.con(former.patterns[0].name).datatype).constructors!;
  ensure(sameFormer(former, { kind: "case", patterns }), "Shape", "a case does not list one datatype's constructors in order");
  ensure(patterns.every(({ arity }, i) => arity === former.patterns[i].arity), "Shape", "wrong field count in a branch");
}

function checkShape(globals: Globals, { former, parts }: Bare): true {
  checkFormer(globals, former, parts.length);
  for (const part of parts) globals.shaped.get(globals, part, checkShape);
  return true;
}

/** A bare term written in a coercion: checked for scope and shape, not for type. */
function written({ globals, depth }: Context, term: Bare, bound: number): Bare {
  ensure(term.loose <= depth + bound, "Scope", "a bare term has a variable that is not in scope");
  globals.shaped.get(globals, term, checkShape);
  return term;
}

/**  ────────────────── Refl
 *   Γ ⊢ refl t : t ~ t       */
function refl(context: Context, { term }: Coercion<"refl">, bound: number): Equality {
  return { left: written(context, term, bound), right: term };
}

/**    Γ ⊢ γ : t ~ u
 *   ───────────────── Sym
 *   Γ ⊢ sym γ : u ~ t       */
function sym(context: Context, { coercion }: Coercion<"sym">, bound: number): Equality {
  const { left, right } = prove(context, coercion, bound);
  return { left: right, right: left };
}

/**   Γ ⊢ γᵢ : tᵢ₋₁ ~ tᵢ  for i = 1…n
 *   ───────────────────────────────── Trans
 *      Γ ⊢ trans γ₁…γₙ : t₀ ~ tₙ           */
function trans(context: Context, { steps }: Coercion<"trans">, bound: number): Equality {
  return steps.map((next) => prove(context, next, bound)).reduce(({ left, right }, next) => {
    ensure(same(right, next.left), "Trans", "two steps do not meet", { reached: right, continued: next.left });
    return { left, right: next.right };
  });
}

/**   Γ ⊢ᴵ p : t = u
 *   ───────────────── Use
 *   Γ ⊢ use p : t ~ u       */
function use(context: Context, { proof }: Coercion<"use">, bound: number): Equality {
  const { type } = synthesiseAt(context, "I", proof, "Use");
  ensure(type.former.kind === "eq", "Use", "the term does not prove an equation", { found: type });
  return { left: shift(type.parts[0], bound), right: shift(type.parts[1], bound) };
}

/**  the moves take t to u: each is n weak-head steps, or puts s′ for an s in head position, given Γ ⊢ γ : s ~ s′
 *   ──────────────────────────────────────────────────────────────────────────────────────────────────────────── Red
 *                                            Γ ⊢ red t moves : t ~ u                                                  */
function red(context: Context, { term, moves }: Coercion<"red">, bound: number): Equality {
  let reached = written(context, term, bound);
  for (const move of moves) {
    if (typeof move !== "number") {
      const { left, right } = prove(context, move, bound);
      const next = rewriteHead(reached, left, right);
      ensure(next !== undefined, "Red", "the term to replace is not in head position", { reached, replaced: left });
      reached = next;
      continue;
    }
    for (let i = 0; i < move; i++) {
      const next = step(reached, context.globals.bodyOf);
      ensure(next !== undefined, "Red", "the term takes no step", { reached });
      reached = next;
    }
  }
  return { left: term, right: reached };
}

/**  the machine finds t and u alike within n steps
 *   ────────────────────────────────────────────── Join
 *             Γ ⊢ join n t u : t ~ u                    */
function join(context: Context, { steps, left, right }: Coercion<"join">, bound: number): Equality {
  const outcome = new Machine(context.globals.bodyOf, steps).join(written(context, left, bound), written(context, right, bound));
  ensure(outcome !== "different", "Join", "the sides evaluate to different forms", { left, right });
  ensure(outcome === "joined", "Join", "the sides do not meet within the stated number of steps", { left, right });
  return { left, right };
}

/**   Γ, the variables that F binds in part i ⊢ γᵢ : tᵢ ~ uᵢ
 *   ──────────────────────────────────────────────────────── Cong
 *             Γ ⊢ cong F γ… : F(t…) ~ F(u…)                       */
function cong(context: Context, { former, parts }: Coercion<"cong">, bound: number): Equality {
  checkFormer(context.globals, former, parts.length);
  const sides = parts.map((part, i) => prove(context, part, bound + binders(former, i)));
  return { left: make(former, sides.map(({ left }) => left)), right: make(former, sides.map(({ right }) => right)) };
}

/** A head that no reduction changes and no substitution reveals. */
export const isRigid = ({ former }: Bare) => ["type", "pi", "eq", "lt", "data", "con"].includes(former.kind);

/**  Γ ⊢ γ : F(t…) ~ F(u…)    F is rigid, and binds nothing in part i
 *   ──────────────────────────────────────────────────────────────── Nth
 *                       Γ ⊢ nth i γ : tᵢ ~ uᵢ                            */
function nth(context: Context, { index, coercion }: Coercion<"nth">, bound: number): Equality {
  const { left, right } = prove(context, coercion, bound);
  ensure(isRigid(left), "Nth", "the head is not injective", { left });
  ensure(sameFormer(left.former, right.former), "Nth", "the sides have different heads", { left, right });
  ensure(index < left.parts.length, "Nth", "there is no such part", { left });
  ensure(binders(left.former, index) === 0, "Nth", "the part is under a binder", { left });
  return { left: left.parts[index], right: right.parts[index] };
}

/**  Γ ⊢ γ : Π{m,e} x:T. U ~ Π{m,e} x:T′. U′
 *   ─────────────────────────────────────── Inst
 *      Γ ⊢ inst γ t : U[t/x] ~ U′[t/x]           */
function inst(context: Context, { coercion, argument }: Coercion<"inst">, bound: number): Equality {
  const { left, right } = prove(context, coercion, bound);
  ensure(left.former.kind === "pi", "Inst", "the left side is not a function type", { left });
  ensure(sameFormer(left.former, right.former), "Inst", "the sides have different heads", { left, right });
  written(context, argument, bound);
  return { left: instantiate(left.parts[1], 1, () => argument), right: instantiate(right.parts[1], 1, () => argument) };
}
