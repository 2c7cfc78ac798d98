import test from "ava";
import { parseModule } from "../../dist/surface/parser.js";
import { bare, errors } from "./helpers.js";

const MESSAGES = [
  ["f = (a b", "1: expected `)`, found the end of the declaration"],
  ["f = (a b]", "1: expected `)`, found `]`"],
  ["f = a b)", "1: expected the end of the declaration, found `)`"],
  ["f =\ng = a", "1: expected an expression, found the end of the declaration"],
  ["f = a +", "1: expected an expression, found the end of the declaration"],
  ["f = let x = a", "1: expected `in`, found the end of the declaration"],
  ["f = let x : T in a", "1: expected `=`, found the keyword `in`"],
  ["f = if a then b", "1: expected `else`, found the end of the declaration"],
  ["f = case a\n  A -> b", "2: expected `of`, found the end of the declaration"],
  ["f = case a of\n  A b\n  B -> c", "2: expected `->` or a pattern, found the end of the line"],
  ["f = case a of\n   A -> b\n  B -> c", "3: expected the end of the declaration, found `B`"],
  ["f = \\x y", "1: expected `.` or a pattern, found the end of the declaration"],
  ["f = \\in. x", "1: expected a pattern, found the keyword `in`"],
  ["f x", "1: expected `=` or a pattern, found the end of the declaration"],
  ["f : A @log -> B", "1: expected the end of the declaration, found `->`"],
  ["f : A @ total", "1: expected `log` or `prog`, found `total`"],
  ["f : a = b = c", "1: `=` cannot follow `=` without parentheses"],
  ["f : [a : Type]", "1: these brackets must follow a function, as its argument, or come before an arrow, as a binder"],
  ["f = g ord h", "1: as an argument, `ord` and its own arguments need parentheses"],
  ["f = ordtrans p", "1: `ordtrans` takes two proofs"],
  ["x :: xs ++ ys = a", "1: a clause defines one operator; put the patterns on either side of it in parentheses"],
  ["A.f = a", "1: the name that a clause defines cannot be qualified"],
  ["data D : Type", "1: expected `where`, found the end of the declaration"],
  ["data D where\n  C of Nat", "2: expected a field in brackets or a new line, found `Nat`"],
  ["option fast", "1: expected `type-in-type`, `assume-termination` or `fuel`, found `fast`"],
  ["infixl 10 +", "1: this precedence is above the limit of 9"],
  ["f = 1000001", "1: this numeral is above the limit of 1,000,000"],
  ["f = 2x", "1: a numeral has only the digits 0 to 9, and a name cannot begin with one"],
  ["f = a\nimport A", "2: an import must come before the module's declarations"],
  ["module M\nf = a", "1: expected `where`, found the end of the declaration"],
  ["mutual\nf = a", "1: expected indented declarations after `mutual`"],
  ["mutual\n  usually log", "2: a `mutual` block holds only datatypes, signatures and clauses"],
  ["f = a\n{- b {- c -}", "2: this comment has no closing `-}`"],
  ["f = a\n<<<<<<< HEAD", "2: this is a merge-conflict marker; resolve the conflict first"],
  ["f = a\u202eb", "1: the text-direction character U+202E is not allowed outside comments"],
  ["f = a\u200bb", "1: the invisible character U+200B is not allowed outside comments"],
  ["f = a\u3164", "1: the invisible character U+3164 is not allowed outside comments"],
  ["f = a\x07", "1: the control character U+0007 is not allowed outside comments"],
  ["f : A –> B", "1: unexpected dash `–` (U+2013); arrows and comments are written with `-`"],
];

for (const [text, message] of MESSAGES) {
  test(`${JSON.stringify(text)} has one error`, (t) => t.deepEqual(errors(text), [message]));
}

test("the largest numeral parses, and a count of steps may be larger", (t) => {
  t.deepEqual(errors("option fuel 5000000000\nf = g 1000000 (join 5000000)"), []);
});

test("a declaration past the limit is refused, and the next is read", (t) => {
  t.deepEqual(errors(`f = ${"(".repeat(2_000_000)}\ng = )`), [
    "1: this declaration is above the limit of 2,000,000 tokens", "2: expected an expression, found `)`",
  ]);
});

test("an unclosed bracket is pointed at", (t) => {
  t.deepEqual(parseModule("f = g (a [b] c").diagnostics[0].related, [
    { message: "to match this `(`", span: { start: 6, end: 7 } },
  ]);
});

test("a bad declaration hides no other, and keeps the names it declares", (t) => {
  const text = "prog f : (A\ng = a\ndata D where\n  A of (x\n  B\nx + y = )\nmutual\n  h = (\n  k = a\n(*) : ->";
  const { module } = parseModule(text);
  const outline = ({ kind, name, names, members }) =>
    members?.map(outline) ?? [kind, ...(names ?? [name]).map((one) => one.text)].join(" ");
  t.deepEqual(bare(module).declarations.map(outline), [
    "broken f",
    "clause g",
    "broken D A B",
    "broken +",
    ["broken h", "clause k"],
    "broken *",
  ]);
  t.deepEqual(errors(text).map((error) => parseInt(error)), [1, 5, 6, 8, 10]);
});
