// What a compiled module offers: its entry points, the datatypes in their types, and those datatypes' constructors.
import { localName } from "../../kernel/globals.js";
import { constantOf } from "../erasure/program.js";
import { forEachNode, type Known } from "./code.js";
import type { Layout } from "./layout.js";
import { Names } from "./names.js";
import { reachable } from "./optimise.js";
import { arrowsOf, type Shape, type Shapes } from "./shapes.js";

export interface ExportedDefinition {
  readonly name: string;
  readonly known: Known;
  readonly shape: Shape;
  /** Whether it is a plain value. A constant that may fail or diverge is a function of no arguments instead. */
  readonly isValue: boolean;
}

export interface Interface {
  readonly definitions: readonly ExportedDefinition[];
  /** The exported name of each datatype. */
  readonly datatypes: ReadonlyMap<string, string>;
  readonly constructors: ReadonlyMap<Layout, string>;
}

/** Whether a function's own parameters are the ones that JavaScript passes for these arrows. */
export function takesExactly({ keeps }: Known, arrows: readonly { readonly from: Shape }[]): boolean {
  return keeps.length === arrows.length && arrows.every(({ from }, i) => keeps[i] === (from.kind !== "nothing"));
}

/** Gives out short names, and qualified ones where those are taken. */
function namer(): (name: string) => string {
  // A module that exports `then` would be taken for a promise by `import()`.
  const taken = new Set(["then"]);
  return (name) => {
    let chosen = taken.has(localName(name)) ? name.replaceAll(".", "_") : localName(name);
    while (taken.has(chosen)) chosen += "_";
    taken.add(chosen);
    return chosen;
  };
}

function mayReachAssumption(known: Known, globals: ReadonlyMap<string, Known>): boolean {
  let found = false;
  for (const { body } of reachable([{ kind: "known", callee: known }], globals)) {
    forEachNode(body, (node) => (found ||= node.kind === "fail" && node.cause === "assumption"));
  }
  return found;
}

function datatypesIn(shapes: Shapes, roots: readonly Shape[]): Set<string> {
  const found = new Set<string>();
  const visit = (shape: Shape): void => {
    if (shape.kind === "function") [shape.from, shape.to].forEach(visit);
    if (shape.kind !== "data") return;
    shape.args.forEach(visit);
    if (found.has(shape.name)) return;
    found.add(shape.name);
    for (const layout of shapes.layouts.constructorsOf(shape.name)) shapes.fieldsOf(layout, shape.args).forEach(visit);
  };
  roots.forEach(visit);
  return found;
}

export function interfaceOf(shapes: Shapes, globals: ReadonlyMap<string, Known>): Interface {
  const { layouts } = shapes;
  const { entries, checked } = layouts.program;
  const [valueName, typeName] = [namer(), namer()];
  const definitions = entries.map((entry): ExportedDefinition => {
    const { type, effect } = constantOf(checked, entry)!;
    const known = globals.get(entry)!;
    const shape = shapes.of(type, new Names());
    const isValue = arrowsOf(shape).arrows.length === 0 && effect === "total" && !mayReachAssumption(known, globals);
    return { name: valueName(entry), known, shape, isValue };
  });
  const found = datatypesIn(shapes, definitions.map(({ shape }) => shape));
  // The module's own datatypes come last, and have the first claim to their names.
  const datatypes = [...layouts.datatypes.keys()].filter((name) => found.has(name)).reverse();
  const constructors = datatypes.flatMap((name) => layouts.constructorsOf(name));
  return {
    definitions,
    datatypes: new Map(datatypes.map((name) => [name, typeName(name)] as const).reverse()),
    constructors: new Map(constructors.map((layout) => [layout, valueName(layout.name)])),
  };
}
