// Writes files so that a failed or interrupted run leaves the stored ones as they were.
import {
  chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { attemptIo, errorCode } from "./errors.js";

export type Freshness = "current" | "stale" | "missing";

export const certificateFile = (module: string): string => `${module}.cert.json`;

/** Line ends and a byte-order mark are git's and editors' business, and make no file stale. */
export function freshness(path: string, text: string): Freshness {
  return attemptIo("read", path, () => {
    try {
      const stored = readFileSync(path, "utf8");
      return stored === text || stored.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n") === text ? "current" : "stale";
    } catch (error) {
      if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return "missing";
      throw error;
    }
  });
}

/** Node's own recursive `mkdir` never returns where a folder exists but can take no entry, as a deleted one cannot. */
export function makeFolder(folder: string): void {
  if (!existsSync(dirname(folder)) && dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** The new file takes the permissions of the one that it will replace. */
function writeBeside(path: string, temporary: string, text: string): void {
  writeFileSync(temporary, text);
  if (existsSync(path)) chmodSync(temporary, statSync(path).mode);
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** While a listener is in place, a signal waits for the event loop, and so for `work` to end. */
function uninterrupted(work: () => void): void {
  const release = (): void => SIGNALS.forEach((signal) => process.off(signal, resend));
  const resend = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  SIGNALS.forEach((signal) => process.on(signal, resend));
  try {
    work();
  } finally {
    // A signal that came meanwhile is delivered by the loop's next poll, which lies between any two turns of `setImmediate`.
    setImmediate(() => setImmediate(release));
  }
}

/** Writes the files that differ, all of them under temporary names before any is renamed. Returns their names. */
export function writeFiles(folder: string, files: ReadonlyMap<string, string>): string[] {
  const changed = [...files]
    .filter(([name, text]) => freshness(join(folder, name), text) !== "current")
    .map(([name, text], index) => {
      // A symbolic link stays, and its target is replaced.
      const path = join(folder, name);
      const target = existsSync(path) ? realpathSync(path) : path;
      return { name, text, path, target, temporary: join(dirname(target), `.elab-${process.pid}-${index}.tmp`) };
    });
  if (changed.length === 0) return [];
  attemptIo("create", folder, () => makeFolder(folder));
  uninterrupted(() => {
    try {
      for (const { text, path, temporary } of changed) attemptIo("write", path, () => writeBeside(path, temporary, text));
      for (const { path, target, temporary } of changed) attemptIo("write", path, () => renameSync(temporary, target));
    } catch (error) {
      for (const { temporary } of changed) attemptIo("remove", temporary, () => rmSync(temporary, { force: true }));
      throw error;
    }
  });
  return changed.map(({ name }) => name);
}
