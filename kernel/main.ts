#!/usr/bin/env node
// The `kernel` command: arguments, threads and output.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { getHeapStatistics } from "node:v8";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { show, verify } from "./commands.js";
import { fromFiles } from "./files.js";
import { Unreadable } from "./json.js";
import { DEFAULT_LIMITS, LimitReached } from "./limits.js";
import { ascii } from "./print.js";
import { attempt, combine, type Report } from "./report.js";

const MB = 2 ** 20;
const EXIT = { accepted: 0, refused: 1, undecided: 2, conditional: 3 };
/** The part of the heap that the kernel may fill. The rest is room for the garbage collector. */
const HEAP_SHARE = 0.7;

const text = (value: number) => ({ type: "string", default: String(Math.floor(value)) }) as const;
const [flag, many] = [{ type: "boolean" }, { type: "string", multiple: true }] as const;
const NUMBERS = {
  "jobs": text(1), "max-steps": text(DEFAULT_LIMITS.steps), "max-size": text(100), "max-stack": text(400),
  "max-memory": text((HEAP_SHARE * getHeapStatistics().heap_size_limit) / MB),
};
const COMMON = { ...NUMBERS, include: { ...many, short: "I" }, help: { ...flag, short: "h" }, version: flag } as const;
const OWN = {
  verify: { "allow": many, "allow-all": flag, "json": flag, "spec": { type: "string" } },
  show: { terms: flag, unchecked: flag },
} as const;

function parse(args: string[]) {
  const { values, positionals: [command, ...operands] } =
    parseArgs({ args, options: { ...COMMON, ...OWN.verify, ...OWN.show }, allowPositionals: true });
  if (values.help || values.version) return { command, operands, values };
  if (command !== "verify" && command !== "show") throw new Error("the command is to be verify or show");
  if (operands.length === 0) throw new Error(`${command} needs a certificate`);
  for (const [name, value] of Object.entries(values)) {
    if (!(name in COMMON || name in OWN[command])) throw new Error(`--${name} is not an option of ${command}`);
    if (name in NUMBERS && !/^[1-9]\d{0,14}$/.test(String(value))) throw new Error(`--${name} takes a positive whole number`);
  }
  return { command, operands, values };
}

type Job = ReturnType<typeof parse>;
type Share = [index: number, count: number];
type Result = Report & { readonly text?: string };

function run({ command, operands, values }: Job, share: Share): Result {
  const poll = (needed: number) => {
    if (getHeapStatistics().used_heap_size + needed > Number(values["max-memory"]) * MB) throw new LimitReached("memory");
  };
  const limits = { steps: Number(values["max-steps"]), poll };
  const load = (paths: string[]) => fromFiles(paths, Number(values["max-size"]) * MB, values.unchecked ? undefined : values.include ?? []);
  const allowed = values["allow-all"] ? "all" : values.allow ?? [];
  if (command === "verify") return verify(load(operands), limits, allowed, values.spec === undefined ? undefined : load([values.spec]), share);
  let text = "";
  const report = attempt(() => {
    text = show(load(operands.slice(0, 1)), limits, { names: operands.slice(1), terms: values.terms }, !values.unchecked);
    return [];
  });
  return { ...report, text };
}

/** Runs a share of a job on a thread with a stack and a heap of the sizes asked for. */
function runInWorker(job: Job, share: Share): Promise<Result> {
  const [stackSizeMb, heap] = [Number(job.values["max-stack"]), Number(job.values["max-memory"])];
  const resourceLimits = { stackSizeMb, maxOldGenerationSizeMb: heap / HEAP_SHARE, maxYoungGenerationSizeMb: 192 };
  return new Promise<Result>((resolve, reject) => {
    new Worker(new URL(import.meta.url), { workerData: [job, share], resourceLimits }).on("message", resolve).on("error", reject);
  }).catch((error) => attempt(() => {
    throw error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new LimitReached("memory") : new Unreadable(`a thread failed: ${error}`);
  }));
}

/** A thread takes long to start, so the first share runs here, and moves to a thread only if it needs more room. */
async function runAll(job: Job): Promise<Result> {
  const count = job.command === "verify" && job.values.spec === undefined ? Math.min(Number(job.values.jobs), 64) : 1;
  const others = Array.from({ length: count - 1 }, (_, i) => runInWorker(job, [i + 1, count]));
  const roomier = Number(job.values["max-memory"]) > Number(NUMBERS["max-memory"].default);
  let first = roomier ? undefined : run(job, [0, count]);
  if (first === undefined || first.problem?.limit === "stack") first = await runInWorker(job, [0, count]);
  return count === 1 ? first : combine([first, ...(await Promise.all(others))]);
}

function print({ command, values }: Job, result: Result): void {
  const { verdict, declarations, assumptions, problem } = result;
  if (values.json) return void console.log(JSON.stringify(result));
  if (problem !== undefined) {
    const place = [problem.certificate, problem.declaration].filter(Boolean).map((part) => `${part}: `).join("");
    const advice = problem.limit === undefined ? "" : `; --max-${problem.limit} raises it`;
    return console.error(ascii(`${place}${problem.rule ? `refused by rule ${problem.rule}` : "cannot judge"}: ${problem.message}${advice}`));
  }
  if (command === "show") return void process.stdout.write(result.text!);
  for (const { kind, declaration, allowed, chain } of assumptions) {
    console.log(ascii(`${allowed ? "allowed" : "NOT ALLOWED"}: ${kind} ${declaration}${chain.length > 1 ? `, by ${chain.join(" -> ")}` : ""}`));
  }
  const outcome = verdict === "accepted" ? "accepted" : "well typed, but an assumption is not allowed (see --allow)";
  console.log(`${declarations.length} declaration${declarations.length === 1 ? "" : "s"}: ${outcome}`);
}

async function main(): Promise<number> {
  const job = parse(process.argv.slice(2));
  const beside = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");
  if (job.values.help || job.values.version) {
    console.log(job.values.help ? beside("usage.txt").trimEnd() : JSON.parse(beside("package.json")).version);
    return 0;
  }
  const result = await runAll(job);
  print(job, result);
  return EXIT[result.verdict];
}

if (isMainThread) {
  // A reader that closes the pipe early, as `head` does, is no failure.
  process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? undefined : EXIT.undecided));
  process.exitCode = await main().catch((error) => {
    console.error(ascii(`kernel: ${error.message}\nSee kernel --help.`));
    return EXIT.undecided;
  });
} else {
  parentPort!.postMessage(run(...(workerData as [Job, Share])));
}
