// The subcommands that work on a whole program: `erasure`, `run` and `compile`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Fixity } from "../../surface/syntax.js";
import { exportsOf, mainOf, type Program, ProgramConflict, ProgramError, solveProgram, type Unit, unitsOf } from "../erasure/program.js";
import { type Explanation, explainWhy, formatReport, reportOn } from "../erasure/report.js";
import type { Outcome, Script } from "../javascript/evaluate.js";
import { compileProgram } from "../javascript/module.js";
import { scriptOf } from "../javascript/script.js";
import { attemptIo, UsageError } from "../project/errors.js";
import { writeFiles } from "../project/output.js";
import { positionOf } from "../project/positions.js";
import { Thread } from "../project/threads.js";
import { loadProgram, type ProgramModule } from "./load.js";
import { createCommand, type SourceOptions, withSourceOptions } from "./options.js";
import { renderDiagnostic } from "./render.js";
import { paint, printable, type Terminal } from "./terminal.js";

interface Options extends SourceOptions {
  readonly erase?: boolean;
  readonly why?: string;
  readonly json?: boolean;
  readonly out?: string;
}

interface Job {
  readonly sources: readonly ProgramModule[];
  readonly units: readonly Unit[];
  readonly root: Unit;
  readonly options: Options;
  readonly numbers: readonly number[];
  readonly terminal: Terminal;
}

const NO_ERASE = ["--no-erase", "keep all that is not irrelevant"] as const;

function natural(text: string, earlier: readonly number[] = []): number[] {
  if (!/^\d+$/.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new InvalidArgumentError(`Expected a whole number from 0 to ${Number.MAX_SAFE_INTEGER}.`);
  }
  return [...earlier, Number(text)];
}

interface Subcommand {
  readonly declare: (command: Command) => Command;
  readonly work: (job: Job) => number | Promise<number>;
}

const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  erasure: {
    declare: (command) => command
      .description("Show each signature with its inferred marks, the erased program, and the counts.")
      .option("--why <name>", "explain why a definition f, a variable f.x or a field C.x is kept")
      .option("--json", "print one line of JSON")
      .addHelpText("after", "\nExamples:\n  elab erasure Binary.jn\n  elab erasure Binary.jn --why add1.b"),
    work: erasure,
  },
  run: {
    declare: (command) => command
      .description("Evaluate main, call by value, and print its value.")
      .argument("[number...]", "the arguments of main", natural)
      .option(...NO_ERASE)
      .addHelpText("after", "\nExample:\n  elab run Sort.jn 1000"),
    work: run,
  },
  compile: {
    declare: (command) => command
      .description("Write a module's definitions as an ES module with no dependencies, and its .d.ts.")
      .requiredOption("--out <dir>", "the folder to write to")
      .option(...NO_ERASE)
      .addHelpText("after", "\nExample:\n  elab compile Sort.jn --out generated"),
    work: compile,
  },
};

export async function runProgramCommand([name, ...args]: readonly string[], terminal: Terminal): Promise<number> {
  const { declare, work } = SUBCOMMANDS[name];
  const command = withSourceOptions(declare(createCommand(`elab ${name}`, terminal).argument("<file>", "a .jn or .trellys file")));
  const [file, numbers = []] = command.parse(args, { from: "user" }).processedArgs as [string, number[]?];
  const options = command.opts<Options>();
  const sources = loadProgram(file, options, terminal);
  if (sources === undefined) return 1;
  const units = unitsOf(sources.map(({ core, loaded }) => ({ core, checked: loaded.checked })));
  try {
    return await work({ sources, units, root: units[units.length - 1], options, numbers, terminal });
  } catch (error) {
    if (error instanceof ProgramError) throw new UsageError(error.message);
    if (!(error instanceof ProgramConflict)) throw error;
    for (const found of error.diagnostics) {
      terminal.err(renderDiagnostic(found, sourceOf(sources, found.module), sources, terminal.colour));
    }
    return 1;
  }
}

const sourceOf = (sources: readonly ProgramModule[], module: string) => sources.find(({ name }) => name === module)!;

