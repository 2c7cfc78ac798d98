// System DC, derived in this calculus: each of its rules, and the examples of "A Specification for Dependent Types in Haskell".
import test from "ava";
import { hurkens } from "./cases/hurkens.js";
import { twin } from "./support/notation.js";
import { assertAccepted, assertRefused, judge, testTwins } from "./support/twins.js";

/** Under the premises, which are binders, the term `derivation` has the type `conclusion`. */
const rule = (premises, conclusion, derivation) => `(def rule (pi ${premises} ${conclusion}) (lam ${premises} ${derivation}))`;
const equal = (premises, left, right, coercion) => rule(premises, `(= ${left} ${right})`, `(proof ${coercion})`);

const AB = "(A Type0) (B Type0)";
const FAMILIES = "(A Type0) (F (-> A Type0)) (G (-> A Type0))";
const PROPS = "(a Nat) (b Nat) (c Nat) (d Nat)";
/** DC's propositions carry a type, and `=` does not. Where a rule is about that type, this datatype stands for `a ~A b`. */
const IS = "(data Is ((A Type0) (a A) (b A)) 0 (Refl (I p (= a b))))";

const RULES = {
  "Star": "(type-in-type (def rule Type0 Type0))",
  "Var": rule("(A Type0) (x A)", "A", "x"),
  "Pi": rule(FAMILIES, "Type0", "(pi (x A) (I y A) (F x))"),
  "Abs, relevant": rule("(A Type0)", "(-> A A)", "(lam (x A) x)"),
  "Abs, irrelevant": "(def rule (pi (I A Type0) (-> A A)) (lam (I A Type0) (x A) x))",
  "App, relevant": rule(`${FAMILIES} (f (pi (x A) (F x))) (a A)`, "(F a)", "(f a)"),
  "App, irrelevant": rule(`${FAMILIES} (f (pi (I x A) (F x))) (a A)`, "(F a)", "(f (I a))"),
  "Conv": rule(`${AB} (I c (= A B)) (a A)`, "B", "(cast a (use c))"),
  "Fam": "(rec Fix Rp (pi (I A Type0) (~> (~> A A) A)) (lam (I A Type0) (Rp y (~> A A)) (y (Fix (I A) y))))",
  "CPi": rule(AB, "Type0", "(pi (I c (= A B)) A)"),
  "CAbs": rule(`${AB} (a A)`, "(pi (I c (= A B)) B)", "(lam (I c (= A B)) (cast a (use c)))"),
  "CApp": rule(`${AB} (f (pi (I c (= A A)) B))`, "B", "(f (I (proof A)))"),
  "Wff": rule("(A Type0) (a A) (b A)", "Type0", "(= a b)"),
  "Assn": equal(`${AB} (I c (= A B))`, "A", "B", "(use c)"),
  "Refl": equal(AB, "A", "A", "A"),
  "EraseEq": equal(`${AB} (I c (= A B)) (a A) (f (pi (I x A) Nat)) (b A)`, "(f (I a))", "(cast (f (I b)) Nat)", "(f box)"),
  "Sym": equal(`${AB} (I c (= A B))`, "B", "A", "(sym (use c))"),
  "Trans": equal(`${PROPS} (I p (= a b)) (I q (= b c))`, "a", "c", "(trans (use p) (use q))"),
  "Beta, for a λ": equal(PROPS, "((lam (x Nat) (Succ x)) a)", "(Succ a)", "(red ((fn x (Succ x)) a) 1)"),
  "Beta, for a Λ": equal(PROPS, "((lam (I p (= a a)) b) (I (proof a)))", "b", "(red ((fn p b) box) 1)"),
  "Beta, for a definition": `(def F Type0 Nat) ${equal(AB, "F", "Nat", "(red F 1)")}`,
  "PiCong": equal(`${AB} (I c (= A B)) (F (-> A Type0))`, "(pi (x A) (F x))", "(pi (x B) (F (cast x (sym (use c)))))",
    "(Pi R x (use c) (F x))"),
  "AbsCong": equal(`${FAMILIES} (I c (= F G))`, "(lam (x A) (F x))", "(lam (x A) (G x))", "(fn x ((use c) x))"),
  "AppCong": equal(`${FAMILIES} (a A) (b A) (I c (= F G)) (I d (= a b))`, "(F a)", "(G b)", "((use c) (use d))"),
  "PiFst": equal(`${AB} (I c (= (-> A Nat) (-> B Nat)))`, "A", "B", "(nth 0 (use c))"),
  "PiSnd": equal(`${FAMILIES} (a A) (b A) (I c (= (pi (x A) (F x)) (pi (x A) (G x)))) (I d (= a b))`, "(F a)", "(G b)",
    "(trans (inst (use c) a) (G (use d)))"),
  "CPiCong": equal(`${PROPS} ${AB} (I p (= (= a b) (= c d))) (I q (= A B))`, "(pi (I h (= a b)) A)", "(pi (I h (= c d)) B)",
    "(Pi I h (use p) (use q))"),
  "CAbsCong": equal(`${PROPS} (I p (= c d))`, "(lam (I h (= a b)) c)", "(lam (I h (= b a)) d)", "(fn h (use p))"),
  "CAppCong": equal("(f (pi (I h (= Tt Tt)) Nat)) (g (pi (I h (= Tt Tt)) Nat)) (I p (= f g)) (I q (= Tt Tt))",
    "(f (I q))", "(g (I (proof Tt)))", "((use p) box)"),
  "CPiSnd": equal(`${AB} (I p (= (pi (I h (= Tt Tt)) A) (pi (I h (= Tt Tt)) B)))`, "A", "B", "(inst (use p) box)"),
  "Cast": equal(`${PROPS} (I p (= a b)) (I q (= (= a b) (= c d)))`, "c", "d", "(use (cast p (use q)))"),
  "EqConv": equal(`${AB} (a A) (b A) (I p (= a b)) (I c (= A B))`, "(cast a (use c))", "(cast b (use c))", "(use p)"),
  "IsoSnd": `${IS} ${equal(`${AB} (a A) (b B) (I p (= (Is A a a) (Is B b b)))`, "A", "B", "(nth 0 (use p))")}`,
  "PropCong": equal(`${PROPS} (I p (= a c)) (I q (= b d))`, "(= a b)", "(= c d)", "(= (use p) (use q))"),
  "IsoConv": `${IS} ${equal(`${AB} (I c (= A B)) (a A)`, "(Is A a a)", "(Is B (cast a (use c)) (cast a (use c)))",
    "(Is (use c) a a)")}`,
  "CPiFst": equal(`${PROPS} (I p (= (pi (I h (= a b)) Nat) (pi (I h (= c d)) Nat)))`, "(= a b)", "(= c d)", "(nth 0 (use p))"),
  "IsoSym": equal(`${PROPS} (I p (= (= a b) (= c d)))`, "(= c d)", "(= a b)", "(sym (use p))"),
};

