// One whole process: its time by the wall clock, its peak memory by GNU time, and whether it succeeded.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** A process that did not do its work. Its time must never be shown. */
export class Failure extends Error {}

export class Timeout extends Failure {}

/** The first line that a command prints, or undefined if it is not installed. */
export function version(command, flag = "--version") {
  const { status, stdout, stderr } = spawnSync(command, [flag], { encoding: "utf8" });
  return status === 0 ? (stdout || stderr).split("\n")[0] : undefined;
}

export const findGnuTime = () => ["time", "gtime"].find((command) => version(command)?.includes("GNU"));

const ENVIRONMENT = { ...process.env, NODE_DISABLE_COMPILE_CACHE: "1" };

let stopCurrent;

/** Each process leads a group of its own, so that ending it also ends what it wraps. A signal to us does not reach it. */
export const stopRunning = () => stopCurrent?.();

function finish([command, ...args], folder, timeout) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, { cwd: folder, env: ENVIRONMENT, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].setEncoding("utf8").on("data", (text) => (printed[stream] += text));
    let timedOut = false;
    stopCurrent = () => {
      try {
        process.kill(-child.pid, "SIGKILL");
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
    };
    const timer = setTimeout(() => {
      timedOut = true;
      stopRunning();
    }, timeout * 1000);
    child.on("error", (error) => reject(new Failure(`${command} could not be started: ${error.message}`)));
    child.on("close", (status, signal) => {
      clearTimeout(timer);
      stopCurrent = undefined;
      resolve({ ...printed, status: status ?? signal, timedOut, seconds: (performance.now() - start) / 1000 });
    });
  });
}

/** `meter` names GNU time and a file for its report. Without one, `megabytes` is undefined. */
export async function runProcess(line, { folder, timeout, meter }) {
  const wrapper = meter ? [meter.command, "--format=%M", `--output=${meter.file}`] : [];
  const { stdout, stderr, status, timedOut, seconds } = await finish([...wrapper, ...line], folder, timeout);
  if (timedOut) throw new Timeout(`it did not finish within ${timeout} s`);
  if (status !== 0) {
    const said = `${stderr}\n${stdout}`.trim().split("\n").slice(0, 12).map((text) => text.slice(0, 200));
    throw new Failure([`it ended with ${status}`, ...said].join("\n"));
  }
  return { seconds, stdout, megabytes: meter && Number(readFileSync(meter.file, "utf8")) / 1024 };
}
