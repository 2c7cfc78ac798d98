// The verdict: what stopped the kernel, or else what each declaration rests on.
import type { Development } from "./development.js";
import type { Assumption, Origin } from "./globals.js";
import { Unreadable } from "./json.js";
import { LimitReached, metered } from "./limits.js";
import { ascii, Printer } from "./print.js";
import { Refusal, Stopped } from "./refusal.js";

/** "conditional": well typed, but resting on an assumption that was not allowed. "undecided": the kernel could not judge. */
export type Verdict = "accepted" | "conditional" | "refused" | "undecided";

export interface Report {
  readonly verdict: Verdict;
  /** The declarations of the modules that passed, with the names of the assuming declarations that each rests on. */
  readonly declarations: readonly { name: string; verdict: Verdict; restsOn: readonly string[] }[];
  /** `chain` leads from one of `declarations` to `declaration`, which makes the assumption. */
  readonly assumptions: readonly { kind: Assumption; declaration: string; allowed: boolean; chain: readonly string[] }[];
  /** Why the verdict is "refused", with the rule, or "undecided", with the limit if it was one. */
  readonly problem?: { certificate?: string; declaration?: string; rule?: string; limit?: string; message: string };
}

/** Kinds of assumption, and names of declarations, short or qualified. */
export type Allowed = readonly string[] | "all";

const KINDS: readonly string[] = ["axiom", "trustme", "type-in-type", "assumed-termination"];
export const localName = (name: string) => name.slice(name.lastIndexOf(".") + 1);

function isAllowed(allowed: Allowed, origin: Origin, kind: Assumption): boolean {
  const isNamed = (word: string) => origin.names.some((name) => word === name || word === localName(name));
  return allowed === "all" || allowed.some((word) => (KINDS.includes(word) ? word === kind : isNamed(word)));
}

const routes = new WeakMap<Origin, ReadonlyMap<Origin, Origin>>();

/** Each declaration that makes an assumption and that `origin` rests on, with the next declaration on the way there. */
export function restsOn(origin: Origin, poll?: (needed: number) => void): ReadonlyMap<Origin, Origin> {
  if (routes.has(origin)) return routes.get(origin)!;
  const found = new Map(origin.assumptions.size > 0 ? [[origin, origin]] : []);
  for (const used of origin.uses) if (used !== origin) for (const end of restsOn(used, poll).keys()) found.set(end, used);
  if (found.size > 0) poll?.(0);
  routes.set(origin, found);
  return found;
}

/** Checks one module of a development, and throws if it does not pass. */
export function judge(development: Development, module: string, allowed: Allowed): Report {
  const lastUser = new Map<Origin, Origin>();
  const declarations = development.checked(module).origins.flatMap((origin) => {
    const ends = [...restsOn(origin, development.limits.poll).keys()];
    for (const end of ends) lastUser.set(end, origin);
    const accepted = ends.every((end) => [...end.assumptions].every((kind) => isAllowed(allowed, end, kind)));
    const verdict: Verdict = accepted ? "accepted" : "conditional";
    return origin.names.map((name) => ({ name, verdict, restsOn: ends.map((end) => end.names[0]) }));
  });
  const assumptions = [...lastUser].flatMap(([end, at]) => {
    const chain = [at.names[0]];
    while (at !== end) chain.push((at = restsOn(at).get(end)!).names[0]);
    return [...end.assumptions].map((kind) => ({ kind, declaration: end.names[0], allowed: isAllowed(allowed, end, kind), chain }));
  });
  return { verdict: assumptions.every(({ allowed }) => allowed) ? "accepted" : "conditional", declarations, assumptions };
}

/** The reports up to the first with a problem, as one. */
export function combine(all: readonly Report[]): Report {
  const reports = all.slice(0, all.findIndex(({ problem }) => problem) + 1 || all.length);
  const worst = reports.findLast(({ verdict }) => verdict !== "accepted") ?? { verdict: "accepted" };
  const assumptions = new Map(reports.flatMap((report) => report.assumptions).map((a) => [`${a.kind} ${a.declaration}`, a]));
  return { ...worst, declarations: reports.flatMap((report) => report.declarations), assumptions: [...assumptions.values()] };
}

/** Runs `work`, which yields reports, and turns whatever stops it into the last of them. Only a `Refusal` is a verdict. */
export function attempt(work: () => Iterable<Report>): Report {
  const reports: Report[] = [];
  try {
    for (const report of work()) reports.push(report);
  } catch (error) {
    const problem = describe(error);
    reports.push({ verdict: problem.rule === undefined ? "undecided" : "refused", declarations: [], assumptions: [], problem });
  }
  return combine(reports);
}

export function describe(error: unknown): NonNullable<Report["problem"]> {
  const places: string[] = [];
  for (; error instanceof Stopped; error = error.cause) places.push(error.declaration);
  const [certificate, declaration] = places;
  const place = { ...(certificate && { certificate }), ...(declaration && { declaration }) };
  if (error instanceof RangeError) error = new LimitReached(/stack/.test(error.message) ? "stack" : "memory");
  if (error instanceof LimitReached) return { ...place, limit: error.limit, message: error.message };
  if (!(error instanceof Refusal)) return { ...place, message: error instanceof Unreadable ? error.message : String(error) };
  const terms = Object.entries(error.terms).map(([role, term]) => {
    try {
      return `\n  ${role}: ${ascii(metered({ steps: 50_000 }, () => new Printer().print(term)).slice(0, 5000))}`;
    } catch {
      return `\n  ${role}: (too large to print)`;
    }
  });
  return { ...place, rule: error.rule, message: error.message + terms.join("") };
}
