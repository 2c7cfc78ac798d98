// Axioms and definitions.
import { Context } from "./context.js";
import { atMost } from "./fitting.js";
import type { ConstantEntry, Globals } from "./globals.js";
import { ensure } from "./refusal.js";
import type { Definition, Signature } from "./terms.js";
import { annotation, checkAt, ensureFits, ensureGuarded, inductive } from "./typing.js";

/** Signature: the type is a total type, and what is not kept is erased and total. No member is in scope yet. */
function checkSignatures(globals: Globals, members: readonly Signature[]): ConstantEntry[] {
  return members.map(({ mode, effect, type }) => {
    ensure(mode !== "I", "Signature", "a global name is irrelevant");
    ensure(mode === "R" || effect === "total", "Signature", "an erased name is partial");
    return { kind: "constant", origin: globals.origin, mode, effect, type: annotation(Context.empty(globals), type, "Signature") };
  });
}

export function checkAxioms(globals: Globals, members: readonly Signature[]): void {
  globals.assumptions.add("axiom");
  checkSignatures(globals, members).forEach((entry, i) => globals.declare(members[i].name, entry));
}

/**
 * Def: each body fits its signature. The bodies of a `def` block see no member. Those of a `rec` block use the members freely, as
 * each is partial or guarded by the rule Rec. Those of an `ind` block use them by the rule Call. No member unfolds until all pass.
 */
export function checkDefinitions(globals: Globals, kind: "def" | "rec" | "ind", members: readonly Definition[]): void {
  const entries = checkSignatures(globals, members);
  const declareAll = () =>
    members.forEach(({ name, arity }, i) => globals.declare(name, { ...entries[i], arity: kind === "ind" ? arity : undefined }));
  if (kind !== "def") declareAll();
  const bodies = members.map(({ mode, effect, body, arity }, i) => {
    const context = Context.empty(globals);
    const { type } = entries[i];
    if (kind === "rec" && effect === "total") ensureGuarded(context, type, body);
    if (kind === "ind") {
      ensure(effect === "total", "Def", "a definition by induction is partial");
      ensureFits(context, inductive(context.at(mode), body, arity, "block").type, type, "Def");
    } else {
      ensure(atMost(checkAt(context, mode, body, type, "Def"), effect), "Def", "the body is partial but the definition is total");
    }
    return context.erase(body);
  });
  if (kind === "def") declareAll();
  members.forEach(({ name }, i) => globals.complete(name, { ...entries[i], body: bodies[i] }));
}
