import test from "ava";
import { elaborate } from "../../dist/elaborator/index.js";
import { accepts, errorsOf, refuses, run, textOf } from "./support.js";

accepts(
  "inferable arguments may be left out, named or given",
  `
size : [a : Type] => {n : Nat} -> Vec a n -> Nat
size {n = k} _ = k
size' : [a : Type] => {n : Nat} -> Vec a n -> Nat
size' [a] {k} _ = k
size'' : [a : Type] => {n : Nat} -> Vec a n -> Nat
size'' _ = n
ways : Cons (size (VCons 0 VNil)) (Cons (size' {n = 0} (VNil {a = Bool})) (Cons (!size'' [Nat] 0 VNil) (Cons (size [Nat] {0} VNil) Nil)))
     = Cons 1 (Cons 0 (Cons 0 (Cons 0 Nil)))
ways = _
`,
);

accepts(
  "constructors and datatypes are curried",
  `
map : [a b : Type] => (a -> b) -> List a -> List b
map f Nil         = Nil
map f (Cons x xs) = Cons (f x) (map f xs)
bumped : map Succ (Cons 1 Nil) = Cons 2 Nil
bumped = _
prepend : Vec Nat 1 -> Vec Nat 2
prepend = VCons 0
Twice : (Type -> Type) -> Type -> Type
Twice f a = f (f a)
nested : Twice List Nat
nested = map (Cons 1) (Cons Nil Nil)
`,
);

accepts(
  "a λ waits for the other arguments",
  `
apply : [a b : Type] => (a -> b) -> a -> b
apply f x = f x
one : Nat
one = apply (\\f. f 0) Succ
choice : Nat
choice = apply (\\xs. case xs of { Nil -> 0 ; Cons x _ -> x }) (Cons 1 Nil)
`,
);

accepts(
  "a motive is inferred",
  `
data Sigma (a : Type) (P : a -> Type) where
  Sigma of (x : a) (proof : P x)
first : [a : Type] => [P : a -> Type] => Sigma a P -> a
first (Sigma x _) = x
second : [a : Type] => [P : a -> Type] => (pair : Sigma a P) -> P (first pair)
second (Sigma _ p) = p
three : Sigma Nat (\\n. plus n n = 6)
three = Sigma 3 _
doubled : plus (first three) (first three) = 6
doubled = second three
induction : [P : Nat -> Type] => P 0 -> ((n : Nat) -> P n -> P (Succ n)) -> (n : Nat) -> P n
induction zero step Zero     = zero
induction zero step (Succ n) = step n (induction zero step n)
zeros : (n : Nat) -> Vec Nat n
zeros = induction VNil (\\n xs. VCons 0 xs)
plusZero : (n : Nat) -> plus n 0 = n
plusZero = induction _ (\\n ih. _)
subst : [a : Type] => (P : a -> Type) -> {x y : a} -> x = y -> P x -> P y
subst P _ p = p
moved : (n : Nat) -> Fin (plus n 0) -> Fin n
moved n i = subst Fin (plusZero n) i
`,
);

accepts(
  "unification works on classes",
  `
tail : [a : Type] => {n : Nat} -> Vec a (Succ n) -> Vec a n
tail (VCons _ xs) = xs
known : (m k : Nat) -> m = Succ k -> Vec Nat m -> Vec Nat k
known m k _ xs = tail xs
further : (l m k : Nat) -> l = plus m k -> m = 2 -> Vec Nat l -> Nat
further l m k _ _ xs = let ys = tail (tail xs) in 0
`,
);

accepts(
  "a dictionary is the one variable of its type",
  `
data Eq (a : Type) where
  Eq of (equal : a -> a -> Bool)
equal : [a : Type] => Eq a => a -> a -> Bool
equal (Eq f) = f
both : [a b : Type] => Eq a => Eq b => a -> b -> Bool
both _ _ x y = if equal x x then equal y y else False
`,
);
refuses(
  "two candidates for a dictionary",
  `
data Eq (a : Type) where
  Eq of (equal : a -> a -> Bool)
equal : [a : Type] => Eq a => a -> a -> Bool
equal (Eq f) = f
wrong : Eq Nat -> Eq Nat -> Bool
wrong one other = equal 0 0
`,
  /cannot infer[^]*`one`, `other`/,
);

