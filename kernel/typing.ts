// Γ ⊢ a : T ! e. The judgement ⊢ᵐ is the same in a position of mode m, where an E or I term must be total.
import type { Bare, Effect, Mode } from "./bare.js";
import { below, BOX, equation, instantiate, make, same, sameFormer, shift, universe, variable } from "./bare.js";
import { isRigid, prove } from "./coercions.js";
import type { Context, Named, Typing } from "./context.js";
import { atMost, fits, joinEffects } from "./fitting.js";
import { ensure } from "./refusal.js";
import type { Argument, Term } from "./terms.js";

const total = (type: Bare): Typing => ({ type, effect: "total" });

export function synthesise(context: Context, term: Term): Typing {
  return context.typings.get(context, term, applyRule);
}

function applyRule(context: Context, term: Term): Typing {
  switch (term.kind) {
    case "type": return total(universe(term.level + 1));
    case "var": return reference(context.variable(term.index), "Var");
    case "global": return reference(context.constant(term.name), "Global");
    case "pi": return pi(context, term);
    case "lam": return lambda(context, term, synthesise);
    case "app": return application(context, synthesise(context, term.head), term.args, "App");
    case "let": return letIn(context, term);
    case "data": return data(context, term);
    case "con": return construction(context, term);
    case "num": return numeral(context, term);
    case "case": return caseOf(context, term);
    case "rec": return rec(context, term);
    case "ind": return ind(context, term);
    case "call": return call(context, term);
    case "eq": case "lt": return relation(context, term);
    case "proof": return proof(context, term);
    case "ord": return ord(context, term);
    case "ordtrans": return ordtrans(context, term);
    case "cast": return cast(context, term);
    case "absurd": return absurd(context, term);
    case "abort": return { type: annotation(context, term.type, "Abort"), effect: "partial" };
    case "trustme": return trustme(context, term);
  }
}

/** Γ ⊢ᵐ a : T ! e, as a premise of `rule`. */
export function synthesiseAt(context: Context, mode: Mode, term: Term, rule: string): Typing {
  const typing = synthesise(context.at(mode), term);
  ensure(mode === "R" || typing.effect === "total", rule, "a partial term stands in an erased or irrelevant position");
  return typing;
}

export function ensureFits(context: Context, found: Bare, expected: Bare, rule: string): void {
  ensure(fits(context, found, expected), rule, "the type does not fit", { expected, found });
}

/** Γ ⊢ᵐ a : T ! e for some T ≤ `expected`. Returns e. */
export function checkAt(context: Context, mode: Mode, term: Term, expected: Bare, rule: string): Effect {
  const { type, effect } = synthesiseAt(context, mode, term, rule);
  ensureFits(context, type, expected, rule);
  return effect;
}

/** Γ ⊢ᵐ A : Type ℓ. Returns ℓ. */
export function levelAt(context: Context, mode: Mode, term: Term, rule: string): number {
  const { type } = synthesiseAt(context, mode, term, rule);
  ensure(type.former.kind === "type", rule, "a type is expected", { found: type });
  return type.former.level;
}

/** Γ ⊢ᴵ A : Type ℓ. Returns |A|. */
export function annotation(context: Context, term: Term, rule: string): Bare {
  levelAt(context, "I", term, rule);
  return context.erase(term);
}

/** Var, Global: a name that the position allows, and that is not being defined by induction. */
function reference(named: Named, rule: string): Typing {
  ensure(named.arity === undefined, rule, "a function being defined by induction is used outside a call");
  return named;
}

/**  Γ ⊢ᴱ A : Type i    Γ, x :ᴿ |A| ⊢ᴱ B : Type j
 *   ──────────────────────────────────────────── Pi
 *       Γ ⊢ Π{m,e} x:A. B : Type (max i j)          */
function pi(context: Context, { binder, body }: Term<"pi">): Typing {
  const domain = levelAt(context, "E", binder.type, "Pi");
  const range = levelAt(context.bind("R", context.erase(binder.type)), "E", body, "Pi");
  return total(universe(Math.max(domain, range)));
}

/**  Γ ⊢ᴵ A : Type ℓ    Γ, x :ᵐ |A| ⊢ b : U ! e′    e′ ≤ e
 *   ───────────────────────────────────────────────────── Lam
 *         Γ ⊢ λ{m,e} x:A. b : Π{m,e} x:|A|. U                 */
function lambda(context: Context, { binder, body }: Term<"lam">, synthesiseBody: typeof synthesise): Typing {
  const { mode, effect, name } = binder;
  const domain = annotation(context, binder.type, "Lam");
  const range = synthesiseBody(context.bind(mode, domain), body);
  ensure(atMost(range.effect, effect), "Lam", "the body is partial but the arrow is total");
  return total(make({ kind: "pi", mode, effect, hint: name }, [domain, range.type]));
}

