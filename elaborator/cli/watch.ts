// Repeats a build whenever something that it looked at changes. Polling sees every way of saving, on every file system.
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { listFolder, type Observer } from "../project/files.js";

const POLL_MS = 200;

function stamp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "absent";
    return JSON.stringify(stats.isDirectory() ? listFolder(path) : [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]);
  } catch {
    return "unreadable";
  }
}

/** A path is stamped before it is read, so a save during a round starts another. */
export async function watch(round: (observe: Observer) => Promise<void>): Promise<never> {
  for (;;) {
    const stamps = new Map<string, string>();
    await round((path) => stamps.has(path) || stamps.set(path, stamp(path)));
    do await sleep(POLL_MS);
    while ([...stamps].every(([path, before]) => stamp(path) === before));
  }
}
