// What the commands and the API both do, given a way to load certificates.
import { Development } from "./development.js";
import { Eraser } from "./erase.js";
import type { ConstructorEntry } from "./globals.js";
import { Unreadable } from "./json.js";
import { COST, type Limits, metered, spend } from "./limits.js";
import { ascii, Printer } from "./print.js";
import type { Certificate } from "./reader.js";
import { within } from "./refusal.js";
import { type Allowed, attempt, judge, localName, type Report } from "./report.js";
import { checkSolution } from "./spec.js";

/** Adds certificates to a development, and returns those that were asked about. The others are imports. */
export type Loader = (development: Development) => readonly Certificate[];

/** The modules are taken in the order of their names. `share` picks the i-th of n runs of them, from 0. */
export function verify(load: Loader, limits: Limits, allowed: Allowed, loadChallenge?: Loader, [i, n] = [0, 1]): Report {
  return attempt(function* () {
    const development = new Development(limits);
    const modules = [...new Set(load(development).map(({ name }) => name))].sort();
    if (modules.length === 0) throw new Unreadable("there is no certificate to verify");
    if (loadChallenge !== undefined) {
      const asking = new Development(limits);
      const challenges = loadChallenge(asking);
      if (modules.length !== 1 || challenges.length !== 1) throw new Unreadable("one solution and one challenge are expected");
      const [challenge, solution] = [asking.checked(challenges[0].name), development.checked(modules[0])];
      within(development.label(solution.name), () => metered(limits, () => checkSolution(challenge, solution)));
    }
    for (const name of modules.filter((_, k) => Math.floor((k * n) / modules.length) === i)) yield judge(development, name, allowed);
  });
}

export interface ShowOptions {
  /** Short or qualified names of the declarations to print. Without any, all are printed. */
  readonly names?: readonly string[];
  /** Whole terms as they are written, in place of bare statements. */
  readonly terms?: boolean;
}

/** Throws what stops it. Only a checked certificate has bare statements, so an unchecked one is printed as it is written. */
export function show(load: Loader, limits: Limits, { names = [], terms = false }: ShowOptions, check = true): string {
  const development = new Development(limits);
  const [certificate, ...others] = load(development);
  if (certificate === undefined || others.length > 0) throw new Unreadable("one certificate is expected");
  const module = check ? development.checked(certificate.name) : undefined;
  const eraser = new Eraser({ con: (name) => module?.lookup(name, "constructors") as ConstructorEntry });
  const printer = new Printer(check && !terms ? (term) => eraser.erase(term) : undefined);
  return within(development.label(certificate.name), () => {
    const all = module?.origins.map(({ declaration }) => declaration) ?? certificate.declarations(limits);
    const chosen = names.length === 0 ? all : names.map((wanted) => {
      const found = all.find(({ members }) => members.some(({ name }) => name === wanted || localName(name) === wanted));
      if (found === undefined) throw new Unreadable(`it does not declare ${wanted}`);
      return found;
    });
    const text = metered(limits, () => chosen.reduce((before, declaration) => {
      const printed = printer.declaration(declaration, terms);
      spend(COST.visit * printed.length);
      return before + printed;
    }, ""));
    return check ? ascii(text) : `-- UNCHECKED: ${certificate.name} imports [${certificate.imports.join(", ")}]\n${text}`;
  });
}