/**  Γ ⊢ a : Π{m,e} x:T. U ! e₁    Γ ⊢ᵐ b : T ! e₂
 *   ───────────────────────────────────────────── App
 *        Γ ⊢ a {m}b : U[|b|/x] ! e ∨ e₁ ∨ e₂
 *
 *  The arguments are substituted together, and only where they are needed, so that a long spine takes linear time. */
function application(context: Context, { type, effect }: Typing, args: readonly Argument[], rule: "App" | "Call"): Typing {
  let first = 0;
  const close = (term: Bare, end: number) => instantiate(term, end - first, (i) => context.erase(args[first + i].value));
  args.forEach(({ mode, value }, i) => {
    if (type.former.kind !== "pi") [type, first] = [close(type, i), i];
    const { former, parts } = type;
    ensure(former.kind === "pi", rule, "a function is expected", { found: type });
    ensure(former.mode === mode, rule, "the argument's mode is not the arrow's");
    effect = joinEffects(effect, checkAt(context, mode, value, close(parts[0], i), rule));
    ensure(rule === "App" || effect === "total", rule, "an argument, or an arrow before the last, is partial");
    effect = joinEffects(effect, former.effect);
    type = parts[1];
  });
  return { type: close(type, args.length), effect };
}

/**  Γ ⊢ᵐ a : T ! e₁    Γ, x :ᵐ T, h :ᴵ x = |a| ⊢ b : U ! e₂
 *   ─────────────────────────────────────────────────────── Let
 *     Γ ⊢ let{m} x [h] = a in b : U[|a|/x, □/h] ! e₁ ∨ e₂       */
function letIn(context: Context, { mode, value, body }: Term<"let">): Typing {
  const bound = synthesiseAt(context, mode, value, "Let");
  const bare = context.erase(value);
  const result = synthesise(context.bind(mode, bound.type).bind("I", equation(variable(0), shift(bare, 1))), body);
  return { type: instantiate(result.type, 2, (i) => (i === 0 ? bare : BOX)), effect: joinEffects(bound.effect, result.effect) };
}

/** Checks the first arguments against a datatype's parameters. */
function checkParameters(context: Context, mode: Mode, parameters: readonly Bare[], args: readonly Term[], rule: string): void {
  parameters.forEach((type, i) => checkAt(context, mode, args[i], instantiate(type, i, (j) => context.erase(args[j])), rule));
}

/**  data D (x:T)… : Type ℓ    Γ ⊢ᴱ aᵢ : Tᵢ[|a|…/x…]
 *   ─────────────────────────────────────────────── Data
 *                Γ ⊢ D a… : Type ℓ                       */
function data(context: Context, { name, args }: Term<"data">): Typing {
  const { parameters, level } = context.globals.datatype(name);
  ensure(args.length === parameters.length, "Data", "the number of parameters is wrong");
  checkParameters(context, "E", parameters, args, "Data");
  return total(universe(level));
}

/**  C (y :ᵐ U)… of D (x:T)…    Γ ⊢ᴵ D a… : Type ℓ   Γ ⊢ᵐⁱ bᵢ : Uᵢ[|a|…/x…, |b|…/y…] ! eᵢ
 *   ──────────────────────────────────────────────────────────────────────────────────── Con
 *                          Γ ⊢ C (D a…) b… : D |a|… ! ⋁ eᵢ                                   */
function construction(context: Context, { name, args }: Term<"con">): Typing {
  const { datatype, fields } = context.globals.con(name);
  const { parameters } = context.globals.datatype(datatype);
  ensure(args.length === parameters.length + fields.length, "Con", "the number of parameters and fields is wrong");
  checkParameters(context, "I", parameters, args, "Con");
  const bareArgument = (i: number) => context.erase(args[i]);
  let effect: Effect = "total";
  for (let i = parameters.length; i < args.length; i++) {
    const { mode, type } = fields[i - parameters.length];
    effect = joinEffects(effect, checkAt(context, mode, args[i], instantiate(type, i, bareArgument), "Con"));
  }
  return { type: make({ kind: "data", name: datatype }, parameters.map((_, i) => bareArgument(i))), effect };
}

/** Num: Cⁿ a has the typing of C (C a), if n > 1. Then C has no parameters, so each further C has the premises of the second. */
function numeral(context: Context, { count, name, base }: Term<"num">): Typing {
  const first: Term<"con"> = { kind: "con", name, args: [base] };
  return construction(context, count === 1 ? first : { kind: "con", name, args: [first] });
}

