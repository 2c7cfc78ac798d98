import test from "ava";
import { accepts, errorsOf, refuses, run, textOf } from "./support.js";

const ARITHMETIC = `
plusZero : (n : Nat) -> plus n 0 = n
plusZero Zero     = _
plusZero (Succ k) = plusZero k

plusSucc : (m n : Nat) -> plus m (Succ n) = Succ (plus m n)
plusSucc Zero     n = _
plusSucc (Succ k) n = plusSucc k n

plusComm : (m n : Nat) -> plus m n = plus n m
plusComm Zero     n = plusZero n
plusComm (Succ k) n = let _ = plusSucc n k in plusComm k n

plusAssoc : (l m n : Nat) -> plus (plus l m) n = plus l (plus m n)
plusAssoc Zero     m n = _
plusAssoc (Succ k) m n = plusAssoc k m n

multZero : (n : Nat) -> mult n 0 = 0
multZero Zero     = _
multZero (Succ k) = multZero k

multSucc : (m n : Nat) -> mult m (Succ n) = plus m (mult m n)
multSucc Zero     n = _
multSucc (Succ k) n =
  let _ = plusAssoc n k (mult k n) in
  let _ = plusAssoc k n (mult k n) in
  let _ = plusComm n k in
  multSucc k n
`;

const multComm = (right) => `${ARITHMETIC}
multComm : (m n : Nat) -> mult m n = ${right}
multComm Zero     n = multZero n
multComm (Succ k) n = let _ = multSucc n k in multComm k n
`;
accepts("multiplication commutes", multComm("mult n m"));
refuses("multiplication does not square", multComm("mult n n"), /cannot prove this equation/);

const reverseTwice = (left) => `
reverse : [a : Type] => List a -> List a
reverse Nil         = Nil
reverse (Cons x xs) = append (reverse xs) (Cons x Nil)

reverseSnoc : [a : Type] => (xs : List a) -> (y : a) -> reverse (append xs (Cons y Nil)) = Cons y (reverse xs)
reverseSnoc Nil         y = _
reverseSnoc (Cons x xs) y = reverseSnoc xs y

reverseTwice : [a : Type] => (xs : List a) -> ${left} = xs
reverseTwice Nil         = _
reverseTwice (Cons x xs) = let _ = reverseSnoc (reverse xs) x in reverseTwice xs
`;
accepts("reverse is an involution", reverseTwice("reverse (reverse xs)"));
refuses("reverse is not the identity", reverseTwice("reverse xs"), /cannot prove this equation/);

const insertion = (test) => `
and : Bool -> Bool -> Bool
and True  b = b
and False _ = False

sortedFrom : Nat -> List Nat -> Bool
sortedFrom _   Nil         = True
sortedFrom low (Cons x xs) = and (le low x) (sortedFrom x xs)

insert : Nat -> List Nat -> List Nat
insert n Nil         = Cons n Nil
insert n (Cons x xs) = if ${test} then Cons n (Cons x xs) else Cons x (insert n xs)

total : (m n : Nat) -> le m n = False -> le n m = True
total (Succ m) Zero     _ = _
total (Succ m) (Succ n) _ = total m n _

keeps : (low n : Nat) -> (xs : List Nat) -> le low n = True -> sortedFrom low xs = True -> sortedFrom low (insert n xs) = True
keeps low n Nil         _ _ = _
keeps low n (Cons x xs) _ _ = case le low x, le n x of
  True, True  -> _
  True, False -> keeps x n xs (total n x _) _
`;
accepts("insertion keeps a list sorted", insertion("le n x"));
refuses("insertion the wrong way round does not", insertion("le x n"), /cannot prove this equation/);

