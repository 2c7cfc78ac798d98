// Fields that an import has erased, but that the index of a matched value gives back: the `n` of `VCons : Vec a (Succ n)`.
import { moduleOf } from "../../kernel/globals.js";
import type { Span } from "../../surface/diagnostic.js";
import { type Binder, type Draft, equated, leading, reference, strip, substitute, type Variable } from "../draft.js";
import type { Constructor } from "../namespace.js";
import type { Scope } from "./scope.js";

export interface Recovery {
  readonly scope: Scope;
  /** For a field, as the constructor declares it: an equal term that does not read the matched value. */
  readonly values: ReadonlyMap<Variable, Draft>;
  /** Binds the variables of those terms around a branch. */
  readonly around: (body: Draft) => Draft;
}

/** Matches each index of `datatype` with the form that `constructor` gives it. The other forms are impossible. */
export function recover(outer: Scope, constructor: Constructor, datatype: Draft<"data">, goal: Draft, span: Span): Recovery {
  const { namespace } = outer.session;
  const values = new Map<Variable, Draft>();
  const layers: ((body: Draft) => Draft)[] = [];
  let scope = outer;
  const binders = moduleOf(constructor.name) !== namespace.module ? leading("pi", constructor.type).binders : [];
  const isWanted = (part: Draft): boolean => {
    if (part.kind === "con") return part.args.map(strip).some(isWanted);
    const isField = ({ variable, style, irrelevant }: Binder) =>
      part.kind === "var" && variable === part.variable && (style === "curly" || style === "fat") && !irrelevant;
    return binders.some(isField);
  };

  function match(value: Draft, form: Draft): void {
    if (!isWanted(form)) return;
    if (form.kind === "var") return void values.set(form.variable, value);
    if (form.kind !== "con") return;
    const own = namespace.constructorNamed(form.name);
    const given = new Map(datatype.args.map((arg, i) => [binders[i].variable, arg]));
    const parameters = form.args.slice(0, own.parameters).map((parameter) => substitute(parameter, given));
    const branches = namespace.datatype(own.datatype).constructors!.map((name) => ({ name, fields: fieldsOf(name, parameters) }));
    const { fields } = branches.find(({ name }) => name === own.name)!;
    const args = [...parameters, ...fields.map((field) => reference(field, span))];
    scope = fields.reduce((inner, field) => inner.introduce(field), scope).assume(equated(value, { ...form, args }));
    const absurd: Draft = { kind: "absurd", type: goal, span };
    layers.push((body) => ({
      kind: "case", scrutinee: value, equation: "_", type: goal, span,
      branches: branches.map((branch) => ({ ...branch, body: branch.name === own.name ? body : absurd })),
    }));
    for (let i = own.parameters; i < args.length; i++) match(args[i], strip(form.args[i]));
  }

  function fieldsOf(name: string, parameters: readonly Draft[]): Variable[] {
    const declared = leading("pi", namespace.constructorNamed(name).type).binders.map(({ variable }) => variable);
    const known = new Map(parameters.map((parameter, i) => [declared[i], parameter]));
    return declared.slice(parameters.length).map((field) => {
      const variable = { name: field.name, type: substitute(field.type, known) };
      known.set(field, reference(variable));
      return variable;
    });
  }

  for (const { style, variable: { type } } of binders) {
    if (style !== "hidden" || type.kind !== "eq") continue;
    const index = binders.findIndex(({ variable }) => type.left.kind === "var" && variable === type.left.variable);
    match(datatype.args[index], strip(type.right));
  }
  return { scope, values, around: (body) => layers.reduceRight((inner, layer) => layer(inner), body) };
}
