// Axioms and definitions.
import type { Bare } from "./bare.js";
import { Context } from "./context.js";
import { atMost } from "./fitting.js";
import type { ConstantEntry, Globals } from "./globals.js";
import { ensure } from "./refusal.js";
import type { Definition, Signature } from "./terms.js";
import { annotation, checkAt, ensureFits, ensureGuarded, inductive } from "./typing.js";

/** Signature: the type is a total type, and what is not kept is erased and total. */
function checkSignature(context: Context, { mode, effect, type }: Signature): ConstantEntry {
  ensure(mode !== "I", "Signature", "a global name is irrelevant");
  ensure(mode === "R" || effect === "total", "Signature", "an erased name is partial");
  return { kind: "constant", origin: context.globals.origin, mode, effect, type: annotation(context, type, "Signature") };
}

/** Axiom: a signature, and an assumption. */
export function checkAxiom(globals: Globals, axiom: Signature): void {
  globals.origin.assumptions.add("axiom");
  globals.declare(axiom.name, checkSignature(Context.empty(globals), axiom));
}

/** The fields are spelt out because a spread is many times slower. */
const entry = ({ kind, origin, mode, effect, type }: ConstantEntry, arity?: number, body?: Bare): ConstantEntry =>
  ({ kind, origin, mode, effect, type, arity, body });

/**
 * Def: each body fits its signature, and no signature sees a member. The body of a `def` does not either. Those of a `rec` block
 * use the members freely, as each is partial or guarded by the rule Rec. Those of an `ind` block use them by the rule Call.
 * No member unfolds until all pass.
 */
export function checkDefinitions(globals: Globals, kind: "def" | "rec" | "ind", members: readonly Definition[]): void {
  const context = Context.empty(globals);
  const signatures = members.map((member) => checkSignature(context, member));
  const declareAll = () =>
    members.forEach(({ name, arity }, i) => globals.declare(name, entry(signatures[i], kind === "ind" ? arity : undefined)));
  if (kind !== "def") declareAll();
  members.forEach(({ mode, effect, body, arity }, i) => {
    const { type } = signatures[i];
    if (kind === "rec" && effect === "total") ensureGuarded(context, type, body);
    if (kind === "ind") {
      ensure(effect === "total", "Def", "a definition by induction is partial");
      ensureFits(context, inductive(context.at(mode), body, arity, "block").type, type, "Def");
    } else {
      ensure(atMost(checkAt(context, mode, body, type, "Def"), effect), "Def", "the body is partial but the definition is total");
    }
  });
  if (kind === "def") declareAll();
  members.forEach(({ name, body }, i) => globals.complete(name, entry(signatures[i], undefined, context.erase(body))));
}
