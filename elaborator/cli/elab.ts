// `elab PATH…`: from sources to certificates.
import { join } from "node:path";
import { build, type Outcome } from "../project/build.js";
import { defaultCacheFolder } from "../project/cache.js";
import { UsageError } from "../project/errors.js";
import { readGraph, type Observer } from "../project/files.js";
import { hasErrors } from "../project/graph.js";
import { certificateFile, freshness, writeFiles } from "../project/output.js";
import { makeRules } from "./deps.js";
import type { SourceOptions } from "./options.js";
import { printDiagnostics, printJson, printReport, type CertificateState } from "./report.js";
import { printable, ProgressLine, type Terminal } from "./terminal.js";
import { watch } from "./watch.js";

export interface ElabOptions extends SourceOptions {
  readonly out: string;
  readonly jobs: number;
  /** A folder, or false for `--no-cache`. */
  readonly cache?: string | false;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly deps?: boolean;
  readonly json?: boolean;
}

/** Writes the certificates, or for `--check` only compares them. */
function store(outcomes: readonly Outcome[], { out, check }: ElabOptions): CertificateState[] {
  const files = outcomes.map(({ node, certificate = "" }) => ({
    module: node.unit.name,
    file: certificateFile(node.unit.name),
    certificate,
  }));
  const written = new Set(check ? [] : writeFiles(out, new Map(files.map(({ file, certificate }) => [file, certificate]))));
  return files.map(({ module, file, certificate }) => {
    const path = join(out, file);
    return { module, path, state: check ? freshness(path, certificate) : written.has(file) ? "written" : "current" };
  });
}

async function once(paths: readonly string[], options: ElabOptions, terminal: Terminal, observe?: Observer): Promise<number> {
  const { include, jobs, fuel, out, check = false } = options;
  const cache = options.cache === false ? undefined : options.cache ?? defaultCacheFolder();
  const line = new ProgressLine(terminal);
  const outcomes = await build(readGraph(paths, include, observe), {
    jobs,
    fuel,
    cache,
    readOnly: check,
    progress: (progress) => line.update(progress),
  }).finally(() => line.clear());
  const elaborated = outcomes.every(({ certificate }) => certificate !== undefined);
  const certificates = elaborated ? store(outcomes, options) : [];
  const ok = elaborated && certificates.every(({ state }) => state === "current" || state === "written");
  (options.json ? printJson : printReport)({ ok, outcomes, certificates, folder: out, checking: check }, terminal);
  return ok ? 0 : 1;
}

function dependencies(paths: readonly string[], { include, out }: ElabOptions, terminal: Terminal): number {
  const nodes = readGraph(paths, include);
  printDiagnostics(nodes.map((node) => ({ node, diagnostics: node.diagnostics })), terminal);
  if (nodes.some(({ diagnostics }) => hasErrors(diagnostics))) return 1;
  terminal.out(makeRules(nodes, out));
  return 0;
}

export async function elab(paths: readonly string[], options: ElabOptions, terminal: Terminal): Promise<number> {
  if (options.deps) return dependencies(paths, options, terminal);
  if (!options.watch) return once(paths, options, terminal);
  let started = false;
  return watch(async (observe) => {
    try {
      await once(paths, options, terminal, observe);
    } catch (error) {
      // A file may be gone for a moment while it is saved, but one that never was there is a mistake.
      if (!started || !(error instanceof UsageError)) throw error;
      terminal.err(`elab: error: ${printable(error.message)}\n`);
    }
    started = true;
    if (!options.json) terminal.out("watching for changes; Ctrl-C stops\n");
  });
}
