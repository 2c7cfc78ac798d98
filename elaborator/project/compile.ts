// One module, from text to certificate.
import type { Diagnostic } from "../../surface/diagnostic.js";
import { parseModule } from "../../surface/parser.js";
import type { Module } from "../../surface/syntax.js";
import type { CoreModule } from "../core.js";
import { elaborateModule, type LoadedModule } from "../module.js";
import { hasErrors, inSourceOrder, type GraphNode } from "./graph.js";
import { withImplied } from "./naming.js";

export interface CompileOptions {
  readonly fuel?: number;
  readonly progress?: (done: number, total: number) => void;
}

export interface Product {
  readonly syntax: Module;
  readonly core: CoreModule;
  readonly loaded: LoadedModule;
  readonly certificate: string;
}

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  readonly product?: Product;
}

/** Where an import is lacking, only syntax errors are reported: any other could be a false one. */
export function compile(
  name: string,
  text: string,
  imports: ReadonlyMap<string, LoadedModule> | undefined,
  options: CompileOptions,
): Compiled {
  const { module: parsed, diagnostics: syntaxErrors } = parseModule(text);
  const syntax = withImplied(parsed, text);
  const lostImport = syntax.declarations.some(
    ({ kind, span }) => kind === "broken" && /^import\b/.test(text.slice(span.start, span.start + 7)),
  );
  if (!imports || lostImport) return { diagnostics: syntaxErrors };
  const { diagnostics: found, result } = elaborateModule(name, syntax, imports, options);
  const diagnostics = inSourceOrder([...syntaxErrors, ...found]);
  return result && !hasErrors(diagnostics) ? { diagnostics, product: { syntax, ...result } } : { diagnostics };
}

/** Compiles a whole graph in this thread, with no cache. The results are in the order of the nodes. */
export function compileGraph(nodes: readonly GraphNode[], options: CompileOptions, compileOne = compile): Compiled[] {
  const results: Compiled[] = [];
  for (const { unit, imports, diagnostics } of nodes) {
    const loaded = new Map<string, LoadedModule>();
    for (const imported of imports) {
      const { product } = results[imported.index];
      if (product) loaded.set(imported.unit.name, product.loaded);
    }
    const ready = loaded.size === imports.length && !hasErrors(diagnostics);
    const compiled = compileOne(unit.name, unit.text, ready ? loaded : undefined, options);
    results.push({ ...compiled, diagnostics: inSourceOrder([...diagnostics, ...compiled.diagnostics]) });
  }
  return results;
}
