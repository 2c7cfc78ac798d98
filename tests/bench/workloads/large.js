// One large proof, in three shapes.
import { EQUALITY, makeModule, NUMBERS, range, wrap } from "./text.js";

const EQUATIONS = 4000;
const LETS = 4000;
const CONSTRUCTORS = 1000;

const scaled = (size, scale) => Math.max(2, Math.round(size * scale));

/** Two sequences start equal and follow one recurrence, so they end equal. The proof needs every equation. */
export function equations(scale) {
  const length = scaled(EQUATIONS / 2, scale);
  const steps = range(length);
  const variables = range(length + 1).flatMap((i) => [`x${i}`, `y${i}`]);
  const names = wrap(["f", ...variables, "start", ...steps.flatMap((i) => [`p${i}`, `q${i}`])], "    ");
  const statement = (equals, arrow) => [
    `x0 ${equals} y0`,
    ...steps.map((i) => `x${i + 1} ${equals} f x${i} ${arrow} y${i + 1} ${equals} f y${i}`),
    `x${length} ${equals} y${length}`,
  ].join(` ${arrow}\n  `);
  const theorem = {
    joinery: `
agree : (f : Nat -> Nat) -> (${wrap(variables, "    ")} : Nat) ->
  ${statement("=", "->")}
agree ${names} = _`,
    coq: `
Lemma agree : forall (f : nat -> nat) (${wrap(variables, "    ")} : nat),
  ${statement("=", "->")}.
Proof. intros. congruence. Qed.`,
    agda: `
step : (f : Nat → Nat) {x y u v : Nat} → u ≡ f x → v ≡ f y → x ≡ y → u ≡ v
step f p q r = trans p (trans (cong f r) (sym q))

agree : (f : Nat → Nat) (${wrap(variables, "    ")} : Nat) →
  ${statement("≡", "→")}
agree ${names} =
${steps.toReversed().map((i) => `  step f p${i} q${i} (`).join("\n")}start${")".repeat(length)}`,
  };
  return [makeModule("Equations", [NUMBERS, EQUALITY, theorem])];
}

/** Values and proofs alternate: each value applies `f` to the last, and each proof says that it still equals the first. */
export function lets(scale) {
  const length = scaled(LETS / 2, scale);
  const chain = (line) => range(length).map((i) => line(i, i + 1)).join("\n");
  const theorem = {
    joinery: `
data Copy (n : Nat) : Type where
  Copied : (m : Nat) -> m = n -> Copy n

copy : (f : Nat -> Nat) -> ((n : Nat) -> f n = n) -> (x0 : Nat) -> Copy x0
copy f fixed x0 =
${chain((i, j) => `  let x${j} = f x${i} in\n  let p${j} : (x${j} = x0) = fixed x${i} in`)}
  Copied x${length} p${length}`,
    coq: `
Inductive Copy (n : nat) : Type := Copied : forall m, m = n -> Copy n.

Definition copy (f : nat -> nat) (fixed : forall n, f n = n) (x0 : nat) : Copy x0 :=
  let p0 : x0 = x0 := eq_refl in
${chain((i, j) => `  let x${j} := f x${i} in\n  let p${j} : x${j} = x0 := eq_trans (fixed x${i}) p${i} in`)}
  Copied x0 x${length} p${length}.`,
    agda: `
data Copy (n : Nat) : Set where
  copied : (m : Nat) → m ≡ n → Copy n

copy : (f : Nat → Nat) → ((n : Nat) → f n ≡ n) → (x0 : Nat) → Copy x0
copy f fixed x0 =
  let p0 : x0 ≡ x0
      p0 = refl
${chain((i, j) => `      x${j} = f x${i}\n      p${j} : x${j} ≡ x0\n      p${j} = trans (fixed x${i}) p${i}`)}
  in copied x${length} p${length}`,
  };
  return [makeModule("Lets", [NUMBERS, EQUALITY, theorem])];
}

/** Two functions turn a large enumeration in opposite directions. One case for each constructor shows that they cancel. */
export function wideCase(scale) {
  const width = scaled(CONSTRUCTORS, scale);
  const each = (line) => range(width).map(line).join("\n");
  const turn = (by, line) => each((i) => line(`T${i}`, `T${(i + width + by) % width}`));
  const byClauses = (name, by, arrow) => `${name} : Tag ${arrow} Tag\n${turn(by, (from, to) => `${name} ${from} = ${to}`)}`;
  const byMatch = (name, by) =>
    `Definition ${name} (t : Tag) : Tag :=\n  match t with\n${turn(by, (from, to) => `  | ${from} => ${to}`)}\n  end.`;
  const theorem = {
    joinery: `
data Tag : Type where
${each((i) => `  T${i} : Tag`)}

${byClauses("next", 1, "->")}

${byClauses("previous", -1, "->")}

cancel : (t : Tag) -> previous (next t) = t
${each((i) => `cancel T${i} = _`)}`,
    coq: `
Inductive Tag : Type :=
${each((i) => `  | T${i}`)}.

${byMatch("next", 1)}

${byMatch("previous", -1)}

Lemma cancel : forall t, previous (next t) = t.
Proof. destruct t; reflexivity. Qed.`,
    agda: `
data Tag : Set where
${each((i) => `  T${i} : Tag`)}

${byClauses("next", 1, "→")}

${byClauses("previous", -1, "→")}

cancel : (t : Tag) → previous (next t) ≡ t
${each((i) => `cancel T${i} = refl`)}`,
  };
  return [makeModule("Case", [theorem])];
}
