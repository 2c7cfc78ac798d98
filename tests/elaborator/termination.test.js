import test from "ava";
import { verify } from "../../dist/kernel/index.js";
import { accepts, refuses, run } from "./support.js";

accepts(
  "any argument may decrease, by any depth",
  `
last : Bool -> Nat -> Nat -> Nat
last b total Zero     = total
last b total (Succ n) = last b (Succ total) n
fib : Nat -> Nat
fib 0 = 0
fib 1 = 1
fib (Succ (Succ n)) = plus (fib (Succ n)) (fib n)
ten : fib 10 = 55
ten = _
`,
);

accepts(
  "an irrelevant index may decrease",
  `
toNat : [n : Nat] => Fin n -> Nat
toNat FZ     = 0
toNat (FS i) = Succ (toNat i)
`,
);

accepts(
  "Ackermann's function, and a theorem about it",
  `
ack : Nat -> Nat -> Nat
ack Zero     n        = Succ n
ack (Succ m) Zero     = ack m 1
ack (Succ m) (Succ n) = ack m (ack (Succ m) n)
nine : ack 2 3 = 9
nine = _
unfolds : (m n : Nat) -> ack (Succ m) (Succ n) = ack m (ack (Succ m) n)
unfolds m n = _
one : (n : Nat) -> ack 1 n = Succ (Succ n)
one Zero     = _
one (Succ n) = one n
positive : (m n : Nat) -> le 1 (ack m n) = True
positive Zero     n        = _
positive (Succ m) Zero     = positive m 1
positive (Succ m) (Succ n) = let _ = positive (Succ m) n in positive m (ack (Succ m) n)
`,
);

accepts(
  "a lexicographic order in any positions, three deep",
  `
f : Nat -> Bool -> Nat -> Nat -> Nat
f (Succ a) t b        c        = f a False b c
f Zero     t b        (Succ c) = f 3 True b c
f Zero     t (Succ b) Zero     = f 2 t b 2
f Zero     t Zero     Zero     = 7
value : f 1 True 1 1 = 7
value = _
step : (a b c : Nat) -> f (Succ a) True b c = f a False b c
step a b c = _
`,
);

accepts(
  "merging two lists",
  `
merge : [a : Type] => (a -> a -> Bool) -> List a -> List a -> List a
merge before Nil         ys          = ys
merge before xs          Nil         = xs
merge before (Cons x xs) (Cons y ys) =
  if before x y then Cons x (merge before xs (Cons y ys)) else Cons y (merge before (Cons x xs) ys)
length : [a : Type] => List a -> Nat
length Nil         = 0
length (Cons _ xs) = Succ (length xs)
plusSucc : (m n : Nat) -> plus m (Succ n) = Succ (plus m n)
plusSucc Zero     n = _
plusSucc (Succ k) n = plusSucc k n
plusZero : (n : Nat) -> plus n 0 = n
plusZero Zero     = _
plusZero (Succ k) = plusZero k
lengths : (xs ys : List Nat) -> length (merge le xs ys) = plus (length xs) (length ys)
lengths Nil         ys          = _
lengths xs          Nil         = plusZero (length xs)
lengths (Cons x xs) (Cons y ys) = case le x y of
  True  -> lengths xs (Cons y ys)
  False -> let _ = plusSucc (length xs) (length ys) in lengths (Cons x xs) ys
`,
);

accepts(
  "mutual definitions, in a block or after their signatures",
  `
mutual
  even : Nat -> Bool
  even Zero     = True
  even (Succ n) = odd n
  odd : Nat -> Bool
  odd Zero     = False
  odd (Succ n) = even n
data Tree where
  Node of (children : List Tree)
size : Tree -> Nat
sizes : List Tree -> Nat
size (Node ts) = Succ (sizes ts)
sizes Nil         = 0
sizes (Cons t ts) = plus (size t) (sizes ts)
three : size (Node (Cons (Node Nil) (Cons (Node Nil) Nil))) = 3
three = _
twice : (n : Nat) -> even (Succ (Succ n)) = even n
twice n = _
`,
);

accepts(
  "a call between members need not decrease, if each cycle does",
  `
mutual
  start : Nat -> Nat
  start n = Succ (middle n 0)
  middle : Nat -> Nat -> Nat
  middle n k = step k n
  step : Nat -> Nat -> Nat
  step k Zero     = k
  step k (Succ n) = start n
four : start 3 = 4
four = _
unfolds : (n : Nat) -> start (Succ n) = Succ (start n)
unfolds n = _
`,
);

accepts(
  "a mutual block with a lexicographic order",
  `
mutual
  outer : Nat -> Nat -> Nat
  outer m n = inner m n
  inner : Nat -> Nat -> Nat
  inner m        (Succ n) = outer m n
  inner (Succ m) Zero     = outer m 2
  inner Zero     Zero     = 5
five : outer 2 2 = 5
five = _
`,
);

accepts(
  "a proof of < in scope is used",
  `
half : Nat -> Nat
half (Succ (Succ n)) = Succ (half n)
half _ = 0
axiom shrinks : (n : Nat) -> half (Succ n) < Succ n
logarithm : Nat -> Nat
logarithm Zero     = 0
logarithm (Succ n) = let _ = shrinks n in Succ (logarithm (half (Succ n)))
`,
);

