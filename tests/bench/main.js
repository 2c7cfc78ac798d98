// `npm run bench`. The report goes to stdout and progress to stderr. It exits with 1 if a process failed, 2 for a wrong use.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { LIBRARY, runStartup, runWorkload } from "./experiments.js";
import { measure } from "./measure.js";
import { findGnuTime, stopRunning, version } from "./process.js";
import { failures, startup, WORKLOAD_SECTIONS } from "./report.js";
import { ELAB, inRepository, KERNEL } from "./tasks.js";
import { generate, WORKLOADS } from "./workloads/index.js";

const SECTIONS = [...Object.keys(WORKLOAD_SECTIONS), "startup", "erasure"];
const NAMES = [...Object.keys(WORKLOADS), LIBRARY];

const among = (choices) => (text) => {
  const chosen = text.split(",");
  if (!chosen.every((word) => choices.includes(word))) throw new InvalidArgumentError(`Choose from ${choices.join(", ")}.`);
  return choices.filter((word) => chosen.includes(word));
};

const upTo = (most, { whole = false } = {}) => (text) => {
  const value = Number(text);
  if (value > 0 && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number above 0 and at most ${most}.`);
};

const command = new Command("npm run bench --")
  .description("Measure Joinery beside Coq and Agda, and print Markdown. docs/performance.md has the method.")
  .option("--sections <a,b>", "the sections to print", among(SECTIONS), SECTIONS)
  .option("--workloads <a,b>", "the workloads to run", among(NAMES), NAMES)
  .option("--scale <x>", "multiply the size of every generated workload", upTo(100), 1)
  .option("--runs <n>", "take the median of this many runs", upTo(1000, { whole: true }), 3)
  .option("--timeout <seconds>", "stop a process of Coq or Agda after this long; a third of it on the large proofs", upTo(86_400), 60)
  .option("--no-peers", "run neither Coq nor Agda")
  .option("--generate <dir>", "only write the sources, to DIR/WORKLOAD/LANGUAGE")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));

const print = (paragraphs) => console.log(`${paragraphs.join("\n\n")}\n`);

function preamble({ scale, runs, peers, meter }, wantsPeers) {
  const peer = (found, name, source) => found ?? `${name} is not installed (Debian's \`${source}\`), so it is left out`;
  const facts = [
    `${cpus()[0]?.model ?? "Unknown processor"}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`,
    `Node ${process.versions.node}`,
    ...(wantsPeers ? [peer(peers.coq, "Coq", "coq"), peer(peers.agda, "Agda", "agda-bin")] : ["Coq and Agda are not run"]),
    ...(meter ? [] : ["GNU time is not installed (Debian's `time`), so memory is not measured"]),
    `Scale ${scale}; runs for each median: ${runs}`,
  ];
  return ["# Benchmark", facts.map((fact) => `- ${fact}`).join("\n")];
}

/** The erasure benchmark is a program of its own, which prints its own tables. */
async function runErasure(settings) {
  const erasure = { folder: settings.scratch, lines: [[process.execPath, inRepository("tests/bench/erasure.js")]] };
  const outcomes = await measure({ erasure }, { ...settings, runs: 1 });
  const text = outcomes.erasure.stdout?.trim() ?? "**failed**";
  print(text.startsWith("#") ? [text] : ["## Erasure", text]);
  return { name: "erasure", outcomes, identical: {} };
}

async function runSections(settings) {
  const { sections, workloads } = settings;
  const about = (name) => ({ ...settings, progress: (key, round) => console.error(`${name}: ${key}, run ${round}`) });
  const reports = sections.filter((section) => section in WORKLOAD_SECTIONS);
  const isNeeded = (name) => reports.some((section) => section !== "jobs" || name === "modules" || name === LIBRARY);
  const results = [];
  for (const name of workloads.filter(isNeeded)) results.push(await runWorkload(name, about(name)));
  for (const section of reports) print(WORKLOAD_SECTIONS[section](results, settings));
  if (sections.includes("startup")) {
    console.error("startup");
    results.push(await runStartup(settings));
    print(startup(results.at(-1)));
  }
  if (sections.includes("erasure")) results.push(await runErasure(about("erasure")));
  return results.flatMap(failures);
}

function makeScratch() {
  const scratch = mkdtempSync(join(tmpdir(), "joinery-bench-"));
  process.on("exit", () => {
    stopRunning();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));
  return scratch;
}

async function benchmark(options) {
  if (![ELAB, KERNEL].every(existsSync)) command.error("error: there is nothing to measure; run `npm run build` first");
  const scratch = makeScratch();
  const gnuTime = findGnuTime();
  const wantsPeers = options.peers && options.sections.includes("speed");
  const settings = {
    ...options,
    scratch,
    meter: gnuTime && { command: gnuTime, file: join(scratch, "memory") },
    peers: wantsPeers ? { coq: version("coqchk") && version("coqc"), agda: version("agda") } : {},
  };
  print(preamble(settings, wantsPeers));
  const failed = await runSections(settings);
  if (failed.length === 0) return;
  print(["## Failures", ...failed.map((message) => `\`\`\`\n${message}\n\`\`\``)]);
  process.exitCode = 1;
}

function writeOnly({ generate: folder, workloads, scale }) {
  try {
    // npm runs a script in the package's root, and says in INIT_CWD where the user was.
    const base = (process.env.npm_lifecycle_event === "bench" && process.env.INIT_CWD) || ".";
    generate(resolve(base, folder), workloads.filter((name) => name !== LIBRARY), scale);
  } catch (error) {
    if (error.syscall === undefined) throw error;
    command.error(`error: the sources could not be written: ${error.message}`);
  }
}

const options = command.parse().opts();
if (options.generate === undefined) await benchmark(options);
else writeOnly(options);
