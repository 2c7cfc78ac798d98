// A program's `main` as a script to evaluate, with what is needed to print its value. All of it is plain data.
import { localName } from "../../kernel/globals.js";
import type { Field } from "../../kernel/terms.js";
import { DEFAULT_FIXITY } from "../../surface/fixity.js";
import { isOperator } from "../../surface/lexer.js";
import type { Fixity } from "../../surface/syntax.js";
import { sourceOf } from "../core.js";
import { constantOf, headOf, type Program, ProgramError } from "../erasure/program.js";
import { applyKnown, type Code, type Known, reference } from "./code.js";
import { emitFunction, emitGlobal } from "./emit.js";
import type { Input, Notation, Script } from "./evaluate.js";
import { type Layout, Layouts } from "./layout.js";
import { lowerProgram } from "./lower.js";
import { reachable } from "./optimise.js";
import { Output } from "./output.js";

/** A number of a type that is not written with numerals is built a constructor at a time. */
const LARGEST_UNARY = 10_000_000;

/** The datatype of each of `main`'s parameters. */
function parametersOf(layouts: Layouts, main: string): string[] {
  const { checked } = layouts.program;
  const parameters: string[] = [];
  let type = headOf(checked, constantOf(checked, main)!.type);
  for (; type.former.kind === "pi"; type = headOf(checked, type.parts[1])) {
    const { former } = headOf(checked, type.parts[0]);
    const isNumber = former.kind === "data" && layouts.isNatural(former.name);
    if (!isNumber) throw new ProgramError(`parameter ${parameters.length + 1} of main is not a natural number, so it cannot be given`);
    parameters.push(former.name);
  }
  return parameters;
}

function inputOf(layouts: Layouts, datatype: string, value: number): Input {
  if (layouts.representationOf(datatype) === "number") return { value };
  if (value > LARGEST_UNARY) throw new ProgramError(`a value of ${localName(datatype)} can be at most ${LARGEST_UNARY}, not ${value}`);
  const [zero, successor] = layouts.constructorsOf(datatype).toSorted((a, b) => a.arity - b.arity);
  return { value, unary: { zero: zero.tag, successor: successor.tag, key: successor.keys.at(0) ?? "erased" } };
}

function notationOf({ name, kept, keys }: Layout, fields: readonly Field[], fixity: Fixity | undefined): Notation {
  const shown = fields.flatMap((field, i) => (field.mode === "I" || sourceOf(field)?.inferable ? [] : [keys[kept.indexOf(i)] ?? null]));
  const text = localName(name);
  if (!isOperator(text)) return { text, keys: shown };
  return shown.length === 2 ? { text, keys: shown, fixity: fixity ?? DEFAULT_FIXITY } : { text: `(${text})`, keys: shown };
}

/**
 * `fixities` are by qualified name.
 * @throws ProgramError if `main` does not take these numbers
 */
export function scriptOf(program: Program, numbers: readonly number[], fixities: ReadonlyMap<string, Fixity>): Script {
  const [main] = program.entries;
  const layouts = new Layouts(program, true);
  const types = parametersOf(layouts, main);
  if (types.length !== numbers.length) {
    throw new ProgramError(`main takes ${types.length} number${types.length === 1 ? "" : "s"}, but was given ${numbers.length}`);
  }
  const globals = lowerProgram(layouts);
  const parameters = types.map(() => ({ name: "n" }));
  const body: Code = applyKnown(globals.get(main)!, parameters.map(reference));
  const start: Known = { name: "start", keeps: parameters.map(() => true), parameters, body };
  const functions = reachable([body], globals);
  const output = new Output(functions, layouts.all());
  const code = [...functions.map((known) => emitGlobal(output, known)), `return ${emitFunction(output, "$start", start)};`];

  const notations = new Map<string, Notation>();
  for (const { kind, members } of program.modules.flatMap(({ declarations }) => declarations)) {
    if (kind !== "data") continue;
    for (const { name, fields } of members.flatMap(({ constructors }) => constructors)) {
      notations.set(name, notationOf(layouts.of(name), fields, fixities.get(name)));
    }
  }
  return {
    code: ['"use strict";', ...output.preamble(), ...code].join("\n\n"),
    inputs: types.map((type, i) => inputOf(layouts, type, numbers[i])),
    notations,
  };
}
