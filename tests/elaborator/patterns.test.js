import test from "ava";
import { accepts, refuses, run } from "./support.js";

accepts(
  "indexed families, with impossible cases left out",
  `
head : [a : Type] => {n : Nat} -> Vec a (Succ n) -> a
head (VCons x xs) = x
lookup : [a : Type] => {n : Nat} -> Vec a n -> Fin n -> a
lookup (VCons x _)  FZ     = x
lookup (VCons _ xs) (FS i) = lookup xs i
zipWith : [a b c : Type] => {n : Nat} -> (a -> b -> c) -> Vec a n -> Vec b n -> Vec c n
zipWith f VNil         VNil         = VNil
zipWith f (VCons x xs) (VCons y ys) = VCons (f x y) (zipWith f xs ys)
vappend : [a : Type] => {m n : Nat} -> Vec a m -> Vec a n -> Vec a (plus m n)
vappend VNil         ys = ys
vappend (VCons x xs) ys = VCons x (vappend xs ys)
replicate : [a : Type] => (n : Nat) -> a -> Vec a n
replicate Zero     _ = VNil
replicate (Succ n) x = VCons x (replicate n x)
second : head (VCons 1 VNil) = lookup (vappend (replicate 1 0) (replicate 2 1)) (FS FZ)
second = _
fromSum : [a : Type] => (m n : Nat) -> Vec a (plus (Succ m) n) -> a
fromSum m n xs = head xs
none : Fin 0 -> Void
none i = case i of {}
`,
);

accepts(
  "an inductive predicate",
  `
data Le : Nat -> Nat -> Type where
  LeZero : {n : Nat} -> Le 0 n
  LeSucc : {m n : Nat} -> Le m n -> Le (Succ m) (Succ n)
transitive : {l m n : Nat} -> Le l m -> Le m n -> Le l n
transitive LeZero     _          = LeZero
transitive (LeSucc p) (LeSucc q) = LeSucc (transitive p q)
sound : {m n : Nat} -> Le m n -> le m n = True
sound LeZero     = _
sound (LeSucc p) = sound p
complete : (m n : Nat) -> le m n = True -> Le m n
complete Zero     n        _ = LeZero
complete (Succ m) (Succ n) _ = LeSucc (complete m n _)
before : (n : Nat) -> [Le 1 n] -> Nat
before (Succ n) [_] = n
`,
);

accepts(
  "a family indexed by types",
  `
data Expr : Type -> Type 1 where
  Lit  : Nat -> Expr Nat
  Less : Expr Nat -> Expr Nat -> Expr Bool
  If   : [a : Type] => Expr Bool -> Expr a -> Expr a -> Expr a
eval : [a : Type] => Expr a -> a
eval (Lit n)    = n
eval (Less a b) = le (eval a) (eval b)
eval (If c a b) = if eval c then eval a else eval b
two : eval (If (Less (Lit 0) (Lit 1)) (Lit 2) (Lit 3)) = 2
two = _
`,
);

accepts(
  "mutual datatypes",
  `
mutual
  data Even : Nat -> Type where
    EvenZero : Even 0
    EvenSucc : {n : Nat} -> Odd n -> Even (Succ n)
  data Odd : Nat -> Type where
    OddSucc : {n : Nat} -> Even n -> Odd (Succ n)
two : Even 2
two = EvenSucc (OddSucc EvenZero)
notOne : Even 1 -> Void
notOne (EvenSucc odd) = case odd of {}
`,
);

accepts(
  "the first clause that matches wins",
  `
kind : Nat -> List Bool -> Nat
kind 0 _                     = 0
kind _ (Cons True Nil)       = 1
kind 2 (Cons _ (Cons b _))   = if b then 2 else 3
kind n _                     = n
all : Cons (kind 0 (Cons True Nil)) (Cons (kind 2 (Cons True Nil)) (Cons (kind 2 (Cons True (Cons False Nil))) (Cons (kind 9 Nil) Nil)))
    = Cons 0 (Cons 1 (Cons 3 (Cons 9 Nil)))
all = _
`,
);

accepts(
  "forced patterns and forced constructors",
  `
vlen : [a : Type] => (n : Nat) -> Vec a n -> Nat
vlen .0        VNil             = 0
vlen .(Succ k) (VCons {k} _ xs) = Succ (vlen k xs)
vlen' : [a : Type] => (n : Nat) -> Vec a n -> Nat
vlen' (.Zero)   VNil         = 0
vlen' (.Succ k) (VCons _ xs) = Succ (vlen' k xs)
`,
);
refuses("a forced pattern that is not forced", "wrong : Nat -> Nat -> Nat\nwrong n .n = n", /cannot prove this equation/);
refuses("a forced constructor that is not forced", "wrong : Nat -> Nat\nwrong (.Succ n) = n", /do not cover[^]*wrong Zero/);

