// The verdict: what stopped the kernel, or else what each declaration rests on.
import type { CheckedModule } from "./environment.js";
import { type Assumption, isCalled, type Origin } from "./globals.js";
import { COST, LimitReached, type Limits, metered, spend } from "./limits.js";
import { ascii, Printer } from "./print.js";
import { Refusal, Stopped } from "./refusal.js";

/** "conditional": well typed, but resting on an assumption that was not allowed. "undecided": the kernel could not judge. */
export type Verdict = "accepted" | "conditional" | "refused" | "undecided";

/** Why a verdict is "refused", with the rule, or "undecided", with the limit if it was one. */
export type Problem = Readonly<{ certificate?: string; declaration?: string; rule?: string; limit?: string; message: string }>;

export interface Report {
  readonly verdict: Verdict;
  /** The declarations of the modules that passed, each with the assuming declarations that it rests on. */
  readonly declarations: readonly { name: string; verdict: Verdict; restsOn: readonly string[] }[];
  /** `chain` leads from one of `declarations` to `declaration`, which makes the assumption. */
  readonly assumptions: readonly { kind: Assumption; declaration: string; allowed: boolean; chain: readonly string[] }[];
  readonly problem?: Problem;
}

/** Kinds of assumption, and names of declarations, short or qualified. The word for a kind is never read as a name. */
export type Allowed = readonly string[] | "all";
const KINDS = ["axiom", "trustme", "type-in-type", "assumed-termination"];

export const allowedNames = (allowed: Allowed) => (allowed === "all" ? [] : allowed.filter((word) => !KINDS.includes(word)));

const isAllowed = (allowed: Allowed, { names }: Origin, kind: Assumption) => allowed === "all"
  || allowed.some((word) => (KINDS.includes(word) ? word === kind : names.some((name) => isCalled(name, word))));

export const judge = (module: CheckedModule, allowed: Allowed, limits: Limits): Report => metered(limits, () => {
  const verdictOf = (ends: readonly Origin[]): Verdict =>
    (ends.every((end) => [...end.assumptions].every((kind) => isAllowed(allowed, end, kind))) ? "accepted" : "conditional");
  const lastUser = new Map<Origin, Origin>();
  const declarations = module.origins.flatMap((origin) => {
    const ends = [...origin.restsOn.keys()];
    for (const end of ends) lastUser.set(end, origin);
    spend(COST.rule * ends.length * origin.names.length);
    return origin.names.map((name) => ({ name, verdict: verdictOf(ends), restsOn: ends.map(({ names }) => names[0]) }));
  });
  const assumptions = [...lastUser].flatMap(([end, at]) => {
    const [declaration, chain] = [end.names[0], [at.names[0]]];
    for (; at !== end; spend(COST.rule)) chain.push((at = at.restsOn.get(end)!).names[0]);
    return [...end.assumptions].map((kind) => ({ kind, declaration, allowed: isAllowed(allowed, end, kind), chain }));
  });
  return { verdict: verdictOf([...lastUser.keys()]), declarations, assumptions };
});

/** The reports up to the first with a problem, as one. */
export function combine(all: readonly Report[]): Report {
  const reports = all.slice(0, all.findIndex(({ problem }) => problem) + 1 || all.length);
  const worst = reports.findLast(({ verdict }) => verdict !== "accepted") ?? { verdict: "accepted" };
  const assumptions = new Map(reports.flatMap((report) => report.assumptions).map((a) => [`${a.kind} ${a.declaration}`, a]));
  return { ...worst, declarations: reports.flatMap((report) => report.declarations), assumptions: [...assumptions.values()] };
}

/** Only a `Refusal` is a verdict. Anything else that was thrown, a stack overflow too, leaves the question open. */
export function failure(error: unknown): Report {
  const problem = describe(error);
  return { verdict: problem.rule === undefined ? "undecided" : "refused", declarations: [], assumptions: [], problem };
}

export function describe(error: unknown): Problem {
  const place: Record<string, string> = {};
  for (; error instanceof Stopped; error = error.cause) place[error.role] = error.declaration;
  if (error instanceof RangeError) error = new LimitReached(/stack/.test(error.message) ? "stack" : "memory");
  if (error instanceof LimitReached) return { ...place, limit: error.limit, message: error.message };
  if (!(error instanceof Refusal)) return { ...place, message: error instanceof Error ? error.message : String(error) };
  const terms = Object.entries(error.terms).map(([role, term]) => {
    try {
      return `\n  ${role}: ${ascii(metered({ steps: 50_000 }, () => new Printer().print(term)).slice(0, 5000))}`;
    } catch {
      return `\n  ${role}: (too large to print)`;
    }
  });
  return { ...place, rule: error.rule, message: error.message + terms.join("") };
}
