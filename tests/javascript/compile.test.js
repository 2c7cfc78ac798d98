// What a JavaScript or TypeScript program gets from a compiled module.
import { spawnSync } from "node:child_process";
import test from "ava";
import { inRepository, project } from "../cli/project.js";
import { BASICS, compiled, program, run } from "../erasure/support.js";

const MAX = Number.MAX_SAFE_INTEGER;
const listOf = ({ Cons, Nil }, items) => items.reduceRight((rest, item) => Cons(item, rest), Nil);
const bodyOf = (javascript, name) => new RegExp(`^function ${name}\\([^]*?^\\}`, "m").exec(javascript)[0];

function itemsOf(list) {
  const items = [];
  for (; list.tag === "Cons"; list = list.tail) items.push(list.head);
  return items;
}

test("a function takes its kept arguments only, uncurried", async (t) => {
  const { module, javascript, declarations } = await compiled(`${BASICS}
pick : {a : Type} -> {n : Nat} -> (unused : Nat) -> Bool -> Vec a (Succ n) -> a -> a
pick unused True  (VCons x xs) other = x
pick unused False v            other = other
`);
  t.is(module.pick.length, 3);
  t.is(module.pick(true, module.VCons("first", module.VNil), "other"), "first");
  t.regex(declarations, /declare function pick<a>\(\w+: boolean, \w+: Vec<a>, \w+: a\): a;/);
  t.notRegex(javascript, /\bimport\b|\brequire\b/);
  t.throws(() => module.pick(true, module.VNil, 0), { message: "a case that the types rule out was reached in Main.pick" });
});

test("merge sort sorts, with no stack for a long list", async (t) => {
  const { module, javascript } = await compiled(BASICS + program("Sort"));
  const items = Array.from({ length: 50_000 }, (_, i) => (i * 7919) % 10_007 + (i % 3) * 2 ** 40);
  t.deepEqual(itemsOf(module.sort(listOf(module, items))), items.toSorted((a, b) => a - b));
  t.notRegex(bodyOf(javascript, "merge"), /function [^]*function /);
});

test("self calls in tail position, under a constructor or under a successor are loops", async (t) => {
  const { module } = await compiled(`${BASICS}
upTo : Nat -> List Nat -> List Nat
upTo Zero     xs = xs
upTo (Succ n) xs = upTo n (Cons n xs)

stutter : {a : Type} -> List a -> List a
stutter Nil         = Nil
stutter (Cons x xs) = Cons x (Cons x (stutter xs))

length : [a : Type] -> List a -> Nat
length = \\[a]. ind go xs = case xs [h] of
  Nil -> 0
  Cons y ys -> Succ (go ys [ord h])

prog swap : Nat -> Nat -> Nat -> Nat
swap Zero     a b = a
swap (Succ n) a b = swap n b a
`);
  t.is(module.length(module.stutter(module.upTo(200_000, module.Nil))), 400_000);
  t.deepEqual(itemsOf(module.stutter(module.upTo(2, module.Nil))), [0, 0, 1, 1]);
  t.is(module.swap(100_001, 1, 2), 2);
});

test("a closure made in a loop keeps the values of its own round", (t) => {
  t.deepEqual(run(`${BASICS}
collect : Nat -> Nat -> (Bool -> List Nat) -> List Nat
collect Zero     m k = k True
collect (Succ n) m k = collect n (Succ m) (\\b. if b then Cons m (k b) else Nil)

main : List Nat
main = collect 3 10 (\\b. Nil)
`), { value: "Cons 12 (Cons 11 (Cons 10 Nil))" });
});

const ARITHMETIC = `${BASICS}
times : Nat -> Nat -> Nat
times Zero     m = 0
times (Succ k) m = plus m (times k m)

minus : Nat -> Nat -> Nat
minus n        Zero     = n
minus Zero     (Succ m) = 0
minus (Succ n) (Succ m) = minus n m

next : Nat -> Nat
next n = Succ n

sum : List Nat -> Nat
sum Nil         = 0
sum (Cons x xs) = plus x (sum xs)

twice : (Nat -> Nat) -> Nat -> Nat
twice f n = f (f n)
`;

