// Blocks of datatypes, and their positivity.
import { type Bare, binders } from "./bare.js";
import { Context } from "./context.js";
import { levelFits } from "./fitting.js";
import type { Globals } from "./globals.js";
import { COST, spend } from "./limits.js";
import { ensure } from "./refusal.js";
import type { Datatype } from "./terms.js";
import { annotation, levelAt } from "./typing.js";

/** Datatype: the parameters' types do not see the block, the fields' types see it as abstract, and every field fits the universe. */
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
      ensure(levelFits(context, levelAt(context, "I", type, "Datatype"), level), "Datatype", "a field is above the datatype's universe");
      const bare = context.erase(type);
      context = context.bind(mode, bare);
      return { mode, type: bare };
    });
  }));

  const block = new Set(members.map(({ name }) => name));
  const isMember: Target = ({ former }) => former.kind === "data" && block.has(former.name);
  for (const { type } of fields.flat(2)) {
    ensure(positive(globals, isMember, type, 0), "Positivity", "a datatype is not strictly positive in a field", { field: type });
  }

  // The greatest fixed point: every parameter starts as positive, and is struck off when a field says otherwise.
  for (let changed = true; changed;) {
    changed = false;
    headers.forEach(({ entry }, i) => entry.positive.forEach((assumed, level) => {
      const isParameter: Target = ({ former }, depth) => former.kind === "var" && former.index === depth - 1 - level;
      const holds = ({ type }: { type: Bare }, j: number) => positive(globals, isParameter, type, entry.parameters.length + j);
      if (!assumed || fields[i].every((constructor) => constructor.every(holds))) return;
      entry.positive[level] = false;
      changed = true;
    }));
  }

  members.forEach(({ name: datatype, constructors }, i) => {
    constructors.forEach(({ name }, j) => globals.declare(name, { kind: "constructor", origin, datatype, fields: fields[i][j] }));
    const patterns = constructors.map((constructor) => ({ name: constructor.name, arity: constructor.fields.length }));
    globals.complete(datatype, { ...headers[i].entry, constructors: patterns });
  });
}

/** Whether a term, with `depth` variables in scope, has at its head the X whose positivity is in question. */
type Target = (term: Bare, depth: number) => boolean;

function absent(isTarget: Target, term: Bare, depth: number): boolean {
  spend(COST.node);
  return !isTarget(term, depth) && term.parts.every((part, i) => absent(isTarget, part, depth + binders(term.former, i)));
}

/** Positivity: X is strictly positive in `type`, as it is written. */
function positive(globals: Globals, isTarget: Target, type: Bare, depth: number): boolean {
  spend(COST.node);
  const { former, parts } = type;
  if (isTarget(type, depth)) return parts.every((part) => absent(isTarget, part, depth));
  if (former.kind === "eq" || former.kind === "lt") return true;
  if (former.kind === "pi") {
    return former.effect === "partial" || (absent(isTarget, parts[0], depth) && positive(globals, isTarget, parts[1], depth + 1));
  }
  if (former.kind !== "data") return absent(isTarget, type, depth);
  const allowed = globals.datatype(former.name).positive;
  return parts.every((part, i) => (allowed[i] ? positive(globals, isTarget, part, depth) : absent(isTarget, part, depth)));
}
