// Ways in which other kernels have been broken, and the traps of this calculus. Those that need several modules, raw JSON or
// a limit are in modules.test.js, format.test.js, show.test.js and limits.test.js.
import { twin } from "../support/notation.js";

const FIT = "does not fit";
const NEGATIVE = "not strictly positive";
const IRRELEVANT = "an irrelevant variable";
const PARTIAL = "a partial term";
const OUTSIDE = "used outside a call";

/** Concludes Void from `coercion`, with the hypothesis `h` of type `equation`. */
const refuting = (equation, coercion) => `(def v (-> ${equation} Void) (lam (h ${equation}) (absurd ${coercion} Void)))`;

export const SOUNDNESS = [
  // Binding
  twin("a missing shift under a binder", "Def", FIT,
    "(def f (pi (A Type0) (a A) (B Type0) {B|A}) (lam (A Type0) (a A) (B Type0) a))"),
  twin("a missing substitution into a let body", "Def", FIT,
    "(def p (pi (m Nat) (n Nat) (= {n n|m m})) (lam (m Nat) (n Nat) (let R x h m (proof x))))"),
  twin("a missing shift in a branch", "Case", FIT,
    `(def f (pi (A Type0) (a A) (p (Ghost Nat)) A) (lam (A Type0) (a A) (p (Ghost Nat))
       (case R p h A (Erased (x) {p|a}))))`),
  twin("a missing shift of the scrutinee in a branch's equation", "Trans", "do not meet",
    `(def f (-> Nat Unit) (lam (n Nat) (case R n h Unit (Zero () Tt)
       (Succ (k) (let I p g (proof (trans {k|n} (use h))) Tt)))))`),
  twin("a missing shift in a coercion", "Def", FIT,
    `(def p (pi (x Nat) (y Nat) (h (= x y)) (= (lam (z Nat) x) (lam (z Nat) {z|y})))
       (lam (x Nat) (y Nat) (h (= x y)) (proof (fn z (use h)))))`),
  twin("a loose variable in a type", "Var", "not in scope", "(axiom a {@0|Nat})"),
  twin("a loose variable only in a bare term", "Scope", "not in scope",
    "(def n Nat (cast Zero (trans (sym (red ((fn x Nat) {@0|Zero}) 1)) (red ((fn x Nat) {@0|Zero}) 1))))"),
  twin("a use of the variable that cong bound", "Var", "not in scope",
    `(def p (= (lam (h (= True False)) True) (lam (h (= True False)) {False|True}))
       (proof (fn h (use {@0|(proof True)}))))`),

  // Declarations
  twin("a body of another type than the declared one", "Def", FIT, "(def v {Void|Unit} Tt)"),
  twin("a declared type that is no type", "Signature", "a type is expected", "(def v Rp {Zero|Nat} (abort Nat))"),
  twin("a declared type that is partial", "Signature", PARTIAL, "(rec A Rp Type0 A) (axiom v {A|(= A A)})"),
  twin("a name declared twice", "Fresh", "declared twice", "(def T Type0 Unit) (def {T|U} Type0 Void)"),
  twin("a datatype with two lists of constructors", "Fresh", "declared twice", "(data D () 0 (C)) (data {D|F} () 0)"),
  twin("a constructor of two datatypes", "Fresh", "declared twice", "(data D () 0 (C)) (data F () 0 ({C|K}))"),
  twin("a definition in its own proof", "Name", "no constant M.v", "({def|rec} v Rp Void v)"),
  twin("a definition in its own coercion", "Name", "no constant M.v", "(def v Unit (let I p h (proof {v|not}) Tt))"),
  twin("a definition before its place", "Name", "no constant M.b", "{|(def b Nat Zero)} (def a Nat b) {(def b Nat a)|}"),
  twin("a count of fields taken on trust", "Con", "number of parameters and fields", "(def n Nat {Succ|(Succ Zero)})"),
  twin("the index of nth taken on trust", "Nth", "no such part", "(def p (= Zero Zero) (proof (nth {1|0} (Succ Zero))))"),
  twin("the index of ord taken on trust", "Ord", "no such field", "(def p (< Zero (Succ Zero)) (ord {1|0} (Succ Zero)))"),
  twin("a declaration after an axiom, an opt-out and an empty datatype", "Def", FIT,
    "(axiom a Nat) (type-in-type (data D () 0)) (def v {Void|Unit} Tt)"),
  twin("an irrelevant argument left unchecked", "App", FIT, "(def n Nat ((lam (I v {Void|Unit}) Zero) (I Tt)))"),
  twin("an unused let left unchecked", "App", FIT, "(def n Nat (let I x h (not {Zero|True}) Zero))"),
  twin("a coercion that red drops, left unchecked", "Trans", "do not meet",
    "(def p (= Zero Zero) (proof (nth 0 (Cons Zero (trans True {False|True})))))"),

  // Datatypes
  twin("a direct negative occurrence", "Positivity", NEGATIVE, "(data D () 0 (C (f (-> {D Void|Void D}))))"),
  twin("a negative occurrence through a function", "Positivity", NEGATIVE,
    "(def Not (-> Type0 Type0) (lam (A Type0) (-> A Void))) (data D () 0 (C (f (Not {D|Nat}))))"),
  twin("a negative occurrence through a parameter", "Positivity", NEGATIVE,
    "(data Not ((A Type0)) 0 (MkNot (f (-> {A Void|Void A})))) (data D () 0 (C (f (Not D))))"),
  twin("a negative occurrence through swapped parameters", "Positivity", NEGATIVE,
    `(data S ((A Type0) (B Type0)) 0 (Swap (s (S {B A|A B}))) (Stop (f (-> B Void))))
     (data D () 0 (C (s (S D Nat))))`),
  twin("a negative occurrence through a nested parameter", "Positivity", NEGATIVE,
    `(data N ((A Type0)) 0 (Here (a A)) (Nest (n (N (-> {A Void|Void A})))))
     (data D () 0 (C (n (N D))))`),
  twin("a negative occurrence through a sibling", "Positivity", NEGATIVE,
    "(mutual (data D () 0 (C (f F))) (data F () 0 (K (f (-> {D Void|Void D})))))"),
  twin("a negative occurrence through a let", "Positivity", NEGATIVE,
    "(data D () 0 (C (f (let R A h {D|Nat} (-> A Void)))))"),
  twin("a negative occurrence through a case", "Positivity", NEGATIVE,
    "(data D () 0 (C (u Unit) (f (case R u h Type0 (Tt () (-> {D|Nat} Void))))))"),
  ...["R", "E", "I"].map((mode) => twin(`a field of mode ${mode} above the universe`, "Datatype", "above the datatype's universe",
    `(data D () {0|1} (C (${mode} A Type0)))`)),
  twin("an empty case on a datatype inside its own declaration", "Case", "still being declared",
    `(data D () 0 (C) (K (d {D|Void}) (x (cast Nat (use (case R d h (= Type0 Type0)))))))`),
  twin("a missing branch", "Case", "number of branches", "(def n Nat (case R False h Nat (True () Zero) {|(False () Zero)}))"),
  twin("a branch too many", "Case", "number of branches", "(def n Nat (case R Tt h Nat (Tt () Zero) {(Tt () Zero)|}))"),
  twin("a repeated branch", "Case", "wrong constructor",
    "(def n Nat (case R False h Nat (True () Zero) ({True|False} () Zero)))"),
  twin("a foreign branch", "Case", "wrong constructor", "(def n Nat (case R Tt h Nat ({True|Tt} () Zero)))"),

  // Termination
  twin("a local f applied without a proof", "Var", OUTSIDE,
    "(def v (-> Void Void) (ind f (-> Void Void) (lam (n Void) {(f n)|n}) 1))"),
  twin("a global f passed as a value", "Global", OUTSIDE,
    "(ind f (-> Void Void) (lam (n Void) ((lam (g (-> Void Void)) (g n)) {f|(lam (x Void) x)})) 1)"),
  twin("f applied in an annotation", "Global", OUTSIDE,
    "(ind f (-> Nat Type0) (lam (n Nat) (let R g h (lam (x {(f n)|Nat}) Tt) Nat)) 1)"),
  twin("f applied in its own order proof", "Global", OUTSIDE,
    "(ind f (pi (n Nat) (< n n)) (lam (n Nat) (call (f n) {(f n)|(trustme (< n n))})) 1)"),
  twin("f measured against an inner function's argument", "Call", FIT,
    `(def v (-> Nat Nat Nat) (ind f (-> Nat Nat Nat) (lam (n Nat) (ind g (-> Nat Nat) (lam (m Nat)
       (case R {m|n} h Nat (Zero () Zero) (Succ (k) ((call (f k) (ord 0 (use h))) m)))) 1)) 1))`),
  twin("an inner function measured against f's argument", "Call", FIT,
    `(ind f (-> Nat Nat Nat) (lam (n Nat) (ind g (-> Nat Nat) (lam (m Nat)
       (case R {n|m} h Nat (Zero () Zero) (Succ (k) (call (g k) (ord 0 (use h)))))) 1)) 1)`),
  twin("f measured against another of its arguments", "Call", FIT,
    `(ind f (-> Nat Nat Nat) (lam (m Nat) (n Nat)
       (case R {m|n} h Nat (Zero () Zero) (Succ (k) (call (f m k) (ord 0 (use h)))))) 2)`),
  twin("a partial term as a proof", "Use", PARTIAL,
    "(def v Rp Void (absurd (use ({abort|trustme} (= True False))) Void))"),
  twin("a partial term as an irrelevant argument", "App", PARTIAL,
    "(def n Rp Nat ((lam ({I|R} v Void) Zero) ({I|R} (loop Tt))))"),
  twin("a partial term as an order proof", "Call", PARTIAL,
    "(ind f (~> Nat Void) (lam (Rp n Nat) (call (f n) ({abort|trustme} (< n n)))) 1)"),
  twin("a partial term as a type", "Abort", PARTIAL, "(def n Rp Nat (let R x h (abort {(abort Type0)|Nat}) Zero))"),
  twin("a partial constant counted as total", "Def", "the body is partial", "(rec v Rp Void v) (def w {R|Rp} Void v)"),
  twin("a partial member counted as total", "Lam", "the body is partial",
    "(mutual (rec v Rp Void v) (rec f Rp (~> Unit Void) (lam ({R|Rp} u Unit) v)))"),
  twin("a call through a partial arrow counted as total", "Lam", "the body is partial",
    `(ind f (~> Nat Nat) (lam ({R|Rp} n Nat) (case R n h Nat (Zero () n) (Succ (k) (call (f k) (ord 0 (use h)))))) 1)`),
  twin("a partial arrow as a total one", "Def", FIT, "(def f ({->|~>} Unit Void) loop)"),
  twin("a kept parameter as an erased one", "Def", FIT, "(def f (pi ({E|R} b Bool) Bool) not)"),
  twin("a covariant domain", "Def", FIT, "(def f (-> {Type2|Type0} Nat) (lam (A Type1) Zero))"),
  twin("a covariant effect in a domain", "Def", FIT,
    "(def f (-> ({~>|->} Unit Void) Void) (lam (g (-> Unit Void)) (g Tt)))"),
  twin("a lower universe", "Def", FIT, "(def A Type1 Nat) (def B {Type0|Type1} A)"),

  // Equality and erasure
  twin("the wrong component projected", "Absurd", "do not clash",
    refuting("(= (Cons Bool True (Nil Bool)) (Cons Bool False (Nil Bool)))", "(nth {1|0} (use h))")),
  twin("the mode of Π ignored by trans", "Trans", "do not meet",
    "(def p Unit (let I q h (proof (trans (Pi R x Nat Nat) (Pi {I|R} x Nat Nat))) Tt))"),
  twin("the effect of Π ignored by join", "Join", "different forms",
    "(def f ({->|~>} Unit Void) (cast loop (join 9 (Pi Rp x Unit Void) (Pi {R|Rp} x Unit Void))))"),
  twin("injectivity of a function", "Nth", "not injective",
    refuting("(= {(not True) (not False)|(Erased Bool True) (Erased Bool False)})", "(nth {1|0} (use h))")),
  twin("injectivity of λ", "Nth", "not injective", "(def p Unit (let I q h (proof (nth 0 {(fn x x)|(Succ Zero)})) Tt))"),
  twin("injectivity of case", "Nth", "not injective", "(def p Unit (let I q h (proof (nth 0 {(match Tt)|(Succ Tt)})) Tt))"),
  ...[
    ["a function", "(not False)"], ["a λ", "(lam (x Nat) x)"], ["a fix", "(rec f (~> Nat Nat) (lam (Rp x Nat) x))"],
    ["a case", "(case R Tt h Bool (Tt () True))"], ["an axiom", "a"], ["abort", "(abort Bool)"], ["□", "(proof Zero)"],
  ].map(([title, term]) =>
    twin(`a clash on ${title}`, "Absurd", "not rigid", `(axiom a Bool) ${refuting(`(= True {${term}|False})`, "(use h)")}`)),
  twin("an irrelevant variable in a returned type", "Var", IRRELEVANT,
    "(def F (pi (I b Bool) Type0) (lam (I b Bool) (= {b|(Hidden Bool b)} True)))"),
  twin("an irrelevant field in a case equation", "Trans", "do not meet",
    `(def f (-> (Hide Bool) Unit) (lam (p (Hide Bool)) (case R p h Unit
       (Hidden (b) (let I q g (proof (trans (use h) (Hidden {b|box}))) Tt)))))`),
  twin("an irrelevant variable used by a λ inside a proof", "Var", IRRELEVANT,
    `(def p (= True True) (proof (use (let R f h (lam (I b Bool) {b|True}) (proof True)))))`),
  twin("an irrelevant variable used by a λ inside an annotation", "Var", IRRELEVANT,
    "(axiom a ((lam ({I|E} A Type0) A) ({I|E} Nat)))"),
  twin("an irrelevant let, returned", "Var", IRRELEVANT, "(def n Nat (let {I|R} x h Zero x))"),
  twin("an irrelevant variable matched", "Var", IRRELEVANT,
    "(def f (pi ({I|E} u Unit) Nat) (lam ({I|E} u Unit) (case E u h Nat (Tt () Zero))))"),
  twin("an erased variable matched at run time", "Var", "an erased variable",
    "(def f (-> Bool Nat) (lam ({E|R} b Bool) (case R b h Nat (True () Zero) (False () Zero))))"),
  twin("an erased field passed on as kept", "Var", "an erased variable",
    `(def f (-> (Ghost Nat) {Nat|(Ghost Nat)}) (lam (g (Ghost Nat))
       (case R g h {Nat|(Ghost Nat)} (Erased (n) {(Succ n)|(Erased Nat n)}))))`),

  // Implementation
  twin("level arithmetic that wraps", "Def", FIT, "(def t {Type0|Type4294967295} {Type4294967295|Type4294967294})"),
  twin("the last universe in itself", "Def", FIT, "(def t Type4294967295 {Type4294967295|Type0})"),
  twin("names that a careless hash confuses", "Def", FIT, "(data Aa () 0 (C)) (data BB () 0) (def v {BB|Aa} C)"),
  ...["__proto__", "constructor", "toString"].map((name) =>
    twin(`the name ${name}`, "Name", `no constant M.${name}`, `{|(def ${name} Nat Zero)} (def n Nat $${name})`)),
];
