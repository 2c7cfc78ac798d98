// `joinery/elaborator`: sources in, certificates out. It touches no file and imports nothing from Node.
import { NOWHERE } from "../surface/diagnostic.js";
import { LIBRARY_SOURCES } from "./library.js";
import { compile, compileGraph } from "./project/compile.js";
import { isStackOverflow } from "./project/errors.js";
import { buildGraph, errorAt, type Unit, type Unresolved } from "./project/graph.js";
import { misnamed, nameModule, readHeader } from "./project/naming.js";
import { toMessage, type Message } from "./project/positions.js";

export type { Message, Place, Position } from "./project/positions.js";

export interface ElaborateOptions {
  /** How many steps the prover may take for one equation, as with `elab --fuel`. */
  readonly fuel?: number;
}

export interface Elaboration {
  /** Whether no module has an error. */
  readonly ok: boolean;
  /** By module name, the text of the certificate of each module that has no error, the library's included. */
  readonly certificates: Readonly<Record<string, string>>;
  /** Errors and warnings: imports before their importers, and in source order within a module. */
  readonly diagnostics: readonly Message[];
}

function toUnit(key: string, source: string): Unit {
  if (typeof source !== "string") throw new TypeError(`the source of ${key} is not a string`);
  const text = source.replace(/^\uFEFF/, "");
  const header = readHeader(text);
  return { path: key, text, header, ...nameModule(header, key, header.name?.text === key) };
}

const compileWithinStack: typeof compile = (...args) => {
  try {
    return compile(...args);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const notes = ["the `elab` command, or a worker thread with a larger stack, can check it"];
    return {
      diagnostics: [errorAt(NOWHERE, "this module has a term that is nested too deeply for the stack", notes)],
    };
  }
};

/**
 * Checks modules and makes their certificates, which are the same as `elab` writes and which the kernel has accepted.
 * A fault in a source is a diagnostic, never an exception.
 *
 * @param sources The text of each module, by its name. They may import each other and the standard library.
 */
export function elaborate(sources: Readonly<Record<string, string>>, { fuel }: ElaborateOptions = {}): Elaboration {
  if (Object.prototype.toString.call(sources) !== "[object Object]") {
    throw new TypeError("the sources are an object that maps module names to texts");
  }
  if (fuel !== undefined && !(Number.isSafeInteger(fuel) && fuel > 0)) throw new TypeError("the fuel is a whole number above 0");
  const roots = Object.entries(sources).map(([key, text]) => toUnit(key.normalize("NFC"), text));
  const units = new Map(roots.map((unit) => [unit.path, unit]));

  const nodes = buildGraph(roots, (name): Unit | Unresolved => {
    const standard = LIBRARY_SOURCES.get(name);
    const unit = units.get(name) ?? (standard === undefined ? undefined : toUnit(name, standard));
    if (!unit) return { message: `cannot find the module \`${name}\``, notes: [] };
    units.set(name, unit);
    return unit.name === name ? unit : misnamed(name, "the source of that name", unit.name);
  });
  const texts = nodes.map(({ unit }) => unit);
  const results = compileGraph(nodes, { fuel }, compileWithinStack);
  return {
    ok: results.every(({ product }) => product),
    certificates: Object.fromEntries(
      results.flatMap(({ product }, index) => (product ? [[texts[index].name, product.certificate]] : [])),
    ),
    diagnostics: results.flatMap(({ diagnostics }, index) => diagnostics.map((found) => toMessage(found, texts[index], texts))),
  };
}