test("numbers are exact, or the program stops", async (t) => {
  const { plus, times, minus, next } = (await compiled(ARITHMETIC)).module;
  t.deepEqual([plus(MAX - 5, 5), times(94906265, 94906265), minus(MAX, MAX - 2), minus(3, MAX)], [MAX, 94906265 ** 2, 2, 0]);
  for (const overflow of [() => next(MAX), () => plus(MAX, 2), () => times(94906267, 94906267)]) {
    t.throws(overflow, { instanceOf: RangeError, message: /past 2\^53 - 1/ });
  }
});

test("values from JavaScript are checked, inside data and from callbacks too", async (t) => {
  const { module } = await compiled(ARITHMETIC);
  for (const bad of [-1, 0.5, NaN, Infinity, 2 ** 53, "1", 1n, undefined, null]) {
    t.throws(() => module.plus(1, bad), { message: /^argument 2 of plus: expected a/ });
    const list = listOf(module, [...Array(100).fill(1), bad]);
    for (let again = 0; again < 3; again++) t.throws(() => module.sum(list), { message: /^argument 1 of sum: expected a/ });
    t.throws(() => module.twice(() => bad, 1), { message: /^argument 1 of twice: expected a/ });
  }
  for (const bad of [[1, 2], { tag: "toString" }, { tag: "Cons", head: 1 }]) {
    t.throws(() => module.sum(bad), { instanceOf: TypeError, message: /expected a value of List/ });
  }
  t.is(module.twice((n) => n * 3, 2), 18);
});

test("functions that erase to the identity vanish", async (t) => {
  const { module, javascript } = await compiled(`${BASICS}
data Fin : Nat -> Type where
  FZ : {n : Nat} -> Fin (Succ n)
  FS : {n : Nat} -> Fin n -> Fin (Succ n)

weaken : {n : Nat} -> Fin n -> Fin (Succ n)
weaken FZ     = FZ
weaken (FS i) = FS (weaken i)

toNat : {n : Nat} -> Fin n -> Nat
toNat FZ     = 0
toNat (FS i) = Succ (toNat i)

copy : {a : Type} -> List a -> List a
copy Nil         = Nil
copy (Cons x xs) = Cons x (copy xs)

dropSecond : {a : Type} -> List a -> List a
dropSecond (Cons x (Cons y ys)) = Cons x (dropSecond ys)
dropSecond xs = xs

use : {n : Nat} -> Fin n -> List Nat -> List Nat
use i xs = Cons (toNat (weaken i)) (copy xs)
`);
  t.regex(bodyOf(javascript, "use"), /return \{ tag: "Cons", head: i, tail: xs \};/);
  t.deepEqual(itemsOf(module.dropSecond(listOf(module, [1, 2, 3]))), [1, 3]);
});

test("dropping a λ never starts its body early", (t) => {
  t.deepEqual(run(`${BASICS}
prog erasedStop : Nat -> Nat
erasedStop n = abort

prog irrelevantStop : [n : Nat] -> Nat
irrelevantStop [n] = abort

prog choose : Bool -> ((Nat -> Nat)@prog) -> (([n : Nat] -> Nat)@prog) -> Nat
choose True  f g = 7
choose False f g = plus (f 1) (g [1])

prog main : Nat
main = let local : (Nat -> Nat)@prog = \\n. abort in plus (choose True erasedStop irrelevantStop) (choose True local (\\[n]. abort))
`), { value: "14" });
});

