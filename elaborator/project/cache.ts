// Elaborated modules, kept between runs. The cache only saves time: an entry that cannot be read or written is done without,
// and the kernel checks each certificate that comes out of it.
import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import type { Diagnostic } from "../../surface/diagnostic.js";
import type { GraphNode } from "./graph.js";
import { makeFolder } from "./output.js";

/** Past this size, the entries that have gone unused for longest are removed. */
export const MAX_CACHE_BYTES = 2 ** 30;
const PRUNE_INTERVAL_MS = 60 * 60 * 1000;
const DIGEST_BYTES = 32;
const ENTRY_FILE = /^[0-9a-f]{64}\.entry(\.[-0-9a-f]+\.tmp)?$/;

/** A module in a form that a file or another thread can hold. */
export interface Artifact {
  readonly certificate: string;
  /** The module's interface, serialised. */
  readonly interface: Uint8Array;
}

export interface CacheEntry extends Artifact {
  readonly warnings: readonly Diagnostic[];
}

function bestEffort<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

export function defaultCacheFolder(): string | undefined {
  const { JOINERY_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (JOINERY_CACHE) return JOINERY_CACHE;
  return bestEffort(() => join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "joinery"));
}

let build: string | undefined;

/** A digest of all the code that decides what a module elaborates to. */
function buildDigest(): string {
  if (build !== undefined) return build;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const hash = createHash("sha256");
  for (const file of readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js")).sort()) {
    hash.update(readFileSync(join(root, file))).update("\0");
  }
  return (build = hash.digest("hex"));
}

/** A key for each node. It holds no path, so that checkouts and machines can share a cache. */
export function cacheKeys(nodes: readonly GraphNode[], fuel: number | undefined): string[] {
  const keys: string[] = [];
  for (const { unit, imports } of nodes) {
    const context = JSON.stringify([buildDigest(), fuel ?? null, unit.name, imports.map(({ index }) => keys[index])]);
    keys.push(createHash("sha256").update(context).update(unit.text).digest("hex"));
  }
  return keys;
}

const entryPath = (folder: string, key: string): string => join(folder, `${key}.entry`);
const checksum = (key: string, payload: Uint8Array): Buffer => createHash("sha256").update(key).update(payload).digest();

export function readEntry(folder: string, key: string, readOnly = false): CacheEntry | undefined {
  const path = entryPath(folder, key);
  const bytes = bestEffort(() => readFileSync(path));
  const payload = bytes?.subarray(DIGEST_BYTES);
  if (!bytes || !payload || !checksum(key, payload).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
  if (!readOnly) bestEffort(() => utimesSync(path, new Date(), new Date()));
  return bestEffort(() => deserialize(payload) as CacheEntry);
}

export function writeEntry(folder: string, key: string, entry: CacheEntry): void {
  const payload = serialize(entry);
  const temporary = `${entryPath(folder, key)}.${randomUUID()}.tmp`;
  bestEffort(() => {
    makeFolder(folder);
    try {
      writeFileSync(temporary, Buffer.concat([checksum(key, payload), payload]));
      renameSync(temporary, entryPath(folder, key));
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Keeps the folder's entries within `limit` bytes, looking at most once an hour. It touches no other file. */
export function prune(folder: string, limit = MAX_CACHE_BYTES): void {
  bestEffort(() => {
    const marker = join(folder, "last-pruned");
    if (Date.now() - (statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < PRUNE_INTERVAL_MS) return;
    writeFileSync(marker, "");
    const entries = readdirSync(folder).filter((name) => ENTRY_FILE.test(name))
      .map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name)) }));
    let total = 0;
    for (const { path, stats } of entries.sort((left, right) => right.stats.mtimeMs - left.stats.mtimeMs)) {
      total += stats.size;
      if (total > limit) rmSync(path, { force: true });
    }
  });
}