accepts(
  "a definition needs no signature",
  `
two = plus 1 1
double n = plus n n
compose = \\(f g : Nat -> Nat) x. f (g x)
Family = (a : Type) -> a -> a
spin = \\n. loop n
eight : compose double double two = 8
eight = _
`,
);

accepts(
  "Unicode, polymorphic local functions and higher-rank arguments",
  `
twice : ([a : Type] ⇒ a → a) → Nat
twice f = if f True then f 1 else 0
one : Nat
one = let id : [a : Type] => a -> a = λx → x in plus (twice id) (twice (λ x. x))
`,
);

const LEFT = "module Left where\ndata Side where\n  Nil\nvalue : Side\nvalue = Nil";
const RIGHT = "module Deep.Right where\nimport Base\nvalue : Nat\nvalue = 1";
accepts(
  "qualified names, aliases, and constructors told apart by type",
  `import Left
import Deep.Right as R
side : Side
side = Nil
list : List Nat
list = Cons R.value (Cons Deep.Right.value Nil)
same : value = Left.Nil
same = _
plus : Bool
plus = True
hidden : Base.plus 1 1 = 2
hidden = _
`,
  { Left: LEFT, "Deep.Right": RIGHT },
);

test("a name from two imports is ambiguous", (t) => {
  const [error] = errorsOf(run("import Left\nimport Deep.Right\nwrong = value", { Left: LEFT, "Deep.Right": RIGHT }));
  t.regex(textOf(error), /ambiguous[^]*`Deep.Right.value` or `Left.value`/);
});

