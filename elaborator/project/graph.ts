// The module graph: what the roots import, in an order that depends only on the modules' names and imports.
import { NOWHERE, SourceError, type Diagnostic, type Span } from "../../surface/diagnostic.js";
import type { Module } from "../../surface/syntax.js";
import type { SourceText } from "./positions.js";

export type Header = Pick<Module, "name" | "imports">;

/** A source, under the name it is to have. One source under one name is always the same object. */
export interface Unit extends SourceText {
  readonly header: Header;
  /** What is wrong with its name. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Why an import has no module. */
export interface Unresolved {
  readonly message: string;
  readonly notes: readonly string[];
}

export interface GraphNode {
  readonly unit: Unit;
  /** Its place in dependency order. */
  readonly index: number;
  readonly imports: readonly GraphNode[];
  readonly diagnostics: readonly Diagnostic[];
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === "error");

export const inSourceOrder = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.toSorted((left, right) => left.span.start - right.span.start);

export const errorAt = (span: Span, message: string, notes: readonly string[] = []): Diagnostic =>
  new SourceError(span, message, notes).diagnostic;

export const nameSpan = (header: Header): Span => header.name?.span ?? NOWHERE;

export const compareText = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);

interface Visit {
  readonly unit: Unit;
  readonly imports: Set<GraphNode>;
  readonly diagnostics: Diagnostic[];
  /** The import to follow next. */
  next: number;
}

/** Every module that the roots reach, each after its imports. A missing module, a cycle and a shared name are diagnostics. */
export function buildGraph<U extends Unit>(
  roots: readonly U[],
  resolve: (name: string, importer: U) => U | Unresolved,
): GraphNode[] {
  const nodes = new Map<Unit, GraphNode>();
  const owners = new Map<string, Unit>();
  const path: (Visit & { readonly unit: U })[] = [];

  function enter(unit: U): void {
    const diagnostics = [...unit.diagnostics];
    const owner = owners.get(unit.name);
    if (owner) {
      diagnostics.push(errorAt(nameSpan(unit.header), `two modules are named \`${unit.name}\``, [`the other is ${owner.path}`]));
    }
    else owners.set(unit.name, unit);
    path.push({ unit, imports: new Set(), diagnostics, next: 0 });
  }

  function cycle(from: number): Unresolved {
    const [first, ...rest] = [...path.slice(from), path[from]].map(({ unit }) => `\`${unit.name}\``);
    return { message: "this import closes a cycle", notes: [`${first} imports ${rest.join(", which imports ")}`] };
  }

  function follow(visit: Visit & { readonly unit: U }): void {
    const { text, span } = visit.unit.header.imports[visit.next].module;
    let found = resolve(text, visit.unit);
    if ("header" in found) {
      const node = nodes.get(found);
      const open = node ? -1 : path.findIndex(({ unit }) => unit === found);
      if (node) visit.imports.add(node);
      else if (open >= 0) found = cycle(open);
      else return enter(found);
    }
    if ("message" in found) visit.diagnostics.push(errorAt(span, found.message, found.notes));
    visit.next += 1;
  }

  for (const root of roots.toSorted((left, right) => compareText(left.name, right.name) || compareText(left.path, right.path))) {
    if (!nodes.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const { unit, imports, diagnostics, next } = visit;
      if (next < unit.header.imports.length) follow(visit);
      else {
        nodes.set(unit, { unit, index: nodes.size, imports: [...imports], diagnostics });
        path.pop();
      }
    }
  }
  return [...nodes.values()];
}
