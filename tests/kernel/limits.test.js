// Small certificates that ask for endless work, and large ones that must pass.
import test from "ava";
import { show, verify } from "../../dist/kernel/index.js";
import { metered, spend } from "../../dist/kernel/limits.js";
import { failure } from "../../dist/kernel/report.js";
import { certificateText, moduleOf, PRELUDE } from "./support/notation.js";
import { folderWith, kernel, MAIN } from "./support/command.js";

const NAT = "#P.Nat";
const declaring = (...declarations) => certificateText("M", ["P"], declarations);
const proving = (coercion, table = []) =>
  declaring(["def", [["f", "R", "#P.Unit", ["let", "I", "p", "h", ["proof", coercion], "'P.Tt"]]], table]);

/** A table from position `start` whose every entry after the first holds the one before it twice. */
const doubling = (first, twice, start = 0, length = 80) =>
  Array.from({ length }, (_, i) => (i === 0 ? first : twice(-start - i)));
const pair = (reference) => ["=", reference, reference];
const OMEGA = ["fn", [0, 0]];
const GROWING = ["fn", [0, 0, 0]];

const times = (length, item) => Array.from({ length }, (_, i) => item(i));
const WIDE = ["'K", ...times(200, () => null)];
const MATCH = ["match", 2, ["'K", 200, ["fn", 0]]];
const wide = (coercion) => declaring(
  ["data", [["W", [], 0, [["K", ...times(200, () => ["R", "x", NAT])]]]], []],
  ["def", [["f", "R", "#P.Unit", ["let", "I", "p", "h", ["proof", coercion], "'P.Tt"]]], []]);

const BOMBS = {
  "an endless join": proving(["join", 2 ** 32 - 1, [OMEGA, OMEGA], null]),
  "an endless red": proving(["red", [OMEGA, OMEGA], 2 ** 32 - 1]),
  "a join of two shared trees": proving(["join", 2 ** 32 - 1, -80, -80], doubling(null, pair)),
  "a comparison of two shared trees": proving(["trans", -80, -160], [...doubling(null, pair), ...doubling(null, pair, 80)]),
  "a substitution into a shared tree": proving(["red", [["fn", -80], null], 1], doubling(0, pair)),
  "a shared coercion under a binder": proving(["fn", -80], doubling(["sym", 0], pair)),
  "a shared term under binders": declaring(
    ["axiom", [["a", "R", -80]], doubling(NAT, (type) => ["pi", [["R", "x", type]], type])]),
  "a shared field type": declaring(
    ["data", [["Both", [["A", ["Type", 0]], ["B", ["Type", 0]]], 0, []]], []],
    ["data", [["D", [], 0, [["C", ["R", "x", -80]]]]], doubling(NAT, (type) => ["#Both", type, type])]),
  "a join that matches a wide constructor": wide(["join", 5000, [["fn", [["fix", ["fn", [MATCH, 1, 0]]], null]], WIDE], null]),
  "a report of many members on many axioms": declaring(
    ...times(60, (i) => ["axiom", [[`a${i}`, "R", NAT]], []]),
    ["def", [["all", "R", ["Type", 0], times(60, (i) => `$a${i}`).reduce((left, right) => ["=", left, right])]], []],
    ["rec", times(60, (i) => [`r${i}`, "Rp", ["Type", 0], "$all"]), []]),
  "an enormous numeral": proving(["num", 2 ** 32 - 1, "'P.Succ", "'P.Zero"]),
  "an enormous annotated numeral": declaring(["def", [["n", "R", NAT, ["num", 2 ** 32 - 1, "'P.Succ", "'P.Zero"]]], []]),
};

const judgeText = (text, maxSteps = 60_000) => verify([text], { imports: [PRELUDE.text], maxSteps });

for (const [title, text] of Object.entries(BOMBS)) {
  test(`${title} runs out of steps`, (t) => t.like(judgeText(text), { verdict: "undecided", problem: { limit: "steps" } }));
}

test("a shared tree is checked once, not once for each path to it", (t) => {
  t.is(judgeText(proving(-80, doubling(["sym", null], pair))).verdict, "accepted");
  t.is(judgeText(proving(-80, doubling(null, pair))).verdict, "accepted");
  t.is(judgeText(declaring(["def", [["T", "R", ["Type", 0], -80]], doubling(NAT, pair)])).verdict, "accepted");
});

test("a shared tree is not printed: neither by show, nor in a refusal", (t) => {
  const text = declaring(["axiom", [["a", "R", -80]], doubling(NAT, pair)]);
  t.like(show(text, { imports: [PRELUDE.text], maxSteps: 60_000 }), { problem: { limit: "steps" } });
  t.regex(judgeText(proving(["trans", -80, null], doubling(null, pair))).problem.message, /reached: \(too large to print\)/);
});

