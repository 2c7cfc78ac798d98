// Loads a whole program for the subcommands, which need each module's terms and so cannot use the cache.
import { statSync } from "node:fs";
import { compileGraph, type Product } from "../project/compile.js";
import { attemptIo, UsageError } from "../project/errors.js";
import { readGraph } from "../project/files.js";
import type { SourceText } from "../project/positions.js";
import type { SourceOptions } from "./options.js";
import { renderDiagnostic } from "./render.js";
import type { Terminal } from "./terminal.js";

export interface ProgramModule extends SourceText, Product {}

/** The modules that `file` reaches, imports first. It reports their diagnostics, and gives nothing after an error. */
export function loadProgram(file: string, { include, fuel }: SourceOptions, terminal: Terminal): ProgramModule[] | undefined {
  if (attemptIo("read", file, () => statSync(file)).isDirectory()) {
    throw new UsageError(`${file} is a folder; name one source file`);
  }
  const nodes = readGraph([file], include);
  const sources = nodes.map(({ unit }) => unit);
  const modules = compileGraph(nodes, { fuel }).flatMap(({ diagnostics, product }, index) => {
    const { name, path, text } = sources[index];
    for (const diagnostic of diagnostics) terminal.err(renderDiagnostic(diagnostic, sources[index], sources, terminal.colour));
    return product ? [{ name, path, text, ...product }] : [];
  });
  return modules.length === nodes.length ? modules : undefined;
}