/**  Γ ⊢ᵐ a : D t… ! e    m ≠ I    Γ ⊢ᴵ A : Type ℓ    a branch for each constructor of D, in order
 *   Γ, the fields y… of Cᵢ, h :ᴵ |a| = Cᵢ y… ⊢ bᵢ : |A| ! eᵢ       if m = E, all bᵢ but at most one are absurd
 *   ────────────────────────────────────────────────────────────────────────────────────────────────────────── Case
 *                          Γ ⊢ case{m} a [h] : A of {Cᵢ y… ⇒ bᵢ} : |A| ! e ∨ ⋁ eᵢ                                   */
function caseOf(context: Context, { mode, scrutinee, type, branches }: Term<"case">): Typing {
  ensure(mode !== "I", "Case", "the scrutinee is irrelevant");
  const possible = branches.filter(({ body }) => body.kind !== "absurd").length;
  ensure(mode === "R" || possible <= 1, "Case", "an erased scrutinee chooses between branches");
  const subject = synthesiseAt(context, mode, scrutinee, "Case");
  const { former, parts: parameters } = subject.type;
  ensure(former.kind === "data", "Case", "the scrutinee is not of a datatype", { found: subject.type });
  const { constructors } = context.globals.datatype(former.name);
  ensure(constructors !== undefined, "Case", "the datatype is still being declared");
  ensure(branches.length === constructors.length, "Case", "the number of branches is wrong");
  const result = annotation(context, type, "Case");
  const bare = context.erase(scrutinee);
  let { effect } = subject;
  branches.forEach(({ name, fields: names, body }, i) => {
    ensure(name === constructors[i].name, "Case", "a branch is for the wrong constructor");
    const { fields } = context.globals.con(name);
    ensure(names.length === fields.length, "Case", "a branch binds the wrong number of fields");
    let inner = context;
    fields.forEach((field, j) => {
      // The field's type sees the parameters and then j fields. Those stay variables, and the parameters move under them.
      const value = (k: number) => (k < parameters.length ? shift(parameters[k], j) : variable(parameters.length + j - 1 - k));
      inner = inner.bind(field.mode === "R" ? mode : field.mode, instantiate(field.type, parameters.length + j, value));
    });
    const bound = fields.map((field, j) => (field.mode === "I" ? BOX : variable(fields.length - 1 - j)));
    inner = inner.bind("I", equation(shift(bare, fields.length), make({ kind: "con", name }, bound)));
    effect = joinEffects(effect, checkAt(inner, "R", body, shift(result, fields.length + 1), "Case"));
  });
  return { type: result, effect };
}

/** The premise that lets a function use itself freely: it is a λ whose arrow is partial, or its termination is assumed. */
export function ensureGuarded(context: Context, type: Bare, body: Term): void {
  ensure(body.kind === "lam", "Rec", "the body is not a λ");
  const assumed = context.globals.origin.assumptions.has("assumed-termination");
  ensure(assumed || (type.former.kind === "pi" && type.former.effect === "partial"), "Rec", "the arrow is not partial", { type });
}

/**  Γ ⊢ᴵ A : Type ℓ    |A| is a partial Π    Γ, f :ᴿ |A| ⊢ λx. b : |A|
 *   ────────────────────────────────────────────────────────────────── Rec
 *                      Γ ⊢ rec f : A = λx. b : |A|                         */
function rec(context: Context, term: Term<"rec">): Typing {
  const type = annotation(context, term.type, "Rec");
  ensureGuarded(context, type, term.body);
  checkAt(context.bind("R", type), "R", term.body, shift(type, 1), "Rec");
  return total(type);
}

/** Synthesises `λx₁…xₖ. b`, where k is `arity`. In b, and only there, `callee` may be called on something below xₖ. */
export function inductive(context: Context, term: Term, arity: number, callee: number | "block"): Typing {
  ensure(term.kind === "lam", "Ind", "the body does not start with a λ for each argument up to the decreasing one");
  return lambda(context, term, (inner, body) =>
    arity === 1 ? synthesise(inner.measuring(callee), body) : inductive(inner, body, arity - 1, callee));
}

/**  Γ ⊢ᴵ A : Type ℓ    Γ, f : |A| for calls below xₖ ⊢ λx₁…xₖ. b : |A|
 *   ────────────────────────────────────────────────────────────────── Ind
 *                    Γ ⊢ ind f : A = λx₁…xₖ. b : |A|                       */
function ind(context: Context, { type: declared, body, arity }: Term<"ind">): Typing {
  const type = annotation(context, declared, "Ind");
  const found = inductive(context.bind("R", type, arity), body, arity, context.depth).type;
  ensureFits(context, found, shift(type, 1), "Ind");
  return total(type);
}

