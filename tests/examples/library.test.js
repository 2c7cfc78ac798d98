import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { inRepository, project } from "../cli/project.js";

const read = (path) => readFileSync(inRepository(path), "utf8");
const MODULES = readdirSync(inRepository("surface/library/Std")).map((file) => file.slice(0, -".jn".length));
const distinct = (names) => [...new Set(names)].sort();

/** The definitions, datatypes and constructors of a module. */
function declared(module) {
  const text = read(`surface/library/Std/${module}.jn`);
  const definitions = [...text.matchAll(/^(?:data (\S+)|(\S+) :(?!:))/gm)].map(([, datatype, name]) => datatype ?? name);
  const blocks = [...text.matchAll(/^data .*\n((?: .*\n)*)/gm)];
  const constructors = blocks.flatMap(([, block]) => block.match(/(?<=^ {2})\S+/gm) ?? []);
  return distinct([...definitions, ...constructors].map((name) => name.replace(/^\((.*)\)$/, "$1")));
}

test("the manual lists exactly the names of each module", (t) => {
  const sections = [...read("docs/library.md").matchAll(/^### Std\.(\w+)\n([^#]*)/gm)];
  t.deepEqual(sections.map(([, module]) => module).sort(), MODULES.toSorted());
  for (const [, module, text] of sections) {
    t.deepEqual(distinct([...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name)), declared(module), module);
  }
});

test("no two modules share a name", (t) => {
  const names = MODULES.flatMap(declared).sort();
  t.deepEqual(names, distinct(names));
});

// A lemma pins down some of a function. These pin down the rest: edge cases, the order of arguments, and fixities.
const FACTS = [
  "2 + 3 * 4 - 1 - 1 = 12", "3 - 5 = 0", "pred 0 = 0", "17 / 5 = 3", "17 % 5 = 2", "7 / 0 = 0", "7 % 0 = 7",
  "min 2 3 = 2", "max 2 3 = 3", "3 > 2 && 2 <= 2 = True", "2 > 2 || 1 == 2 = False", "True || True && False = True",
  "xor True True = False", "isYes (decOr (decEqNat 1 2) (decNot (decEqBool True False))) = True",
  "fromMaybe 0 (orElse (Just 1) (Just 2)) = 1", "maybe 0 Succ (mapJust pred (Just 5)) = 5", "uncurry (-) (swap (Pair 1 3)) = 2",
  "reverse digits = 3 :: 2 :: 1 :: Nil", "filter (\\n. n > 1) digits = drop 1 digits", "take 5 digits = digits",
  "foldr (-) 0 digits = 1", "foldl (-) 10 digits = 4", "sum (concat (replicate 2 digits)) = 12", "count ((==) 2) digits = 1",
  "nth 2 digits = Just 3", "nth 3 digits = Nothing", "zip digits (True :: Nil) = Pair 1 True :: Nil",
  "all ((<=) 2) digits = False", "any ((<=) 2) digits = True", "isYes (decEqList decEqNat digits (snoc digits 4)) = False",
  "vecToList (tabulate 3 finToNat) = 0 :: 1 :: 2 :: Nil", "vhead (vtail (vzipWith (*) (listToVec digits) (vreplicate 3 2))) = 4",
  "natToBin 5 = BOne (BTwo BZero)", "binToNat (binTimes (natToBin 12) (natToBin 11)) = 132",
];

test("all modules can be imported together, and compute what they should", (t) => {
  const lines = [
    ...MODULES.map((module) => `import Std.${module}`),
    "digits : List Nat\ndigits = 1 :: 2 :: 3 :: Nil",
    ...FACTS.map((fact, i) => `fact${i} : ${fact}\nfact${i} = _`),
  ];
  const { status, stderr } = project(t, { "Facts.jn": lines.join("\n") }).elab("Facts.jn");
  t.is(status, 0, stderr);
});
