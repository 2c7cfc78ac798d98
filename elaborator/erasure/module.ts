// Erasure inference for one module. Its imports' marks are fixed, and whatever a client could supply or inspect is kept.
import type { CheckedModule } from "../../kernel/environment.js";
import type { Diagnostic } from "../../surface/diagnostic.js";
import type { CoreModule, Module } from "../core.js";
import { Inference } from "./inference.js";
import type { Marks } from "./marks.js";

interface Solution {
  readonly module: Module;
  readonly marks: Marks;
  readonly errors: readonly Diagnostic[];
}

export function solveModule(core: CoreModule, imports: readonly CheckedModule[]): Solution {
  const inference = new Inference(imports, { hasClients: true });
  const declarations = core.declarations.map((declaration) => inference.add(declaration));
  const errors = inference.finish();
  return { module: { name: core.name, imports: core.imports, declarations }, marks: inference.marks, errors };
}

interface Inferred {
  readonly module: Module;
  readonly diagnostics: Diagnostic[];
  /** The definitions that need, at run time, a field that an import has erased. */
  readonly lacking: readonly string[];
}

/** The module with its least marks. If there are diagnostics, which are all errors, the kernel would refuse it. */
export function inferModule(core: CoreModule, imports: readonly CheckedModule[]): Inferred {
  const { module, marks, errors } = solveModule(core, imports);
  const lacking = marks.conflicts.flatMap((clause) => {
    const [{ head, home }] = marks.derivation(clause);
    const owner = marks.owner(head)!;
    return owner.role === "field" && owner.home.imported ? [home.name] : [];
  });
  // The type checker copies subterms, so one fault may have been met several times.
  const distinct = new Map<string, Diagnostic>();
  for (const { severity, message, span, notes, related } of errors) {
    distinct.set(`${span.start} ${span.end} ${message}`, { severity, message, span, notes, related });
  }
  return { module, lacking, diagnostics: [...distinct.values()].sort((a, b) => a.span.start - b.span.start) };
}
