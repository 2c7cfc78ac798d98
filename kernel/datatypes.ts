// Blocks of datatypes.
import { Context } from "./context.js";
import { levelFits } from "./fitting.js";
import type { Globals } from "./globals.js";
import { isStrictlyPositive, settleParameters } from "./positivity.js";
import { ensure } from "./refusal.js";
import type { Datatype } from "./terms.js";
import { annotation, levelAt } from "./typing.js";

/** Datatype: the parameters' types do not see the block, the fields' types see it as abstract, and each fits the universe. */
export function checkDatatypes(globals: Globals, members: readonly Datatype[]): void {
  const { origin } = globals;
  const headers = members.map(({ parameters: declared, level }) => {
    let context = Context.empty(globals);
    const parameters = declared.map(({ type }) => {
      const bare = annotation(context, type, "Datatype");
      context = context.bind("R", bare);
      return bare;
    });
    return { context, entry: { kind: "datatype" as const, origin, parameters, level, positive: parameters.map(() => true) } };
  });
  members.forEach(({ name }, i) => globals.declare(name, headers[i].entry));

  const fields = members.map(({ constructors, level }, i) => constructors.map((constructor) => {
    let { context } = headers[i];
    return constructor.fields.map(({ mode, type }) => {
      const fitting = levelFits(context, levelAt(context, "I", type, "Datatype"), level);
      ensure(fitting, "Datatype", "a field is above the datatype's universe");
      const bare = context.erase(type);
      context = context.bind(mode, bare);
      return { mode, type: bare };
    });
  }));

  const block = new Set(members.map(({ name }) => name));
  const positiveOf = (name: string) => globals.datatype(name).positive;
  const types = fields.map((constructors) => constructors.map((constructor) => constructor.map(({ type }) => type)));
  for (const field of types.flat(2)) {
    ensure(isStrictlyPositive(positiveOf, block, field), "Positivity", "a datatype is not strictly positive", { field });
  }
  settleParameters(positiveOf, headers.map(({ entry }, i) => ({ positive: entry.positive, constructors: types[i] })));

  members.forEach(({ name: datatype, constructors }, i) => {
    constructors.forEach(({ name }, j) => globals.declare(name, { kind: "constructor", origin, datatype, fields: fields[i][j] }));
    const patterns = constructors.map((constructor) => ({ name: constructor.name, arity: constructor.fields.length }));
    globals.complete(datatype, { ...headers[i].entry, constructors: patterns });
  });
}
