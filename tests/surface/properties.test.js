// FUZZ_RUNS and FUZZ_SEED run these for longer, or elsewhere.
import test from "ava";
import fc from "fast-check";
import nearley from "nearley";
import { deepStrictEqual, ok } from "node:assert";
import { markKeywords, splitDeclarations } from "../../dist/surface/declarations.js";
import { Earley, TokenFeed } from "../../dist/surface/earley.js";
import grammar from "../../dist/surface/grammar.js";
import { layOut } from "../../dist/surface/layout.js";
import { Scanner } from "../../dist/surface/lexer.js";
import { parseHeader, parseModule } from "../../dist/surface/parser.js";
import { printExpression, printModule } from "../../dist/surface/printer.js";
import { decodeSource } from "../../dist/surface/source.js";
import * as parsed from "./helpers.js";
import * as trees from "./trees.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

function holds(t, arbitrary, check) {
  t.notThrows(() => fc.assert(fc.property(arbitrary, check), { ...settings, includeErrorInReport: true }));
}

test("an expression prints as a line that parses back to it", (t) => holds(t, trees.expression, (tree) => {
  const text = printExpression(tree);
  ok(!text.includes("\n"));
  deepStrictEqual(parsed.expression(text), parsed.bare(tree), text);
}));

test("a module prints as text that parses back to it", (t) => holds(t, trees.module, (tree) => {
  deepStrictEqual(parsed.module(printModule(tree)), parsed.bare(tree), printModule(tree));
}));

const PIECES = [
  ..."module where import data of case let in if then else rec ind axiom usually log Type join unfold ord ordtrans".split(" "),
  ..."mutual option fuel type-in-type infixl erased as x C A.b _ 0 99999999 @[ -> => (+) {- -} --".split(" "),
  ..."?!()[]{},;.@\\:=<+\n\r\u0301\u202e\ud800\0éλ", "\n  ", "\n\t", "",
];

/** A valid module with a few of its words replaced, or words at random. */
const damaged = fc.oneof(
  fc.tuple(trees.module, fc.array(fc.tuple(fc.nat(), fc.constantFrom(...PIECES)), { maxLength: 3 })).map(([tree, edits]) => {
    const words = printModule(tree).split(/( |[()[\]{}])/);
    for (const [place, piece] of edits) words[place % words.length] = piece;
    return words.join("");
  }),
  fc
    .array(fc.constantFrom(...PIECES, "\nf = "), { maxLength: 14 })
    .chain((words) => fc.constantFrom(words.join(" "), words.join(""))),
);

function checkSpans(tree, outer) {
  if (typeof tree !== "object") return;
  const span = tree.span ?? outer;
  ok(outer.start <= span.start && span.start <= span.end && span.end <= outer.end, "a node lies within its parent");
  for (const [key, child] of Object.entries(tree)) if (key !== "span" && key !== "options") checkSpans(child, span);
}

function checkParse(text) {
  const { module, diagnostics } = parseModule(text);
  checkSpans([module, diagnostics.map(({ span }) => ({ span }))], { start: 0, end: text.length });
  for (const { message } of diagnostics) ok(!/\n|undefined/.test(message), message);
  const header = parseHeader(text);
  deepStrictEqual([header.name, header.imports], [module.name, module.imports]);
  if (diagnostics.length === 0) deepStrictEqual(parsed.module(printModule(module)), parsed.bare(module));
}

test("any text gives a tree and one-line errors, with spans inside it", (t) => holds(t, damaged, checkParse));

test("any bytes do too", (t) => holds(t, fc.uint8Array({ maxLength: 40 }), (bytes) => checkParse(decodeSource(bytes))));

const skeleton = {
  ParserRules: grammar.ParserRules.map(({ name, symbols }) => (
    { name, symbols: symbols.map((symbol) => (symbol.literal ? { type: symbol.literal } : symbol)) })),
  ParserStart: "Entry",
};
const plainGrammar = nearley.Grammar.fromCompiled(skeleton);
const withLookahead = new Earley(skeleton, ["Entry"]);

/** The number of parses that nearley finds by itself, with no lookahead. */
function countParses(tokens) {
  const parser = new nearley.Parser(plainGrammar, { lexer: new TokenFeed(tokens) });
  parser.reportError = () => "no parse";
  try {
    return parser.feed("").results.length;
  } catch (error) {
    if (error.message !== "no parse") throw error;
    return 0;
  }
}

test("lookahead changes no verdict, and no declaration has two parses", (t) => holds(t, damaged, (text) => {
  const scanner = new Scanner(text);
  for (const written of splitDeclarations(scanner.next(), () => scanner.next())) {
    const tokens = markKeywords(layOut(written));
    deepStrictEqual(countParses(tokens), withLookahead.parse("Entry", tokens).parsed ? 1 : 0);
  }
}));

/** The tokens that the rules derive from `symbol`, by the given choices and then by the shortest way out. */
function derive(symbol, choices, exits) {
  if (typeof symbol !== "string") return [{ type: symbol.type, text: symbol.type }];
  const rules = plainGrammar.byName[symbol];
  const rule = choices.length > 0 ? rules[choices.pop() % rules.length] : exits.get(symbol);
  return rule.symbols.flatMap((child) => derive(child, choices, exits));
}

test("every sentence that the grammar derives has exactly one parse", (t) => {
  const exits = new Map();
  while (exits.size < Object.keys(plainGrammar.byName).length) {
    for (const rule of plainGrammar.rules) {
      if (!exits.has(rule.name) && rule.symbols.every((symbol) => typeof symbol !== "string" || exits.has(symbol))) {
        exits.set(rule.name, rule);
      }
    }
  }
  const choices = fc.array(fc.noBias(fc.nat(10_000)), { minLength: 10, maxLength: 80, size: "max" });
  holds(t, choices, (picked) => deepStrictEqual(countParses(derive("Member", [...picked], exits)), 1));
});
