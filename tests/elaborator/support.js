import test from "ava";
import { elaborate } from "../../dist/elaborator/index.js";

const BASE = `
data Void : Type where {}
data Unit where
  Unit
data Bool where
  True
  False
data Nat where
  Zero
  Succ of (n : Nat)
data List (a : Type) where
  Nil
  Cons of (x : a) (xs : List a)
data Vec (a : Type) : Nat -> Type where
  VNil  : Vec a 0
  VCons : {n : Nat} -> a -> Vec a n -> Vec a (Succ n)
data Fin : Nat -> Type where
  FZ : {n : Nat} -> Fin (Succ n)
  FS : {n : Nat} -> Fin n -> Fin (Succ n)

plus : Nat -> Nat -> Nat
plus Zero     m = m
plus (Succ k) m = Succ (plus k m)

mult : Nat -> Nat -> Nat
mult Zero     _ = Zero
mult (Succ k) m = plus m (mult k m)

le : Nat -> Nat -> Bool
le Zero     _        = True
le (Succ _) Zero     = False
le (Succ m) (Succ n) = le m n

append : [a : Type] => List a -> List a -> List a
append Nil         ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

prog loop : Nat -> Nat
loop n = loop n
`;

/** Elaborates `source` as the module Main, after a line that imports the definitions above. The kernel checks the result. */
export function run(source, modules = {}, options = {}) {
  return elaborate({ Base: BASE, ...modules, Main: `import Base\n${source}` }, options);
}

export const textOf = ({ message, notes }) => [message, ...notes].join("\n");

export const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

export function accepts(title, source, modules) {
  test(title, (t) => {
    const result = run(source, modules);
    t.deepEqual(result.diagnostics.map((found) => `${found.start.line}: ${textOf(found)}`), []);
    t.true(result.ok);
  });
}

/** There is one error for each of `expected`, in order, and no other. */
export function refuses(title, source, ...expected) {
  test(title, (t) => {
    const result = run(source);
    const errors = errorsOf(result).map(textOf);
    t.is(errors.length, expected.length, errors.join("\n\n"));
    expected.forEach((pattern, i) => t.regex(errors[i], pattern));
    t.false("Main" in result.certificates);
  });
}
