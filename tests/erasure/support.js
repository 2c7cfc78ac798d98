// From source texts to solved programs, in this process.
import { readFileSync } from "node:fs";
import { exportsOf, mainOf, solveProgram, unitsOf } from "../../dist/elaborator/erasure/program.js";
import { reportOn } from "../../dist/elaborator/erasure/report.js";
import { evaluate } from "../../dist/elaborator/javascript/evaluate.js";
import { compileProgram } from "../../dist/elaborator/javascript/module.js";
import { scriptOf } from "../../dist/elaborator/javascript/script.js";
import { compile } from "../../dist/elaborator/project/compile.js";

export const program = (name) => readFileSync(new URL(`programs/${name}.jn`, import.meta.url), "utf8");

export const BASICS = program("Basics");

/** `sources` is one text, or an object of texts by module name in which imports come first. A text sees all before it. */
export function elaborate(sources) {
  const loaded = new Map();
  const products = [];
  for (const [name, text] of Object.entries(typeof sources === "string" ? { Main: sources } : sources)) {
    const { diagnostics, product } = compile(name, text, new Map(loaded), {});
    if (product === undefined) return { errors: diagnostics.filter(({ severity }) => severity === "error"), text };
    loaded.set(name, product.loaded);
    products.push(product);
  }
  return { errors: [], products };
}

export function load(sources) {
  const { errors, text, products } = elaborate(sources);
  if (errors.length > 0) {
    const lines = errors.map(({ message, span, notes }) => `${message}, at: ${text.slice(span.start, span.end)}\n${notes.join("\n")}`);
    throw new Error(`${lines.join("\n")}\nin\n${text}`);
  }
  return unitsOf(products.map(({ core, loaded }) => ({ core, checked: loaded.checked })));
}

/** The items of `elab erasure`, by their short names. */
export function report(sources) {
  const units = load(sources);
  const main = mainOf(units.at(-1));
  const { declarations } = reportOn(units, solveProgram(units, main === undefined ? exportsOf(units.at(-1)) : [main]));
  return Object.fromEntries(declarations.map((item) => [item.name.split(".").at(-1), item]));
}

/** Marks as a word: R, E or I for each. */
export const letters = (marked) => marked.map(({ mark }) => ({ kept: "R", erased: "E", irrelevant: "I" })[mark]).join("");

export const scriptFor = (units, numbers = [], options = {}) =>
  scriptOf(solveProgram(units, [mainOf(units.at(-1))], options), numbers, new Map());

export const run = (sources, numbers, options) => evaluate(scriptFor(load(sources), numbers, options));

export const compileUnits = (units, options) => compileProgram(solveProgram(units, exportsOf(units.at(-1)), options));

export const importText = (javascript) => import(`data:text/javascript;base64,${Buffer.from(javascript).toString("base64")}`);

/** The compiled module, both as text and imported. */
export async function compiled(sources, options) {
  const texts = compileUnits(load(sources), options);
  return { ...texts, module: await importText(texts.javascript) };
}