refuses(
  "a hole reports its goal, variables and equations",
  `
unfinished : (n : Nat) -> plus n 0 = n
unfinished Zero     = _
unfinished (Succ k) = ?step
later : plus 3 0 = 3
later = unfinished 3
`,
  /\?step`\ngoal: plus n 0 = n\nvariables:\n *n : Nat\n *k : Nat\nknown equations:\n *n = Succ k$/,
);

refuses(
  "a mismatch is shown in the user's syntax",
  `
infixl 6 +
(+) : Nat -> Nat -> Nat
(+) = plus
wrong : (n : Nat) -> Vec Bool (n + 2) -> Vec Bool (2 + n)
wrong count xs = xs
`,
  /expected: Vec Bool \(2 \+ count\)\nunfolds to: Vec Bool \(Succ \(Succ count\)\)\n *found: Vec Bool \(count \+ 2\)/,
);

refuses("a misspelt name suggests the nearest", "wrong = apend Nil Nil", /unknown name `apend`[^]*`append`/);
refuses("a mismatch is blamed, not the argument that it hides", "wrong = append True False", /does not match[^]*List[^]*Bool/);
refuses(
  "an argument that nothing determines",
  "wrong : Unit\nwrong = let xs = Nil in Unit",
  /cannot infer the argument `a` of `Nil`/,
);
refuses("too many arguments", "wrong = plus 1 2 3", /too many arguments/);
refuses("a function where a value is expected", "wrong : Nat\nwrong = \\n. n", /function is not expected/);
refuses("a universe that is too small", "Wrong : Type\nWrong = Type", /does not match/);
refuses("recursion with no signature", "wrong n = wrong n", /needs a signature/);
refuses("an infinite type", "wrong = \\f. f f", /./);

refuses(
  "one error neither hides nor causes another",
  `
broken : Nat -> Nat
broken n = True
usesType : Nat
usesType = broken 1
usesBody : broken 1 = 1
usesBody = _
Synonym : Type
Synonym = Lst Nat
value : Synonym
value = Nil
badSignature : Natural
badSignature = 0
usesIt = badSignature
syntax : Nat
syntax = (1
usesSyntax : Bool
usesSyntax = syntax
leak : [Nat] -> Nat
leak [n] = n
`,
  /does not match/,
  /`Lst`/,
  /`Natural`/,
  /expected|closed/,
  /does not match/,
  /irrelevant/,
);

refuses("a negative datatype", "data Bad where\n  Bad of (f : Bad -> Void)", /not strictly positive/);
refuses(
  "a datatype that is negative through a parameter",
  `
data Not (a : Type) where
  Not of (f : a -> Void)
data Bad where
  Bad of (f : Not Bad)
`,
  /not strictly positive/,
);
accepts(
  "a datatype under a partial arrow or a positive parameter",
  `
data Value where
  Function of (f : Value -> Value @prog)
  Values of (xs : List Value)
`,
);
refuses("a field that is too large", "data Box where\n  Box of [a : Type]", /too large/);
refuses("a parameter that changes", "data T (a : Type) where\n  C : T Nat", /parameter `a` is expected/);
refuses("a constructor of something else", "data T where\n  C : Nat -> Nat", /must end in `T`/);
refuses("a name declared twice", "data T where\n  C\n  C\nx = 0\ny = 0\nx = 1", /`C` is declared twice/, /`x` is defined twice/);

accepts(
  "the expected type reaches a λ before its body does",
  `
choose : [r : Type] => Bool -> (Unit -> r) -> (Unit -> r) -> r
choose b f g = if b then f Unit else g Unit
either : (l m n : Nat) -> l = m -> m = n -> l = n
either l m n p q = choose True (\\_. q) (\\_. p)
`,
);

refuses(
  "a definition that leaks an irrelevant variable causes no other error",
  `
All : [a : Type] => (a -> Bool) -> Type
All p = (x : a) -> p x = True
atZero : (p : Nat -> Bool) -> All p -> p 0 = True
atZero p h = h 0
`,
  /irrelevant/,
);

refuses(
  "a failed equation shows scrutinees as they are written, and stuck calls folded",
  `
wrong : Nat -> (m n : Nat) -> plus m n = 0
wrong _ m n = case le m n, le n m of
  _, True -> _
  _, _    -> abort
`,
  /^cannot prove this equation\n *left: plus m n\n *right: 0\nknown equations:\n *le n m = True\nunfolding is stuck on a match on `m`$/,
);

accepts(
  "an argument is found in what a known equation unfolds to",
  `
take : [a : Type] => {n : Nat} -> (m : Nat) -> Vec a (plus m n) -> Vec a m
take Zero     _            = VNil
take (Succ m) (VCons x xs) = VCons x (take m xs)
`,
);

accepts(
  "a datatype solves an unknown type function",
  `
data Functor (f : Type -> Type) : Type 1 where
  Functor of (map : [a b : Type] => (a -> b) -> f a -> f b)
fmap : [f : Type -> Type] => {d : Functor f} -> [a b : Type] => (a -> b) -> f a -> f b
fmap {d = Functor map} = map
bump : Functor List -> List Nat
bump _ = fmap Succ (Cons 1 Nil)
`,
);

accepts("`_` goes under the binders of its type", "zeroLeft : {n : Nat} -> (m : Nat) -> plus 0 n = n\nzeroLeft = _");
refuses("`_` under binders proves nothing false", "zeroLeft : {n : Nat} -> plus 1 n = n\nzeroLeft = _", /cannot prove this equation/);

accepts(
  "a field that an import has erased is taken from the index, in callers too",
  `
countdown : {n : Nat} -> Vec Bool n -> List Nat
countdown VNil         = Nil
countdown (VCons _ xs) = Cons n (countdown xs)
rest : {n : Nat} -> Vec Bool n -> List Nat
rest VNil             = Nil
rest (VCons {m} _ xs) = Cons m Nil
afterTwo : {n : Nat} -> Vec Bool n -> List Nat
afterTwo (VCons _ (VCons _ xs)) = rest xs
afterTwo _                      = Nil
counts : countdown (VCons True (VCons True VNil)) = Cons 2 (Cons 1 Nil)
counts = _
`,
);

refuses(
  "an irrelevant index gives no field back",
  "tailLength : [n : Nat] => Vec Bool n -> Nat\ntailLength VNil = 0\ntailLength (VCons {m} _ _) = m",
  /is erased in module Base, but it is needed at run time/,
);

refuses(
  "a wrong index is shown as two types",
  `
head : {n : Nat} -> Vec Nat (Succ n) -> Nat
head (VCons x _) = x
none = head VNil
short : Vec Nat 2
short = VCons 1 VNil
`,
  /expected: Vec Nat \(Succ \?n\)\n +found: Vec Nat 0/,
  /expected: Vec Nat 2\n +found: Vec Nat 1/,
);

refuses(
  "the argument of the wrong type is blamed for what stays unknown",
  "copies : [a : Type] => (n : Nat) -> a -> List a\ncopies _ _ = Nil\nwrong = copies True",
  /expected: Nat\n +found: Bool/,
);

refuses(
  "an unknown name comes with the way to get it",
  "a = Just 0\nb = refl\nc = d\nd = 0\ne = let go = go in 0\nf : x -> x",
  /`import Std.Maybe` declares it/, /write `_`/, /further down/, /not recursive/, /must be bound/,
);

refuses("an error in a signature causes none in its clauses", "f : le 0 0\nf = _", /a type is expected here/);

refuses(
  "an operator among parameters needs parentheses",
  "data Two where\n  (&) of (a b : Nat)\nfirst : Two -> Nat\nfirst a & b = a\nuse = first",
  /write `first \(… & …\)`/,
);

test("a misspelt or foreign constructor in a pattern gets a warning", (t) => {
  const warnings = (source) => run(source).diagnostics.map((found) => `${found.severity}: ${textOf(found)}`).join("\n");
  t.regex(warnings("f : Nat -> Nat\nf zero = 0\nf (Succ n) = n"), /^warning: .*never reached\n`zero` is a variable; did you mean `Zero`/);
  t.regex(warnings("f : Nat -> Nat\nf True = 0"), /^warning: `True` is a variable here/);
});

test("a module's name has a limit", (t) => {
  const name = `${"M.".repeat(500)}M`;
  for (const text of ["", `module ${name} where`]) t.like(elaborate({ [name]: text }), { ok: false, diagnostics: [{ module: name }] });
});

test("a file with no header means the library's Nat, unless it has its own", (t) => {
  const modulesOf = (Main) => Object.keys(elaborate({ Main }).certificates);
  t.deepEqual(modulesOf("two : Nat\ntwo = 2").slice(-2), ["Std.Nat", "Main"]);
  t.deepEqual(modulesOf("data Nat where\n  Zero\nzero : Nat\nzero = Zero"), ["Main"]);
  t.deepEqual(modulesOf("module Main where\ntwo : Nat\ntwo = 2"), []);
});

accepts(
  "inferable binders behind a definition",
  `
Up : Type
Up = {n : Nat} -> Fin n -> Fin (Succ n)
up : Up
up = FS
twice : Up -> Up
twice f = f
same : twice up = twice (twice up)
same = _
`,
);

accepts(
  "a match may uncover more parameters",
  `
Sum : Nat -> Type
Sum Zero     = Nat
Sum (Succ n) = Nat -> Sum n
sum : (n : Nat) -> Nat -> Sum n
sum Zero     total = total
sum (Succ n) total = \\x. sum n (plus total x)
Test : Bool -> Type
Test True  = Nat -> Nat
Test False = Bool -> Nat
size : (b : Bool) -> Test b
size True  n = n
size False _ = 1
`,
);

accepts("braces let a line start in the first column", "f : Nat -> Nat\nf n = case n of {\nZero -> 0 ;\nSucc m -> m\n}");

refuses(
  "an order proof with no `ind`",
  "f : Nat -> Nat\nf n = case n [e] of { Zero -> 0 ; Succ m -> f m [ord e] }",
  /order proof is not expected here/,
);

refuses(
  "a type that escapes its case",
  "data Some where\n  Some of (n : Nat) (v : Vec Nat n)\nf : Some -> Nat\nf p = let v = case p of { Some n w -> w } in 0",
  /not in scope outside/,
);

accepts("a named inferable parameter with no signature", "pick {n = k} (m : Nat) = plus k m\nthree : pick {n = 1} 2 = 3\nthree = _");
