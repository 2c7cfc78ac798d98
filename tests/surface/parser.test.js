import test from "ava";
import { SourceError } from "../../dist/surface/diagnostic.js";
import { DEFAULT_FIXITY, resolveChain } from "../../dist/surface/fixity.js";
import { parseExpression, parseHeader, parseModule } from "../../dist/surface/parser.js";
import { isOperator, printExpression, printModule } from "../../dist/surface/printer.js";
import { bare, expression, module } from "./helpers.js";

const READINGS = [
  ["f a + g b = c -> d => e @log", "((((f a) + (g b)) = c) -> (d => e)) @log"],
  ["(x y : A) [h : x = y] {n : N} -> B", "(x y : A) -> [h : x = y] -> {n : N} -> B"],
  ["(x : A) = b -> c", "(((x : A)) = b) -> c"],
  ["a = (x : A) -> c", "(a = ((x : A))) -> c"],
  ["[a = b] -> c", "[_ : a = b] -> c"],
  ["(\\x. b : T)", "((\\x. b) : T)"],
  ["(case x of A -> a : T)", "((case x of { A -> a }) : T)"],
  ["(let x = a in b : T)", "((let x = a in b) : T)"],
  ["λx → A ⇒ b", "\\x. A => b"],
  ["\\A.x", "\\A. x"],
  ["\\x.N.f x", "\\x. (N.f x)"],
  ["\\[a].\\b.b", "\\[a]. (\\b. b)"],
  ["\\(x y : A) {n}. x", "\\(x : A) (y : A) {n}. x"],
  ["f a \\x. g x + 1", "f a (\\x. (g x) + 1)"],
  ["a + if b then c else d + e", "a + (if b then c else (d + e))"],
  ["A -> let x = a in B @prog", "A -> (let x = a in (B @prog))"],
  ["f Type 1 join 1 2 3", "f (Type 1) (join 1 2) 3"],
  ["Type", "Type 0"],
  ["(f a) b", "f a b"],
  ["contra f x = y", "(contra (f x)) = y"],
  ["unfold lt x 0 in b", "unfold (lt x 0) in b"],
  ["unfold 2 + x in b", "unfold (2 + x) in b"],
  ["case f x [a] [h], y of {}", "case (f x [a]) [h], (y) of {}"],
  ["let f x [y] = a in b", "let f = \\x [y]. a in b"],
  ["let f x : T = a in b", "let f = \\x. (a : T) in b"],
  ["let (C x y) [h] = a in b", "case a [h] of { C x y -> b }"],
  ["let x :: xs = a in b", "case a of { x :: xs -> b }"],
  ["let h : a = b = p in c", "let h : (a = b) = p in c"],
  ["let P : Type = a = b in c", "let P : Type = (a = b) in c"],
  ["let P : N -> Type = \\n. n = n in c", "let P : (N -> Type) = (\\n. (n = n)) in c"],
  ["let x = case a of A -> b in c", "let x = (case a of { A -> b }) in c"],
  ["if case a of A -> b then case c of {} else d", "if (case a of { A -> b }) then (case c of {}) else d"],
  ["case a of A -> b; B -> c", "case a of { A -> b; B -> c }"],
  ["a {- b {- c -} -} d--e", "a d"],
  ["a+--b\n c", "a + c"],
];

for (const [text, meaning] of READINGS) {
  test(`${JSON.stringify(text)} is ${meaning}`, (t) => t.deepEqual(expression(text), expression(meaning)));
}

const variable = (text, qualifier) => ({ kind: "name", text, ...(qualifier && { qualifier }) });

test("names may be qualified, and operators may be names", (t) => {
  t.deepEqual(expression("Std.Nat.plus"), variable("plus", "Std.Nat"));
  t.deepEqual(expression("(N.+)"), variable("+", "N"));
  t.deepEqual(expression("a N.+ b != c").operators, [variable("+", "N"), variable("!=")]);
  t.deepEqual(expression("!f"), { kind: "explicit", target: variable("f") });
  t.deepEqual(["+", "∘", "::", "x", "_", "数"].map(isOperator), [true, true, true, false, false, false]);
});

test("`{x = e}` is a label, and `[h]` ends a scrutinee", (t) => {
  t.deepEqual(expression("f {x = a = b}").args, [{ brackets: "curly", label: { text: "x" }, value: expression("a = b") }]);
  t.deepEqual(expression("case f x [h] of {}").scrutinees, [{ value: expression("f x"), equation: { text: "h" } }]);
  t.deepEqual(expression("case (f x [h]) of {}").scrutinees, [{ value: expression("f x [h]") }]);
});

test("a span covers the parentheses of a node's parts, but not its own", (t) => {
  const { span, args } = parseExpression("((f) (a b))");
  t.deepEqual([span, args[0].span, args[0].value.span], [{ start: 1, end: 10 }, { start: 5, end: 10 }, { start: 6, end: 9 }]);
});

