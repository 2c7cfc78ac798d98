// Small edits to real modules. Whatever they do to a program, the answer is a certificate or an error in the source.
import { readFileSync } from "node:fs";
import test from "ava";
import fc from "fast-check";
import { LIBRARY_SOURCES } from "../../dist/elaborator/library.js";
import { compile } from "../../dist/elaborator/project/compile.js";
import { parseHeader } from "../../dist/surface/parser.js";

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 25), endOnFailure: true };

const loaded = new Map();

function compileText(name, text, imports) {
  for (const imported of imports.filter((module) => !loaded.has(module))) {
    const source = LIBRARY_SOURCES.get(imported);
    loaded.set(imported, compileText(imported, source, importsOf(source)).product.loaded);
  }
  return compile(name, text, new Map(imports.map((module) => [module, loaded.get(module)])), { fuel: 500 });
}

const importsOf = (text) => parseHeader(text).imports.map(({ module }) => module.text);

const example = (name) => readFileSync(new URL(`../../surface/examples/${name}.jn`, import.meta.url), "utf8");
const SOURCES = {
  ...Object.fromEntries(["Adder", "Lambda", "RunLength", "SearchTree"].map((name) => [name, example(name)])),
  ...Object.fromEntries(["Std.Fin", "Std.Vec"].map((name) => [name, LIBRARY_SOURCES.get(name)])),
};

for (const [name, source] of Object.entries(SOURCES)) {
  // Words and the text between them, in turn. A word is replaced by another from nearby, so most edits still parse.
  const pieces = source.replace(/^(--|module |import ).*/gm, "").split(/(\w+)/);
  const header = source.match(/^import .*\n/gm).join("");
  const edit = fc.tuple(fc.noBias(fc.nat({ max: (pieces.length - 3) / 2 })), fc.integer({ min: -12, max: 12 }));

  test(`no edit of ${name} causes an internal error`, (t) => {
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const edited = [...pieces];
      for (const [word, distance] of edits) edited[2 * word + 1] = pieces[2 * (word + distance) + 1] ?? "_";
      const { diagnostics, product } = compileText(name, header + edited.join(""), importsOf(source));
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      t.deepEqual(errors.filter(({ message }) => message.includes("internal")), []);
      t.is(product === undefined, errors.length > 0);
    }), SETTINGS);
  });
}