for (const [name, source] of Object.entries(RULES)) test(`DC's rule ${name} is derivable`, (t) => assertAccepted(t, source));

const ZIP_BINDERS = "(I n Nat) (I a Type0) (I b Type0) (xs (Vec a n)) (ys (Vec b n))";
const ZIP = `
  (data Pair ((a Type0) (b Type0)) 0 (MkPair (x a) (y b)))
  (data Vec ((a Type0) (n Nat)) 0 (VNil (I c (= n Zero))) (VCons (I m Nat) (I c (= n (Succ m))) (x a) (xs (Vec a m))))
  (ind zip (pi ${ZIP_BINDERS} (Vec (Pair a b) n)) (lam ${ZIP_BINDERS}
    (case R xs h (Vec (Pair a b) n)
      (VNil (c1) (case R ys g (Vec (Pair a b) n)
        (VNil (c2) (VNil (Pair a b) n c1))
        (VCons (m c2 y ys1) (absurd (trans (sym (use c1)) (use c2)) (Vec (Pair a b) n)))))
      (VCons (m1 c1 x xs1) (case R ys g (Vec (Pair a b) n)
        (VNil (c2) (absurd (trans (sym (use c2)) (use c1)) (Vec (Pair a b) n)))
        (VCons (m2 c2 y ys1) (VCons (Pair a b) n m1 c1 (MkPair a b x y)
          ((call (zip (I m1) (I a) (I b) xs1) (ord 3 (use h)))
           {ys1|(cast ys1 (Vec b (nth 0 (trans (sym (use c2)) (use c1)))))})))))))
    4)`;

/** The equation of §4.2, whose sides differ only if the assumption that they bind is used. */
const AVAILABLE = `
  (def bogus (= (pi (I c (= Nat Bool)) Nat) (pi (I c (= Nat Bool)) {Bool|Nat}))
    (proof (Pi I c (= Nat Bool) {(use @0)|Nat})))`;

testTwins([
  twin("zip needs its cast", "App", "does not fit", ZIP),
  twin("an assumption that cong binds is not available", "Var", "not in scope", AVAILABLE),
]);

test("Hurkens's paradox is refused, at whichever universe its type is put", (t) => {
  assertRefused(t, judge(hurkens("Type0")), "Def", "does not fit");
  const report = judge(hurkens("Type1"));
  assertRefused(t, report, "App", "does not fit");
  t.is(report.problem.declaration, "M.sigma");
});

test("Hurkens's paradox proves Void under type-in-type, and the report says so", (t) => {
  const { verdict, declarations } = judge(hurkens("Type0", "type-in-type"));
  t.is(verdict, "conditional");
  t.like(declarations.at(-1), { name: "M.paradox", verdict: "conditional" });
});

test("function extensionality proves Void, as the documentation warns", (t) => {
  const constant = (value) => `(lam (v Void) ${value})`;
  const { verdict, declarations } = judge(`
    (axiom funext (pi (f (-> Void Bool)) (g (-> Void Bool)) (-> (pi (v Void) (= (f v) (g v))) (= f g))))
    (def v Void (absurd (trans
      (sym (red ((fn v True) box) 1))
      ((use (funext ${constant("True")} ${constant("False")}
        (lam (v Void) (case R v h (= (${constant("True")} v) (${constant("False")} v)))))) box)
      (red ((fn v False) box) 1)) Void))`);
  t.is(verdict, "conditional");
  t.deepEqual(declarations.at(-1).restsOn, ["M.funext"]);
});
