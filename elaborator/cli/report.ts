// What a build tells its user: text for people, or JSON for tools.
import type { Outcome } from "../project/build.js";
import type { Freshness } from "../project/output.js";
import { toMessage } from "../project/positions.js";
import { renderDiagnostic } from "./render.js";
import { paint, printable, type Terminal } from "./terminal.js";

export interface CertificateState {
  readonly module: string;
  readonly path: string;
  readonly state: Freshness | "written";
}

export interface Report {
  readonly ok: boolean;
  readonly outcomes: readonly Outcome[];
  /** Empty if a module failed. */
  readonly certificates: readonly CertificateState[];
  readonly folder: string;
  readonly checking: boolean;
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

function summary({ outcomes, certificates, folder, checking }: Report): string {
  const diagnostics = outcomes.flatMap((outcome) => outcome.diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const modules = (status: Outcome["status"]): number => outcomes.filter((outcome) => outcome.status === status).length;
  const total = count(outcomes.length, "module");
  const warnings = diagnostics.length > errors ? `, ${count(diagnostics.length - errors, "warning")}` : "";
  if (errors > 0) {
    const skipped = modules("skipped") > 0 ? `; ${modules("skipped")} not checked because of an import` : "";
    return `${count(errors, "error")} in ${modules("failed")} of ${total}${warnings}${skipped}; nothing written`;
  }
  const checked = `${total} checked${modules("cached") > 0 ? ` (${modules("cached")} cached)` : ""}${warnings}`;
  const changed = certificates.filter(({ state }) => state !== "current").length;
  if (changed === 0) return `${checked}; ${folder} is up to date`;
  if (checking) return `${checked}; ${count(changed, "certificate")} out of date: run again without --check to write ${folder}`;
  return `${checked}; ${count(changed, "certificate")} written to ${folder}`;
}

export function printDiagnostics(outcomes: readonly Pick<Outcome, "node" | "diagnostics">[], terminal: Terminal): void {
  const sources = outcomes.map(({ node }) => node.unit);
  for (const { node, diagnostics } of outcomes) {
    for (const diagnostic of diagnostics) terminal.err(renderDiagnostic(diagnostic, node.unit, sources, terminal.colour));
  }
}

export function printReport(report: Report, terminal: Terminal): void {
  printDiagnostics(report.outcomes, terminal);
  for (const { path, state } of report.certificates) {
    if (state !== "stale" && state !== "missing") continue;
    terminal.err(`${printable(path)}: ${paint(terminal.colour, "error", "error:")} the certificate is ${state}\n`);
  }
  terminal[report.ok ? "out" : "err"](`${printable(summary(report))}\n`);
}

export function printJson({ ok, outcomes, certificates }: Report, terminal: Terminal): void {
  const sources = outcomes.map(({ node }) => node.unit);
  const diagnostics = outcomes.flatMap(({ node, diagnostics: found }) =>
    found.map((diagnostic) => toMessage(diagnostic, node.unit, sources, ({ path }) => ({ path }))));
  const modules = outcomes.map(({ node: { unit }, status }) => ({ module: unit.name, path: unit.path, status }));
  terminal.out(`${JSON.stringify({ ok, diagnostics, modules, certificates })}\n`);
}