/**  f : Π x₁…xₖ. U may be called below x    the aᵢ and the first k−1 arrows are total    Γ ⊢ᴵ p : |aₖ| < x
 *   ────────────────────────────────────────────────────────────────────────────────────────────────────── Call
 *                    Γ ⊢ call f a₁…aₖ [p] : U[|a|…/x…] ! the effect of the k-th arrow                           */
function call(context: Context, { head, args, order }: Term<"call">): Typing {
  ensure(head.kind === "var" || head.kind === "global", "Call", "the callee is not a name");
  const callee = head.kind === "var" ? context.variable(head.index) : context.constant(head.name);
  ensure(callee.arity === args.length, "Call", "the callee is not being defined by induction on the last argument");
  const measure = context.measureOf(head.kind === "var" ? context.depth - 1 - head.index : "block");
  ensure(measure !== undefined, "Call", "the decreasing argument is not yet in scope");
  const typing = application(context, callee, args, "Call");
  checkAt(context, "I", order, below(context.erase(args[args.length - 1].value), variable(measure)), "Call");
  return typing;
}

/**  a and b have types in an E position, with any effects
 *   ───────────────────────────────────────────────────── Relation
 *        Γ ⊢ a = b : Type 0      Γ ⊢ a < b : Type 0                */
function relation(context: Context, { left, right }: Term<"eq" | "lt">): Typing {
  synthesise(context.at("E"), left);
  synthesise(context.at("E"), right);
  return total(universe(0));
}

/**     Γ ⊢ γ : t ~ u
 *   ─────────────────── Proof
 *   Γ ⊢ proof γ : t = u       */
function proof(context: Context, { coercion }: Term<"proof">): Typing {
  const { left, right } = prove(context, coercion);
  return total(equation(left, right));
}

/**  Γ ⊢ γ : t ~ C t₀…tₙ    i ≤ n
 *   ──────────────────────────── Ord
 *       Γ ⊢ ord i γ : tᵢ < t         */
function ord(context: Context, { index, coercion }: Term<"ord">): Typing {
  const { left, right } = prove(context, coercion);
  ensure(right.former.kind === "con", "Ord", "the right side is not a constructor", { right });
  ensure(index < right.parts.length, "Ord", "there is no such field", { right });
  return total(below(right.parts[index], left));
}

/**  Γ ⊢ᴵ p : t < u    Γ ⊢ᴵ q : u < v
 *   ──────────────────────────────── OrdTrans
 *       Γ ⊢ ordtrans p q : t < v              */
function ordtrans(context: Context, term: Term<"ordtrans">): Typing {
  const [first, second] = [term.first, term.second].map((premise) => {
    const { type } = synthesiseAt(context, "I", premise, "OrdTrans");
    ensure(type.former.kind === "lt", "OrdTrans", "the term does not prove an inequality", { found: type });
    return type;
  });
  ensure(same(first.parts[1], second.parts[0]), "OrdTrans", "the two inequalities do not meet", { first, second });
  return total(below(first.parts[0], second.parts[1]));
}

/**  Γ ⊢ a : T ! e    T ≤ T′, with the same domains    Γ ⊢ γ : T′ ~ U
 *   ──────────────────────────────────────────────────────────────── Cast
 *                          Γ ⊢ a ▷ γ : U ! e                              */
function cast(context: Context, { subject, coercion }: Term<"cast">): Typing {
  const { type, effect } = synthesise(context, subject);
  const { left, right } = prove(context, coercion);
  ensure(fits(context, type, left, "same"), "Cast", "the coercion does not start at the term's type", { type, left });
  return { type: right, effect };
}

/**  Γ ⊢ γ : t ~ u    t and u have different rigid heads, not both Π    Γ ⊢ᴵ A : Type ℓ
 *   ────────────────────────────────────────────────────────────────────────────────── Absurd
 *                                Γ ⊢ absurd γ : A : |A|                                       */
function absurd(context: Context, { coercion, type }: Term<"absurd">): Typing {
  const { left, right } = prove(context, coercion);
  ensure(isRigid(left) && isRigid(right), "Absurd", "a head is not rigid", { left, right });
  const bothPi = left.former.kind === "pi" && right.former.kind === "pi";
  ensure(!bothPi && !sameFormer(left.former, right.former), "Absurd", "the heads do not clash", { left, right });
  return total(annotation(context, type, "Absurd"));
}

/** TrustMe: a total term of any type, and an assumption of the declaration that holds it. */
function trustme(context: Context, { type }: Term<"trustme">): Typing {
  context.globals.origin.assumptions.add("trustme");
  return total(annotation(context, type, "TrustMe"));
}
