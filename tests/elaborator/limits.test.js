// Short sources that ask for exponential work.
import { accepts, refuses } from "./support.js";

const each = (n, make, between = "\n") => Array.from({ length: n }, (_, i) => make(i)).join(between);

const PAIR = `
data Pair (a : Type) (b : Type) where
  Both of (x : a) (y : b)
twice : [a : Type] => a -> Pair a a
twice x = Both x x
`;
const TOO_LARGE = /^`f` is too large to check[^]*@\[fuel 100000\]/;

/** Clause i looks at arguments i and n + i, so the tree of cases has about 2^n leaves. */
const somePair = (n) => `f : ${"Bool -> ".repeat(2 * n)}Bool
${each(n, (i) => `f ${each(2 * n, (j) => (j % n === i ? "True" : "_"), " ")} = True`)}
f ${"_ ".repeat(2 * n)}= False`;

refuses("a tree of cases that is too large is an error", somePair(15), TOO_LARGE);
accepts("more fuel allows a larger tree of cases", `@[fuel 100000]\n${somePair(15)}`);
accepts("less fuel does not shrink the bound", `@[fuel 10]\n${somePair(13)}`);

refuses(
  "the declarations after one that is too large are still checked",
  `${somePair(30)}\ngood : plus 1 1 = 2\ngood = _\nbad : Nat\nbad = missing`,
  TOO_LARGE,
  /unknown name `missing`/,
);

refuses("an inferred type that doubles 40 times is an error", `${PAIR}f = ${"twice (".repeat(40)}0${")".repeat(40)}`, TOO_LARGE);

const doubling = (name) => `${name} : Nat -> Type -> Type\n${name} 0 a = a\n${name} (Succ k) a = ${name} k (Pair a a)\n`;
refuses(
  "a computed type that doubles 60 times is an error",
  `${PAIR}${doubling("T")}${doubling("U")}f : (a : Type) -> T 60 a -> U 60 a\nf a x = x`,
  TOO_LARGE,
);

const LETS = each(40, (i) => `  let t${i + 1} = Pair t${i} t${i} in`);
const shared = (name) => `${name} : Type\n${name} = let t0 = Nat in\n${LETS} t40\n`;
refuses("a proof that is too long for the kernel is an error", `${PAIR}${shared("T")}${shared("U")}f : T = U\nf = _`, TOO_LARGE);
