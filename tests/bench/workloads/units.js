// The kinds of unit in the lemma workload. Each takes a suffix for its names and a small constant, and gives
// one recursive function with proofs by induction about it.

const iterate = (successor, count, term) => `${successor} (`.repeat(count) + term + ")".repeat(count);

const addition = (i) => ({
  joinery: `
add${i} : Nat -> Nat -> Nat
add${i} Zero m = m
add${i} (Succ k) m = Succ (add${i} k m)

addZero${i} : (n : Nat) -> add${i} n 0 = n
addZero${i} Zero = _
addZero${i} (Succ k) = addZero${i} k

addSucc${i} : (n m : Nat) -> add${i} n (Succ m) = Succ (add${i} n m)
addSucc${i} Zero m = _
addSucc${i} (Succ k) m = addSucc${i} k m

addComm${i} : (n m : Nat) -> add${i} n m = add${i} m n
addComm${i} Zero m = addZero${i} m
addComm${i} (Succ k) m = let _ = addSucc${i} m k in addComm${i} k m`,
  coq: `
Fixpoint add${i} (n m : nat) : nat :=
  match n with O => m | S k => S (add${i} k m) end.

Lemma addZero${i} : forall n, add${i} n 0 = n.
Proof. induction n as [|k IH]; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma addSucc${i} : forall n m, add${i} n (S m) = S (add${i} n m).
Proof. induction n as [|k IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma addComm${i} : forall n m, add${i} n m = add${i} m n.
Proof. induction n as [|k IH]; intros; simpl; [rewrite addZero${i}|rewrite addSucc${i}, IH]; reflexivity. Qed.`,
  agda: `
add${i} : Nat → Nat → Nat
add${i} zero m = m
add${i} (suc k) m = suc (add${i} k m)

addZero${i} : (n : Nat) → add${i} n 0 ≡ n
addZero${i} zero = refl
addZero${i} (suc k) = cong suc (addZero${i} k)

addSucc${i} : (n m : Nat) → add${i} n (suc m) ≡ suc (add${i} n m)
addSucc${i} zero m = refl
addSucc${i} (suc k) m = cong suc (addSucc${i} k m)

addComm${i} : (n m : Nat) → add${i} n m ≡ add${i} m n
addComm${i} zero m = sym (addZero${i} m)
addComm${i} (suc k) m = trans (cong suc (addComm${i} k m)) (sym (addSucc${i} m k))`,
});

const scaling = (i, constant) => ({
  joinery: `
scale${i} : Nat -> Nat
scale${i} Zero = Zero
scale${i} (Succ k) = ${iterate("Succ", constant, `scale${i} k`)}

scalePlus${i} : (n m : Nat) -> scale${i} (plus n m) = plus (scale${i} n) (scale${i} m)
scalePlus${i} Zero m = _
scalePlus${i} (Succ k) m = scalePlus${i} k m`,
  coq: `
Fixpoint scale${i} (n : nat) : nat :=
  match n with O => O | S k => ${iterate("S", constant, `scale${i} k`)} end.

Lemma scalePlus${i} : forall n m, scale${i} (plus n m) = plus (scale${i} n) (scale${i} m).
Proof. induction n as [|k IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.`,
  agda: `
scale${i} : Nat → Nat
scale${i} zero = zero
scale${i} (suc k) = ${iterate("suc", constant, `scale${i} k`)}

scalePlus${i} : (n m : Nat) → scale${i} (plus n m) ≡ plus (scale${i} n) (scale${i} m)
scalePlus${i} zero m = refl
scalePlus${i} (suc k) m = cong (λ r → ${iterate("suc", constant, "r")}) (scalePlus${i} k m)`,
});

const accumulator = (i) => ({
  joinery: `
count${i} : [a : Type] => List a -> Nat -> Nat
count${i} Nil n = n
count${i} (Cons x xs) n = count${i} xs (Succ n)

countLength${i} : [a : Type] => (xs : List a) -> (n : Nat) -> count${i} xs n = plus (length xs) n
countLength${i} Nil n = _
countLength${i} (Cons x xs) n = let _ = plusSucc (length xs) n in countLength${i} xs (Succ n)`,
  coq: `
Fixpoint count${i} {A : Type} (l : list A) (n : nat) : nat :=
  match l with nil => n | cons x xs => count${i} xs (S n) end.

Lemma countLength${i} : forall (A : Type) (xs : list A) n, count${i} xs n = plus (length xs) n.
Proof. induction xs as [|x xs IH]; intros; simpl; [|rewrite IH, plusSucc]; reflexivity. Qed.`,
  agda: `
count${i} : {A : Set} → List A → Nat → Nat
count${i} [] n = n
count${i} (x ∷ xs) n = count${i} xs (suc n)

countLength${i} : {A : Set} (xs : List A) (n : Nat) → count${i} xs n ≡ plus (length xs) n
countLength${i} [] n = refl
countLength${i} (x ∷ xs) n = trans (countLength${i} xs (suc n)) (plusSucc (length xs) n)`,
});

