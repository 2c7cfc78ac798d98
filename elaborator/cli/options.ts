// What the command lines of `elab` and its subcommands have in common.
import { Command, InvalidArgumentError } from "commander";
import type { Terminal } from "./terminal.js";

export interface SourceOptions {
  readonly include?: readonly string[];
  readonly fuel?: number;
}

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (!/^\d+$/.test(text) || value < 1 || !Number.isSafeInteger(value)) {
    throw new InvalidArgumentError("Expected a whole number above 0.");
  }
  return value;
}

/** A command that writes to `terminal`, and throws a `CommanderError` where commander would exit. */
export function createCommand(name: string, terminal: Terminal): Command {
  return new Command(name).exitOverride().showHelpAfterError(`Try \`${name} --help\`.`)
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) });
}

export function withSourceOptions(command: Command): Command {
  return command
    .option("-I, --include <dir>", "also look for imports in this folder (repeatable)", (folder, earlier: string[] = []) => [
      ...earlier,
      folder,
    ])
    .option("--fuel <n>", "how many steps the prover may take for one equation", positiveInteger);
}
