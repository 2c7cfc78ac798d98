// Runs tasks in turn, round after round, and takes medians.
//
// A task is { folder, lines, prepare?, check?, needs?, peer? }: command lines that run one after another in the folder, an
// untimed step before and after them, and the key of the task whose files it reads.
// Its outcome is { seconds, megabytes, runs, stdout }, or { over } for a peer that timed out, or { failure }, or { skipped }.
import { Failure, runProcess, Timeout } from "./process.js";

/** Our own processes are given this many seconds at least, and have failed if they need more. */
const OWN_TIMEOUT = 600;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const totalSeconds = (samples) => samples.reduce((total, { seconds }) => total + seconds, 0);

async function sample(task, { timeout, meter }) {
  task.prepare?.();
  const settings = { folder: task.folder, timeout: task.peer ? timeout : Math.max(timeout, OWN_TIMEOUT), meter };
  const processes = [];
  for (const line of task.lines) processes.push(await runProcess(line, settings));
  const stdout = processes.map((each) => each.stdout).join("");
  task.check?.(stdout);
  return { seconds: totalSeconds(processes), megabytes: meter && Math.max(...processes.map((each) => each.megabytes)), stdout };
}

function summarise(samples) {
  const middle = (field) => (samples[0][field] === undefined ? undefined : median(samples.map((each) => each[field])));
  return { seconds: middle("seconds"), megabytes: middle("megabytes"), runs: samples.length, stdout: samples.at(-1).stdout };
}

/** A peer is repeated only while another run would keep its total within twice the timeout. */
const exhausted = (samples, timeout) => samples.length > 0 && totalSeconds([...samples, samples.at(-1)]) > 2 * timeout;

/** From tasks by key to outcomes by key. */
export async function measure(tasks, settings) {
  const samples = Object.fromEntries(Object.keys(tasks).map((key) => [key, []]));
  const stopped = {};
  for (let round = 1; round <= settings.runs; round++) {
    for (const [key, task] of Object.entries(tasks)) {
      if (stopped[task.needs] && samples[key].length === 0) stopped[key] ??= { skipped: true };
      if (stopped[key] || stopped[task.needs] || (task.peer && exhausted(samples[key], settings.timeout))) continue;
      settings.progress?.(key, round);
      try {
        samples[key].push(await sample(task, settings));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        stopped[key] = error instanceof Timeout && task.peer ? { over: settings.timeout } : { failure: error.message };
      }
    }
  }
  return Object.fromEntries(Object.keys(tasks).map((key) => [key, stopped[key] ?? summarise(samples[key])]));
}