const countdown = (result) => `
prog count : Nat -> Nat -> Nat
count n total = case n of
  Zero   -> total
  Succ k -> if le n 0 then loop n else count k (Succ total)

plusSucc : (m n : Nat) -> plus m (Succ n) = Succ (plus m n)
plusSucc Zero     n = _
plusSucc (Succ k) n = plusSucc k n

counts : (n total : Nat) -> count n total = ${result}
counts Zero     total = _
counts (Succ k) total = let _ = plusSucc k total in counts k (Succ total)
`;
accepts("a theorem about a prog function", countdown("plus n total"));
refuses("a false theorem about a prog function", countdown("total"), /cannot prove this equation/);

accepts(
  "hypotheses unfold, and constructors are injective",
  `
cancel : (m n : Nat) -> plus 2 m = plus 2 n -> m = n
cancel m n _ = _
`,
);

accepts(
  "unfolding goes under binders",
  `
arrows : ((n : Nat) -> Fin (plus 0 n)) = ((n : Nat) -> Fin n)
arrows = _
lambdas : (\\(n : Nat). plus 1 n) = (\\n. Succ n)
lambdas = _
inside : (P : (Nat -> Nat) -> Bool) -> P (\\n. plus 0 n) = True -> P (\\n. n) = True
inside P _ = _
transported : (m k : Nat) -> m = k -> ((n : Nat) -> Fin (plus (Succ m) n)) -> (n : Nat) -> Fin (Succ (plus k n))
transported m k _ f = f
`,
);

accepts(
  "a stuck call equals its body",
  `
body : (n m : Nat) -> plus n m = (case n of { Zero -> m ; Succ k -> Succ (plus k m) } : Nat)
body n m = _
`,
);

accepts(
  "a local recursion is folded back to its name",
  `
map : [a b : Type] => (a -> b) -> List a -> List b
map f = ind go xs = case xs of
  Nil       -> Nil
  Cons y ys -> Cons (f y) (go ys)
mapId : [a : Type] => (xs : List a) -> map (\\x. x) xs = xs
mapId Nil         = _
mapId (Cons x xs) = mapId xs
`,
);

accepts(
  "a function known by an equation can be applied",
  `
applied : (f : Nat -> Nat) -> f = plus 1 -> f 2 = 3
applied f _ = _
local : (n : Nat) -> Unit
local n = let double x = plus x x in let _ = (_ : double 2 = 4) in Unit
`,
);

accepts(
  "anything follows from a contradiction",
  `
equation : (x y : Bool) -> 0 = 1 -> x = y
equation x y _ = _
types : Nat = Bool -> 1 = 2
types _ = _
empty : (n : Nat) -> le (Succ n) 0 = True -> Void
empty n h = contra h
elimination : Void -> Nat
elimination v = contra v
irrelevant : [Void] -> Nat
irrelevant [v] = contra v
`,
);

accepts(
  "a type shows its head by unfolding",
  `
Arity : Nat -> Type
Arity Zero     = Nat
Arity (Succ n) = Nat -> Arity n
sum : (n : Nat) -> Nat -> Arity n
sum Zero     total = total
sum (Succ n) total = \\x. sum n (plus total x)
six : sum 2 1 2 3 = 6
six = _
Le : Nat -> Nat -> Type
Le m n = le m n = True
reflexive : (n : Nat) -> Le n n
reflexive Zero     = _
reflexive (Succ k) = reflexive k
So : Bool -> Type
So True  = Unit
So False = Void
so : (b : Bool) -> b = True -> So b
so b _ = Unit
back : (b : Bool) -> So b -> b = True
back True _ = _
back False v = contra v
`,
);

accepts(
  "equal function types have equal ranges",
  `
range : (F G : Nat -> Type) -> ((n : Nat) -> F n) = ((n : Nat) -> G n) -> (k : Nat) -> F k -> G k
range F G _ k x = x
`,
);

accepts(
  "a partial proof of another equation runs first",
  `
prog slow : (n : Nat) -> Succ n = Succ (plus 0 n)
slow n = slow n
prog uses : (n : Nat) -> plus 0 n = n
uses n = slow n
`,
);

accepts(
  "a total function fits a synonym for a partial one",
  `
Program : Type
Program = Nat -> Nat @prog
one : Program
one = plus 1
Large : Type 2
Large = Type 1
small : Large
small = Nat
`,
);