accepts(
  "a call may stand under a λ, in a let, or in an inferred type",
  `
apply : (Nat -> Nat) -> Nat
apply f = f 0
deep : Nat -> Nat -> Nat
deep Zero     _ = 0
deep (Succ n) _ = let m = n in apply (deep m)
Tuple : Nat -> Type
Tuple Zero     = Unit
Tuple (Succ n) = List (Tuple n)
`,
);

accepts(
  "the arrows may be hidden behind a definition",
  `
Operation : Type
Operation = Nat -> Nat
down : Bool -> Operation
down b Zero     = 0
down b (Succ n) = down b n
step : (n : Nat) -> down True (Succ n) = down True n
step n = _
mutual
  left : Operation
  left Zero     = 0
  left (Succ n) = right n
  right : Operation
  right n = left n
Not : Type -> Type
Not a = a -> Void
acyclic : (n : Nat) -> Not (n < n)
acyclic n h = acyclic n h
`,
);

accepts(
  "prog definitions recurse freely, also as constants and together",
  `
prog forever : Void
forever = forever
mutual
  prog ping : Nat -> Nat
  ping n = pong n
  prog pong : Nat -> Nat
  pong n = ping (Succ n)
prog local : Nat -> Nat
local = rec go n = go n
`,
);

accepts(
  "an ascription takes the least effect",
  `
total : Nat
total = (plus 1 : Nat -> Nat) 2
prog partial : Nat
partial = let f = (\\n. loop n : Nat -> Nat) in (loop : Nat -> Nat) (f 0)
prog higher : Nat
higher = let at = (\\f. f 0 : (Nat -> Nat) -> Nat) in at loop
idle : Nat
idle = (rec f n = n : Nat -> Nat) 0
prog constant : Nat
constant = 0
usable : Nat
usable = constant
`,
);

refuses(
  "a call that decreases nothing is shown",
  `
wrong : Nat -> Nat -> Nat
wrong Zero     m = m
wrong (Succ n) m = plus (wrong n m) (wrong (Succ n) (Succ m))
`,
  /no argument of this call decreases[^]*wrong \(Succ n\) \(Succ m\)[^]*prog/,
);

refuses(
  "arguments that take turns to grow",
  `
wrong : Nat -> Nat -> Nat
wrong (Succ m) n = wrong m (Succ n)
wrong m (Succ n) = wrong (Succ m) n
wrong _ _ = 0
`,
  /cannot show that `wrong` terminates/,
);

refuses("a cycle that decreases nothing", "f : Nat -> Void\ng : Nat -> Void\nf n = g n\ng n = f n", /terminates/);
refuses("a proof by itself", "wrong : 0 = 1\nwrong = wrong", /terminates/);
refuses(
  "a function passed as a value",
  "at : (Nat -> Void) -> Void\nat f = f 0\nwrong : Nat -> Void\nwrong n = at wrong",
  /terminates/,
);
refuses("a local ind that does not decrease", "wrong : Nat -> Void\nwrong = ind f n = f n", /does not decrease/);
refuses("a wrong order proof", "wrong : Nat -> Void\nind wrong n = wrong n [ord (_ : n = n)]", /cannot prove this inequality/);
refuses("rec in a total function", "wrong : Nat -> Void\nwrong = rec f n = f n", /may not terminate/);
refuses("a prog call in a total function", "wrong : Nat -> Nat\nwrong n = Succ (loop n)", /may not terminate/);
refuses("a partial constant as a proof", "prog p : 0 = 1\np = abort\nwrong : Void\nwrong = contra p", /may not terminate/);
refuses("a partial term in a type", "Wrong : Type\nWrong = Fin (loop 0)", /may not terminate/);
refuses("a partial function for a total one", "wrong : Nat -> Nat\nwrong = loop", /does not match[^]*@ ?prog/);
refuses("log and prog in one cycle", "f : Nat -> Nat\nprog g : Nat -> Nat\nf n = let h = g in 0\ng n = f n", /together with/);
refuses(
  "a signature that mentions its block",
  "f : Nat -> Nat\ng : (n : Nat) -> Fin (f n)\nf n = let _ = g in n\ng n = g n",
  /mentions/,
);

test("an opt-out is recorded: always on a declaration, and where it is needed in a module", (t) => {
  const assumptions = (source) => {
    const { Main, Base } = run(source).certificates;
    return (
      Main.split("\n").filter((line) => /assumed-termination|type-in-type/.test(line)).length +
      verify([Main], { imports: [Base] }).verdict
    );
  };
  const spin = "spin : Nat -> Void\nspin n = spin n\nfine : Nat -> Nat\nfine Zero = 0\nfine (Succ n) = fine n";
  t.regex(assumptions(`@[assume-termination]\n${spin}`), /^1conditional/);
  t.regex(assumptions(`option assume-termination\n${spin}`), /^1conditional/);
  t.regex(
    assumptions("option type-in-type\nSelf : Type\nSelf = Type\ndata Box where\n  Box of (a : Type)\nfine : Nat\nfine = 0"),
    /^2conditional/,
  );
  t.regex(assumptions("@[type-in-type]\nfine : Nat\nfine = 0"), /^1conditional/);
});
