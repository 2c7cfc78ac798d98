// What the command and the API both do, given a way to load certificates. Neither function throws.
import { Development, type Loader } from "./development.js";
import { Eraser } from "./erase.js";
import { type ConstructorEntry, isCalled } from "./globals.js";
import { COST, type Limits, metered, spend } from "./limits.js";
import { ascii, Printer } from "./print.js";
import { Certificate } from "./reader.js";
import { inCertificate, readable } from "./refusal.js";
import { type Allowed, allowedNames, combine, describe, failure, judge, type Problem, type Report } from "./report.js";
import { checkSolution } from "./spec.js";

/** The modules are taken in the order of their names, and cut into `n` runs. Only run `i`, from 0, is judged. */
export function verify(load: Loader, limits: Limits, allowed: Allowed, loadChallenge?: Loader, [i, n] = [0, 1]): Report {
  const reports: Report[] = [];
  try {
    const [development, asking] = [new Development(limits), new Development(limits)];
    const sources = [...new Set(load(development))].sort((a, b) => (a.certificate.name < b.certificate.name ? -1 : 1));
    readable(sources.length > 0, "there is no certificate to verify");
    if (loadChallenge !== undefined) {
      const challenges = loadChallenge(asking);
      readable(sources.length === 1 && challenges.length === 1, "one solution and one challenge are expected");
      const [challenge, solution] = [asking.checked(challenges[0]), development.checked(sources[0])];
      inCertificate(sources[0].label, () => metered(limits, () => checkSolution(challenge, solution, allowedNames(allowed))));
    }
    const run = sources.filter((_, k) => Math.floor((k * n) / sources.length) === i);
    for (const source of run) reports.push(judge(development.checked(source), allowed, limits));
  } catch (error) {
    reports.push(failure(error));
  }
  return combine(reports);
}

/** `names`, short or qualified, picks declarations. `terms` asks for whole terms as they are written, and not bare statements. */
export type ShowOptions = Readonly<{ names?: readonly string[]; terms?: boolean }>;
export type Shown = Readonly<{ text?: string; problem?: Problem }>;

/** At most this much memory goes into escaping one character. */
const BYTES_PER_ESCAPE = 64;

/** Only a checked certificate has bare statements, so an unchecked one is printed as it is written. */
export function show(load: Loader, limits: Limits, { names = [], terms = false }: ShowOptions, check = true): Shown {
  try {
    const development = new Development(limits);
    const sources = load(development);
    readable(sources.length === 1, "one certificate is expected");
    const [{ label, certificate }] = sources;
    const module = check ? development.checked(sources[0]) : undefined;
    const eraser = new Eraser({ con: (name) => module!.lookup(name, "constructors") as ConstructorEntry });
    const printer = new Printer(check && !terms ? (term) => eraser.erase(term) : undefined);
    return inCertificate(label, () => metered(limits, () => {
      const all = [...Certificate.declarations(certificate, limits)];
      const declaring = (word: string) => all.find(({ members }) => members.some(({ name }) => isCalled(name, word)));
      for (const word of names) readable(declaring(word) !== undefined, `it does not declare ${word}`);
      const chosen = names.length === 0 ? all : names.map((word) => declaring(word)!);
      const text = chosen.reduce((before, declaration) => before + printer.declaration(declaration, terms), "");
      spend(COST.node * text.length);
      limits.poll?.(BYTES_PER_ESCAPE * text.length);
      return { text: check ? ascii(text) : `-- UNCHECKED: ${certificate.name} imports [${certificate.imports}]\n${text}` };
    }));
  } catch (error) {
    return { problem: describe(error) };
  }
}
