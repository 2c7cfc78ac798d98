// Attempts on Void that combine rules. Every lemma of an attempt is true; the twin shows how far it gets, and where it stops.
import { twin } from "../support/notation.js";

const PARTIAL_BODY = "the body is partial but the definition is total";
const PARTIAL = "a partial term";
const TOO_LARGE = "above the datatype's universe";

/** An infinite number is below itself, and no number is. */
const INFINITY = `
  (rec infinity Rp Nat (Succ infinity))
  (def belowItself (< infinity infinity) (ord 0 (red infinity 1)))
  (ind irreflexive (pi (I n Nat) (p (< n n)) Void) (lam (I n Nat) (p (< n n)) ((call (irreflexive (I n)) p) p)) 1)
  (def kept (pi (n Nat) (p (< n n)) Void) (lam (n Nat) (irreflexive (I n))))`;

/** D is positive, yet with A = D A it would hold its own negation; an infinite type solves that equation. */
const KNOT = `
  (data D ((A Type0)) 0 (C (f (-> A Void))))
  (def wrap (-> Type0 Type0) (lam (A Type0) (D A)))
  (rec Knot Rp Type0 (wrap Knot))
  (def tied (= Knot (wrap Knot)) (proof (red Knot 1)))
  (def untied (pi (A Type0) (e (= A (wrap A))) Void) (lam (A Type0) (e (= A (wrap A)))
    (let I same h (proof (trans (use e) (red (wrap A) 2)))
      (let R refute g (lam (a A) (case R (cast a (use same)) k Void (C (f) (f a))))
        (refute (cast (C A refute) (sym (use same))))))))`;

const CURRY = `
  (data D () 0 (C (f (~> D Void))))
  (def refute (~> D Void) (lam (Rp d D) (case R d h Void (C (f) (f d)))))`;

