// The table `$shapes`, by which a compiled module checks the values that JavaScript hands to it.
import { localName } from "../../kernel/globals.js";
import type { Shape, Shapes } from "./shapes.js";

/** A nested datatype has ever larger instances. Those whose arguments have more nodes than this go unchecked. */
const LARGEST_INSTANCE = 24;

function sizeOf(shape: Shape): number {
  if (shape.kind === "function") return 1 + sizeOf(shape.from) + sizeOf(shape.to);
  return shape.kind === "data" ? shape.args.reduce((size, arg) => size + sizeOf(arg), 1) : 1;
}

function keyOf(shape: Shape): string {
  switch (shape.kind) {
    case "number": case "boolean": return shape.kind;
    case "nothing": case "unknown": case "variable": return "any";
    case "function": return `(${keyOf(shape.from)} -> ${keyOf(shape.to)})`;
    case "data": return sizeOf(shape) > LARGEST_INSTANCE ? "any" : `(${[shape.name, ...shape.args.map(keyOf)].join(" ")})`;
  }
}

export const needsCheck = (shape: Shape) => keyOf(shape) !== "any";

export class Checks {
  readonly #indices = new Map<string, number>();
  readonly #rows: string[] = [];

  constructor(readonly shapes: Shapes) {}

  indexOf(shape: Shape): number {
    const key = keyOf(shape);
    let index = this.#indices.get(key);
    if (index === undefined) {
      index = this.#rows.push("") - 1;
      this.#indices.set(key, index);
      this.#rows[index] = key === "any" ? `{ kind: "any" }` : this.#row(shape);
    }
    return index;
  }

  /** Undefined if nothing is checked. */
  table(): string | undefined {
    return this.#rows.length === 0 ? undefined : `const $shapes = [\n${this.#rows.map((row) => `  ${row},\n`).join("")}];`;
  }

  #row(shape: Shape): string {
    if (shape.kind === "function") return `{ kind: "function", from: ${this.indexOf(shape.from)}, to: ${this.indexOf(shape.to)} }`;
    if (shape.kind !== "data") return `{ kind: "${shape.kind}" }`;
    const cases = this.shapes.layouts.constructorsOf(shape.name).map((layout) => {
      const steps = this.shapes.fieldsOf(layout, shape.args).flatMap((field, i) => {
        if (!needsCheck(field)) return [];
        const operands = `value.${layout.keys[i]}, $shapes[${this.indexOf(field)}]`;
        return [field.kind === "data" ? `pending.push(${operands});` : `$checkPlain(${operands}, place);`];
      });
      return [`case ${JSON.stringify(layout.tag)}:`, ...[...steps, "return true;"].map((step) => `  ${step}`)];
    });
    const body = ["switch (value?.tag) {", ...[...cases.flat(), "default:", "  return false;"].map((line) => `  ${line}`), "}"];
    const head = `{ kind: "data", name: ${JSON.stringify(localName(shape.name))}, passed: undefined, visit(value, pending, place) {`;
    return [head, ...body.map((line) => `    ${line}`), "  } }"].join("\n");
  }
}
