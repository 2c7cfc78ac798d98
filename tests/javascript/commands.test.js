// `elab run`, `elab erasure` and `elab compile`, as processes.
import test from "ava";
import { project } from "../cli/project.js";
import { BASICS, program, run } from "../erasure/support.js";

const withMain = (t, source, others = {}) => project(t, { "Main.jn": BASICS + source, ...others });
const outcome = ({ status, stdout, stderr }) => [status, stdout, stderr];

test("run prints only the value, and takes numbers", (t) => {
  const { elab, list } = withMain(t, "main : Nat -> Nat -> List Nat\nmain a b = Cons (plus a b) (Cons b Nil)\n");
  t.deepEqual(outcome(elab("run", "Main.jn", "40", "2")), [0, "Cons 42 (Cons 2 Nil)\n", ""]);
  t.deepEqual(outcome(elab("run", "Main.jn", "40", "2", "--no-erase")), [0, "Cons 42 (Cons 2 Nil)\n", ""]);
  t.deepEqual(list("certificates"), []);
  t.deepEqual(outcome(elab("run", "Main.jn", "1")), [2, "", "elab: error: main takes 2 numbers, but was given 1\n"]);
  for (const bad of ["1.5", "9007199254740992"]) t.like(elab("run", "Main.jn", "1", bad), { status: 2, stdout: "" });
  const overflow = elab("run", "Main.jn", "9007199254740991", "1");
  t.is(overflow.status, 1);
  t.regex(overflow.stderr, /^elab: error: a number has grown past/);
});

test("run prints operators by their fixities", (t) => {
  const { elab } = withMain(t, `
infixr 5 ::
infixl 6 :+
data Row (a : Type) : Type where
  End  : Row a
  (::) : a -> Row a -> Row a
data Sum : Type where
  Lit  : Nat -> Sum
  (:+) : Sum -> Sum -> Sum
main : Row (Row Sum)
main = (Lit 1 :+ Lit 2 :+ (Lit 3 :+ Lit 4) :: End) :: End :: End
`);
  t.is(elab("run", "Main.jn").stdout, "(Lit 1 :+ Lit 2 :+ (Lit 3 :+ Lit 4) :: End) :: End :: End\n");
});

const FIN = "data Fin : Nat -> Type where\n  FZ : {n : Nat} -> Fin (Succ n)\n  FS : {n : Nat} -> Fin n -> Fin (Succ n)\n";

const values = {
  "no inferable or hidden field": ["main : Vec Bool 2\nmain = VCons True (VCons False VNil)", "VCons True (VCons False VNil)"],
  "no numeral for what is not written as one": [`${FIN}main : Fin 3\nmain = FS (FS FZ)`, "FS (FS FZ)"],
  "a proof and a function as placeholders": [
    "data P : Type where { Mk of (n : Nat) [h : n = 1] (p : n = n) (f : Nat -> Nat) }\nmain : P\nmain = Mk 1 [_] _ Succ",
    "Mk 1 _ <function>",
  ],
  "a value of a computed type": ["T : Bool -> Type\nT True = List Nat\nT False = Nat\nmain : T True\nmain = Cons 1 Nil", "Cons 1 Nil"],
  "a value whose type it carries": ["data Any : Type 1 where { Some of (a : Type) (x : a) }\nmain : Any\nmain = Some (List Nat) (Cons 1 Nil)", "Some _ (Cons 1 Nil)"],
};

for (const [name, [source, value]] of Object.entries(values)) {
  test(`run prints ${name}`, (t) => {
    for (const erase of [true, false]) t.deepEqual(run(`${BASICS}${source}\n`, [], { erase }), { value });
  });
}

test("main takes numbers of any type of that shape", (t) => {
  const source = "data N : Type where { Z; S of (N) }\nmain : N -> N\nmain n = S n\n";
  t.deepEqual(run(source, [2]), { value: "S (S (S Z))" });
  t.throws(() => run(`${BASICS}main : Bool -> Bool\nmain b = b\n`, [1]), { message: /parameter 1 of main is not a natural number/ });
});

