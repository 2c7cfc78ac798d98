// How each tool is run, how its cache is kept cold, and what shows that it did its work.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Failure } from "./process.js";
import { agdaRoot, writeSources } from "./workloads/index.js";

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const ELAB = inRepository("dist/elaborator/cli/main.js");
export const KERNEL = inRepository("dist/kernel/command.js");
const CERTIFICATES = "certificates";

function ensure(condition, message) {
  if (!condition) throw new Failure(message);
}

function empty(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
}

/** The files under a folder that have a suffix, as sorted pairs of a relative path and a text. */
export function readFiles(folder, suffix) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(suffix)) : [];
  return names.sort().map((name) => [name, readFileSync(join(folder, name), "utf8")]);
}

export const readSources = (folders) => folders.flatMap((folder) => readFiles(folder, ".jn"));

export const readCertificates = (folder) => readFiles(join(folder, CERTIFICATES), ".cert.json");

/** Elaborates the sources under some folders into `folder`, where `verify` and `parse` find the certificates. */
export const elab = (folder, sources, flags = []) => ({
  folder,
  lines: [[process.execPath, ELAB, ...sources, "--out", CERTIFICATES, "--no-cache", ...flags]],
  prepare: () => empty(folder),
  check() {
    const [written, wanted] = [readCertificates(folder).length, readSources(sources).length];
    ensure(written > 0 && written >= wanted, `it wrote ${written} certificates for ${wanted} sources`);
  },
});

export const verify = (folder, flags = []) => ({
  folder,
  lines: [[process.execPath, KERNEL, "verify", CERTIFICATES, ...flags]],
  check: (stdout) => ensure(stdout.includes("accepted"), "it did not say that it accepted the certificates"),
});

const PARSE = `for (const name of fs.readdirSync("${CERTIFICATES}", { recursive: true }))
  if (name.endsWith(".cert.json")) JSON.parse(fs.readFileSync("${CERTIFICATES}/" + name, "utf8"));`;

export const parse = (folder) => ({ folder, lines: [[process.execPath, "--eval", PARSE]] });

/** Coq recurses on the system's stack, which a large term overflows at the usual limit. */
const withFullStack = (...line) => ["sh", "-c", 'ulimit -s "$(ulimit -H -s)"; exec "$@"', "sh", ...line];

function peer(folder, development, language, suffix, lines) {
  return {
    folder,
    lines,
    peer: true,
    prepare() {
      empty(folder);
      writeSources(development, language, folder);
    },
    check() {
      const files = new Set(readdirSync(folder, { recursive: true }).map((path) => path.split("/").at(-1)));
      for (const { name } of development) ensure(files.has(name + suffix), `it did not write ${name}${suffix}`);
    },
  };
}

/** One process a module, as `make` would run it. */
export function coqc(folder, development) {
  const lines = development.map(({ name }) => withFullStack("coqc", "-q", "-noglob", "-Q", ".", "Bench", `${name}.v`));
  return peer(folder, development, "coq", ".vo", lines);
}

export function coqchk(folder, development) {
  const modules = development.flatMap(({ name }) => ["-norec", `Bench.${name}`]);
  return { folder, peer: true, lines: [withFullStack("coqchk", "-silent", "-Q", ".", "Bench", ...modules)] };
}

export const agda = (folder, development) =>
  peer(folder, development, "agda", ".agdai", [["agda", "--no-libraries", "--include-path=.", agdaRoot(development)]]);
