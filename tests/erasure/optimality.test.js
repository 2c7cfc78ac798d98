// Every marking of a small program is tried, with the kernel as the judge.
import test from "ava";
import fc from "fast-check";
import { solveProgram } from "../../dist/elaborator/erasure/program.js";
import { smallProgram } from "./generate.js";
import { accepts, openMarks } from "./judge.js";
import { load } from "./support.js";

const MOST_MARKS = 9;

// Nearly every marking is refused, and most of a refusal's cost is its stack trace.
Error.stackTraceLimit = 0;

/** Returns how many markings the kernel accepts, or undefined if there are too many to try. */
function tryEveryMarking(t, source, most) {
  const [module] = solveProgram(load(source), ["Main.main"]).modules;
  const { copy, slots } = openMarks(module);
  const free = slots.filter(({ name }) => name !== "Main.main");
  if (free.length > most) return undefined;
  const inferred = free.reduce((bits, { mode }, i) => (mode === "R" ? bits | (1 << i) : bits), 0);
  const accepted = [];
  for (let bits = 0; bits < 1 << free.length; bits++) {
    free.forEach((slot, i) => (slot.mode = bits & (1 << i) ? "R" : "E"));
    if (accepts(copy)) accepted.push(bits);
  }
  t.true(accepted.includes(inferred), source);
  t.deepEqual(accepted.filter((bits) => (bits & inferred) !== inferred), [], source);
  return accepted.length;
}

test("the inferred marking is the least that the kernel accepts", (t) => {
  const sources = fc.sample(smallProgram, { seed: 4, numRuns: 150 });
  const counts = sources.flatMap((source) => tryEveryMarking(t, source, MOST_MARKS) ?? []);
  t.true(counts.length >= 80);
  t.true(counts.filter((count) => count > 1).length >= 40);
});

const BOOL = "data Bool : Type where { False; True }\n";

const dependent = {
  "a type synonym": `${BOOL}F : Type\nF = Bool -> Bool\nf : F\nf = \\x. x\nmain : Bool\nmain = f True\n`,
  "an unused argument under a type synonym": `${BOOL}F : Type\nF = Bool -> Bool\nf : F\nf = \\x. False\nmain : Bool\nmain = f True\n`,
  "a forced constructor": `${BOOL}f : (b : Bool) -> b = True -> Bool\nf True p = False\nmain : Bool\nmain = f True _\n`,
  "a type argument": `${BOOL}id : (a : Type) -> a -> a\nid a x = x\nmain : Bool\nmain = id Bool True\n`,
};

for (const [name, source] of Object.entries(dependent)) {
  test(`it is the least with ${name}`, (t) => {
    t.true(tryEveryMarking(t, source, 13) > 1);
  });
}