test("abort, an axiom and a missing main are errors with exit code 1", (t) => {
  const { elab } = withMain(t, `
axiom oracle : Nat -> Nat
axiom unused : 0 = 1
prog pick : Nat -> 0 = 1 -> Nat
pick 0 p = abort
pick 1 p = oracle 1
pick n p = n
prog main : Nat -> Nat
main n = pick n unused
`, { "Basics.jn": BASICS });
  t.deepEqual(outcome(elab("run", "Main.jn", "0")), [1, "", "elab: error: abort was reached in Main.pick\n"]);
  t.deepEqual(outcome(elab("run", "Main.jn", "1")), [1, "", "elab: error: the axiom Main.oracle was reached, and has no value\n"]);
  t.deepEqual(outcome(elab("run", "Main.jn", "2")), [0, "2\n", ""]);
  t.deepEqual(outcome(elab("run", "Basics.jn")), [1, "", "elab: error: Basics.jn defines no main, so there is nothing to run\n"]);
});

test("run handles a million elements with recursion that is not a loop", (t) => {
  const { elab } = withMain(t, `
down : Nat -> List Nat
down Zero     = Nil
down (Succ n) = Cons n (down n)

foldr : {a b : Type} -> (a -> b -> b) -> b -> List a -> b
foldr f z Nil         = z
foldr f z (Cons x xs) = f x (foldr f z xs)

main : Nat -> Nat
main n = foldr plus 0 (foldr (\\x xs. Cons (Succ x) xs) Nil (down n))
`);
  t.deepEqual(outcome(elab("run", "Main.jn", "1000000")), [0, "500000500000\n", ""]);
});

test("run prints a long list that is written out in the source", (t) => {
  const list = `${"Cons 1 (".repeat(19_999)}Cons 1 Nil${")".repeat(19_999)}`;
  t.deepEqual(outcome(withMain(t, `main : List Nat\nmain = ${list}\n`).elab("run", "Main.jn")), [0, `${list}\n`, ""]);
});

const BINARY = `${program("Binary")}main : Bin 2\nmain = add1 (I N)\n`;

test("erasure prints the signatures, the erased program and the counts", (t) => {
  const { elab, json } = withMain(t, BINARY);
  const { status, stdout } = elab("erasure", "Main.jn");
  t.is(status, 0);
  t.regex(stdout, /^add1 : \{erased n : Nat\} -> \(kept \w+ : Bin n\) -> Bin \(Succ n\)\nadd1 = /m);
  t.regex(stdout, /^erased double : /m);
  t.regex(stdout, /^-- not part of the program.*\nplus : /m);
  const { counts, declarations } = json("erasure", "Main.jn");
  t.true(counts.kept > 0 && counts.erased > 0);
  t.true(stdout.endsWith(`-- ${counts.kept + counts.erased} marks: ${counts.kept} kept, ${counts.erased} erased\n`));
  t.like(declarations.find(({ name }) => name === "Main.add1").parameters[0], { name: "n", mark: "erased" });
});

test("erasure --why gives the chain with positions", (t) => {
  const { elab, json } = withMain(t, BINARY);
  t.regex(elab("erasure", "Main.jn", "--why", "add1").stdout, /^`add1` is kept:\n {2}Main.jn:\d+:8: `add1` is used here, in the result of `main`\n.*entry point/);
  t.regex(elab("erasure", "Main.jn", "--why", "add1.n").stdout, /^the parameter `n` of `add1` is erased/);
  t.like(json("erasure", "Main.jn", "--why", "O.rest").why[0], { subject: "the field `rest` of `O`", mark: "kept" });
  t.is(elab("erasure", "Main.jn", "--why", "nowhere").status, 2);
});

test("a conflict stops every subcommand", (t) => {
  const { elab, list } = withMain(t, "main : (erased n : Nat) -> Nat\nmain n = n\n");
  for (const args of [[], ["erasure"], ["run"], ["compile", "--out", "out"]]) {
    const { status, stderr } = elab(...args, "Main.jn");
    t.is(status, 1);
    t.regex(stderr, /^Main.jn:\d+:10: error: the parameter `n` of `main` is marked erased/);
  }
  t.deepEqual(list("out"), []);
});

test("compile makes a new folder one of ES modules, and leaves the package of another alone", (t) => {
  const { elab, list } = withMain(t, "", { "src/old.js": "" });
  t.deepEqual(outcome(elab("compile", "Main.jn", "--out", "out")), [0, "", ""]);
  t.deepEqual(list("out"), ["Main.d.ts", "Main.js", "package.json"]);
  t.regex(elab("compile", "Main.jn", "--out", "src").stderr, /needs "type": "module"/);
  t.deepEqual(list("src"), ["Main.d.ts", "Main.js", "old.js"]);
});
