// The reader: what it refuses, and what it forgives.
import { readFileSync } from "node:fs";
import test from "ava";
import { show, verify } from "../../dist/kernel/index.js";
import { certificateText } from "./support/notation.js";
import { assertRefused, preludeFor } from "./support/twins.js";

const judgeText = (text) => verify([text], { imports: [preludeFor(text)], allow: "all" });
const declaring = (...declarations) => certificateText("M", ["P"], declarations);
const GOOD = declaring(["def", [["n", "R", "#P.Nat", "'P.Zero"]], []]);

/** A definition in which `term` is checked with one variable in scope, whatever its type. */
const holding = (term, table = []) =>
  ["def", [["f", "R", "#P.Nat", ["let", "R", "x", "h", "'P.Zero", ["let", "I", "y", "g", term, "'P.Zero"]]]], table];

function formatTwin(title, reason, refused, accepted) {
  test(title, (t) => {
    assertRefused(t, judgeText(refused), "Format", reason);
    t.like(judgeText(accepted), { verdict: "accepted" });
  });
}
const declarationTwin = (title, reason, refused, accepted) => formatTwin(title, reason, declaring(refused), declaring(accepted));
const termTwin = (title, reason, refused, accepted) => declarationTwin(title, reason, holding(refused), holding(accepted));
const coercionTwin = (title, reason, refused, accepted) => termTwin(title, reason, ["proof", refused], ["proof", accepted]);

const LENGTH = "wrong length";
const ARRAY = "an array is expected";
const NUMBER = "missing or out of range";

formatTwin("a repeated key", "repeated or unknown", GOOD.replace('"module"', '"module":"N","module"'), GOOD);
formatTwin("a repeated key, escaped", "repeated or unknown", GOOD.replace('"module"', '"modul\\u0065":"\\"","module"'),
  GOOD.replace('"module"', '"modul\\u0065"'));
formatTwin("an unknown key", "repeated or unknown", GOOD.replace("{", '{"__proto__":0,'), GOOD.replace('"n"', '"::"'));
formatTwin("a missing key", "a key is missing", GOOD.replace('"imports"', '"exports"'), GOOD);
formatTwin("a repeated import", "import is repeated", GOOD.replace('["P"]', '["P","P"]'), GOOD);
formatTwin("imports that are no array", ARRAY, GOOD.replace('["P"]', '"P"'), GOOD);
formatTwin("declarations that are no array", ARRAY, certificateText("M", [], {}), certificateText("M", [], []));
for (const [name, reason] of [[7, "a module name is expected"], ["A.+", "not made of words"], ["../A", "not allowed"]]) {
  formatTwin(`the module name ${name}`, reason, certificateText(name, [], []), certificateText("A.B1", [], []));
}

const atLevel = (level) => declaring(["data", [["D", [], "LEVEL", []]], []]).replace('"LEVEL"', level);
for (const level of ["0.5", "1.0", "1e0", "1E0", "-0"]) {
  formatTwin(`the number ${level}`, "plain integer", atLevel(level), atLevel(10));
}
for (const level of ["-1", "4294967296", "1".repeat(400), '"1"', "null"]) {
  formatTwin(`the number ${level.slice(0, 12)}`, NUMBER, atLevel(level), atLevel(4294967295));
}

const named = (name) => ["def", [[name, "R", "#P.Nat", "'P.Zero"]], []];
for (const [title, bad, good] of [
  ["nothing", "", "_"], ["a dot", "P.Zero", "Zero"], ["a space", "a b", "a_b'"], ["a line end", "a\n", "a1"],
  ["an escape character", "\u001b[2Ja", "число"], ["a lone surrogate", "a\ud800", "a\u{1d400}"],
  ["a direction mark", "a\u202eb", "e\u0331"], ["an invisible letter", "a\u3164", "数"], ["a blank symbol", "+\u2800", "<+>"],
  ["a digit first", "1a", "e1e1"], ["a bracket", "+(", "+-"], ["a letter after a symbol", "+a", "∘"],
  ["a symbol after a letter", "a+", "+"], ["a byte-order mark", "a\uFEFF", "a"],
]) declarationTwin(`a name with ${title}`, "not allowed", named(bad), named(good));
declarationTwin("a name that is not in NFC", "NFC", named("e\u0301"), named("\u00e9"));
declarationTwin("a name that is no string", "a name is expected", named(1), named("a"));
declarationTwin("a name that is an array", "a name is expected", named(["a"]), named("a"));
formatTwin("a module name that is an array", "a module name is expected", certificateText(["A"], [], []), certificateText("A", [], []));
termTwin("a reference with a bad module", "not made of words", "$+.not", "$P.not");
termTwin("a reference with no module before its dot", "not allowed", "$.not", "$P.not");
termTwin("a reference with a bad name", "not allowed", "$P.a b", "$P.not");