test("a long name does not make a long message, nor an endless statement", (t) => {
  const name = "n".repeat(1000);
  const type = `(-> ${`${name} `.repeat(40)})`;
  t.true(judgeText(moduleOf(`(data ${name} () 0) (def v ${type} Tt)`).text).problem.message.length < 6000);
  const text = moduleOf(`(data ${name} () 0) (axiom a ${type})`).text;
  t.like(show(text, { imports: [PRELUDE.text], maxSteps: 100_000 }), { problem: { limit: "steps" } });
});

test("a name has at most 1,000 characters, and so has a module's", (t) => {
  const named = (length) => [
    moduleOf(`(def ${"n".repeat(length)} Nat Zero)`).text,
    certificateText("M.".repeat(499) + "M".repeat(length - 998), [], []),
  ];
  for (const text of named(1000)) t.is(judgeText(text).verdict, "accepted");
  for (const text of named(1001)) t.like(judgeText(text).problem, { rule: "Format" });
});

test("the limit on steps is for each declaration", (t) => {
  const source = Array.from({ length: 10 }, (_, i) => `(def n${i} Nat (num 100 Succ Zero))`).join("");
  t.is(judgeText(moduleOf(source).text, 20_000).verdict, "accepted");
});

test("the meter polls now and then, and is as it was afterwards", (t) => {
  let polls = 0;
  metered({ steps: 2 ** 22, poll: () => polls++ }, () => {
    for (let i = 0; i < 2 ** 12; i++) spend(2 ** 10);
  });
  spend(2 ** 23);
  t.true(polls >= 7 && polls <= 9, `${polls}`);
});

/** A numeral that is nested, and not written as a run. */
function deep(depth) {
  const table = times(depth, (i) => ["'P.Succ", i === 0 ? "'P.Zero" : -i]);
  return declaring(
    ["def", [["n", "R", NAT, -depth]], table],
    ["def", [["same", "R", ["=", "$n", -depth], ["proof", ["red", "$n", 1]]]], table]);
}

test("a stack overflow is a limit, never a verdict", (t) => {
  t.like(judgeText(deep(5000), 1e9), { verdict: "undecided", problem: { declaration: "declaration 1", limit: "stack" } });
  const checking = judgeText(proving(["num", 50_000, "'P.Succ", "'P.Zero"]), 1e9);
  t.like(checking, { verdict: "undecided", problem: { declaration: "M.f", limit: "stack" } });
});

test("any other exhaustion is the limit on memory", (t) => {
  t.like(failure(new RangeError("Invalid string length")), { verdict: "undecided", problem: { limit: "memory" } });
});

/** The command on one certificate, under a heap of 1 GB. */
const run = (t, text, flags = "", command = "verify") => kernel(
  folderWith(t, { "P.cert.json": PRELUDE.text, "M.cert.json": text }),
  `${command} M.cert.json ${flags}`, ["--max-old-space-size=1024", MAIN]);

function assertLimit(t, { status, stderr }, limit) {
  t.is(status, 2);
  t.regex(stderr, new RegExp(`^M.cert.json: .*cannot judge: the limit "${limit}" was reached; --max-${limit} raises it\n$`));
}

test("process: a deep term verifies on a larger stack, unless that is made small", (t) => {
  t.like(run(t, deep(5000)), { status: 0, stderr: "" });
  assertLimit(t, run(t, deep(5000), "--max-stack 1"), "stack");
});

test("large: a term nested 100,000 deep verifies", (t) => t.like(run(t, deep(100_000)), { status: 0, stderr: "" }));

test("large: show stops before escaping fills the heap", (t) => {
  const name = "α".repeat(1000);
  const text = declaring(["data", [[name, [], 0, []]], []], ["axiom", [["a", "R", -16]], doubling(`#${name}`, pair, 0, 16)]);
  assertLimit(t, run(t, text, "", "show"), "memory");
});

test("large: a list of 100,000 elements is shown", (t) => {
  const table = Array.from({ length: 100_000 }, (_, i) => ["'P.Cons", NAT, "'P.Zero", i === 0 ? ["'P.Nil", NAT] : -i]);
  const { status, stdout } = run(t, declaring(["def", [["l", "R", ["#P.List", NAT], -table.length]], table]), "--terms", "show");
  t.deepEqual([status, stdout.split("Cons").length - 1], [0, 100_000]);
});

test("large: a join that grows without end reaches the limit on memory", (t) => {
  const text = proving(["join", 2 ** 32 - 1, [GROWING, GROWING], null]);
  assertLimit(t, run(t, text), "memory");
});

test("process: the limits on steps, memory and size follow their flags", (t) => {
  assertLimit(t, run(t, BOMBS["an endless join"], "--max-steps 1000000"), "steps");
  assertLimit(t, run(t, BOMBS["an enormous numeral"], "--max-memory 40"), "memory");
  const padded = declaring() + " ".repeat(2 ** 21);
  assertLimit(t, run(t, padded, "--max-size 2"), "size");
  assertLimit(t, run(t, padded, "--max-memory 64"), "memory");
  t.is(run(t, padded, "--max-size 3 --max-memory 3000").status, 0);
});
