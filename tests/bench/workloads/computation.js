// Proof by computation: a large unary number is even. Building it takes a call of `plus` for each unit, and testing it one
// call of `even` for every two.
import { makeModule, NUMBERS, PLUS } from "./text.js";

const NUMBER = 2_000_000;

const FUNCTIONS = {
  joinery: `
data Bool : Type where
  False : Bool
  True : Bool

times : Nat -> Nat -> Nat
times Zero m = Zero
times (Succ k) m = plus m (times k m)

power : Nat -> Nat -> Nat
power b Zero = 1
power b (Succ k) = times b (power b k)

even : Nat -> Bool
even Zero = True
even (Succ Zero) = False
even (Succ (Succ k)) = even k`,
  coq: `
Fixpoint times (n m : nat) : nat :=
  match n with O => O | S k => plus m (times k m) end.

Fixpoint power (b n : nat) : nat :=
  match n with O => 1 | S k => times b (power b k) end.

Fixpoint even (n : nat) : bool :=
  match n with O => true | S O => false | S (S k) => even k end.`,
  agda: `
times : Nat → Nat → Nat
times zero m = zero
times (suc k) m = plus m (times k m)

power : Nat → Nat → Nat
power b zero = 1
power b (suc k) = times b (power b k)

even : Nat → Bool
even zero = true
even (suc zero) = false
even (suc (suc k)) = even k`,
};

/** `tactic` is Coq's proof. The number is written with two digits and an exponent, so the source does not grow with it. */
export function computation(scale, tactic = "reflexivity") {
  const target = Math.max(100, Math.round(NUMBER * scale));
  const exponent = String(target).length - 2;
  const claim = `even (times ${Math.round(target / 10 ** exponent)} (power 10 ${exponent}))`;
  const theorem = {
    joinery: `\nisEven : ${claim} = True\nisEven = _`,
    coq: `\nLemma isEven : ${claim} = true.\nProof. ${tactic}. Qed.`,
    agda: `\nisEven : ${claim} ≡ true\nisEven = refl`,
  };
  return [makeModule("Computation", [NUMBERS, PLUS, FUNCTIONS, theorem])];
}
