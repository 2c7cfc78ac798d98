// Marks in modules: pins, conflicts, and what a client may rely on.
import test from "ava";
import { BASICS, elaborate, load, run } from "./support.js";

/** The errors of the last module, with the text at each place. */
function errorsOf(sources) {
  const { errors, text } = elaborate(sources);
  const at = ({ start, end }) => text.slice(start, end);
  return errors.map(({ message, span, notes, related }) =>
    ({ message, at: at(span), notes, related: related.map((link) => `${link.module ?? at(link.span)}: ${link.message}`) }));
}

function modesOf(sources, name) {
  const members = load(sources).flatMap(({ module }) => module.declarations).flatMap((declaration) => declaration.members);
  let { type } = members.find((member) => member.name === name);
  let modes = "";
  for (; type.kind === "pi"; type = type.body) modes += type.binder.mode;
  return modes;
}

test("a conflict gives the chain of uses, with no main", (t) => {
  const errors = errorsOf(`${BASICS}
isZero : (tested : Nat) -> Bool
isZero tested = case tested of { Zero -> True; Succ k -> False }

check : (erased secret : Nat) -> Bool
check secret = let copy = secret in isZero copy
`);
  t.is(errors.length, 1);
  t.is(errors[0].message, "the parameter `secret` of `check` is marked erased, but it is needed at run time");
  t.is(errors[0].at, "secret");
  t.deepEqual(errors[0].related.map((link) => link.replace(/^.*: /, "")), [
    "`secret` is used here, in the value of `copy`",
    "`copy` is used here, in the argument for the parameter `tested` of `isZero`",
    "`tested` is used here, in a value that is matched",
    "this match chooses between branches at run time",
    "it is marked erased here",
  ]);
});

const conflicts = {
  definition: ["erased five : Nat\nfive = 5\nsix : Nat\nsix = Succ five", /^`five` is marked erased, but it is needed/],
  "partial definition": ["prog erased stop : Nat\nstop = abort", /^`stop` is marked erased, but it may not terminate/],
  let: ["f : Nat -> Nat\nf n = let erased m = n in m", /^`m` is marked erased, but it is needed/],
  λ: ["f : Nat -> Nat\nf = \\(erased n : Nat). n", /^`n` is marked erased/],
  field: ["data Box : Type where { Wrap of (erased n : Nat) }\nopen : Box -> Nat\nopen (Wrap n) = n", /^the field `n` of `Wrap` is marked/],
  "function argument": ["g : ((erased n : Nat) -> Nat) -> Nat\ng f = f 1\nh : Nat\nh = g (\\n. n)", /^the parameter `n` of `g` is marked/],
  "kept parameter": ["g : (kept n : Nat) -> Nat\ng n = 0\nh : (erased m : Nat) -> Nat\nh m = g m", /^the parameter `m` of `h` is marked/],
};

for (const [name, [source, message]] of Object.entries(conflicts)) {
  test(`a conflict at an erased ${name}`, (t) => {
    const errors = errorsOf(`${BASICS}${source}\n`);
    t.is(errors.length, 1);
    t.regex(errors[0].message, message);
    t.deepEqual(errorsOf(`${BASICS}${source.replace("erased ", "")}\n`), []);
  });
}

test("independent errors are all reported", (t) => {
  const errors = errorsOf(`${BASICS}f : (erased a : Nat) -> Nat\nf a = a\ng : [b : Nat] -> Nat\ng [b] = b\nh : (erased c : Nat) -> Nat\nh c = c\n`);
  t.deepEqual(errors.map(({ at }) => at), ["a", "b", "c"]);
  t.is(errors[1].message, "the irrelevant variable `b` is used where its value matters");
});

test("an erased definition may use erased things", (t) => {
  t.deepEqual(errorsOf(`${BASICS}erased five : Nat\nfive = 5\nerased six : Nat\nsix = Succ five\np : six = 6\np = _\n`), []);
});

test("a proof of an equation keeps nothing", (t) => {
  const source = `${BASICS}plusZero : (n : Nat) -> plus n 0 = n\nplusZero Zero = _\nplusZero (Succ k) = plusZero k\n`;
  t.is(modesOf(source, "Main.plusZero"), "E");
});