test("a closed computation is one join, whatever its length", (t) => {
  const certificate = (n) => run(`big : le (mult ${n} ${n}) (mult ${n} ${n}) = True\nbig = _`).certificates.Main;
  t.is(certificate(300).match(/"join"/g).length, 1);
  t.notRegex(certificate(300), /"red"/);
  t.is(certificate(600).length, certificate(300).length);
});

accepts(
  "a closed part of an open goal is computed",
  `
part : (P : Nat -> Type) -> P (mult 30 30) -> P 900
part P x = x
guard : (x y : Nat) -> (if le 900 (mult 30 30) then x else y) = x
guard x y = _
`,
);

test("shared subproofs do not blow up", (t) => {
  const lets = (x) => Array.from({ length: 60 }, (_, i) => `  let ${x}${i + 1} = f ${x}${i} ${x}${i} in\n`).join("");
  const source = `diamond : (f : Nat -> Nat -> Nat) -> (x0 y0 : Nat) -> x0 = y0 -> Unit
diamond f x0 y0 _ =\n${lets("x")}${lets("y")}  let _ = (_ : x60 = y60) in Unit`;
  t.true(run(source).certificates.Main.length < 10 * source.length);
});

test("running out of fuel says so, shows how far each side got, and can be mended", (t) => {
  const source = (option) => `${option}\nfar : (n : Nat) -> le (plus 400 n) (plus 400 n) = le n n\nfar n = _`;
  const [error] = errorsOf(run(source(""), {}, { fuel: 30 }));
  t.regex(textOf(error), /^out of fuel[^]*left: le \(plus 400 n\)[^]*unfolds to: le [^]*right: le n n[^]*@\[fuel N\]/);
  t.true(run(source("@[fuel 5000]"), {}, { fuel: 30 }).ok);
  t.true(run(source("option fuel 5000"), {}, { fuel: 30 }).ok);
});

refuses(
  "an endless unfolding ends in an error",
  `
prog up : Nat -> Nat
up n = up (Succ n)
never : (n : Nat) -> up n = 0
never n = _
`,
  /out of fuel/,
);

refuses("a loop proves nothing", "never : (n : Nat) -> loop n = 0\nnever n = _", /cannot prove/);
refuses("a function is not injective", "wrong : (m n : Nat) -> mult 0 m = mult 0 n -> m = n\nwrong m n _ = _", /cannot prove/);
refuses("functions are not extensional", "wrong : (\\(n : Nat). plus n 0) = (\\n. n)\nwrong = _", /cannot prove/);
refuses("a value is no proof", "wrong : 0 = 0\nwrong = True", /does not match/);
refuses("contra needs a contradiction", "wrong : (n : Nat) -> n = 0 -> Void\nwrong n h = contra h", /contradiction[^]*n = 0/);

const CONNECTIVES = `
and : Bool -> Bool -> Bool
and True  b = b
and False _ = False
count : [a : Type] => (a -> Bool) -> List a -> Nat
count test Nil         = 0
count test (Cons x xs) = if test x then Succ (count test xs) else count test xs
`;
accepts(
  "the prover splits on a Bool that blocks it",
  `${CONNECTIVES}
left : (a b : Bool) -> and a b = True -> a = True
left a b _ = _
associative : (a b c : Bool) -> and a (and b c) = and (and c b) a
associative a b c = _
additive : [a : Type] => (test : a -> Bool) -> (xs ys : List a) -> count test (append xs ys) = plus (count test xs) (count test ys)
additive test Nil         ys = _
additive test (Cons x xs) ys = additive test xs ys
`,
);
refuses(
  "a split must work in every branch",
  `${CONNECTIVES}\nwrong : (a b : Bool) -> and a b = a\nwrong a b = _`,
  /left: and a b\n/,
);
refuses(
  "there is no split on what may not terminate",
  `${CONNECTIVES}
wrong : (n : Nat) -> and (le (loop n) 0) False = False
wrong n = _
`,
  /cannot prove/,
);

