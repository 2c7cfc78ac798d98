// Each premise of the rules for declarations, positivity and fitting.
import { twin } from "../support/notation.js";

const FIT = "does not fit";
const NEGATIVE = "not strictly positive";
const CALL_G = "(lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (call (g k) (ord 0 (use h))))))";

/** A term of type `found` stands where `expected` is. */
const fitting = (found, expected) => `(def f (-> ${found} ${expected}) (lam (x ${found}) x))`;

export const DECLARATIONS = [
  twin("a definition is not irrelevant", "Signature", "is irrelevant", "(def n {I|E} Nat Zero)"),
  twin("an axiom is not irrelevant", "Signature", "is irrelevant", "(axiom n {I|E} Nat)"),
  twin("an erased definition is total", "Signature", "an erased name is partial", "(def n {Ep|Rp} Nat Zero)"),
  twin("an axiom has a type", "Signature", "a type is expected", "(axiom n {Zero|Nat})"),
  twin("an axiom has its mode", "Global", "an erased definition", "(axiom a {E|R} Nat) (def b Nat a)"),
  twin("a signature does not see its block", "Name", "no constant M.g",
    "(mutual (rec g (~> Nat Nat) (lam (Rp n Nat) n)) (rec f (~> (= {g|not} Zero) Nat) (lam (Rp p (= not Zero)) Zero)))"),

  twin("the body is total", "Def", "the body is partial", "(def n {R|Rp} Nat (abort Nat))"),
  twin("an erased body is total", "Def", "a partial term", "(def n E Nat {(abort Nat)|Zero})"),
  twin("an erased body may use erased variables", "Var", "an erased variable",
    "(def f {R|E} (pi (E n Nat) Nat) (lam (E n Nat) n))"),
  twin("so may an erased body by induction", "Var", "an erased variable", "(ind f {R|E} (pi (E n Nat) Nat) (lam (E n Nat) n) 1)"),
  twin("a definition by induction is total", "Def", "by induction is partial", "(ind f {Rp|R} (-> Nat Nat) (lam (n Nat) n) 1)"),
  twin("a body by induction fits", "Def", FIT, "(ind f (-> Nat {Void|Nat}) (lam (n Nat) n) 1)"),
  twin("a recursive body fits", "Def", FIT, "(rec f Rp {Void|Nat} (Succ Zero))"),
  twin("a total member of a rec block is a λ", "Rec", "not a λ", "(rec f {R|Rp} (~> Nat Void) f)"),
  twin("a total member of a rec block has a partial arrow", "Rec", "arrow is not partial",
    "(rec f ({->|~>} Nat Void) (lam ({R|Rp} n Nat) (f n)))"),
  twin("every member of a block is checked", "Def", FIT,
    `(mutual (ind f (-> Nat Nat) ${CALL_G} 1) (ind g (-> Nat Nat) (lam (n Nat) {True|n}) 1))`),
  twin("each member has its own decreasing argument", "Call", "not being defined by induction",
    `(mutual (ind f (-> Nat Nat) ${CALL_G} 1) (ind g (-> Nat {Nat|} Nat) (lam {(m Nat)|} (n Nat) n) {2|1}))`),
  twin("no member unfolds while its block is checked", "Red", "takes no step",
    `(mutual (rec f Rp Nat Zero) {|)} (rec g Rp (= Zero Zero) (let I p h (proof (red f 1)) (proof Zero))) {)|}`),
  twin("a member unfolds afterwards", "Join", "different forms",
    `(mutual (rec f Rp Nat (Succ g)) (rec g Rp Nat Zero))
     (def p (= f (Succ Zero)) (proof (join 9 f (Succ {f|Zero}))))`),
  twin("an opt-out is for one declaration", "Def", FIT,
    "(type-in-type (def A Type0 Type0)) {(def B Type0 Type0)|(def B Type0 A)}"),
  twin("assumed termination does not collapse the universes", "Def", FIT,
    "({assumed-termination|type-in-type} (def A Type0 Type0))"),

  twin("two members of a block", "Fresh", "M.f is declared twice", "(mutual (rec f Rp Nat Zero) (rec {f|g} Rp Nat Zero))"),
  twin("an axiom and a definition", "Fresh", "M.a is declared twice", "(axiom a Nat) (def {a|b} Nat Zero)"),
  twin("a datatype and a definition", "Fresh", "M.D is declared twice", "(def {D|d} Nat Zero) (data D () 0)"),
  twin("two constructors, which may share a name with a datatype", "Fresh", "M.C is declared twice", "(data D () 0 (C) ({C|D}))"),

  twin("a parameter has a type", "Datatype", "a type is expected", "(data D ((x {Zero|Nat})) 0)"),
  twin("a parameter's type is total", "Datatype", "a partial term", "(data D ((x {(abort Type0)|Nat})) 0)"),
  twin("a parameter's type does not see the block", "Name", "no datatype M.D", "(mutual (data D () 0) (data F ((x {D|Nat})) 0))"),
  twin("a field has a type", "Datatype", "a type is expected", "(data D () 0 (C (x {Zero|Nat})))"),
  twin("a field's type is total", "Datatype", "a partial term", "(data D () 0 (C (x {(abort Type0)|Nat})))"),
  twin("a field's type may use an irrelevant field", "Datatype", "above the datatype's universe",
    "(data D () {0|1} (C (I A Type0) (x A)))"),
  twin("a field does not see another constructor's", "Var", "not in scope", "(data D () 1 (C (A Type0)) (K (x {@0|Nat})))"),
  twin("each member has its own universe", "Datatype", "above the datatype's universe",
    "(mutual (data D () 1) (data F () {0|1} (C (d D))))"),
  twin("a constructor is not in scope in its block", "Name", "no constructor M.C",
    "(data D () 0 (C) (K (p (= {C|Zero} Zero))))"),
  twin("type-in-type lifts the bound on fields", "Datatype", "above the datatype's universe",
    "({assumed-termination|type-in-type} (data D () 0 (C (A Type0))))"),

  twin("left of a total arrow, but not of a partial one", "Positivity", NEGATIVE, "(data D () 0 (C (f ({->|~>} D Void))))"),
  twin("left of two arrows", "Positivity", NEGATIVE, "(data D () 0 (C (f (-> {(-> D Void) Void|Nat Nat D}))))"),
  twin("in a later domain", "Positivity", NEGATIVE, "(data D () 0 (C (f (-> Nat {D Nat|Nat D}))))"),
  twin("in any field of any constructor", "Positivity", NEGATIVE, "(data D () 0 (C) (K (n Nat) (I f (-> {D|Nat} Void))))"),
  twin("an equation may mention anything", "Positivity", NEGATIVE, "(data D () 0 (C (p {(-> (= D D) Void)|(= (-> D D) D)})))"),
  twin("an inequality may mention anything", "Positivity", NEGATIVE, "(data D () 0 (C (p {(-> (< D D) Void)|(< (-> D D) D)})))"),
  twin("in its own argument", "Positivity", NEGATIVE, "(data D ((A Type0) (B Type0)) 0 (C (d (D A {(D A B)|(List B)}))))"),
  twin("a positive parameter needs a positive argument", "Positivity", NEGATIVE,
    "(data D () 0 (C (l (List (-> {D Nat|Nat D})))))"),
  twin("each parameter has its own polarity", "Positivity", NEGATIVE,
    "(data Fn ((A Type0) (B Type0)) 0 (MkFn (n Nat) (f (-> Nat A B)))) (data D () 0 (C (f (Fn {D Nat|Nat D}))))"),
  twin("a parameter that is negative in a later constructor", "Positivity", NEGATIVE,
    "(data F ((A Type0)) 0 (K (a A)) (L (a A) (f (-> {A|Nat} Void)))) (data D () 0 (C (f (F D))))"),
  twin("a parameter under the binder of a function", "Positivity", NEGATIVE,
    `(data F ((A Type0)) 0 (K (x ((lam (B Type0) {A|B}) Nat)) (a A))) (data D () 0 (C (f (F D))))`),
  twin("a parameter that is applied", "Positivity", NEGATIVE,
    "(data Ap ((F (-> Nat Type0))) 0 (MkAp (x (F Zero)))) (data D () 0 (C (a (Ap (lam (n Nat) {D|Nat})))))"),
  twin("a parameter that a sibling uses negatively", "Positivity", NEGATIVE,
    `(mutual (data F ((A Type0)) 0 (K (g (G A)))) (data G ((A Type0)) 0 (L (h (H A))))
             (data H ((A Type0)) 0 (N (f ({->|~>} A Void)))))
     (data D () 0 (C (f (F D))))`),
  twin("the bare type counts, not the annotations", "Positivity", NEGATIVE,
    "(data D () 0 (C (x ((lam ({R|I} A Type0) Nat) ({R|I} D)))))"),

  twin("a universe fits a higher one", "Def", FIT, fitting("Type1", "{Type0|Type2}")),
  twin("a universe fits no other type", "Def", FIT, fitting("Type0", "{Nat|Type0}")),
  twin("no other type fits a universe", "Def", FIT, fitting("{Nat|Type0}", "Type0")),
  twin("not even under type-in-type does a universe fit another type", "Def", FIT,
    `(type-in-type ${fitting("Type1", "{Nat|Type0}")})`),
  twin("nor does another type fit a universe", "Def", FIT, `(type-in-type ${fitting("{Nat|Type1}", "Type0")})`),
  twin("an arrow fits no other type", "Def", FIT, fitting("(-> Nat Nat)", "{(= Nat Nat)|(-> Nat Nat)}")),
  twin("no other type fits an arrow", "Def", FIT, fitting("{(= Nat Nat)|(-> Nat Nat)}", "(-> Nat Nat)")),
  twin("only E fits another mode", "Def", FIT, fitting("(pi ({I|E} x Nat) Nat)", "(-> Nat Nat)")),
  twin("E does not fit I", "Def", FIT, fitting("(pi ({E|I} x Nat) Nat)", "(pi (I x Nat) Nat)")),
  twin("I does not fit E", "Def", FIT, fitting("(pi ({I|E} x Nat) Nat)", "(pi (E x Nat) Nat)")),
  twin("a range is covariant", "Def", FIT, fitting("(-> Nat Type1)", "(-> Nat {Type0|Type2})")),
  twin("a parameter is invariant", "Def", FIT, fitting("(List (-> Nat Nat))", "(List ({~>|->} Nat Nat))")),
  twin("nothing is unfolded", "Def", FIT, `(def N Type0 Nat) ${fitting("N", "{Nat|N}")}`),
  twin("binder names do not matter", "Def", FIT, fitting("(pi (x Nat) (y Nat) (= x y))", "(pi (a Nat) (b Nat) (= {b a|a b}))")),
];
