// What type checking hands to erasure inference: a module in the kernel's syntax, with every R or E still open.
import type { Declaration } from "../kernel/terms.js";
import type { Span } from "../surface/diagnostic.js";
import type { Pin } from "../surface/syntax.js";

/**
 * What the source says about a node. It is an extra property `source` of the node, which the kernel never sees.
 * Variable and global references, applications' arguments, binders, fields, lets, cases, casts and members carry one.
 */
export interface Source {
  readonly span: Span;
  /** On a binder, field, let or member that the user marked. */
  readonly pin?: Pin;
  /** On a binder, field or argument that the source may leave out. */
  readonly inferable?: boolean;
  /** On a field that the source never shows: the equation behind an index. */
  readonly hidden?: boolean;
}

export function sourceOf(node: object): Source | undefined {
  return (node as { source?: Source }).source;
}

export type Module = Readonly<{ name: string; imports: readonly string[]; declarations: readonly Declaration[] }>;

/**
 * Every mode is I or R, and R means "R or E". That holds in bare terms too, even for an imported arrow that is E.
 * Terms are a graph: a closed term or a coercion may be shared, and walking it as a tree may take exponential time.
 */
export type CoreModule = Module;