const MEMBER = ["n", "R", "#P.Nat", "'P.Zero"];
const OTHER = ["m", "Rp", "#P.Nat", "'P.Zero"];
const IDENTITY = ["f", "R", ["pi", [["R", "x", "#P.Nat"]], "#P.Nat"], ["lam", [["R", "x", "#P.Nat"]], 0]];
const data = (parameters, constructors) => ["data", [["D", parameters, 0, constructors]], []];
for (const twin of [
  ["an unknown kind of declaration", "one of axiom, def, rec, ind, data", ["let", [MEMBER], []], ["def", [MEMBER], []]],
  ["a declaration without a table", LENGTH, ["def", [MEMBER]], ["def", [MEMBER], []]],
  ["a table that is no array", ARRAY, ["def", [MEMBER], 0], ["def", [MEMBER], []]],
  ["an empty block", LENGTH, ["rec", [], []], ["rec", [OTHER], []]],
  ["two members of a def", LENGTH, ["def", [MEMBER, OTHER], []], ["rec", [OTHER.with(0, "n"), OTHER], []]],
  ["two members of an axiom", LENGTH, ["axiom", [MEMBER.slice(0, 3), OTHER.slice(0, 3)], []], ["axiom", [OTHER.slice(0, 3)], []]],
  ["an axiom with a body", LENGTH, ["axiom", [MEMBER], []], ["def", [MEMBER], []]],
  ["a def with a decreasing argument", LENGTH, ["def", [[...IDENTITY, 1]], []], ["ind", [[...IDENTITY, 1]], []]],
  ["an ind without one", LENGTH, ["ind", [IDENTITY], []], ["def", [IDENTITY], []]],
  ["a decreasing argument at 0", NUMBER, ["ind", [[...IDENTITY, 0]], []], ["ind", [[...IDENTITY, 1]], []]],
  ["unknown marks", "one of R, E, I, Rp, Ep, Ip", ["def", [MEMBER.with(1, "Rt")], []], ["def", [OTHER], []]],
  ["an unknown opt-out", "one of type-in-type", ["def", [MEMBER], [], "unsafe"], ["def", [MEMBER], [], "type-in-type"]],
  ["a repeated opt-out", "opt-out is repeated", ["def", [MEMBER], [], "type-in-type", "type-in-type"],
    ["def", [MEMBER], [], "type-in-type", "assumed-termination"]],
  ["a datatype with an item too many", LENGTH, ["data", [["D", [], 0, [], 0]], []], data([], [])],
  ["a parameter with a mode", LENGTH, data([["I", "x", "#P.Nat"]], []), data([["x", "#P.Nat"]], [])],
  ["a constructor without a name", LENGTH, data([], [[]]), data([], [["C"]])],
  ["a field with an item too many", LENGTH, data([], [["C", ["R", "x", "#D", 0]]]), data([], [["C", ["R", "x", "#D"]]])],
  ["a field with an effect", "one of R, E, I", data([], [["C", ["Rp", "x", "#D"]]]), data([], [["C", ["E", "x", "#D"]]])],
  ["a reference past the table", "earlier table entry", holding(-2, [1]), holding(-1, [1])],
  ["a cyclic reference", "earlier table entry", holding(-1, [["'P.Succ", -1]]), holding(-1, [["'P.Succ", 1]])],
  ["a forward reference", "earlier table entry", holding(-1, [["'P.Succ", -2], 1]), holding(-2, [1, ["'P.Succ", -1]])],
  ["a forward reference to an entry already read", "earlier table entry",
    holding(["=", -2, -1], [["'P.Succ", -2], 1]), holding(["=", -1, -2], [1, ["'P.Succ", -1]])],
  ["a forward reference to a constructor", "earlier table entry",
    holding(-1, [[-2, 1], "'P.Succ"]), holding(-2, ["'P.Succ", [-1, 1]])],
  ["an unused table entry", "never used", holding(-1, [1, "anything"]), holding(["=", -1, ["proof", -2]], [1, null])],
  ["an entry of the wrong sort", ARRAY, holding(["lam", -1, 0], [1]), holding(["lam", -2, 0], [["R", "z", "#P.Nat"], [-1]])],
]) declarationTwin(...twin);