accepts(
  "_ has any type where there is a contradiction",
  `
distinct : 0 = 1 -> Void
distinct = _
anything : (n : Nat) -> Succ n = 0 -> List Bool
anything n _ = _
`,
);

test("a long computation that is false, or endless, gets its error beside the others", (t) => {
  const errors = (source) => errorsOf(run(source, {}, { fuel: 50 })).map(({ message }) => message);
  const claim = (result) => `claim : le (mult 60 60) (mult 59 59) = ${result}\nclaim = _\n`;
  t.deepEqual(errors(claim("False")), []);
  t.regex(errors(claim("True")).join("\n"), /^.*cannot prove this equation$/);
  t.regex(errors(`${claim("True")}other = nothing`).join("\n"), /cannot prove this equation\nunknown name/);
  t.regex(errors("claim : loop 0 = 0\nclaim = _").join("\n"), /^out of fuel/);
});

refuses(
  "a field that cannot be inferred is blamed on the equation that fails",
  `
data Head : Nat -> List Nat -> Type where
  Head : {x : Nat} -> {xs : List Nat} -> Head x (Cons x xs)
wrong : (x : Nat) -> (xs others : List Nat) -> Head x xs
wrong x (Cons y ys) others = Head
wrong x Nil others = TRUSTME
`,
  /these indices must be equal:\n left: xs\nright: Cons x ys/,
);

accepts(
  "the prover splits on a datatype that is not recursive",
  `
data Pair where
  Pair of (a b : Nat)
swap : Pair -> Pair
swap (Pair a b) = Pair b a
swapSwap : (f : Nat -> Pair) -> swap (swap (f 0)) = f 0
swapSwap f = _
data Finger where { A ; B ; C ; D ; E }
next : Finger -> Finger
next f = case f of { A -> B ; B -> C ; C -> D ; D -> E ; E -> A }
round : (f : Finger) -> next (next (next (next (next f)))) = f
round f = _
`,
);

refuses(
  "a false closed equation is called false, with its values",
  "wrong : mult 120 120 = 14401\nwrong = _",
  /^cannot prove this equation\n +left: mult 120 120\nunfolds to: 14400\n +right: 14401\nthe two compute to different values$/,
);

accepts("numerals of any size share their parts", "same : Cons 2001 (Cons 999 Nil) = Cons (Succ 2000) (Cons 999 Nil)\nsame = _");
refuses("a name above the limit", `${"n".repeat(1001)} = 0`, /above the limit of 1,000 characters/);

accepts("a contradiction proves an inequality", "below : (x y : Nat) -> True = False -> y < x\nbelow x y _ = _");

accepts(
  "a contradiction may need a case on a Bool",
  `
and : Bool -> Bool -> Bool
and True  b = b
and False _ = False
viaContra : (a : Bool) -> and a False = True -> Void
viaContra a h = contra h
leftOut : (p : Nat -> Bool) -> (n : Nat) -> and (p 0) (le n 0) = True -> Nat
leftOut p Zero _ = 0
`,
);

accepts(
  "a lemma is turned round, at the top and under arrows",
  `
plusZero : (n : Nat) -> plus n 0 = n
plusZero Zero     = _
plusZero (Succ k) = plusZero k
guessed : (n : Nat) -> n = plus n 0
guessed n = plusZero _
pointFree : (n : Nat) -> n = plus n 0
pointFree = plusZero
notSym : (a b : Nat) -> (a = b -> Void) -> b = a -> Void
notSym a b h = h
`,
);

refuses("a false equation under an arrow", "f : ((n : Nat) -> n = n) -> (n : Nat) -> n = 0\nf h = h", /the type does not match/);

refuses("a failure names the match that is stuck", "f : (n : Nat) -> plus n 0 = n\nf n = _", /stuck on a match on `n`/);

accepts(
  "two endless computations may meet after one unfolding",
  "prog up : Nat -> Nat\nup n = up (Succ n)\nstep : up 0 = up 2\nstep = _",
);
