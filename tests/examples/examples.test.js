import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import fc from "fast-check";
import { headings, inRepository, project } from "../cli/project.js";

const example = (file) => inRepository(`surface/examples/${file}`);
const source = (file) => readFileSync(example(file), "utf8");
const MODULES = readdirSync(example("")).filter((file) => file.endsWith(".jn")).map((file) => file.slice(0, -".jn".length));

const VALUES = {
  Adder: "1 :: 0 :: 0 :: 0 :: 1 :: Nil",
  Dpll: "Just (Literal 0 True :: Literal 1 False :: Literal 2 True :: Nil) :: Nothing :: Nil",
  Lambda: "Just 32",
  MergeSort: "1 :: 1 :: 2 :: 3 :: 4 :: 5 :: 6 :: 9 :: Nil",
  Palindrome: "True :: True :: False :: Nil",
  RunLength: "Pair (Pair 3 7 :: Pair 1 0 :: Pair 2 7 :: Nil) (7 :: 7 :: 7 :: 0 :: 7 :: 7 :: Nil)",
  SearchTree: "True :: False :: True :: Nil",
  Unification: "Just (Branch (Atom 7) (Atom 7)) :: Nothing :: Nil",
  VectorAppend: "VCons 1 (VCons 2 (VCons 3 VNil))",
};

/** For each example, a slip in its program that only the proofs can notice. */
const BUGS = {
  Adder: ["Digit sum (addWithCarry next as bs)", "Digit next (addWithCarry sum as bs)"],
  Dpll: ["Just shorter -> shorter :: assign x value rest", "Just shorter -> assign x value rest"],
  Lambda: ["substituteUnder f (FSucc i) = rename FSucc (f i)", "substituteUnder f (FSucc i) = f i"],
  MergeSort: ["merge _ xs Nil = xs", "merge _ xs Nil = Nil"],
  Palindrome: ["peel (length xs) xs (reverse xs)", "peel (length xs) xs xs"],
  RunLength: ["Yes _ -> Run (Succ n) y next", "Yes _ -> Run n y next"],
  SearchTree: ["then member x l else if x > k then member x r", "then member x r else if x > k then member x l"],
  Snoc: ["And (xs = ys) (x = y)", "And (xs = Nil) (x = y)"],
  Unification: ["Unifier (compose s2 s1)", "Unifier (compose s1 s2)"],
  VectorAppend: ["append xs (append ys zs)\n", "append xs (append zs ys)\n"],
};

const toList = (items) => items.reduceRight((tail, head) => ({ tag: "::", head, tail }), { tag: "Nil" });

function compile(t, folder, name) {
  const { status, stderr } = folder.elab("compile", example(`${name}.jn`), "--out", "compiled");
  t.is(status, 0, stderr);
  return import(pathToFileURL(folder.path(`compiled/${name}.js`)));
}

test.serial("the library and the examples check without a warning, and rest on no assumption", (t) => {
  const { elab, kernel } = project(t, {});
  const { status, stderr } = elab(inRepository("surface/library"), example(""));
  t.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  t.is(kernel("verify", "certificates").status, 0);
});

for (const name of MODULES.filter((module) => /^main =/m.test(source(`${module}.jn`)))) {
  test.serial(`the main of ${name} has the right value`, (t) => {
    const { stdout, stderr } = project(t, {}).elab("run", example(`${name}.jn`));
    t.is(stdout, `${VALUES[name]}\n`, stderr);
  });
}

test.serial("a bug in any example is refused", (t) => {
  const folder = project(t, {});
  for (const name of MODULES) {
    const [right, wrong] = BUGS[name];
    t.true(source(`${name}.jn`).includes(right), name);
    folder.write(`${name}/${name}.jn`, source(`${name}.jn`).replace(right, wrong));
    const result = folder.elab(name, "-I", example(""));
    t.is(result.status, 1, name);
    t.regex(headings(result)[0], /error: (cannot prove|the type does not match)/, name);
  }
});

test.serial("the TypeScript program type-checks against the compiled merge sort, and runs", async (t) => {
  const folder = project(t, { "package.json": '{ "type": "module" }', "rank.ts": source("rank.ts") });
  const { sort } = await compile(t, folder, "MergeSort");
  const types = `--types node --typeRoots "${inRepository("node_modules/@types")}" --lib es2023 --skipLibCheck`;
  const tsc = folder.shell(`node "${inRepository("node_modules/typescript/bin/tsc")}" --strict --module nodenext ${types} rank.ts`);
  t.is(tsc.status, 0, tsc.stdout);
  t.is(folder.shell("node rank.js pear fig banana kiwi").stdout, "fig kiwi pear banana\n");

  const numbers = fc.sample(fc.nat(), { seed: 1, numRuns: 50_000 });
  const sorted = [];
  for (let rest = sort((a) => (b) => a <= b, toList(numbers)); rest.tag === "::"; rest = rest.tail) sorted.push(rest.head);
  t.is(sorted.join(), numbers.toSorted((a, b) => a - b).join());
});

// The proofs leave two things open: that the search ends, and that `satisfies` means what it should.
test.serial("the SAT solver agrees with a truth table", async (t) => {
  const { model } = await compile(t, project(t, {}), "Dpll");
  const literal = fc.record({ tag: fc.constant("Literal"), variable: fc.nat(4), sign: fc.boolean() });
  const answers = new Set();
  const formula = fc.array(fc.array(literal, { minLength: 1, maxLength: 3 }), { maxLength: 20, size: "max" });
  fc.assert(fc.property(formula, (clauses) => {
    const holdsIn = (row) =>
      clauses.every((clause) => clause.some(({ variable, sign }) => sign === ((row >> variable) % 2 === 1)));
    const { tag } = model(toList(clauses.map(toList)));
    answers.add(tag);
    return (tag === "Just") === [...Array(32).keys()].some(holdsIn);
  }), { seed: 1, numRuns: 300 });
  t.deepEqual([...answers].sort(), ["Just", "Nothing"]);
});

test.serial("the palindrome decider and the adder keep none of their indices", (t) => {
  const { elab } = project(t, {});
  const erased = (name) => elab("erasure", example(`${name}.jn`)).stdout;
  const palindrome = erased("Palindrome");
  t.regex(palindrome, /^peel = \\n forward backward\./m);
  t.notRegex(palindrome, /^(snoc|\(\+\+\)|splitLast) =/m);
  const adder = erased("Adder");
  t.regex(adder, /^addWithCarry =/m);
  t.notRegex(adder, /^(double|\(\+\)) =/m);
});