const ABSURD = ["use", ["trustme", ["=", "'P.True", "'P.False"]]];
const LOOP = ["pi", [["Rp", "z", "#P.Nat"]], "#P.Nat"];
const BELOW = ["ord", 0, ["'P.Succ", 1]];
const calling = (call) => ["ind", "f", IDENTITY[2], ["lam", [["R", "z", "#P.Nat"]], call], 1];
const CALL = ["call", [1, 0], ["trustme", ["<", 0, 0]]];
const matching = (branch) => ["case", "R", "'P.Tt", "e", "#P.Nat", branch];

// Each form of a fixed length, with an item too many.
for (const form of [
  ["Type", 0], IDENTITY[2], IDENTITY[3], ["let", "R", "z", "e", 1, 1], ["rec", "f", LOOP, IDENTITY[3]], calling(0), ["=", 1, 1],
  ["<", 1, 1], ["proof", 1], BELOW, ["ordtrans", BELOW, ["ord", 0, ["num", 2, "'P.Succ", 1]]], ["cast", 1, "#P.Nat"],
  ["absurd", ABSURD, "#P.Nat"], ["trustme", "#P.Nat"], ["num", 2, "'P.Succ", 1], ["RR", "$P.plus", 1, 1],
]) termTwin(`the term ${form[0]} with an item too many`, LENGTH, [...form, 1], form);
for (const form of [
  ["Pi", "R", 1, 1], ["fn", 0], ["fix", 0], ["sym", 1], ["use", 0], ["join", 1, 1, 1], ["nth", 0, ["'P.Succ", 1]],
  ["inst", ["Pi", "R", 1, 1], 1], ["=", 1, 1], ["Type", 0],
]) coercionTwin(`the coercion ${form[0]} with an item too many`, LENGTH, [...form, 1], form);

for (const twin of [
  ["a call with an item too many", LENGTH, calling([...CALL, 0]), calling(CALL)],
  ["a call without arguments", "does not hold an application", calling(CALL.with(1, 1)), calling(CALL)],
  ["a local decreasing argument at 0", NUMBER, calling(0).with(4, 0), calling(0)],
  ["a variable above 2^32 - 1", NUMBER, 2 ** 32, 1],
  ["an application without arguments", LENGTH, ["$P.not"], "$P.not"],
  ["an argument without a mode", LENGTH, ["RR", "$P.plus", 1], ["R", "$P.plus", 1]],
  ["modes with something after them", ARRAY, ["Rx", "$P.not", "'P.True"], ["R", "$P.not", "'P.True"]],
  ["modes with something before them", ARRAY, ["xR", "$P.not", "'P.True"], ["R", "$P.not", "'P.True"]],
  ["modes in an array", LENGTH, [["R"], "$P.not", "'P.True"], ["R", "$P.not", "'P.True"]],
  ["an unknown tag", ARRAY, ["quote", 1], ["proof", 1]],
  ["□ as an annotated term", ARRAY, null, ["proof", null]],
  ["an empty telescope", LENGTH, ["lam", [], 1], IDENTITY[3]],
  ["a binder with an item too many", LENGTH, ["lam", [["R", "z", "#P.Nat", 0]], 0], IDENTITY[3]],
  ["a case without its annotation", LENGTH, matching().slice(0, 4), matching(["'P.Tt", [], 2])],
  ["a branch with an item too many", LENGTH, matching(["'P.Tt", [], 2, 2]), matching(["'P.Tt", [], 2])],
  ["a branch for a datatype", "a constructor is expected", matching(["#P.Unit", [], 2]), matching(["'P.Tt", [], 2])],
  ["a branch for a constant", "a constructor is expected", matching(["$P.not", [], 2]), matching(["'P.Tt", [], 2])],
  ["a numeral of 0", NUMBER, ["num", 0, "'P.Succ", 1], ["num", 1, "'P.Succ", 1]],
]) termTwin(...twin);

