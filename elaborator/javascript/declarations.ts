// The `.d.ts` of a compiled module.
import { constantOf } from "../erasure/program.js";
import { type ExportedDefinition, type Interface, takesExactly } from "./interface.js";
import type { Layout } from "./layout.js";
import { exportName, Names } from "./names.js";
import { arrowsOf, type Shape, type Shapes } from "./shapes.js";

const angled = (items: readonly string[]) => (items.length === 0 ? "" : `<${items.join(", ")}>`);

/** `export { local as exported, … };` */
export function exportList(pairs: Iterable<readonly [exported: string, local: string]>): string {
  const lines = [...pairs].map(([exported, local]) => `  ${local === exported ? local : `${local} as ${exportName(exported)}`},\n`);
  return `export {\n${lines.join("")}};`;
}

export function writeDeclarations(shapes: Shapes, offered: Interface): string[] {
  const writer = new DeclarationWriter(shapes, offered);
  return [
    ...[...offered.datatypes.keys()].map((name) => writer.datatype(name)),
    ...offered.definitions.map((definition) => writer.definition(definition)),
    exportList(writer.locals),
  ];
}

class DeclarationWriter {
  /** By exported name. A type and a value of one name share their identifier, and so their export. */
  readonly locals = new Map<string, string>();
  readonly #names = new Names();

  constructor(readonly shapes: Shapes, readonly offered: Interface) {
    const { datatypes, constructors, definitions } = offered;
    for (const name of [...datatypes.values(), ...constructors.values(), ...definitions.map((definition) => definition.name)]) {
      if (!this.locals.has(name)) this.locals.set(name, this.#names.fresh(name));
    }
  }

  datatype(name: string): string {
    const { layouts } = this.shapes;
    const names = new Names(this.#names);
    const isGeneric = this.shapes.genericParameters(name);
    const generics = layouts.datatypes.get(name)!.parameters.filter((_, i) => isGeneric[i]).map((p) => names.fresh(p.name));
    const args = generics.map((generic): Shape => ({ kind: "variable", name: generic }));
    const self = this.#type({ kind: "data", name, args });
    const constructors = layouts.constructorsOf(name).map((layout) => {
      const fields = this.shapes.fieldsOf(layout, args, names).map((shape, i) => ({ name: layout.keys[i], shape }));
      return { layout, fields: fields.filter(({ shape }) => shape.kind !== "nothing") };
    });
    const variants = constructors.map(({ layout, fields }) => `\n  | ${this.#object(layout, fields)}`);
    const makers = constructors.map(({ layout, fields }) => {
      const local = this.locals.get(this.offered.constructors.get(layout)!);
      if (fields.length === 0) return `declare const ${local}: ${this.#object(layout, [])};`;
      return `declare function ${local}${angled(generics)}(${this.#parameters(fields)}): ${self};`;
    });
    return [`type ${self} =${variants.join("") || " never"};`, ...makers].join("\n");
  }

  definition({ name, known, isValue }: ExportedDefinition): string {
    // Type variables must not hide the datatypes, so they are named again here.
    const shape = this.shapes.of(constantOf(this.shapes.layouts.program.checked, known.name)!.type, new Names(this.#names));
    const local = this.locals.get(name);
    if (isValue) return `declare const ${local}: ${this.#type(shape)};`;
    const { arrows, result } = arrowsOf(shape);
    const generics = arrows.flatMap(({ generic }) => generic ?? []);
    const passed = arrows.filter(({ from }) => from.kind !== "nothing");
    const named = takesExactly(known, arrows) ? known.parameters : passed;
    const parameters = passed.map(({ from }, i) => ({ name: named[i].name, shape: from }));
    return `declare function ${local}${angled(generics)}(${this.#parameters(parameters)}): ${this.#type(result)};`;
  }

  #object({ tag }: Layout, fields: readonly { name: string; shape: Shape }[]): string {
    const members = fields.map(({ name, shape }) => `; readonly ${name}: ${this.#type(shape)}`);
    return `{ readonly tag: ${JSON.stringify(tag)}${members.join("")} }`;
  }

  #parameters(parameters: readonly { name: string; shape: Shape }[]): string {
    const names = new Names();
    return parameters.map(({ name, shape }) => `${names.fresh(name)}: ${this.#type(shape)}`).join(", ");
  }

  #type(shape: Shape): string {
    switch (shape.kind) {
      case "number": case "boolean": case "unknown": return shape.kind;
      case "nothing": return "undefined";
      case "variable": return shape.name;
      case "data": return this.locals.get(this.offered.datatypes.get(shape.name)!) + angled(shape.args.map((arg) => this.#type(arg)));
      case "function": {
        const parameters = this.#parameters(shape.from.kind === "nothing" ? [] : [{ name: shape.name, shape: shape.from }]);
        return `${angled(shape.generic === undefined ? [] : [shape.generic])}(${parameters}) => ${this.#type(shape.to)}`;
      }
    }
  }
}
