#!/usr/bin/env node
// The `elab` command. It exits with 0; 1 for an error in a source or a stale certificate; 2 if it could not do its work.
import { readFileSync } from "node:fs";
import { CommanderError, Option } from "commander";
import { UsageError } from "../project/errors.js";
import type { ElabOptions } from "./elab.js";
import { createCommand, positiveInteger, withSourceOptions } from "./options.js";
import { paint, printable, processTerminal, type Terminal } from "./terminal.js";

const SUBCOMMANDS = ["erasure", "run", "compile"];

const MORE_HELP = `
Subcommands, each with a --help of its own:
  elab erasure FILE            show what is erased before the program runs
  elab run FILE [NUMBER...]    evaluate main
  elab compile FILE --out DIR  write the program as an ES module

Examples:
  elab Sort.jn                 write certificates/Sort.cert.json, and its imports'
  elab src -I lib --jobs 4     every source under src, with imports from lib
  elab src --watch             again on each save
  elab src --check             in CI: are the committed certificates up to date?

Exit codes:
  0  success
  1  an error in a source; with --check, also a missing or stale certificate
  2  a wrong command line, a file that cannot be read or written, or a limit`;

function version(): string {
  return (JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")) as { version: string }).version;
}

async function run(argv: readonly string[], terminal: Terminal): Promise<number> {
  if (SUBCOMMANDS.includes(argv[0])) return (await import("./deep.js")).runWithEnoughStack(argv, terminal);
  const command = withSourceOptions(
    createCommand("elab", terminal)
      .description("Check Joinery sources, and write a certificate for each module and import.")
      .argument("<path...>", ".jn or .trellys files, or folders of them")
      .option("--out <dir>", "the folder of certificates", "certificates"),
  )
    .option("--check", "write nothing, and fail if a certificate is missing or stale")
    .option("--watch", "check again whenever a source changes")
    .addOption(
      new Option("--deps", "print the module graph as Make rules, and check nothing").conflicts(["check", "watch", "json"]),
    )
    .option("--jobs <n>", "elaborate up to this many modules at once", positiveInteger, 1)
    .option("--cache <dir>", "the cache's folder (default: $JOINERY_CACHE, or joinery in the user's cache folder)")
    .option("--no-cache", "neither read nor write the cache")
    .option("--json", "print the diagnostics and the result as one line of JSON")
    .version(version(), "--version")
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  return (await import("./elab.js")).elab(command.args, command.opts<ElabOptions>(), terminal);
}

function explain(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (process.env.JOINERY_DEBUG && error instanceof Error) return error.stack ?? error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `a bug in elab stopped it: ${cause}\nPlease report it, with the source and the output under JOINERY_DEBUG=1.`;
}

const terminal = processTerminal();
try {
  process.exitCode = await run(process.argv.slice(2), terminal);
} catch (error) {
  if (!(error instanceof CommanderError)) {
    terminal.err(`elab: ${paint(terminal.colour, "error", "error:")} ${printable(explain(error))}\n`);
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