accepts(
  "patterns in λ and let, and infix ones",
  `
infixr 5 ::
data Stack where
  Empty
  (::) of (top : Nat) (rest : Stack)
data Pair (a b : Type) where
  Pair of (first : a) (second : b)
infixl 6 +
(+) : Nat -> Nat -> Nat
Zero   + m = m
Succ k + m = Succ (k + m)
sum : Stack -> Nat
sum Empty        = 0
sum (x :: rest)  = x + sum rest
swap : [a b : Type] => Pair a b -> Pair b a
swap = \\(Pair x y). Pair y x
both : Pair Nat Nat -> Nat
both p = let (Pair x y) = swap p in sum (x :: y :: 1 + 1 :: Empty)
five : both (Pair 1 2) = 5
five = _
`,
);

accepts(
  "a case on any term gives an equation",
  `
named : (f : Nat -> Nat) -> (P : Nat -> Type) -> P 0 -> ((k : Nat) -> f 0 = Succ k -> P (Succ k)) -> P (f 0)
named f P zero more = case f 0 [h] of
  Zero   -> zero
  Succ k -> more k h
`,
);

refuses(
  "the missing patterns are listed",
  `
wrong : List Nat -> Bool -> Nat
wrong Nil              _    = 0
wrong (Cons Zero _)    True = 0
`,
  /do not cover[^]*wrong \(Cons Zero _\) False\n *wrong \(Cons \(Succ _\) _\) _$/,
);
refuses(
  "a possible case of a family is missing",
  "wrong : {n : Nat} -> Vec Nat n -> Nat\nwrong (VCons x _) = x",
  /missing:\n *wrong VNil$/,
);
refuses("a case is missing", "wrong : Bool -> Nat\nwrong b = case b, b of\n  True, True -> 0", /missing:\n *False, _$/);
refuses("a constructor of another type", "wrong : Nat -> Nat\nwrong Zero = 0\nwrong Nil = 1", /`Nil` is a constructor of `List`/);
refuses("too few fields", "wrong : List Nat -> Nat\nwrong (Cons x) = x\nwrong Nil = 0", /2 fields, but the pattern has 1/);
refuses("an unknown constructor", "wrong : Nat -> Nat\nwrong (Suc n) = n", /unknown constructor `Suc`[^]*`Succ`/);
refuses("a variable bound twice", "wrong : Nat -> List Nat -> Nat\nwrong x (Cons x _) = x\nwrong x Nil = x", /bound twice/);
refuses("clauses of different lengths", "wrong : Nat -> Nat -> Nat\nwrong Zero = \\m. m\nwrong n m = n", /fewer parameters/);
refuses("an irrelevant value is matched", "wrong : [Bool] -> Nat\nwrong [True] = 0\nwrong [False] = 1", /irrelevant/);

test("a clause that is never reached is a warning", (t) => {
  const { ok, diagnostics } = run("f : Bool -> Nat\nf True = 0\nf _ = 1\nf False = 2");
  t.true(ok);
  t.deepEqual(
    diagnostics.map(({ message, start }) => [message, start.line]),
    [["this clause is never reached", 5]],
  );
});

accepts(
  "a case is impossible by a parameter that is left out, or by another variable",
  `
pred : (n : Nat) -> {p : le 1 n = True} -> Nat
pred (Succ n) = n
before : (n : Nat) -> Fin n -> Nat
before n i = case n of
  Succ k -> k
noFin : Fin 0 -> Nat
noFin i = contra i
noFinAgain : Fin 0 -> Void
noFinAgain _ = _
anything : Void -> 0 = 1
anything _ = _
`,
);

refuses("a variable that may have a value rules nothing out", "f : Fin 1 -> Nat\nf i = contra i", /does not cover/);

accepts(
  "bindings that are lined up share one `let`",
  `
three : (let a = 1
             same : a = 1 = _
             b = case a of
               Zero -> 0
               Succ _ -> plus
                 a a
         in plus a b) = 3
three = _
`,
);

refuses("a `let` has no signature line", "f = let g : Nat\n        g = 0 in g", /write `g : A = …`/);