export const ATTEMPTS = [
  twin("induction on an infinite number", "Def", PARTIAL_BODY, `${INFINITY} (def v {R|Rp} Void (kept infinity belowItself))`),
  twin("an infinite number as an irrelevant argument", "App", PARTIAL,
    `${INFINITY} (def v Rp Void {(irreflexive (I infinity) belowItself)|(kept infinity belowItself)})`),
  twin("an infinite number bound by an irrelevant let", "Let", PARTIAL,
    `${INFINITY} (def v Rp Void (let {I|R} n h infinity
       (irreflexive (I n) (cast belowItself (sym (< (use h) (use h)))))))`),
  twin("an infinite type as a parameter", "Def", PARTIAL_BODY, `${KNOT} (def v {R|Rp} Void (untied Knot tied))`),
  twin("an infinite type as an annotation", "Con", PARTIAL, `${KNOT} (def n Rp Nat (let R l h (Nil {Knot|Nat}) Zero))`),
  twin("Curry's paradox through a partial arrow", "Def", PARTIAL_BODY, `${CURRY} (def v {R|Rp} Void (refute (C refute)))`),
  twin("a false equation from a proof that loops", "Use", PARTIAL,
    `${CURRY} (def v Rp Void (let R p h (case R (refute (C refute)) g (= True False))
       (absurd (use {(case R (refute (C refute)) g (= True False))|p}) Void)))`),
  twin("a partial function that shares its bare term with a total one", "Cast", "does not start at",
    "(def f (-> Unit Void) (cast {loop|(trustme (-> Unit Void))} (Pi R u Unit Void)))"),
  twin("two irrelevant fields told apart", "Absurd", "not rigid",
    `(def same (= (Hidden Bool True) (Hidden Bool False)) (proof (Hidden box)))
     (def v (-> (= True False) Void) (lam (h (= True False)) (absurd {(nth 0 (use same))|(use h)} Void)))`),
  twin("an irrelevant witness taken for □", "Trans", "do not meet",
    `(def f (pi (I b Bool) Unit) (lam (I b Bool) (let R x h (Hidden Bool b)
       (let I p g (proof (trans (use h) (Hidden {b|box}))) Tt))))`),
  twin("an induction that unfolds itself", "Red", "takes no step",
    "(ind f (-> Nat Bool) (lam (n Nat) (let I p h (proof (red ({f|not} n) 1)) True)) 1)"),
  twin("an induction that calls itself inside an equation", "Global", "used outside a call",
    "(ind F (-> Nat Type0) (lam (n Nat) (= ({F|Succ} n) Zero)) 1)"),
  twin("an induction on a field of a number that is not its argument", "Call", "does not fit",
    `(ind f (-> Nat Nat) (lam (n Nat) (case R {(Succ n)|n} h Nat (Zero () n)
       (Succ (k) (call (f k) (ord 0 (use h)))))) 1)`),
  twin("a universe smuggled in through a parameter", "Datatype", TOO_LARGE, "(data Box ((A Type1)) {0|1} (MkBox (a A)))"),
  twin("a universe smuggled in under a partial arrow", "Datatype", TOO_LARGE, "(data Box () {0|1} (MkBox (f (~> Unit Type0))))"),
  twin("a universe smuggled in under an irrelevant arrow", "Def", "does not fit", "(def All {Type0|Type1} (pi (I A Type0) A))"),
  twin("an injection of Type 0 -> Type 0 into Type 0, and Cantor's diagonal", "Datatype", TOO_LARGE,
    `(data Code ((F (-> Type0 Type0))) 0)
     (data Diagonal ((X Type0)) {0|1} (Differs (I F (-> Type0 Type0)) (e (= (Code F) X)) (no (-> (F X) Void))))`),
  twin("a datatype that hides itself behind an equation between fields", "Datatype", TOO_LARGE,
    "(data D () {0|1} (C (A Type0) (e (= A D)) (f (-> A Void))))"),
  twin("a datatype that hides itself in an irrelevant argument", "Var", "an irrelevant variable",
    "(data D () 0 (C (f ((lam (I A Type0) (-> {A|Nat} Void)) (I D)))))"),
  twin("two functions on Void, equal for want of arguments", "Trans", "do not meet",
    `(def p (= (lam (v Void) True) (lam (v Void) {False|True}))
       (proof (fn v (trans True {False|True}))))`),
  twin("a small field that equals its own datatype, used as a type", "Cast", "does not start at",
    "(data D () 0 (C (x Nat) (e (= x D)) (f (-> {(cast x (use e))|Nat} Void))))"),
  twin("a datatype carried by a function on Void, and taken out again", "Pi", "a type is expected",
    `(data D () 0 (C (g (pi (I v Void) Nat)) (e (= g (lam (I v Void) D)))
       (f (pi (I v Void) (-> {(g (I v))|Nat} Void)))))`),
  twin("a datatype packed as an irrelevant field, and unpacked as a domain", "Var", "an irrelevant variable",
    `(data Packed () 1 (Pack (I A Type0)))
     (def open (-> Packed Type0) (lam (p Packed) (case R p h Type0 (Pack (A) {A|Nat}))))
     (data D () 0 (C (f (-> (open (Pack D)) Void))))`),
  twin("a datatype packed as an erased field, and unpacked as a domain", "Positivity", "not strictly positive",
    `(data Packed () 1 (Pack (E A Type0)))
     (def open E (-> Packed Type0) (lam (p Packed) (case R p h Type0 (Pack (A) A))))
     (data D () 0 (C (f (-> (open (Pack {D|Nat})) Void))))`),
  twin("a negative occurrence in the family of a dependent pair", "Positivity", "not strictly positive",
    `(data Sigma ((A Type0) (B (-> A Type0))) 0 (Both (a A) (b (B a))))
     (data D () 0 (C (s (Sigma D (lam (d D) (-> {D|(= d d)} Void))))))`),
  twin("a parameter that only a sibling makes negative", "Positivity", "not strictly positive",
    `(mutual (data F ((A Type0)) 0 (MkF (g (G A)))) (data G ((A Type0)) 0 (MkG (f ({->|~>} A Void)))))
     (data D () 0 (C (f (F D))))`),
  twin("a large sibling inside a small datatype", "Datatype", TOO_LARGE,
    "(mutual (data Small () 0 (In (l {Large|(= Large Large)}))) (data Large () 1 (Code (A Type0) (s Small))))"),
  twin("an infinite type as the domain of a cast's supertype", "Cast", "does not start at",
    `${KNOT} (def f (~> Unit Void) (cast loop (Pi Rp u {Knot|Unit} Void)))`),
  twin("a cast that lowers the universe of a range", "Cast", "does not start at",
    "(def F (-> Unit {Type0|Type2}) (cast (lam (u Unit) Type0) (Pi R u Unit {Type0|Type2})))"),
  twin("an induction that calls itself in the type of its decreasing argument", "Call", "not yet in scope",
    `(ind f (pi (I p (< Zero Zero)) (n Nat) Nat)
       (lam (I p (< Zero Zero)) (n (let I x h {(call (f (I p) Zero) p)|Zero} Nat)) n) 2)`),
  twin("a call on a partial argument that equals a smaller one", "Call", "an argument, or an arrow before the last, is partial",
    `(def slow (~> Nat Nat) (lam (Rp n Nat) n))
     (ind f (~> Nat Nat) (lam (Rp n Nat) (case R n h Nat (Zero () n)
       (Succ (k) (call (f {(slow k)|k}) (ord 0 (trans (use h) (Succ {(sym (red (slow k) 2))|k}))))))) 1)`),
  twin("a call that passes an irrelevant decreasing argument off as kept", "Call", "mode is not the arrow's",
    "(ind f (pi (I n Nat) (-> (< n n) Void)) (lam (I n Nat) (p (< n n)) ((call (f ({R|I} n)) p) p)) 1)"),
  twin("a hypothesis about an outer variable, applied to the one that cong binds", "Red", "not in head position",
    `(def p (pi (b Bool) (h (= b True)) Unit) (lam (b Bool) (h (= b True))
       (let I q g (proof (fn c (red (match {c|b} (True () Zero) (False () Zero)) (use h) 1))) Tt)))`),
  twin("a free variable taken for the fresh one of join", "Join", "different forms",
    "(def p (-> Nat Unit) (lam (n Nat) (let I q g (proof (join 99 (fn x x) (fn x ((fn y {n|y}) x)))) Tt)))"),
  twin("a shared argument of join that is captured under a binder", "Join", "different forms",
    `(def p Unit (let I q g (proof (join 99
       (fn a ((fn x (Cons x (fn b x))) (not a))) (fn a (Cons (not a) (fn b (not {b|a})))))) Tt))`),
  ...[
    ["Rec", (type) => `(rec f ${type} (lam (Rp u Unit) Tt))`],
    ["Ind", (type) => `(ind f ${type} (lam (Rp u Unit) Tt) 1)`],
    ["Case", (type) => `(case R v h ${type})`],
    ["Absurd", (type) => `(absurd (use e) ${type})`],
    ["TrustMe", (type) => `(trustme ${type})`],
  ].map(([rule, annotated]) => twin("an annotation that may loop", rule, PARTIAL,
    `(def f (-> Void (= True False) (~> Unit Unit))
       (lam (v Void) (e (= True False)) ${annotated("{(abort Type0)|(~> Unit Unit)}")}))`)),
];
