// What JavaScript sees of a type. The `.d.ts` and the checks on arguments are both made from this.
import type { Bare } from "../../kernel/bare.js";
import type { DatatypeEntry } from "../../kernel/globals.js";
import { isKind } from "../erasure/boundary.js";
import { headOf } from "../erasure/program.js";
import type { Layout, Layouts } from "./layout.js";
import { nameAfter, Names } from "./names.js";

export type Shape =
  /** `nothing` is a type or a proof; `unknown` is a type that depends on a value. */
  | { readonly kind: "number" | "boolean" | "nothing" | "unknown" }
  | { readonly kind: "variable"; readonly name: string }
  /** With an argument for each parameter that is a type. */
  | { readonly kind: "data"; readonly name: string; readonly args: readonly Shape[] }
  /** One arrow. `generic` is the type variable that it binds, if any. */
  | { readonly kind: "function"; readonly name: string; readonly generic?: string; readonly from: Shape; readonly to: Shape };

const UNKNOWN: Shape = { kind: "unknown" };
const NOTHING: Shape = { kind: "nothing" };

/** A computed type may be very large, or endless under an opt-out. What lies beyond this many nodes is unknown. */
const LARGEST_SHAPE = 2000;

export class Shapes {
  #budget = 0;

  constructor(readonly layouts: Layouts) {}

  /** `names` hands out the names of type variables. */
  of(type: Bare, names: Names, scope: readonly Shape[] = []): Shape {
    this.#budget = LARGEST_SHAPE;
    return this.#shape(type, names, scope);
  }

  /** For each parameter of a datatype, whether it is a type. */
  genericParameters(datatype: string): boolean[] {
    const { checked } = this.layouts.program;
    return (checked.lookup(datatype) as DatatypeEntry).parameters.map((type) => isKind(headOf(checked, type)));
  }

  /** The shapes of a constructor's kept fields, given those of the datatype's arguments. */
  fieldsOf(layout: Layout, args: readonly Shape[], names = new Names()): Shape[] {
    let next = 0;
    const parameters = this.genericParameters(layout.datatype).map((isGeneric) => (isGeneric ? args[next++] : UNKNOWN));
    const { fields } = this.layouts.entryOf(layout.name);
    return layout.kept.map((i) => this.of(fields[i].type, names, [...parameters, ...fields.slice(0, i).map(() => UNKNOWN)]));
  }

  #shape(type: Bare, names: Names, scope: readonly Shape[]): Shape {
    if (this.#budget-- <= 0) return UNKNOWN;
    const { checked } = this.layouts.program;
    const { former, parts } = headOf(checked, type);
    switch (former.kind) {
      case "type": case "eq": case "lt": return NOTHING;
      case "var": return scope[scope.length - 1 - former.index];
      // A family of types is taken as one type, whatever it is applied to.
      case "app": return this.#shape(parts[0], names, scope);
      case "lam": return this.#shape(parts[0], names, [...scope, UNKNOWN]);
      case "data": {
        const kind = this.layouts.representationOf(former.name);
        if (kind !== "object") return { kind };
        const generic = this.genericParameters(former.name);
        return { kind: "data", name: former.name, args: parts.filter((_, i) => generic[i]).map((arg) => this.#shape(arg, names, scope)) };
      }
      case "pi": {
        const domain = parts[0].former;
        const name = (former.hint ?? "_") === "_" && domain.kind === "data" ? nameAfter(domain.name) : former.hint ?? "_";
        const generic = isKind(headOf(checked, parts[0])) ? names.fresh(name) : undefined;
        const from = former.mode === "R" ? this.#shape(parts[0], names, scope) : NOTHING;
        const to = this.#shape(parts[1], names, [...scope, generic === undefined ? UNKNOWN : { kind: "variable", name: generic }]);
        return { kind: "function", name, generic, from, to };
      }
      case "global": case "con": case "fix": case "case": case "box": case "abort": return UNKNOWN;
    }
  }
}

/** The arrows that a shape starts with, and what follows them. */
export function arrowsOf(shape: Shape): { arrows: Extract<Shape, { kind: "function" }>[]; result: Shape } {
  const arrows = [];
  for (; shape.kind === "function"; shape = shape.to) arrows.push(shape);
  return { arrows, result: shape };
}
