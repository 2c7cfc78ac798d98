// The erased JavaScript, the unerased JavaScript and the kernel's evaluator give the same value.
import test from "ava";
import fc from "fast-check";
import { evaluate } from "../../dist/elaborator/javascript/evaluate.js";
import { make } from "../../dist/kernel/bare.js";
import { delay, Machine } from "../../dist/kernel/machine.js";
import { largerProgram } from "../erasure/generate.js";
import { BASICS, load, scriptFor } from "../erasure/support.js";

/** The value of `main` by the kernel's machine, or undefined if that takes very many steps. */
function byKernel({ checked }) {
  const machine = new Machine((name) => checked.lookup(name).body, 200_000);
  const nameOf = (cell) => {
    if (!machine.force(cell)) throw new RangeError("out of steps");
    return cell.term.former.name?.replace(/^.*\./, "") ?? "stuck";
  };
  const print = (cell, nested) => {
    let count = 0;
    for (; nameOf(cell) === "Succ"; cell = cell.parts[0]) count++;
    if (nameOf(cell) === "Zero") return String(count);
    const text = [nameOf(cell), ...cell.parts.map((part) => print(part, true))].join(" ");
    return nested && cell.parts.length > 0 ? `(${text})` : text;
  };
  try {
    return print(delay(make({ kind: "global", name: "Main.main" }), null), false);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

test("on generated programs", (t) => {
  const seen = { values: 0, aborts: 0 };
  for (const source of fc.sample(largerProgram, { seed: 7, numRuns: 120 })) {
    // The last definition and `main` are a client of the others, whose module has already settled its marks.
    const cut = source.search(/^(prog )?i :/m);
    const units = load({ Library: BASICS + source.slice(0, cut), Main: `import Library\n${source.slice(cut)}` });
    const expected = byKernel(units[1]);
    if (expected === undefined) continue;
    const erased = evaluate(scriptFor(units));
    t.deepEqual(evaluate(scriptFor(units, [], { erase: false })), erased, source);
    // The kernel evaluates by need, so it may pass over an abort that call by value runs into.
    if ("failure" in erased) t.regex(erased.failure, /^abort was reached in (Main|Library)\./, source);
    else t.is(erased.value, expected, source);
    seen["failure" in erased ? "aborts" : "values"]++;
  }
  t.true(seen.values >= 60 && seen.aborts >= 5, JSON.stringify(seen));
});

/** Every way to write one round of a count-down from these parts, each compared with plain recursion. */
test("recursion on numbers that is done in one step", (t) => {
  const rounds = ["f a m", "f a (Succ m)", "f a (Succ (Succ m))", "f a (plus a m)", "f a (plus m m)", "f a 1"];
  const around = [(call) => call, (call) => `Succ (${call})`, (call) => `plus m (${call})`, (call) => `plus (${call}) a`];
  const singles = ["m", "0", "Succ m"].flatMap((base) =>
    rounds.flatMap((call) => around.map((wrap) => `f Zero m = ${base}\nf (Succ a) m = ${wrap(call)}`)));
  const pairs = ["f a b", "Succ (f a b)", "f a (Succ b)", "plus b (f a b)", "f a a"].map((round) =>
    `f Zero m = m\nf (Succ a) Zero = plus a 7\nf (Succ a) (Succ b) = ${round}`);
  const comparisons = ["Bool False True", "Nat 0 1"].flatMap((choices) => {
    const [type, ...values] = choices.split(" ");
    return values.flatMap((less) => values.flatMap((equal) => values.map((greater) =>
      [type, `f Zero (Succ b) = ${less}\nf Zero Zero = ${equal}\nf (Succ a) Zero = ${greater}\nf (Succ a) (Succ b) = f a b`])));
  });
  comparisons.push(["Nat", "f Zero b = 1\nf a Zero = 2\nf (Succ a) (Succ b) = f a b"]);
  comparisons.push(["Nat", "f a Zero = 1\nf Zero b = 2\nf (Succ a) (Succ b) = f a b"]);
  const calls = [[0, 0], [0, 3], [3, 0], [1, 1], [2, 5], [5, 2], [4, 4]].reduce((rest, [a, b]) => `Cons (f ${a} ${b}) (${rest})`, "Nil");
  for (const [type, clauses] of [...[...singles, ...pairs].map((text) => ["Nat", text]), ...comparisons]) {
    const units = load(`${BASICS}f : Nat -> Nat -> ${type}\n${clauses}\nmain : List ${type}\nmain = ${calls}\n`);
    t.deepEqual(evaluate(scriptFor(units)), { value: byKernel(units[0]) }, clauses);
  }
});
