// Each premise of each rule for coercions, and what the bare term of an annotated one keeps.
import { twin } from "../support/notation.js";

const FIT = "does not fit";

/** A definition that holds `coercion`, whatever it proves, under the binders `scope`. */
const holding = (coercion, scope = "(u Unit)") => `(def c (pi ${scope} Unit) (lam ${scope} (let I p g (proof ${coercion}) Tt)))`;

/** `coercion` proves `left ~ right`, which are bare, and is refused by Trans if it proves anything else. */
const proving = (left, coercion, right, scope) => holding(`(trans ${left} ${coercion} ${right})`, scope);

/** The bare term of `term` is `bare`. */
const erasing = (term, bare) => `(def c Rp Unit (let R x h ${term} (let I p g (proof (trans (use h) ${bare})) Tt)))`;

const IS_ZERO = "(match n (Zero () True) (Succ (k) False))";
const DIGITS = [...Array(10).keys()];
const MEET = "do not meet";

export const COERCIONS = [
  twin("in refl", "Scope", "not in scope", holding("{@1|u}")),
  twin("under a binder of the bare term", "Scope", "not in scope", holding("(fn x (x {@2|u}))")),
  twin("under a binder of cong", "Scope", "not in scope", holding("(fn x (sym {@2|(x u)}))")),
  twin("in the range of Π, but not its domain", "Scope", "not in scope", holding("(Pi R x {@1 Nat|Nat @1})")),
  twin("in a branch, but not the scrutinee", "Scope", "not in scope", holding("(match {@1|u} (Zero () u) (Succ (k) @1))")),
  twin("in the branch that binds it", "Scope", "not in scope", holding("(match u (Zero () {@1|u}) (Succ (k) @1))")),
  twin("in red", "Scope", "not in scope", holding("(red ((fn x x) {@1|u}) 1)")),
  twin("on the left of join", "Scope", "not in scope", holding("(join 9 ((fn x Tt) {@1|u}) Tt)")),
  twin("on the right of join", "Scope", "not in scope", holding("(join 9 Tt ((fn x Tt) {@1|u}))")),
  twin("in the argument of inst", "Scope", "not in scope", holding("(inst (Pi R x Nat Nat) {@1|u})")),

  twin("a bare constant exists", "Name", "no constant M.a", holding("(Succ {$a|plus})")),
  twin("a bare datatype has its parameters", "Shape", "wrong parameter count", holding("(Succ {List|(List Nat)})")),
  twin("a bare constructor has its fields", "Shape", "wrong field count", holding("(fn x (Cons {Nat x Nil|x Nil}))")),
  twin("a congruence has its fields", "Shape", "wrong field count", holding("(Succ (sym Zero) {Zero|})")),
  twin("a bare case has every branch", "Shape", "one datatype's constructors", holding("(match u (True () u) {|(False () u)})")),
  twin("a bare case has them in order", "Shape", "one datatype's constructors",
    holding("(match u {(False () u) (True () u)|(True () u) (False () u)})")),
  twin("a bare case is on one datatype", "Shape", "one datatype's constructors",
    holding("(match (match u) (True () u) ({Tt|False} () u))")),
  twin("a bare branch binds each field", "Shape", "wrong field count in a branch",
    holding("(match u (Zero () u) (Succ ({|k}) u))")),

  twin("sym swaps the sides", "Trans", MEET, proving("False", "{(red (not True) 3)|(sym (red (not True) 3))}", "(not True)")),
  twin("each step starts where the last ended", "Trans", MEET, holding("(trans Zero Zero {True|Zero})")),
  twin("a datatype is not the constructor of its name", "Trans", MEET, `(data D () 0 (D)) ${holding("(trans #D {'D|#D})")}`),
  twin("distant variables are told apart", "Trans", MEET, holding("(trans @64 {@65|@64})", "(x Nat) ".repeat(70))),
  twin("trans relates its two ends", "Def", FIT,
    "(def p (= {False|(not True)} False) (proof (trans (not True) (red (not True) 3) False)))"),

  twin("the term proves an equation", "Use", "does not prove an equation", holding("(use h)", "(h ({<|=} Zero Zero))")),
  twin("the term is total", "Use", "a partial term", holding("(use {(abort (= u u))|(proof u)})")),
  twin("use is shifted under the binders of cong", "Trans", MEET,
    proving("(fn z {z|x})", "(fn z (use h))", "(fn z y)", "(x Nat) (y Nat) (I h (= x y))")),

  twin("a step needs a redex", "Red", "takes no step", holding("(red (not True) {4|3})")),
  twin("a variable takes no step", "Red", "takes no step", holding("(red ({u|(fn x x)} u) 1)")),
  twin("there is no step under a λ", "Red", "takes no step", holding("(red {(fn y (not y))|(not u)} 1)")),
  twin("there is no step in an argument", "Red", "takes no step", holding("(red {(Succ (not u))|(not u)} 1)")),
  twin("an axiom does not unfold", "Red", "takes no step", `{(axiom a Nat)|(def a Nat Zero)} ${holding("(red a 1)")}`),
  twin("fix unrolls only when applied", "Red", "takes no step", holding("(red {(fix f f)|((fix f f) u)} 1)")),
  twin("a case on a foreign constructor is stuck", "Red", "takes no step", holding("(red (match {True|Tt} (Tt () u)) 1)")),
  twin("a case on a λ is stuck", "Red", "takes no step", holding("(red (match {(fn x x)|Tt} (Tt () u)) 1)")),
  twin("a case on a fix is stuck", "Red", "takes no step", holding("(red (match {(fix x x)|Tt} (Tt () u)) 1)")),
  twin("an applied constructor is stuck", "Red", "takes no step", holding("(red (app {Tt|(fn x x)} u) 1)")),
  twin("β substitutes without capture", "Trans", MEET,
    proving("((fn x (fn y (x y u))) u)", "(red ((fn x (fn y (x y u))) u) 1)", "(fn y ({y|u} y u))")),
  twin("a case binds the fields in order", "Trans", MEET,
    holding("(trans (red (match (Cons True u) (Nil () u) (Cons (x xs) (x xs))) 1) {(u True)|(app True u)})")),
  twin("fix is replaced by itself", "Trans", MEET,
    holding("(trans (red ((fix f (fn x (f u))) True) 1) ((fn x ((fix f (fn x (f u))) u)) {u|True}))")),
  twin("a move rewrites the head", "Red", "not in head position",
    proving(IS_ZERO, `(red ${IS_ZERO} (use h) 1)`, "True", "(n Nat) (m Nat) (h (= {m|n} Zero))")),
  twin("a move does not rewrite an argument", "Red", "not in head position",
    holding("(red {(m n)|(n m)} (use h))", "(n Nat) (m Nat) (h (= n Zero))")),
  twin("a move does not rewrite a field", "Red", "not in head position",
    holding("(red {(Succ n)|n} (use h))", "(n Nat) (h (= n Zero))")),
  twin("a move goes from left to right", "Trans", MEET,
    holding("(trans (red (n n n) (use h)) ({n|m} n n))", "(n Nat) (m Nat) (h (= n m))")),

  twin("the sides agree", "Join", "different forms", holding("(join 99 (not True) {True|False})")),
  twin("every field is compared", "Join", "different forms", holding("(join 99 (Cons u Nil) (Cons u {u|Nil}))")),
  twin("the first field is compared", "Join", "different forms", holding("(join 99 (Cons u Nil) (Cons {Tt|u} Nil))")),
  twin("the bound is kept: a comparison, an unfolding, β and a case", "Join", "stated number of steps",
    holding("(join {3|4} (not True) False)")),
  twin("the bound is kept on the right", "Join", "stated number of steps", holding("(join {3|4} False (not True))")),
  twin("unrolling fix is a step", "Join", "stated number of steps", holding("(join {2|3} ((fix f (fn x x)) u) u)")),
  twin("an argument is evaluated once", "Join", "stated number of steps",
    holding("(join {6|7} ((fn b (Cons b b)) (not True)) (Cons False False))")),
  twin("a scrutinee is evaluated once", "Join", "stated number of steps",
    holding("(join {5|6} ((fn b (match b (True () u) (False () b))) (not True)) False)")),
  twin("a stuck function is evaluated once", "Join", "stated number of steps", holding("(join {3|4} ((fn x x) u u) (u u))")),
  twin("a stuck scrutinee is evaluated once", "Join", "stated number of steps",
    holding("(join {2|3} (match ((fn x x) u)) (match u))")),
  twin("fix recurses, and keeps its environment", "Join", "different forms",
    holding(`(join 99 ((fn z (fix f (fn n (match n (Zero () z) (Succ (k) (Cons k (f k))))))) Tt (Succ Zero))
                      (Cons Zero {u|Tt}))`)),
  twin("an argument that is not needed is not evaluated", "Join", "stated number of steps",
    holding("(join 99 ((fn x {x|u}) (loop Tt)) u)")),
  twin("there is no η", "Join", "different forms", holding("(join 99 (fn x (u x)) {u|(fn y ((fn z z) u y))})")),
  twin("bound variables are told apart", "Join", "different forms", holding("(join 99 (fn x (fn y x)) (fn x (fn y {y|x})))")),
  twin("a bound variable is not a free one", "Join", "different forms", holding("(join 99 (fn x u) (fn x {x|u}))")),
  twin("a bound variable is not a free one of the right side", "Join", "different forms",
    holding("(join 99 (fn x x) (fn x {u|x}))")),
  twin("a bound variable is not a free one of the left side", "Join", "different forms",
    holding("(join 99 (fn x {u|x}) (fn x x))")),
  twin("the arguments of a stuck function are compared", "Join", "different forms",
    holding("(join 99 ((fn x (u x)) (not True)) (u {True|False}))")),
  twin("the branches of a stuck case are compared", "Join", "different forms",
    holding(`(join 99 ((fn y (match u (Nil () y) (Cons (x xs) (x xs y)))) Tt)
                      (match u (Nil () Tt) (Cons (x xs) ({xs x|x xs} Tt))))`)),
  twin("stuck scrutinees are compared", "Join", "different forms", holding("(join 99 (match u) (match {Tt|((fn x x) u)}))")),
  twin("a case on a foreign constructor stays", "Join", "different forms",
    holding("(join 99 (match True (Tt () u)) {u|(match (not False) (Tt () u))})")),
  twin("a case on a λ stays", "Join", "different forms",
    holding("(join 99 (match (fn x x) (Tt () u)) {u|(match (fn y y) (Tt () u))})")),
  twin("a case on a fix stays", "Join", "different forms",
    holding("(join 99 (match (fix x Tt) (Tt () u)) {u|(match (fix y Tt) (Tt () u))})")),
  twin("an applied constructor stays", "Join", "different forms", holding("(join 99 (app Tt u) {Tt|(app Tt u)})")),
  twin("the marks of Π are compared", "Join", "different forms",
    holding("(join 99 ((fn A (Pi R x A (x A))) u) (Pi {E|R} x u (x u)))")),
  twin("fix is compared under its binder", "Join", "different forms",
    holding("(join 99 ((fn y (fix f (f y))) u) ({fn|fix} f (f u)))")),
  twin("a wide case takes its constructor's branch, and none for a foreign one", "Join", "different forms",
    `(data W () 0 ${DIGITS.map((d) => `(C${d})`).join(" ")})
     (def f (-> W W) (lam (w W) (case R w h W ${DIGITS.map((d) => `(C${d} () C${9 - d})`).join(" ")})))
     ${holding("(join 99 (Cons (f C0) (Cons (f C6) (f Tt))) (Cons C9 (Cons {C4|C3} (f Tt))))")}`),
  twin("axioms are told apart", "Join", "different forms", `(axiom a Nat) (axiom b Nat) ${holding("(join 9 a {b|a})")}`),
  twin("a definition is closed", "Join", "different forms",
    holding("(join 99 ((fn x (plus (num 2 Succ Zero) x)) u) (num {3|2} Succ u))")),

  twin("cong relates its parts, in order", "Trans", MEET,
    proving("(Cons x x)", "(Cons (use h) x)", "(Cons {x y|y x})", "(x Nat) (y Nat) (h (= x y))")),
  twin("cong keeps the marks of Π", "Trans", MEET,
    proving("(Pi Ep z x z)", "(Pi {Rp|Ep} z (use h) z)", "(Pi Ep z y z)", "(x Nat) (y Nat) (h (= x y))")),
  twin("cong goes into the branches", "Trans", MEET,
    proving("(match x (Zero () x) (Succ (k) (k x)))", "(match x (Zero () x) (Succ (k) (k (use h))))",
      "(match x (Zero () x) (Succ (k) (k {x|y})))", "(x Nat) (y Nat) (h (= x y))")),

  twin("the head is rigid", "Nth", "not injective", holding("(nth 0 {(u u)|(Succ u)})")),
  twin("the heads are the same", "Nth", "different heads",
    holding("(nth 0 (use h))", "(h (= (List Nat) ({Hide|List} Bool)))")),
  twin("the part is under no binder", "Nth", "under a binder", holding("(nth {1|0} (Pi R x Nat x))")),
  ...[["(List x)", 0], ["(= Nat x)", 1], ["(< Nat x)", 1], ["(-> x Nat)", 0]].map(([type, part]) =>
    twin(`nth takes a part of ${type}`, "Trans", MEET,
      proving("{y|x}", `(nth ${part} (use h))`, "y", `(x Type0) (y Type0) (h (= ${type} ${type.replace("x", "y")}))`))),

  twin("the left side is a Π", "Inst", "not a function type", holding("(inst {(= u u)|(Pi R x u u)} u)")),
  twin("the right side is the same Π", "Inst", "different heads",
    holding("(inst (use h) Zero)", "(h (= (-> Nat Nat) ({~>|->} Nat Bool)))")),
  twin("inst substitutes in both ranges", "Trans", MEET,
    proving("(= Zero Zero)", "(inst (use h) Zero)", "(< {True|Zero} Zero)",
      "(h (= (pi (x Nat) (= x x)) (pi (x Nat) (< x x))))")),

  ...[
    ["an irrelevant argument", "((lam (I x Nat) Tt) (I Zero))", "((fn x Tt) {Zero|box})"],
    ["an erased argument", "((lam (E x Nat) Tt) (E Zero))", "((fn x Tt) {box|Zero})"],
    ["an irrelevant field", "(Hidden Nat Zero)", "(Hidden {Zero|box})"],
    ["an erased field", "(Erased Nat Zero)", "(Erased {Nat|Zero})"],
    ["an irrelevant let", "(lam (y Nat) (let I x h Zero (lam (z Nat) (plus y z))))", "(fn y (fn z (plus {z|y} z)))"],
    ["a kept let", "(lam (y Nat) (let R x h Zero (plus x y)))", "(fn y ((fn x (plus x {x|y})) Zero))"],
    ["an erased let", "(let E x h Zero Tt)", "{Tt|((fn x Tt) Zero)}"],
    ["a case", "(lam (l (List Nat)) (case R l h Nat (Nil () Zero) (Cons (x xs) (let R y g l x))))",
      "(fn l (match l (Nil () Zero) (Cons (x xs) ((fn y {xs|x}) l))))"],
    ["rec", "(rec f (~> Nat Nat) (lam (Rp x Nat) (f x)))", "({fn|fix} f (fn x (f x)))"],
    ["ind and call", "(ind f (-> Nat Nat) (lam (n Nat) (call (f n) (trustme (< n n)))) 1)", "(fix f (fn n (f n {box|})))"],
    ["a Π", "(pi (Ep A Type0) (List A))", "(Pi {E|Ep} A Type0 (List A))"],
    ["a relation", "(< Zero (= True False))", "(< Zero (= {False True|True False}))"],
    ["a cast", "(cast Zero Nat)", "{box|Zero}"],
    ["a proof", "(proof Zero)", "{Zero|box}"],
    ["ord", "(ord 0 (Succ Zero))", "{abort|box}"],
    ["ordtrans", "(ordtrans (ord 0 (Succ Zero)) (ord 0 (num 2 Succ Zero)))", "{abort|box}"],
    ["absurd", "(lam (h (= True False)) (absurd (use h) Nat))", "(fn h {abort|box})"],
    ["abort", "(abort Nat)", "{box|abort}"],
    ["trustme", "(trustme Nat)", "{box|abort}"],
  ].map(([title, term, bare]) => twin(`the bare term of ${title}`, "Trans", MEET, erasing(term, bare))),
];
