// Certificates on disk. The import M is the file M.cert.json, beside its importer or in a folder of the search path.
import type { Loader } from "./commands.js";
import { Unreadable } from "./json.js";
import { LimitReached } from "./limits.js";
import type { Certificate } from "./reader.js";
import { ensure, within } from "./refusal.js";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const SUFFIX = ".cert.json";

function read(path: string, maxBytes: number): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Unreadable("it is not a file");
  if (stats.size > maxBytes) throw new LimitReached("size");
  const bytes = readFileSync(path);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Unreadable("it is not UTF-8 text, or is cut short; run elab to write it again");
  }
}

/** Loads `paths`, which are certificates or folders of them, and, given a search path, all that they import. */
export const fromFiles = (paths: readonly string[], maxBytes: number, search?: readonly string[]): Loader => (development) => {
  const loaded = new Map<string, Certificate>();
  const load = (path: string): Certificate => {
    if (!loaded.has(path)) loaded.set(path, development.add(path, within(path, () => read(path, maxBytes))));
    return loaded.get(path)!;
  };
  const named = paths.flatMap((path) => within(path, () => {
    if (!existsSync(path)) throw new Unreadable("there is no such file or folder");
    if (!statSync(path).isDirectory()) return [join(path)];
    const files = readdirSync(path).filter((file) => file.endsWith(SUFFIX));
    if (files.length === 0) throw new Unreadable(`the folder holds no *${SUFFIX}`);
    return files.map((file) => join(path, file));
  })).sort().map(load);
  // The loop also visits what it adds to the map.
  for (const [importer, { imports }] of search ? loaded : []) for (const name of imports) {
    const path = [dirname(importer), ...search!].map((folder) => join(folder, name + SUFFIX)).find((file) => existsSync(file));
    const found = path === undefined ? name : load(path).name;
    within(path!, () => ensure(found === name, "Module", `it holds the module ${found}, not ${name}`));
  }
  return named;
};