function complain(terminal: Terminal, message: string): number {
  terminal.err(`elab: ${paint(terminal.colour, "error", "error:")} ${printable(message)}\n`);
  return 1;
}

function erasure({ sources, units, root, options, terminal }: Job): number {
  const main = mainOf(root);
  const program = solveProgram(units, main === undefined ? exportsOf(root) : [main]);
  if (options.why === undefined) {
    const report = reportOn(units, program);
    terminal.out(options.json ? `${JSON.stringify(report)}\n` : formatReport(report));
    return 0;
  }
  const answers = whyIn(units, program, options.why.normalize("NFC")).map(({ chain, ...answer }) => ({
    ...answer,
    chain: chain.map(({ message, module, span }) => {
      const source = sourceOf(sources, module);
      return { message, path: source.path, ...positionOf(source, span.start) };
    }),
  }));
  if (options.json) terminal.out(`${JSON.stringify({ why: answers })}\n`);
  for (const { subject, mark, chain } of options.json ? [] : answers) {
    terminal.out(`${subject} is ${mark}${mark === "kept" ? ":" : ": nothing needs it at run time"}\n`);
    for (const { path, line, column, message } of chain) terminal.out(`  ${printable(path)}:${line}:${column}: ${message}\n`);
  }
  return 0;
}

function whyIn(units: readonly Unit[], program: Program, query: string): Explanation[] {
  const answers = explainWhy(program.marks, query);
  if (answers.length > 0) return answers;
  // The report shows what the program does not reach with its module's marks, so those are the ones to explain.
  const own = explainWhy(units[units.length - 1].marks, query);
  if (own.length > 0) return own;
  throw new UsageError(`nothing with a mark is named ${query}; name a definition f, a variable f.x or a field C.x`);
}

function fixitiesOf(sources: readonly ProgramModule[]): Map<string, Fixity> {
  return new Map(sources.flatMap(({ name, syntax }) => syntax.declarations.flatMap((declaration) =>
    (declaration.kind === "fixity" ? declaration.operators.map(({ text }) => [`${name}.${text}`, declaration.fixity] as const) : []))));
}

async function run({ sources, units, root, options, numbers, terminal }: Job): Promise<number> {
  const main = mainOf(root);
  if (main === undefined) {
    const why = root.checked.lookup(`${root.module.name}.main`)?.kind === "constant" ? "marks main as erased" : "defines no main";
    return complain(terminal, `${sources[sources.length - 1].path} ${why}, so there is nothing to run`);
  }
  const script = scriptOf(solveProgram(units, [main], options), numbers, fixitiesOf(sources));
  const thread = new Thread<Script, Outcome, never>(new URL("../javascript/worker.js", import.meta.url));
  const outcome = await thread.ask(script, () => {}).finally(() => thread.close());
  if ("failure" in outcome) return complain(terminal, outcome.failure);
  terminal.out(`${outcome.value}\n`);
  return 0;
}

/** Whether the nearest package.json makes Node read a `.js` file in `folder` as an ES module. */
function holdsModules(folder: string): boolean {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return dirname(folder) !== folder && holdsModules(dirname(folder));
  return /"type"\s*:\s*"module"/.test(attemptIo("read", path, () => readFileSync(path, "utf8")));
}

function compile({ units, root, options, terminal }: Job): number {
  const folder = options.out!;
  const { javascript, declarations } = compileProgram(solveProgram(units, exportsOf(root), options));
  const files = new Map([[`${root.module.name}.js`, javascript], [`${root.module.name}.d.ts`, declarations]]);
  if (!holdsModules(resolve(folder))) {
    // In a folder with other files, a package.json would change how those are read.
    const others = existsSync(folder) ? attemptIo("read", folder, () => readdirSync(folder)).filter((name) => !files.has(name)) : [];
    if (others.some((name) => !/\.(jn|trellys|cert\.json|mjs|mts)$/.test(name))) {
      terminal.err(`elab: note: Node needs "type": "module" in the package.json of ${printable(folder)} to import the result\n`);
    } else {
      files.set("package.json", '{ "type": "module" }\n');
    }
  }
  writeFiles(folder, files);
  return 0;
}