const LAYOUTS = {
  "nested cases": [
    "f = case a of\n  A -> case b of\n    B -> x\n    C -> y\n  D -> z",
    "f = case a of { A -> case b of { B -> x; C -> y }; D -> z }",
  ],
  "a tab is eight columns": ["f = case a of\n\tA -> x\n        B -> y\n  \tC -> z", "f = case a of { A -> x; B -> y; C -> z }"],
  "a body left of its pattern": ["f = case a of\n      A ->\n  x\n      B -> y", "f = case a of { A -> x; B -> y }"],
  "`in` at the alternatives' column": [
    "f = case a of\n  A -> let x = b\n  in x\n  B -> y",
    "f = case a of { A -> let x = b in x; B -> y }",
  ],
  "brackets suspend layout": ["f = case a of\n  A -> g (x\n  y)\n  B -> y", "f = case a of { A -> g (x y); B -> y }"],
  "an inner case with no alternatives": [
    "f = case a of\n  A -> case b of\n  B -> y",
    "f = case a of { A -> case b of {}; B -> y }",
  ],
  "a comment before an alternative": ["f = case a of\n{--} A -> x\n     B -> y", "f = case a of { A -> x; B -> y }"],
  constructors: [
    "data D : Type where\n    A of\n    B of (x : D)\n      [D]\n  C",
    "data D : Type where { A; B of (x : D) [_ : D]; C }",
  ],
  "braces on the next line": ["data V : Type where\n{}\nf = x", "data V : Type where {}\nf = x"],
  "an indented module": ["module M where\n  f = x\n   y\n  g = z", "module M where { f = x y; g = z }"],
  mutual: ["mutual\n  @[fuel 5]\n  f : A\n  g =\n    x\nh = y", "mutual { @[fuel 5] f : A; g = x }\nh = y"],
  "options on two lines": ["@[fuel 5]\n@[type-in-type]\nf : A", "@[fuel 5, type-in-type] f : A"],
  "an infix clause": [
    "Succ n + m = a\n(x :: xs) ++ ys = b\n(f ∘ g) x = c",
    "(+) (Succ n) m = a\n(++) (x :: xs) ys = b\n(∘) f g x = c",
  ],
  "bare parameters": ["data P a b where", "data P (a : Type) (b : Type) where {}"],
};

for (const [title, [text, meaning]] of Object.entries(LAYOUTS)) {
  test(`layout and sugar: ${title}`, (t) => t.deepEqual(module(text), module(meaning)));
}

test("the newer keywords are still names", (t) => {
  for (const word of ["option", "as", "erased", "kept", "mutual", "infix", "infixl", "infixr", "fuel"]) {
    const [signature, clause] = module(`${word} : (${word} : A) -> B\n${word} x = let ${word} = x in ${word}`).declarations;
    t.deepEqual(
      [signature.name.text, signature.type.binder.names, clause.name.text, clause.body.name.text],
      [word, [{ text: word }], word, word],
    );
  }
});

test("the printer writes each declaration as it is read", (t) => {
  const text = [
    "module A.B where", "import Std.Nat as N\nimport C", "option fuel 50000", "usually prog", "infixr 5 :: ++",
    "data V (a : Type) : Nat -> Type 1 where\n  Nil : V a 0\n  (::) of {erased n : Nat} (a) [n = 0]",
    "@[assume-termination]\naxiom prog kept f : (A -> B) -> (A @log) -> B\nind f {n = 0} [_] .x .(g y) (.C z) = ?goal",
  ].join("\n\n");
  t.is(printModule(parseModule(text).module), `${text}\n`);
});

test("the header is read without the declarations", (t) => {
  const header = parseHeader("module M where\nimport A.B as C\nusually log\nimport D\nf = (\nimport E");
  t.deepEqual(bare(header), {
    name: { text: "M" },
    imports: [{ module: { text: "A.B" }, alias: { text: "C" } }, { module: { text: "D" } }],
  });
});

const FIXITIES = { "+": ["left", 6], "*": ["left", 7], "::": ["right", 5], "++": ["left", 5], "==": ["none", 4] };

function resolve(text) {
  const fixityOf = ({ text: name }) =>
    FIXITIES[name] ? { associativity: FIXITIES[name][0], precedence: FIXITIES[name][1] } : DEFAULT_FIXITY;
  const chain = parseExpression(text);
  return resolveChain(
    { ...chain, operands: chain.operands.map(printExpression) },
    fixityOf,
    (op, a, b) => `(${a} ${op.text} ${b})`,
  );
}

test("fixities nest a chain", (t) => {
  t.is(resolve("a + b * c + d :: e :: f == g <> h <> i"), "((((a + (b * c)) + d) :: (e :: f)) == ((g <> h) <> i))");
  t.throws(() => resolve("a == b + c == d"), { instanceOf: SourceError, message: "`==` cannot follow `==` without parentheses" });
  t.throws(() => resolve("a :: b ++ c"), { instanceOf: SourceError, message: "`++` cannot follow `::` without parentheses" });
});

test("depth and length need no stack", (t) => {
  const size = 20_000;
  const depth = (tree, next) => {
    let levels = 0;
    for (let inner = next(tree); inner; inner = next(inner)) levels += 1;
    return levels;
  };
  t.is(depth(parseExpression(`${"Cons 1 (".repeat(size)}Nil${")".repeat(size)}`), (tree) => tree.args?.[1].value), size);
  t.is(depth(parseExpression(`${"let x = a in ".repeat(size)}x`), (tree) => tree.body), size);
  t.is(depth(parseExpression(`${"A -> ".repeat(size)}A`), (tree) => tree.range), size);
  t.is(parseExpression(`case x of\n${"  C y -> y\n".repeat(size)}`).alternatives.length, size);
  t.is(resolveChain({ ...parseExpression(`${"a :: ".repeat(size)}a`), operands: Array(size + 1).fill(1) },
    () => ({ associativity: "right", precedence: 5 }), (_, left, right) => left + right), size + 1);
});