const mapping = (i) => ({
  joinery: `
map${i} : [a b : Type] => (a -> b) -> List a -> List b
map${i} f Nil = Nil
map${i} f (Cons x xs) = Cons (f x) (map${i} f xs)

mapLength${i} : [a b : Type] => (f : a -> b) -> (xs : List a) -> length (map${i} f xs) = length xs
mapLength${i} f Nil = _
mapLength${i} f (Cons x xs) = mapLength${i} f xs

mapAppend${i} : [a b : Type] => (f : a -> b) -> (xs ys : List a) ->
  map${i} f (append xs ys) = append (map${i} f xs) (map${i} f ys)
mapAppend${i} f Nil ys = _
mapAppend${i} f (Cons x xs) ys = mapAppend${i} f xs ys`,
  coq: `
Fixpoint map${i} {A B : Type} (f : A -> B) (l : list A) : list B :=
  match l with nil => nil | cons x xs => cons (f x) (map${i} f xs) end.

Lemma mapLength${i} : forall (A B : Type) (f : A -> B) xs, length (map${i} f xs) = length xs.
Proof. induction xs as [|x xs IH]; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma mapAppend${i} : forall (A B : Type) (f : A -> B) xs ys,
  map${i} f (append xs ys) = append (map${i} f xs) (map${i} f ys).
Proof. induction xs as [|x xs IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.`,
  agda: `
map${i} : {A B : Set} → (A → B) → List A → List B
map${i} f [] = []
map${i} f (x ∷ xs) = f x ∷ map${i} f xs

mapLength${i} : {A B : Set} (f : A → B) (xs : List A) → length (map${i} f xs) ≡ length xs
mapLength${i} f [] = refl
mapLength${i} f (x ∷ xs) = cong suc (mapLength${i} f xs)

mapAppend${i} : {A B : Set} (f : A → B) (xs ys : List A) →
  map${i} f (append xs ys) ≡ append (map${i} f xs) (map${i} f ys)
mapAppend${i} f [] ys = refl
mapAppend${i} f (x ∷ xs) ys = cong (f x ∷_) (mapAppend${i} f xs ys)`,
});

const summing = (i, constant) => ({
  joinery: `
sum${i} : List Nat -> Nat
sum${i} Nil = Zero
sum${i} (Cons x xs) = plus (plus x ${constant}) (sum${i} xs)

sumAppend${i} : (xs ys : List Nat) -> sum${i} (append xs ys) = plus (sum${i} xs) (sum${i} ys)
sumAppend${i} Nil ys = _
sumAppend${i} (Cons x xs) ys = let _ = plusAssoc (plus x ${constant}) (sum${i} xs) (sum${i} ys) in sumAppend${i} xs ys`,
  coq: `
Fixpoint sum${i} (l : list nat) : nat :=
  match l with nil => O | cons x xs => plus (plus x ${constant}) (sum${i} xs) end.

Lemma sumAppend${i} : forall xs ys, sum${i} (append xs ys) = plus (sum${i} xs) (sum${i} ys).
Proof. induction xs as [|x xs IH]; intros; simpl; [|rewrite IH, (plusAssoc (plus x ${constant}))]; reflexivity. Qed.`,
  agda: `
sum${i} : List Nat → Nat
sum${i} [] = zero
sum${i} (x ∷ xs) = plus (plus x ${constant}) (sum${i} xs)

sumAppend${i} : (xs ys : List Nat) → sum${i} (append xs ys) ≡ plus (sum${i} xs) (sum${i} ys)
sumAppend${i} [] ys = refl
sumAppend${i} (x ∷ xs) ys =
  trans (cong (plus (plus x ${constant})) (sumAppend${i} xs ys)) (sym (plusAssoc (plus x ${constant}) (sum${i} xs) (sum${i} ys)))`,
});