test("a kept parameter stays, and an axiom's parameters stay", (t) => {
  const source = `${BASICS}f : (kept a : Nat) -> Nat -> Nat\nf a b = 0\naxiom g : Nat -> Nat\n`;
  t.is(modesOf(source, "Main.f"), "RE");
  t.is(modesOf(source, "Main.g"), "R");
});

const LIBRARY = `${BASICS}
first : Nat -> Nat -> Nat
first a b = a

Operation : Type
Operation = Nat -> Nat -> Nat

synonym : Operation
synonym = \\a b. a

ignore : (Nat -> Nat) -> Nat -> Nat
ignore f n = n

apply : (Nat -> Nat -> Nat) -> Nat
apply f = f 1 2

operations : List (Nat -> Nat -> Nat)
operations = Cons first Nil

data Box : Type where
  Wrap of (unread : Nat) (function : Nat -> Nat)
`;

const clients = {
  "passes an imported function where a kept arrow is expected": ["Nat", "apply first", "1"],
  "passes its own function, which needs its arguments": ["Nat", "apply plus", "3"],
  "gives an imported function the type of a synonym": ["Nat", "let f : Operation = first in let g : Operation = plus in g (f 1 2) (synonym 3 4)", "4"],
  "adds to an imported list of functions": ["Nat", "case Cons plus operations of { Cons f (Cons g Nil) -> f (g 1 2) 5; _ -> 0 }", "6"],
  "puts an imported function in a list": ["Nat", "case (Cons first (Cons plus Nil) : List Operation) of { Cons f _ -> f 8 9; Nil -> 0 }", "8"],
  "reads a field that the library never reads": ["Nat", "case Wrap 3 Succ of Wrap n f -> f n", "4"],
  "passes a function that the library never calls": ["Nat", "ignore Succ 2", "2"],
};

for (const [name, [type, body, value]] of Object.entries(clients)) {
  test(`a client ${name}`, (t) => {
    const sources = { Library: LIBRARY, Main: `import Library\nmain : ${type}\nmain = ${body}\n` };
    t.is(modesOf(sources, "Library.first"), "RE");
    t.deepEqual(run(sources), { value });
  });
}

test("an arrow that is marked erased in a synonym can be used at a type argument", (t) => {
  const library = `${BASICS}Constant : Type\nConstant = (erased n : Nat) -> Nat\nid : {a : Type} -> a -> a\nid x = x\n`;
  const client = "seven : Constant\nseven = id (\\n. 7)\nmain : Nat\nmain = case Cons seven Nil of { Cons f fs -> id f 1; Nil -> 0 }\n";
  t.deepEqual(run({ Library: library, Main: `import Library\n${client}` }), { value: "7" });
  t.deepEqual(run(library + client), { value: "7" });
  t.regex(errorsOf({ Library: library, Main: "import Library\nbad : Constant\nbad = \\n. n\n" })[0].message, /needed at run time/);
});

const sizeClient = (binder) => `import Library\nsize : ${binder} Vec Bool (Succ n) -> Nat\nsize (VCons {k} x xs) = k\n`;

test("a client gets an erased inferable field from the index", (t) => {
  const main = "main : Nat\nmain = size (VCons True (VCons True (VCons True VNil)))\n";
  t.deepEqual(run({ Library: BASICS, Main: sizeClient("{n : Nat} ->") + main }), { value: "2" });
});

test("a client that has no index either is told how to keep the field", (t) => {
  const client = sizeClient("[n : Nat] =>");
  const errors = errorsOf({ Library: BASICS, Main: client });
  t.is(errors.length, 1);
  t.regex(errors[0].message, /of `VCons` is erased in module Library, but it is needed at run time/);
  t.regex(errors[0].notes[1], /mark the field `kept`/);
  t.deepEqual(errorsOf({ Library: BASICS.replace("{n : Nat}", "{kept n : Nat}"), Main: client }), []);
});

test("using a declaration, or adding an unrelated one, changes no line of the certificate", (t) => {
  const lines = (source) => elaborate(source).products[0].certificate.split("\n");
  const after = new Set(lines(`${LIBRARY}other : Nat -> Nat\nother n = plus (apply plus) (ignore Succ (first n n))\n`));
  t.deepEqual(lines(LIBRARY).filter((line) => !after.has(line)), []);
});
