// A bound on the work for one declaration. A few lines can ask for an exponentially large type or tree of cases.
// Work is counted and not timed, so a source gets the same answer on every machine.
import { SourceError } from "../surface/diagnostic.js";
import type { Name } from "../surface/syntax.js";

export const DEFAULT_FUEL = 10_000;

/** Fuel above the default raises the bounds on work in proportion. */
export const multipleFor = (fuel: number) => Math.max(1, fuel / DEFAULT_FUEL);

/** Prices, roughly in proportion to the time and memory that each leads to. */
export const EFFORT = { visit: 1, copy: 8, certify: 40, branch: 400 } as const;

const FOR_ANY = 50_000_000;
const FOR_EACH_CHARACTER = 1000;

/** Not a `SourceError`, so that nothing takes it as a reason to try another way. */
class Exhausted extends Error {}

const meter = { left: Infinity };

export function exert(amount: number): void {
  if ((meter.left -= amount) < 0) throw new Exhausted();
}

/** The name to blame for some work, and the characters of source that ask for it. */
export interface Extent {
  readonly name: Name;
  readonly size: number;
}

export const tooLarge = ({ text, span }: Name, fuel: number) =>
  new SourceError(span, `\`${text}\` is too large to check, once its types, cases and proofs are spelt out`, [
    "give a definition of its own to a large type or term that repeats, or to a part of a large match",
    `\`@[fuel ${10 * Math.max(fuel, DEFAULT_FUEL)}]\` before the declaration allows ten times the work`,
  ]);

export function bounded<T>({ name, size }: Extent, fuel: number, work: () => T): T {
  const outer = meter.left;
  meter.left = (FOR_ANY + FOR_EACH_CHARACTER * size) * multipleFor(fuel);
  try {
    return work();
  } catch (error) {
    throw error instanceof Exhausted ? tooLarge(name, fuel) : error;
  } finally {
    meter.left = outer;
  }
}