test("a partial definition, or one that reaches an axiom, is not evaluated at load", async (t) => {
  const { module, declarations } = await compiled(`${BASICS}
prog stop : Nat
stop = abort

axiom oracle : Nat

guess : Nat
guess = Succ oracle

four : Nat
four = plus 2 2
`);
  t.is(module.four, 4);
  t.throws(module.stop, { message: "abort was reached in Main.stop" });
  t.throws(module.guess, { message: /the axiom Main.oracle was reached/ });
  t.regex(declarations, /declare function stop\(\): number;/);
});

const AWKWARD = `${BASICS}
data Object (number : Type) : Type where
  __proto__ of (tag : number) (__proto__ : Nat) (constructor : Nat)
  default

data Error : Type where
  Error of (x' : Nat) (new : Bool)

class : Object Nat -> Nat
class (__proto__ this undefined arguments) = plus this (plus undefined arguments)
class default = 0

x' : Error -> Nat
x' (Error eval Math) = eval

(*/) : Nat -> Nat -> Nat
Number */ await = plus Number (Succ await)

größe : Nat -> Nat
größe x = let x = Succ x in let x_2 = Succ x in plus x x_2
`;

test("any source name is safe", async (t) => {
  const { module } = await compiled(AWKWARD);
  t.is(module.class(module.__proto__(1, 2, 3)), 6);
  t.is(module.class(module.default), 0);
  t.is(module["x'"](module.Error(4, true)), 4);
  t.is(module["*/"](1, 2), 4);
  t.is(module.größe(1), 5);
});

test("constructors of one name from two modules are both offered", async (t) => {
  const { module } = await compiled({
    Basics: BASICS,
    Main: "import Basics\ndata Stack : Type where { Nil; Push of (Nat) (Stack) }\nf : List Nat -> Stack\nf Basics.Nil = Main.Nil\nf (Cons x xs) = Push x (f xs)\n",
  });
  t.deepEqual(module.f(module.Cons(1, module.Basics_Nil)), module.Push(1, module.Nil));
});

test("a strict TypeScript program can import the result, and its misuse is refused", (t) => {
  const { elab, path, write } = project(t, { "Sort.jn": BASICS + program("Sort"), "Awkward.jn": AWKWARD, "Numbers.jn": ARITHMETIC });
  for (const name of ["Sort", "Awkward", "Numbers"]) t.is(elab("compile", `${name}.jn`, "--out", "out").status, 0);
  write("client.mts", `
import { Cons, Nil, sort, type List } from "./out/Sort.js";
import { class as total, __proto__ as make, "x'" as prime, Error as Failure } from "./out/Awkward.js";
import { twice } from "./out/Numbers.js";
const sorted: List<number> = sort(Cons(3, Cons(1, Nil)));
const failure: Failure = Failure(2, false);
// @ts-expect-error
export const misuse = () => sort(Cons("1", Nil));
console.log(sorted.tag === "Cons" ? sorted.head : 0, total(make(1, 1, 1)), prime(failure), twice((n) => n + 2, 0));
`);
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es5,dom", "--skipDefaultLibCheck"];
  const tsc = spawnSync(process.execPath, [inRepository("node_modules/typescript/bin/tsc"), ...options, "client.mts"], { cwd: path(".") });
  t.is(tsc.stdout.toString(), "");
  t.is(spawnSync(process.execPath, [path("client.mjs")]).stdout.toString(), "1 3 2 4\n");
});

test("a run of one constructor is counted only if that is a successor", (t) => {
  const source = `${BASICS}
data T where { Z of (erased t : T) ; S of (t : T) }
data Path where { End ; Left of (p : Path) ; Right of (p : Path) }
axiom erased seed : T
count : T -> Nat
count (Z _) = 0
count (S t) = Succ (count t)
lefts : Path -> Nat
lefts (Left p) = Succ (lefts p)
lefts _ = 0
main : Nat
main = plus (count (S (S (S (Z (Z (Z seed))))))) (plus (lefts (Left (Left (Left (Left End))))) 20000)
`;
  t.deepEqual(run(source), { value: "20007" });
});
