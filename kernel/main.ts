#!/usr/bin/env node
// The `kernel` command: arguments, threads and output.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { getHeapStatistics } from "node:v8";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { show, type Shown, verify } from "./commands.js";
import { fromFiles } from "./files.js";
import { DEFAULT_LIMITS, LimitReached } from "./limits.js";
import { ascii } from "./print.js";
import { readable } from "./refusal.js";
import { combine, failure, type Report } from "./report.js";

const MB = 2 ** 20;
const MOST_THREADS = 64;
/** The part of a heap that the kernel may fill. The rest is room for the garbage collector. */
const HEAP_SHARE = 0.7;
const ROOM = Math.floor((HEAP_SHARE * getHeapStatistics().heap_size_limit) / MB);
const MEMORY = Math.min(ROOM, 2000);

const [flag, text, texts] = [{ type: "boolean" }, { type: "string" }, { type: "string", multiple: true }] as const;
const VERIFY = { "allow": texts, "allow-all": flag, "json": flag, "spec": text, "jobs": text };
const SHOW = { terms: flag, unchecked: flag };
const LIMITS = { "max-size": text, "max-steps": text, "max-stack": text, "max-memory": text };
const COMMON = { ...LIMITS, include: { ...texts, short: "I" }, help: { ...flag, short: "h" }, version: flag };
const DEFAULTS = { "jobs": 1, "max-size": 100, "max-steps": DEFAULT_LIMITS.steps, "max-stack": 400, "max-memory": MEMORY };

const parse = () => parseArgs({ options: { ...VERIFY, ...SHOW, ...COMMON }, allowPositionals: true });
type Job = ReturnType<typeof parse>;
type Share = [index: number, count: number];
const number = ({ values }: Job, name: keyof typeof DEFAULTS) => Number(values[name] ?? DEFAULTS[name]);

function run(job: Job, share: Share): Report | Shown {
  const { values, positionals: [command, ...operands] } = job;
  const { allow = [], include = [], spec, terms, unchecked } = values;
  const poll = (needed: number) => {
    if (getHeapStatistics().used_heap_size + needed > number(job, "max-memory") * MB) throw new LimitReached("memory");
  };
  const limits = { steps: number(job, "max-steps"), poll };
  const load = (paths: string[]) => fromFiles(paths, number(job, "max-size") * MB, unchecked ? undefined : include);
  if (command === "show") return show(load([operands[0]]), limits, { names: operands.slice(1), terms }, !unchecked);
  return verify(load(operands), limits, values["allow-all"] ? "all" : allow, spec === undefined ? spec : load([spec]), share);
}

/** Runs a share of a job on a thread with a stack and a heap of the sizes asked for. */
function runInWorker(job: Job, share: Share): Promise<Report | Shown> {
  const [stackSizeMb, heap] = [number(job, "max-stack"), number(job, "max-memory")];
  const resourceLimits = { stackSizeMb, maxOldGenerationSizeMb: heap / HEAP_SHARE, maxYoungGenerationSizeMb: heap / 8 };
  return new Promise<Report | Shown>((resolve, reject) => {
    new Worker(new URL(import.meta.url), { workerData: [job, share], resourceLimits }).on("message", resolve).on("error", reject);
  }).catch((error) => failure(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new LimitReached("memory") : error));
}

/** A thread takes long to start, so the first share runs here, and moves to a thread only if it needs more room. */
async function runAll(job: Job): Promise<Report | Shown> {
  const count = job.values.spec === undefined ? Math.min(number(job, "jobs"), MOST_THREADS) : 1;
  const others = Array.from({ length: count - 1 }, (_, i) => runInWorker(job, [i + 1, count]));
  let first = number(job, "max-memory") > ROOM ? undefined : run(job, [0, count]);
  if (first === undefined || first.problem?.limit === "stack") first = await runInWorker(job, [0, count]);
  return count === 1 ? first : combine([first, ...(await Promise.all(others))] as Report[]);
}

function summary({ verdict, declarations: { length }, assumptions }: Report): string {
  const lines = assumptions.map(({ kind, declaration, allowed, chain }) =>
    `${allowed ? "allowed" : "NOT ALLOWED"}: ${kind} ${declaration}${chain.length > 1 ? `, by ${chain.join(" -> ")}` : ""}\n`);
  const outcome = verdict === "accepted" ? "accepted" : "well typed, but an assumption is not allowed (see --allow)";
  return ascii(`${lines.join("")}${length} declaration${length === 1 ? "" : "s"}: ${outcome}\n`);
}

/** What to print on the standard output and on the standard error, and the exit status. */
async function main(job: Job): Promise<[output: string, error: string, status: number]> {
  const { values, positionals: [command, ...operands] } = job;
  const beside = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");
  if (values.help) return [beside("usage.txt"), "", 0];
  if (values.version) return [`${JSON.parse(beside("package.json")).version}\n`, "", 0];
  readable(command === "verify" || command === "show", "the command must be verify or show");
  readable(operands.length > 0, `${command} needs a certificate`);
  for (const [name, value] of Object.entries(values)) {
    readable(!(name in (command === "show" ? VERIFY : SHOW)), `--${name} is not an option of ${command}`);
    readable(!(name in DEFAULTS) || /^[1-9]\d{0,14}$/.test(`${value}`), `--${name} takes a positive whole number`);
  }
  const result = await runAll(job);
  const { problem } = result;
  const status = problem ? (problem.rule ? 1 : 2) : "verdict" in result && result.verdict === "conditional" ? 3 : 0;
  if (values.json) return [`${JSON.stringify(result)}\n`, "", status];
  if (problem === undefined) return ["verdict" in result ? summary(result) : result.text!, "", status];
  const { certificate, declaration, rule, limit, message } = problem;
  const parts = [certificate, declaration, rule ? `refused by rule ${rule}` : "cannot judge", message].filter((part) => part);
  return ["", `${parts.join(": ")}${limit ? `; --max-${limit} raises it` : ""}`, status];
}

if (isMainThread) {
  const [output, error, status] = await Promise.resolve().then(() => main(parse()))
    .catch(({ message }) => ["", `kernel: ${message}\nSee kernel --help.`, 2] as const);
  process.exitCode = status;
  if (error !== "") console.error(ascii(error));
  // A reader that closes the pipe early, as `head` does, changes nothing; any other failure to write is one of I/O.
  else process.stdout.on("error", ({ code }) => process.exit(code === "EPIPE" ? status : 2)).write(output);
} else {
  parentPort!.postMessage(run(...(workerData as [Job, Share])));
}
