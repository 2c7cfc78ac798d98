// Certificates on disk. The import M is the file M.cert.json, beside its importer or in a folder of the search path.
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Loader, Source } from "./development.js";
import { LimitReached } from "./limits.js";
import { ensure, inCertificate, readable } from "./refusal.js";

const SUFFIX = ".cert.json";

function read(path: string, maxBytes: number): string {
  readable(statSync(path).isFile(), "it is not a file");
  if (statSync(path).size > maxBytes) throw new LimitReached("size");
  const bytes = readFileSync(path);
  readable(isUtf8(bytes), "it is not UTF-8 text; run elab to write it again");
  return bytes.toString();
}

function filesAt(path: string): string[] {
  readable(existsSync(path), "there is no such file or folder");
  if (!statSync(path).isDirectory()) return [join(path)];
  const files = readdirSync(path).filter((file) => file.endsWith(SUFFIX));
  readable(files.length > 0, `the folder holds no *${SUFFIX}`);
  return files.map((file) => join(path, file));
}

/** Loads `paths`, which are certificates or folders of them, and, given a search path, all that they import. */
export const fromFiles = (paths: readonly string[], maxBytes: number, search?: readonly string[]): Loader => (development) => {
  const loaded = new Map<string, Source>();
  const load = (path: string): Source =>
    loaded.get(path) ?? loaded.set(path, development.add(path, inCertificate(path, () => read(path, maxBytes)))).get(path)!;
  const named = paths.flatMap((path) => inCertificate(path, () => filesAt(path))).sort().map(load);
  // The loop also visits what it adds to the map. An import that it does not find may be among the named certificates.
  if (search !== undefined) for (const [importer, { certificate }] of loaded) for (const name of certificate.imports) {
    const path = [dirname(importer), ...search].map((folder) => join(folder, name + SUFFIX)).find((file) => existsSync(file));
    const found = path === undefined ? name : load(path).certificate.name;
    inCertificate(path!, () => ensure(found === name, "Module", `it holds the module ${found}, not ${name}`));
  }
  return named;
};
