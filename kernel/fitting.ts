// T ≤ U: the only way in which a type changes without a coercion.
import { type Bare, type Effect, same } from "./bare.js";
import type { Context } from "./context.js";
import { COST, spend } from "./limits.js";

export const atMost = (effect: Effect, bound: Effect) => effect === "total" || bound === "partial";

export const joinEffects = (a: Effect, b: Effect): Effect => (a === "total" ? b : a);

export const levelFits = (context: Context, level: number, bound: number) =>
  level <= bound || context.globals.origin.assumptions.has("type-in-type");

/**           i ≤ j            m = m′ or (m, m′) = (E, R)    e ≤ e′    T′ ≤ T    U ≤ U′
 *  ─────   ───────────────   ─────────────────────────────────────────────────────────── Fit
 *  T ≤ T   Type i ≤ Type j            Π{m,e} x:T. U  ≤  Π{m′,e′} x:T′. U′
 *
 *  With "same" domains, T′ must be T. That is for a supertype that no annotation vouches for: it is a type because `found` is. */
export function fits(context: Context, found: Bare, expected: Bare, domains?: "same"): boolean {
  spend(COST.visit);
  if (found === expected) return true;
  const a = found.former;
  const b = expected.former;
  if (a.kind === "type" && b.kind === "type") return levelFits(context, a.level, b.level);
  if (a.kind !== "pi" || b.kind !== "pi") return same(found, expected);
  return (a.mode === b.mode || (a.mode === "E" && b.mode === "R"))
    && atMost(a.effect, b.effect)
    && (domains === "same" ? same(expected.parts[0], found.parts[0]) : fits(context, expected.parts[0], found.parts[0]))
    && fits(context, found.parts[1], expected.parts[1], domains);
}