const reversal = (i) => ({
  joinery: `
rev${i} : [a : Type] => List a -> List a
rev${i} Nil = Nil
rev${i} (Cons x xs) = append (rev${i} xs) (Cons x Nil)

revAppend${i} : [a : Type] => (xs ys : List a) -> rev${i} (append xs ys) = append (rev${i} ys) (rev${i} xs)
revAppend${i} Nil ys = appendNil (rev${i} ys)
revAppend${i} (Cons x xs) ys = let _ = appendAssoc (rev${i} ys) (rev${i} xs) (Cons x Nil) in revAppend${i} xs ys

revRev${i} : [a : Type] => (xs : List a) -> rev${i} (rev${i} xs) = xs
revRev${i} Nil = _
revRev${i} (Cons x xs) = let _ = revAppend${i} (rev${i} xs) (Cons x Nil) in revRev${i} xs`,
  coq: `
Fixpoint rev${i} {A : Type} (l : list A) : list A :=
  match l with nil => nil | cons x xs => append (rev${i} xs) (cons x nil) end.

Lemma revAppend${i} : forall (A : Type) (xs ys : list A), rev${i} (append xs ys) = append (rev${i} ys) (rev${i} xs).
Proof. induction xs as [|x xs IH]; intros; simpl; [rewrite appendNil|rewrite IH, appendAssoc]; reflexivity. Qed.

Lemma revRev${i} : forall (A : Type) (xs : list A), rev${i} (rev${i} xs) = xs.
Proof. induction xs as [|x xs IH]; simpl; [|rewrite revAppend${i}, IH]; reflexivity. Qed.`,
  agda: `
rev${i} : {A : Set} → List A → List A
rev${i} [] = []
rev${i} (x ∷ xs) = append (rev${i} xs) (x ∷ [])

revAppend${i} : {A : Set} (xs ys : List A) → rev${i} (append xs ys) ≡ append (rev${i} ys) (rev${i} xs)
revAppend${i} [] ys = sym (appendNil (rev${i} ys))
revAppend${i} (x ∷ xs) ys =
  trans (cong (λ r → append r (x ∷ [])) (revAppend${i} xs ys)) (appendAssoc (rev${i} ys) (rev${i} xs) (x ∷ []))

revRev${i} : {A : Set} (xs : List A) → rev${i} (rev${i} xs) ≡ xs
revRev${i} [] = refl
revRev${i} (x ∷ xs) = trans (revAppend${i} (rev${i} xs) (x ∷ [])) (cong (x ∷_) (revRev${i} xs))`,
});

const copying = (i, constant) => ({
  joinery: `
copies${i} : Nat -> List Nat
copies${i} Zero = Nil
copies${i} (Succ k) = Cons ${constant} (copies${i} k)

copiesLength${i} : (n : Nat) -> length (copies${i} n) = n
copiesLength${i} Zero = _
copiesLength${i} (Succ k) = copiesLength${i} k

copiesPlus${i} : (n m : Nat) -> copies${i} (plus n m) = append (copies${i} n) (copies${i} m)
copiesPlus${i} Zero m = _
copiesPlus${i} (Succ k) m = copiesPlus${i} k m`,
  coq: `
Fixpoint copies${i} (n : nat) : list nat :=
  match n with O => nil | S k => cons ${constant} (copies${i} k) end.

Lemma copiesLength${i} : forall n, length (copies${i} n) = n.
Proof. induction n as [|k IH]; simpl; [|rewrite IH]; reflexivity. Qed.

Lemma copiesPlus${i} : forall n m, copies${i} (plus n m) = append (copies${i} n) (copies${i} m).
Proof. induction n as [|k IH]; intros; simpl; [|rewrite IH]; reflexivity. Qed.`,
  agda: `
copies${i} : Nat → List Nat
copies${i} zero = []
copies${i} (suc k) = ${constant} ∷ copies${i} k

copiesLength${i} : (n : Nat) → length (copies${i} n) ≡ n
copiesLength${i} zero = refl
copiesLength${i} (suc k) = cong suc (copiesLength${i} k)

copiesPlus${i} : (n m : Nat) → copies${i} (plus n m) ≡ append (copies${i} n) (copies${i} m)
copiesPlus${i} zero m = refl
copiesPlus${i} (suc k) m = cong (${constant} ∷_) (copiesPlus${i} k m)`,
});

export const UNITS = [addition, scaling, accumulator, mapping, summing, reversal, copying];