const REDEX = [["fn", 0], 1];
for (const twin of [
  ["a bare variable above 2^32 - 1", NUMBER, 2 ** 32, 1],
  ["a coercion in red's term", "a bare term is expected", ["red", [["fn", 0], ["sym", 1]], 1], ["red", REDEX, 1]],
  ["a coercion in join", "a bare term is expected", ["join", 1, 1, ["sym", 1]], ["join", 1, 1, 1]],
  ["red without a move", LENGTH, ["red", REDEX], ["red", REDEX, 1]],
  ["a move of no steps", NUMBER, ["red", REDEX, 0], ["red", REDEX, 1]],
  ["a move that is no coercion", ARRAY, ["red", null, true], ["red", null, null]],
  ["trans without a step", LENGTH, ["trans"], ["trans", 1]],
  ["app without an argument", LENGTH, ["app", "'P.Zero"], ["app", "'P.Zero", 1, 1]],
  ["a bare branch with an item too many", LENGTH, ["match", 1, ["'P.Tt", 0, 1, 1]], ["match", 1, ["'P.Tt", 0, 1]]],
  ["an annotated term in a coercion", ARRAY, ["cast", 1, 1], ["abort", 1, 1]],
]) coercionTwin(...twin);

test("a move and the head of an application may come from the table", (t) => {
  const red = ["proof", ["red", [-2, 1], -1]];
  t.like(judgeText(declaring(holding(red, [["sym", "$P.not"], "$P.not"]))), { verdict: "accepted" });
});

test("a malformed declaration is named by its place", (t) => {
  t.like(judgeText(declaring(named("a"), named(""))).problem, { certificate: "certificate 1", declaration: "declaration 2" });
});

const PRETTY = JSON.stringify(JSON.parse(GOOD), null, 2);
for (const [title, text] of [
  ["a byte-order mark", `\uFEFF${GOOD}`], ["CRLF and indentation", `${PRETTY}\n`.replaceAll("\n", "\r\n")],
  ["its keys in another order", JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(GOOD)).sort()))],
]) test(`a certificate with ${title} verifies`, (t) => t.is(judgeText(text).verdict, "accepted"));

for (const [title, text, message] of [
  ["an empty file", "", /cut short/], ["half a file", `\n${GOOD.slice(0, -5)}`, /cut short/],
  ["a merge conflict", PRETTY.replace('  "module"', '<<<<<<< HEAD\n  "module"'), /merge-conflict markers/],
  ["the rest of a merge conflict", `${PRETTY}\n=======\n`, /merge-conflict markers/],
  ["prose", "a <<<<<<< b {\n<p>\n= c\n> d", /not JSON/],
  ["a stray comma", `${GOOD.replace("{", "{,")}\n`, /not JSON/],
  ["null", "null", /not a Joinery certificate/], ["an array", "[]", /not a Joinery certificate/],
  ["another program's JSON", '{"format":"other"}', /not a Joinery certificate/],
  ["a later version", GOOD.replace('"version":1', '"version":2,"more":{}'), /format version is not 1/],
]) test(`${title} cannot be judged`, (t) => {
  const { verdict, problem } = judgeText(text);
  t.is(verdict, "undecided");
  t.regex(problem.message, message);
});

// These files are never written again: every later release must read them as this one does.
test("certificates of format version 1 keep their meaning", (t) => {
  const stored = (file) => readFileSync(new URL(`fixtures/version-1/${file}`, import.meta.url), "utf8").replaceAll("\r", "");
  const [everything, imports] = [stored("Everything.cert.json"), [stored("P.cert.json")]];
  const { verdict, assumptions } = verify([everything], { imports });
  t.is(verdict, "conditional");
  t.deepEqual(assumptions.map(({ kind }) => kind), ["axiom", "assumed-termination", "type-in-type", "trustme"]);
  t.is(show(everything, { imports, terms: true }).text, stored("Everything.txt"));
});
