// What the generators share. A piece of a development is an object with one text for each of LANGUAGES.
export const LANGUAGES = ["joinery", "coq", "agda"];

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const countLines = (text) => text.split("\n").length - 1;

export const perLanguage = (make) => Object.fromEntries(LANGUAGES.map((language) => [language, make(language)]));

/** Words, ten to a line, with each line after the first indented. */
export function wrap(words, indent) {
  return range(Math.ceil(words.length / 10)).map((row) => words.slice(row * 10, row * 10 + 10).join(" ")).join(`\n${indent}`);
}

const HEADERS = {
  joinery: (name, imports) => [`module ${name} where`, ...imports.map((other) => `import ${other}`)],
  coq: (_name, imports) => imports.map((other) => `From Bench Require Import ${other}.`),
  agda: (name, imports) => [
    `module ${name} where`,
    ...["Bool", "Equality", "List", "Nat"].map((builtin) => `open import Agda.Builtin.${builtin}`),
    ...imports.map((other) => `open import ${other}`),
  ],
};

/** A module in each language. Every piece begins with a line break. */
export function makeModule(name, pieces, imports = []) {
  const text = (language) => [HEADERS[language](name, imports).join("\n"), ...pieces.map((piece) => piece[language]), ""].join("\n");
  return { name, ...perLanguage(text) };
}

/** Coq and Agda have numbers in their preludes. */
export const NUMBERS = {
  joinery: `
data Nat : Type where
  Zero : Nat
  Succ : Nat -> Nat`,
  coq: "",
  agda: "",
};

export const PLUS = {
  joinery: `
plus : Nat -> Nat -> Nat
plus Zero m = m
plus (Succ k) m = Succ (plus k m)`,
  coq: `
Fixpoint plus (n m : nat) : nat :=
  match n with O => m | S k => S (plus k m) end.`,
  agda: `
plus : Nat → Nat → Nat
plus zero m = m
plus (suc k) m = suc (plus k m)`,
};

/** Agda's prelude has equality, but no lemma about it. */
export const EQUALITY = {
  joinery: "",
  coq: "",
  agda: `
sym : {A : Set} {x y : A} → x ≡ y → y ≡ x
sym refl = refl

trans : {A : Set} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
trans refl q = q

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl`,
};
