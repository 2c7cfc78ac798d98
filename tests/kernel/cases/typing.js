// Each premise of each typing rule.
import { twin } from "../support/notation.js";

const FIT = "does not fit";
const PARTIAL = "a partial term stands";
const NO_TYPE = "a type is expected";
const ERASED = "an erased variable";
const IRRELEVANT = "an irrelevant variable";
const PARTIAL_BODY = "the body is partial but the definition is total";

export const TYPING = [
  twin("a universe is in the next one", "Def", FIT, "(def t {Type3|Type4} Type3)"),

  twin("the variable is bound", "Var", "not in scope", "(def f (-> Nat Nat) (lam (x Nat) {@1|x}))"),
  twin("an erased variable, returned", "Var", ERASED, "(def f (-> Nat Nat) (lam ({E|R} x Nat) x))"),
  twin("an irrelevant variable, returned", "Var", IRRELEVANT, "(def f (pi ({I|R} x Nat) Nat) (lam ({I|R} x Nat) x))"),
  twin("an irrelevant variable in an erased position", "Var", IRRELEVANT,
    "(def f (pi ({I|E} x Nat) (Ghost Nat)) (lam ({I|E} x Nat) (Erased Nat x)))"),
  twin("an irrelevant position opens only what was bound before it", "Var", IRRELEVANT,
    "(def f (pi (I y Nat) (Hide (pi (I x Nat) Nat))) (lam (I y Nat) (Hidden (pi (I x Nat) Nat) (lam (I x Nat) {x|y}))))"),
  twin("an inner irrelevant position opens what the outer one bound", "Var", IRRELEVANT,
    `(def f (Hide (pi (I x Nat) ({Ghost|Hide} Nat)))
       (Hidden (pi (I x Nat) ({Ghost|Hide} Nat)) (lam (I x Nat) ({Erased|Hidden} Nat x))))`),
  twin("an erased position inside an irrelevant one opens no more", "Var", IRRELEVANT,
    `(def f (pi (I y Nat) (Hide (pi (I x Nat) (Ghost Nat))))
       (lam (I y Nat) (Hidden (pi (I x Nat) (Ghost Nat)) (lam (I x Nat) (Erased Nat {x|y})))))`),
  twin("an erased position may use erased variables bound inside it", "Var", IRRELEVANT,
    "(def f (Ghost (pi ({I|E} x Nat) Nat)) (Erased (pi ({I|E} x Nat) Nat) (lam ({I|E} x Nat) x)))"),
  twin("each of many variables has its own type", "Def", FIT,
    `(def f (-> ${"Nat ".repeat(9)} Bool ${"Nat ".repeat(70)} Bool)
       (lam ${"(x Nat) ".repeat(9)} (b Bool) ${"(x Nat) ".repeat(70)} {@69|b}))`),

  twin("an erased definition at run time", "Global", "an erased definition", "(def a E Nat Zero) (def b {R|E} Nat a)"),
  twin("a reference has its definition's effect", "Def", PARTIAL_BODY, "(def a {Rp|R} Nat Zero) (def b Nat a)"),
  twin("the constant exists", "Name", "no constant M.a", "(def {c|a} Nat Zero) (def b Nat $a)"),
  twin("a datatype is no constant", "Name", "no constant P.Nat", "(def b Type0 {$P.Nat|Nat})"),
  twin("a constant is no datatype", "Name", "no datatype M.a", "(def a Type0 Nat) (def b Type0 {#a|a})"),
  twin("the constructor exists", "Name", "no constructor P.Nat", "(def b Nat {'P.Nat|Zero})"),
  twin("the module is imported", "Name", "no constructor Q.Zero", "(def b Nat {'Q.Zero|'P.Zero})"),

  twin("the domain is a type", "Pi", NO_TYPE, "(def t Type0 (-> {Zero|Nat} Nat))"),
  twin("the range is a type", "Pi", NO_TYPE, "(def t Type0 (-> Nat {Zero|Nat}))"),
  twin("the domain is total", "Pi", PARTIAL, "(def A {Rp|R} Type0 Nat) (def t Rp Type0 (-> A Nat))"),
  twin("the range is total", "Pi", PARTIAL, "(def A {Rp|R} Type0 Nat) (def t Rp Type0 (-> Nat A))"),
  twin("Π is as high as its domain", "Def", FIT, "(def t {Type0|Type1} (-> Type0 Nat))"),
  twin("Π is as high as its range", "Def", FIT, "(def t {Type0|Type1} (-> Nat Type0))"),
  twin("the domain of Π is an erased position", "Var", IRRELEVANT,
    "(def t (pi ({I|E} A Type0) Type0) (lam ({I|E} A Type0) (-> A Nat)))"),
  twin("the range of Π is an erased position", "Var", IRRELEVANT,
    "(def t (pi ({I|E} A Type0) Type0) (lam ({I|E} A Type0) (-> Nat A)))"),
  twin("Π may use its own irrelevant variable, at its type", "Pi", NO_TYPE, "(def t Type1 (pi (I A {Nat|Type0}) A))"),

  twin("the annotation is a type", "Lam", NO_TYPE, "(def f (-> Nat Nat) (lam (x {Zero|Nat}) Zero))"),
  twin("the annotation is total", "Lam", PARTIAL, "(def A {Rp|R} Type0 Nat) (def f Nat (let R g h (lam (x A) Zero) Zero))"),
  twin("the body has at most the arrow's effect", "Lam", "the body is partial",
    "(def f (~> Unit Void) (lam ({R|Rp} u Unit) (loop u)))"),
  twin("a λ has its own marks", "Def", FIT, "(def f (-> Nat Nat) (lam ({Rp|R} x Nat) x))"),

  twin("the head is a function", "App", "a function is expected", "(def n Nat (app {Zero|(lam (x Nat) x)} Zero))"),
  twin("each argument meets an arrow", "App", "a function is expected", "(def n Nat (plus Zero Zero {Zero|}))"),
  twin("an erased argument for a kept parameter", "App", "mode is not the arrow's", "(def b Bool (not ({E|R} True)))"),
  twin("an irrelevant argument for a kept parameter", "App", "mode is not the arrow's", "(def b Bool (not ({I|R} True)))"),
  twin("the argument fits", "App", FIT, "(def b Bool (not {Zero|True}))"),
  twin("the second argument fits", "App", FIT, "(def n Nat (plus Zero {True|Zero}))"),
  twin("an erased argument is total", "App", PARTIAL, "(def n Rp Nat ((lam ({E|R} v Void) Zero) ({E|R} (loop Tt))))"),
  twin("the result has the arrow's effect", "Def", PARTIAL_BODY, "(def v {R|Rp} Void (loop Tt))"),
  twin("the result has an earlier arrow's effect", "Def", PARTIAL_BODY,
    "(def n {R|Rp} Nat ((lam (Rp x Nat) (y Nat) y) Zero Zero))"),
  twin("the result has the argument's effect", "Def", PARTIAL_BODY, "(def b {R|Rp} Bool (not (abort Bool)))"),
  twin("the result has the function's effect", "Def", PARTIAL_BODY, "(def b {R|Rp} Bool ((abort (-> Bool Bool)) True))"),
  twin("arguments are substituted in order", "Def", FIT,
    `(def k (pi (A Type0) (B Type0) (a A) (b B) A) (lam (A Type0) (B Type0) (a A) (b B) a))
     (def n {Bool|Nat} (k Nat Bool Zero True))`),
  twin("an argument may reveal further arrows", "App", FIT,
    `(def id (pi (A Type1) (a A) A) (lam (A Type1) (a A) a))
     (def id0 (pi (A Type0) (a A) A) (lam (A Type0) (a A) a))
     (def n Nat (id (pi (A Type0) (a A) A) id0 Nat {True|Zero}))`),

  twin("an erased let is total", "Let", PARTIAL, "(def n Rp Nat (let {E|R} x h (loop Tt) Zero))"),
  twin("the variable has the let's mode", "Var", ERASED, "(def n Nat (let {E|R} x h Zero x))"),
  twin("the equation is irrelevant", "Var", IRRELEVANT, "(def p (= Zero Zero) (let R x h Zero {h|(proof (use h))}))"),
  twin("the equation is about the value", "Def", FIT,
    "(def p (pi (n Nat) (m Nat) (= {n n|m m})) (lam (n Nat) (m Nat) (let R x h m (proof (use h)))))"),
  twin("the equation has the variable on the left", "Trans", "do not meet",
    "(def p (= Zero Zero) (let R x h Zero (proof (trans {Zero|x} (use h)))))"),
  twin("the equation becomes □ in the type", "Def", FIT,
    "(def p (= {Zero|(proof Zero)} (proof Zero)) (let R x h Zero (proof (trans h h))))"),
  twin("the result has the value's effect", "Def", PARTIAL_BODY, "(def n {R|Rp} Nat (let R x h (loop Tt) Zero))"),
  twin("the result has the body's effect", "Def", PARTIAL_BODY, "(def v {R|Rp} Void (let R x h Tt (loop x)))"),

  twin("too few parameters", "Data", "number of parameters", "(def t Type0 {List|(List Nat)})"),
  twin("too many parameters", "Data", "number of parameters", "(def t Type0 (List Nat {Nat|}))"),
  twin("a parameter fits", "Data", FIT, "(def t Type0 (List {Zero|Nat}))"),
  twin("a parameter's type depends on those before it", "Data", FIT,
    "(data At ((A Type0) (B Type0) (a A)) 0) (def t Type0 (At Nat Bool {True|Zero}))"),
  twin("a parameter is total", "Data", PARTIAL, "(def A {Rp|R} Type0 Nat) (def t Rp Type0 (List A))"),
  twin("a parameter is an erased position", "Var", IRRELEVANT,
    "(def t (pi ({I|E} A Type0) Type0) (lam ({I|E} A Type0) (List A)))"),
  twin("a datatype is in its universe", "Def", FIT, "(data Big () 2) (def t {Type1|Type2} Big)"),

  twin("the base of a run fits", "Con", FIT, "(def n Nat (num 5 Succ {True|Zero}))"),
  twin("a run of two or more fits its own field", "Con", FIT, "(data Box () 0 (Put (b Bool))) (def n Box (num {2|1} Put True))"),
  twin("a run is of a constructor with one argument", "Con", "number of parameters and fields",
    "(def n Nat (num 3 {Zero|Succ} Zero))"),
  twin("a run of a parameter is no value", "Con", FIT, "(def l (List Nat) (num {2|1} Nil Nat))"),
  twin("a run has the effect of its base", "Def", "the body is partial", "(def n {R|Rp} Nat (num 3 Succ (abort Nat)))"),
  twin("a run erases to as many constructors", "Def", FIT,
    "(def p (= (num {4|3} Succ Zero) Zero) (let I h e (trustme (= (Succ (Succ (Succ Zero))) Zero)) (proof (use h))))"),
  twin("a run of an irrelevant field erases to one constructor", "Def", FIT,
    "(data W () 0 (Z) (S ({R|I} w W))) (def p (= (num 3 S Z) (S Z)) (proof (S box)))"),
  twin("too few fields", "Con", "number of parameters and fields", "(def l (List Nat) (Cons Nat Zero {|(Nil Nat)}))"),
  twin("too many fields", "Con", "number of parameters and fields", "(def n Nat (Succ Zero {Zero|}))"),
  twin("a parameter of a constructor fits", "Con", FIT, "(def n Nat (let R l h (Nil {Zero|Nat}) Zero))"),
  twin("a parameter of a constructor is total, and may be irrelevant", "Con", PARTIAL,
    "(def f (pi (I A Type0) (List A)) (lam (I A Type0) (Nil {(abort Type0)|A})))"),
  twin("a field fits", "Con", FIT, "(def l (List Nat) (Cons Nat {True|Zero} (Nil Nat)))"),
  twin("a field's type depends on those before it", "Con", FIT,
    "(data Any () 1 (Pack (A Type0) (B Type0) (a A))) (def p Any (Pack Nat Bool {True|Zero}))"),
  twin("an erased field is total", "Con", PARTIAL, "(def g Rp (Ghost Nat) (Erased Nat {(abort Nat)|Zero}))"),
  twin("a construction has its first field's effect", "Def", PARTIAL_BODY,
    "(def l {R|Rp} (List Nat) (Cons Nat (abort Nat) (Nil Nat)))"),
  twin("a construction has its parameters in its type", "Def", FIT, "(def l (List Nat) (Nil {Bool|Nat}))"),

  twin("the scrutinee is not irrelevant", "Case", "scrutinee is irrelevant", "(def n Nat (case {I|E} Tt h Nat (Tt () Zero)))"),
  twin("an erased scrutinee leaves one branch", "Case", "chooses between branches",
    `(def f (pi (E b Bool) (I p (= b True)) Nat) (lam (E b Bool) (I p (= b True))
       (case E b h Nat (True () Zero) (False () {Zero|(absurd (trans (sym (use p)) (use h)) Nat)}))))`),
  twin("an erased scrutinee is total", "Case", PARTIAL, "(def n Rp Nat (case {E|R} (loop Tt) h Nat))"),
  twin("the scrutinee is of a datatype", "Case", "not of a datatype",
    "(def f (-> {Type0|Void} Nat) (lam (x {Type0|Void}) (case R x h Nat)))"),
  twin("the annotation of a case is a type", "Case", NO_TYPE,
    "(def f (-> Void Nat) (lam (v Void) (let R x g (case R v h {Zero|Nat}) Zero)))"),
  twin("a branch binds each field", "Case", "wrong number of fields",
    "(def n Nat (case R Zero h Nat (Zero () Zero) (Succ ({|k}) Zero)))"),
  twin("a branch binds no more", "Case", "wrong number of fields", "(def n Nat (case R Tt h Nat (Tt ({k|}) Zero)))"),
  twin("a branch fits", "Case", FIT, "(def n Nat (case R True h Nat (True () Zero) (False () {True|Zero})))"),
  twin("an irrelevant field stays so", "Var", IRRELEVANT,
    "(def f (-> (Hide Nat) Nat) (lam (b (Hide Nat)) (case R b h Nat (Hidden (x) {x|Zero}))))"),
  twin("an erased field stays so", "Var", ERASED,
    "(def f {R|E} (-> (Ghost Nat) Nat) (lam (b (Ghost Nat)) (case R b h Nat (Erased (x) x))))"),
  twin("an erased scrutinee has erased fields", "Var", ERASED,
    "(data Box () 0 (MkBox (n Nat))) (def f (-> Box Nat) (lam (b Box) (case {E|R} b h Nat (MkBox (n) n))))"),
  twin("the equation of a branch is irrelevant", "Var", IRRELEVANT,
    "(def p (pi (u Unit) (= u Tt)) (lam (u Unit) (case R u h (= u Tt) (Tt () {h|(proof (use h))}))))"),
  twin("the equation lists the fields in order", "Trans", "do not meet",
    `(def f (-> (List Nat) Unit) (lam (l (List Nat)) (case R l h Unit (Nil () Tt)
       (Cons (x xs) (let I p g (proof (trans l (use h) (Cons {xs x|x xs}))) Tt)))))`),
  twin("a field's type sees the parameters and the earlier fields", "Case", FIT,
    `(data Two ((A Type0) (B Type0)) 0 (MkTwo (a A) (b B) (c B) (p (= b c))))
     (def f (pi (A Type0) (B Type0) (t (Two A B)) B) (lam (A Type0) (B Type0) (t (Two A B))
       (case R t h B (MkTwo (a b c p) (let I q g (proof (trans b (use p) c)) {a|c})))))`),
  twin("a case has its scrutinee's effect", "Def", PARTIAL_BODY, "(def n {R|Rp} Nat (case R (loop Tt) h Nat))"),
  twin("a case has its first branch's effect", "Def", PARTIAL_BODY,
    "(def n {R|Rp} Nat (case R True h Nat (True () (abort Nat)) (False () Zero)))"),

  twin("the annotation of rec is a type", "Rec", NO_TYPE,
    "(def f (~> Nat Nat) (rec f {Zero|(~> Nat Nat)} (lam (Rp x Nat) (f x))))"),
  twin("the body of rec is a λ", "Rec", "not a λ", "(def f (~> Nat Void) (rec f (~> Nat Void) {f|(lam (Rp x Nat) (f x))}))"),
  twin("the arrow of rec is partial", "Rec", "arrow is not partial",
    "(def f (~> Nat Void) (rec f ({->|~>} Nat Void) (lam ({R|Rp} x Nat) (f x))))"),
  twin("the type of rec is an arrow", "Rec", "arrow is not partial",
    "(def f (~> Nat Nat) (rec f {Nat|(~> Nat Nat)} (lam (x Nat) x)))"),
  twin("the body of rec fits", "Rec", FIT,
    "(def f (pi (A Type0) (~> A A)) (lam (A Type0) (rec f (~> A A) (lam (Rp x A) {Zero|(f x)}))))"),
  twin("the body of rec stays in its position", "Var", ERASED,
    "(def f (-> Nat (~> Nat Nat)) (lam ({E|R} n Nat) (rec f (~> Nat Nat) (lam (x Nat) n))))"),
  twin("termination may be assumed", "Rec", "arrow is not partial",
    "({type-in-type|assumed-termination} (def f (-> Nat Void) (rec f (-> Nat Void) (lam (x Nat) (f x)))))"),

  twin("the annotation of ind is a type", "Ind", NO_TYPE, "(def f (-> Nat Nat) (ind f {Zero|(-> Nat Nat)} (lam (x Nat) x) 1))"),
  twin("ind starts with a λ", "Ind", "does not start with a λ",
    "(def f (-> Bool Bool) (ind f (-> Bool Bool) {not|(lam (b Bool) b)} 1))"),
  twin("ind has a λ for the decreasing argument", "Ind", "does not start with a λ",
    "(def f (-> Nat Nat) (ind f (-> Nat Nat) (lam (x Nat) x) {2|1}))"),
  twin("the body of ind fits", "Ind", FIT,
    "(def f (pi (A Type0) (-> A A)) (lam (A Type0) (ind f (-> A A) (lam (x A) {Zero|x}) 1)))"),

  twin("the callee is a name", "Call", "not a name",
    `(ind f (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n)
       (Succ (k) (call ({(lam (x Nat) x)|f} k) (ord 0 (use h)))))) 1)`),
  twin("the callee is being defined", "Call", "not being defined by induction",
    `(def g (-> Nat Nat) (lam (n Nat) n))
     (ind f (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (call ({g|f} k) (ord 0 (use h)))))) 1)`),
  twin("the callee is no finished induction", "Call", "not being defined by induction",
    `(ind g (-> Nat Nat) (lam (n Nat) n) 1)
     (ind f (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (call ({g|f} k) (ord 0 (use h)))))) 1)`),
  twin("the last argument is the decreasing one", "Call", "not being defined by induction",
    `(ind f (-> Nat Nat Nat) (lam (n Nat) (m Nat) (case R n h Nat (Zero () n)
       (Succ (k) {(call (f n k) (ord 0 (use h)))|((call (f k) (ord 0 (use h))) n)}))) 1)`),
  twin("the decreasing argument is in scope", "Call", "not yet in scope",
    `(def f (-> Nat Nat Nat) (ind f (-> Nat Nat Nat)
       (lam (n Nat) (m (let I x h {(call (f n n) (trustme (< n n)))|n} Nat)) m) 2))`),
  twin("an argument of a call fits", "Call", FIT,
    `(ind f (-> Bool Nat Nat) (lam (b Bool) (n Nat) (case R n h Nat (Zero () n)
       (Succ (k) (call (f {k|b} k) (ord 0 (use h)))))) 2)`),
  twin("an argument of a call is total", "Call", "is partial",
    `(ind f (-> Bool (~> Nat Nat)) (lam (b Bool) (Rp n Nat) (case R n h Nat (Zero () n)
       (Succ (k) (call (f {(abort Bool)|b} k) (ord 0 (use h)))))) 2)`),
  twin("the decreasing argument is total", "Call", "is partial",
    `(def a {Rp|R} Nat Zero)
     (ind f (~> Nat Nat) (lam (Rp n Nat) (call (f a) (trustme (< a n)))) 1)`),
  twin("the earlier arrows are total", "Call", "is partial",
    `(ind f ({~>|->} Bool (~> Nat Nat)) (lam (b Bool) (Rp n Nat) (case R n h Nat (Zero () n)
       (Succ (k) (call (f b k) (ord 0 (use h)))))) 2)`),
  twin("the proof is about the argument", "Call", FIT,
    "(ind f (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (call (f {n|k}) (ord 0 (use h)))))) 1)"),
  twin("the proof is an irrelevant position", "Call", FIT,
    `(def g (pi (n Nat) (m Nat) (I p (< m n)) Nat)
       (ind g (pi (n Nat) (m Nat) (I p (< m n)) Nat)
         (lam (n Nat) (m Nat) (I p (< m n)) (let R x h (call (g {n|m}) p) Zero)) 1))`),
  twin("an erased member is not called at run time", "Global", "an erased definition",
    `(mutual (ind f {R|E} (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (call (g k) (ord 0 (use h)))))) 1)
             (ind g E (-> Nat Nat) (lam (n Nat) n) 1))`),

  twin("the left side of = has a type", "App", FIT, "(def t Type0 (= (not {Zero|True}) Zero))"),
  twin("the right side of < has a type", "App", FIT, "(def t Type0 (< Zero (not {Zero|True})))"),
  twin("the left side is an erased position", "Var", IRRELEVANT,
    "(def t (pi ({I|E} x Nat) Type0) (lam ({I|E} x Nat) (< x Zero)))"),
  twin("the right side is an erased position", "Var", IRRELEVANT,
    "(def t (pi ({I|E} x Nat) Type0) (lam ({I|E} x Nat) (= Zero x)))"),
  twin("the sides may be partial and large, and the relation is a small type", "Def", FIT,
    "(def t {Nat|Type0} (= (loop Tt) Type5))"),
  twin("= is not <", "Def", FIT, "(def p ({<|=} Zero Zero) (proof Zero))"),

  twin("a proof has its coercion's sides", "Def", FIT,
    "(def p (= {False (not True)|(not True) False}) (proof (red (not True) 3)))"),

  twin("the right side is a constructor", "Ord", "not a constructor",
    "(def p (< {Nat (List Nat)|Zero (Succ Zero)}) (ord 0 {(List Nat)|(Succ Zero)}))"),
  twin("the field is below the left side", "Def", FIT,
    `(def p (pi (l (List Nat)) (h (= l (Cons Nat Zero (Nil Nat)))) (< {Zero|(Nil Nat)} l))
       (lam (l (List Nat)) (h (= l (Cons Nat Zero (Nil Nat)))) (ord 1 (use h))))`),

  twin("the first premise is an inequality", "OrdTrans", "does not prove an inequality",
    "(def p (< Zero (num 2 Succ Zero)) (ordtrans {(proof (Succ Zero))|(ord 0 (Succ Zero))} (ord 0 (num 2 Succ Zero))))"),
  twin("the second premise is an inequality", "OrdTrans", "does not prove an inequality",
    "(def p (< Zero (num 2 Succ Zero)) (ordtrans (ord 0 (Succ Zero)) {(proof (Succ Zero))|(ord 0 (num 2 Succ Zero))}))"),
  twin("the premises are total, and may be irrelevant", "OrdTrans", PARTIAL,
    `(def p Rp (pi (I q (< Zero Zero)) (< Zero Zero))
       (lam (I q (< Zero Zero)) (ordtrans q {(abort (< Zero Zero))|q})))`),
  twin("the inequalities meet", "OrdTrans", "do not meet",
    "(def p (< Zero (num {3|2} Succ Zero)) (ordtrans (ord 0 (Succ Zero)) (ord 0 (num {3|2} Succ Zero))))"),

  twin("the coercion starts at the type", "Cast", "does not start at",
    "(def A Type0 Nat) (def a A (cast {True|Zero} (sym (red A 1))))"),
  twin("a cast may first raise a universe", "Cast", "does not start at", "(def t Type1 (cast {Type1|Nat} Type1))"),
  twin("a cast may first weaken marks, but not change a domain", "Cast", "does not start at",
    "(def f (~> Type0 Nat) (cast (lam (E A {Type1|Type0}) Zero) (Pi Rp x Type0 Nat)))"),
  twin("a cast may not change a later domain either", "Cast", "does not start at",
    "(def f (-> Nat Type0 Nat) (cast (lam (n Nat) (A {Type1|Type0}) Zero) (Pi R n Nat (Pi R x Type0 Nat))))"),
  twin("a cast keeps the effect", "Def", PARTIAL_BODY, "(def v {R|Rp} Void (cast (loop Tt) Void))"),

  twin("the left head is rigid", "Absurd", "not rigid",
    "(def f (pi (n Nat) (h (= {n|(Succ n)} Zero)) Void) (lam (n Nat) (h (= {n|(Succ n)} Zero)) (absurd (use h) Void)))"),
  twin("the right head is rigid", "Absurd", "not rigid",
    "(def f (pi (n Nat) (h (= Zero {n|(Succ n)})) Void) (lam (n Nat) (h (= Zero {n|(Succ n)})) (absurd (use h) Void)))"),
  ...[
    ["equal constructors", "(Succ Zero)", "(Succ (Succ Zero))", "Zero"],
    ["equal datatypes", "(List Nat)", "(List Bool)", "Nat"],
    ["equal universes", "Type1", "Type1", "Type0"],
    ["two equations", "(= Zero Zero)", "(= Zero True)", "(< Zero Zero)"],
    ["two inequalities", "(< Zero Zero)", "(< Zero True)", "(-> Nat Nat)"],
    ["two arrows with different effects", "(-> Nat Nat)", "(~> Nat Nat)", "Nat"],
    ["two arrows with different modes", "(pi (E x Nat) Nat)", "(-> Nat Nat)", "Type0"],
  ].map(([title, left, agreeing, clashing]) => twin(`${title} do not clash`, "Absurd", "do not clash",
    `(def f (-> (= ${left} {${agreeing}|${clashing}}) Void)
       (lam (h (= ${left} {${agreeing}|${clashing}})) (absurd (use h) Void)))`)),
  twin("the annotation of absurd is a type", "Absurd", NO_TYPE,
    "(def f (-> (= True False) Nat) (lam (h (= True False)) (let R x g (absurd (use h) {Zero|Nat}) Zero)))"),

  twin("the annotation of abort is a type", "Abort", NO_TYPE, "(def n Rp Nat (let R x h (abort {Zero|Nat}) Zero))"),
  twin("abort is partial", "Def", PARTIAL_BODY, "(def v {R|Rp} Void (abort Void))"),
  twin("the annotation of trustme is a type", "TrustMe", NO_TYPE, "(def n Nat (let R x h (trustme {Zero|Nat}) Zero))"),
];
