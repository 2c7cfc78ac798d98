// The definitions and lemmas that all of the lemma workload's units build on.
import { EQUALITY, NUMBERS, PLUS } from "./text.js";

const ARITHMETIC = {
  joinery: `
plusSucc : (n m : Nat) -> plus n (Succ m) = Succ (plus n m)
plusSucc Zero m = _
plusSucc (Succ k) m = plusSucc k m

plusAssoc : (n m p : Nat) -> plus (plus n m) p = plus n (plus m p)
plusAssoc Zero m p = _
plusAssoc (Succ k) m p = plusAssoc k m p`,
  coq: `
Lemma plusSucc : forall n m, plus n (S m) = S (plus n m).
Proof. induction n as [|k IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma plusAssoc : forall n m p, plus (plus n m) p = plus n (plus m p).
Proof. induction n as [|k IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.`,
  agda: `
plusSucc : (n m : Nat) → plus n (suc m) ≡ suc (plus n m)
plusSucc zero m = refl
plusSucc (suc k) m = cong suc (plusSucc k m)

plusAssoc : (n m p : Nat) → plus (plus n m) p ≡ plus n (plus m p)
plusAssoc zero m p = refl
plusAssoc (suc k) m p = cong suc (plusAssoc k m p)`,
};

const LISTS = {
  joinery: `
data List (a : Type) : Type where
  Nil : List a
  Cons : a -> List a -> List a

length : [a : Type] => List a -> Nat
length Nil = Zero
length (Cons x xs) = Succ (length xs)

append : [a : Type] => List a -> List a -> List a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

appendNil : [a : Type] => (xs : List a) -> append xs Nil = xs
appendNil Nil = _
appendNil (Cons x xs) = appendNil xs

appendAssoc : [a : Type] => (xs ys zs : List a) -> append (append xs ys) zs = append xs (append ys zs)
appendAssoc Nil ys zs = _
appendAssoc (Cons x xs) ys zs = appendAssoc xs ys zs`,
  coq: `
Fixpoint length {A : Type} (l : list A) : nat :=
  match l with nil => O | cons x xs => S (length xs) end.

Fixpoint append {A : Type} (l ys : list A) : list A :=
  match l with nil => ys | cons x xs => cons x (append xs ys) end.

Lemma appendNil : forall (A : Type) (xs : list A), append xs nil = xs.
Proof. induction xs as [|x xs IH]; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma appendAssoc : forall (A : Type) (xs ys zs : list A), append (append xs ys) zs = append xs (append ys zs).
Proof. induction xs as [|x xs IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.`,
  agda: `
length : {A : Set} → List A → Nat
length [] = zero
length (x ∷ xs) = suc (length xs)

append : {A : Set} → List A → List A → List A
append [] ys = ys
append (x ∷ xs) ys = x ∷ append xs ys

appendNil : {A : Set} (xs : List A) → append xs [] ≡ xs
appendNil [] = refl
appendNil (x ∷ xs) = cong (x ∷_) (appendNil xs)

appendAssoc : {A : Set} (xs ys zs : List A) → append (append xs ys) zs ≡ append xs (append ys zs)
appendAssoc [] ys zs = refl
appendAssoc (x ∷ xs) ys zs = cong (x ∷_) (appendAssoc xs ys zs)`,
};

export const BASE = [NUMBERS, EQUALITY, PLUS, ARITHMETIC, LISTS];
