import test from "ava";
import fc from "fast-check";
import { BOX } from "../../dist/kernel/bare.js";
import { show } from "../../dist/kernel/index.js";
import { Printer } from "../../dist/kernel/print.js";
import { EVERYTHING } from "./cases/everything.js";
import { CORPUS, mutated, read, runs } from "./support/mutations.js";
import { moduleOf, PRELUDE } from "./support/notation.js";
import { judge } from "./support/twins.js";

const shown = (source, options) => show(moduleOf(source).text, { imports: [PRELUDE.text], ...options });

test("a run is of constructors with one argument each", (t) => {
  const print = (kind, parts) => {
    const inner = { former: { kind, name: "M.C" }, parts, loose: 0 };
    return new Printer().print({ former: { kind: "con", name: "M.C" }, parts: [inner], loose: 0 });
  };
  t.deepEqual([print("con", [BOX]), print("data", [BOX]), print("con", [])], ["'M.C^2 []", "'M.C (M.C [])", "'M.C 'M.C"]);
});

test("statements are bare: no casts, no proofs, no parameters of constructors", (t) => {
  t.is(shown(EVERYTHING, { names: ["M.Forest", "odd", "funny", "spin", "ones"] }).text, [
    "data M.Tree (A : Type 0) : Type 0",
    "  | 'M.Node (x : A) (erased n : P.Nat) [p : n < n] (children : M.Forest A)",
    "and M.Forest (A : Type 0) : Type 0",
    "  | 'M.None",
    "  | 'M.Some (t : M.Tree A) (rest : M.Forest A)",
    "ind M.even : P.Nat -> P.Bool",
    "and M.odd : P.Nat -> P.Bool",
    "axiom erased M.funny : [n : P.Nat] -> n = n ~> P.Nat",
    "{assumed-termination} {type-in-type} def M.spin : Type 0 -> P.Void",
    "rec partial M.ones : P.List P.Nat",
    "",
  ].join("\n"));
  const source = "(axiom a (= (cast (Nil Nat) (List Nat)) (Hidden Nat Zero)))";
  t.is(shown(source).text, "axiom M.a : 'P.Nil = 'P.Hidden []\n");
  t.is(shown(source, { terms: true }).text, "axiom M.a : cast ('P.Nil P.Nat) (P.List P.Nat) = 'P.Hidden P.Nat 'P.Zero\n");
});

for (const [title, type, expected] of [
  ["a variable never hides another", "(pi (x Nat) (x Nat) (= @1 x))", "(x : P.Nat) -> (x#1 : P.Nat) -> x = x#1"],
  ["a name is free again after its scope", "(= (lam (x Nat) x) (lam (x Nat) x))", "(fn x => x) = (fn x => x)"],
  ["a variable is never a keyword or an operator", "(pi (abort Nat) (= Nat) (use Nat) (< abort (plus = use)))",
    "(abort#0 : P.Nat) -> (=#1 : P.Nat) -> (use#2 : P.Nat) -> abort#0 < P.plus =#1 use#2"],
  ["a variable may start or end with a keyword",
    "(pi (lets Nat) (inlet Nat) (uses Nat) (reuse Nat) (= (plus lets inlet) (plus uses reuse)))",
    "(lets : P.Nat) -> (inlet : P.Nat) -> (uses : P.Nat) -> (reuse : P.Nat) -> P.plus lets inlet = P.plus uses reuse"],
  ["letters that look alike print apart", "(pi (a Nat) (а Nat) (= a а))", "(a : P.Nat) -> (\\u{430} : P.Nat) -> a = \\u{430}"],
  ["arrows nest to the right", "(-> (-> Nat Nat) (pi (E x Nat) Nat))", "(P.Nat -> P.Nat) -> (erased x : P.Nat) -> P.Nat"],
  ["relations do not nest", "(= (< Zero Zero) (= Zero Zero))", "('P.Zero < 'P.Zero) = ('P.Zero = 'P.Zero)"],
  ["a run of one constructor is a power", "(= (num 3 Succ Zero) (Erased (Ghost Nat) (Erased Nat (Succ (plus Zero Zero)))))",
    "'P.Succ^3 'P.Zero = 'P.Erased^2 ('P.Succ (P.plus 'P.Zero 'P.Zero))"],
  ["a list is no run", "(= Tt (Cons (List Nat) (Cons Nat Zero (Nil Nat)) (Nil (List Nat))))",
    "'P.Tt = 'P.Cons ('P.Cons 'P.Zero 'P.Nil) 'P.Nil"],
  ["a let is a redex, and rec is fix", "(= (let R y h Tt y) (rec f (~> Nat Nat) (lam (n Nat) n)))",
    "(fn y => y) 'P.Tt = (fix f => fn n => n)"],
]) test(title, (t) => t.is(shown(`(axiom a ${type})`).text, `axiom M.a : ${expected}\n`));

test("a use under cong names the variables of the enclosing term", (t) => {
  const source = "(def p (-> (= Tt Tt) Unit) (lam (h (= Tt Tt)) (let I q g (proof (fn z (z (use (proof (fn y h))) z))) Tt)))";
  t.regex(shown(source, { terms: true }).text, /proof \(fn x => x \(use \(proof \(fn x#2 => h\)\)\) x\)/);
});

test("a refusal prints the terms at fault, with an index for each variable from outside", (t) => {
  const { problem } = judge("(def f (pi (A Type0) (B Type0) Nat) (lam (A Type0) (B Type0) (cast Zero (Pi R é A (B é)))))");
  t.is(problem.message, "the coercion does not start at the term's type\n  type: P.Nat\n  left: (x : @1) -> @0 x");
});

test("show refuses what verify refuses, and names what it cannot find", (t) => {
  t.like(shown("(def v Void Tt)"), { text: undefined, problem: { rule: "Def" } });
  t.deepEqual(shown("(def n Nat Zero)", { names: ["n", "Zero"] }), {
    problem: { certificate: "certificate 1", message: "it does not declare Zero" },
  });
});

test("large: two different declarations never print alike", (t) => {
  // An application of an application is the one thing that is written in two ways and means the same.
  const flatten = (key, node) => (node?.kind === "app" && node.head?.kind === "app"
    ? flatten(key, { ...node.head, args: [...node.head.args, ...node.args] }) : node);
  const isBinderName = (key, value) => (key === "name" && !value.includes(".")) || key === "equation";
  const meaning = (declaration) => JSON.stringify(declaration, (key, value) =>
    (isBinderName(key, value) ? undefined : typeof value === "string" && /^\d+$/.test(key) ? "x" : flatten(key, value)));
  const printed = new Map();
  const record = (text) => {
    for (const declaration of read(text).declarations) {
      const output = new Printer().declaration(declaration, true);
      t.is(meaning(declaration), printed.get(output) ?? meaning(declaration), output);
      printed.set(output, meaning(declaration));
    }
  };
  const accepted = (text) => show(text, { imports: [PRELUDE.text], maxSteps: 100_000 }).problem === undefined;
  [...CORPUS, ...fc.sample(mutated(CORPUS), runs(1000))].filter(accepted).forEach(record);
  t.true(printed.size > 300);
});
