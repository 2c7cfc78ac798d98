// A scratch folder of sources, and the commands run in it.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const COMMANDS = { elab: inRepository("dist/elaborator/cli/main.js"), kernel: inRepository("dist/kernel/command.js") };

export const NAT = "module Nat where\n\ndata Nat : Type where\n  Zero\n  Succ of (n : Nat)\n";

export const MAIN = `module Main where
import Nat

double : Nat -> Nat
ind double n = case n [h] of
  Zero -> Zero
  Succ m -> Succ (Succ (double m [ord h]))

four : double 2 = 4
four = join
`;

export const isInstalled = (program) => spawnSync(program, ["--version"]).status === 0;

/** The code blocks of one language in a page of the docs. */
export function codeBlocks(page, language) {
  const blocks = readFileSync(inRepository(`docs/${page}`), "utf8").matchAll(/^```(\w*)\n([^]*?)^```/gm);
  return [...blocks].filter(([, tag]) => tag === language).map(([, , code]) => code);
}

export function project(t, files = { "Nat.jn": NAT, "Main.jn": MAIN }) {
  const root = mkdtempSync(join(tmpdir(), "elab-test-"));
  t.teardown(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const write = (name, content, options) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, options);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  for (const [name, script] of Object.entries(COMMANDS)) {
    write(`.bin/${name}`, `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`, { mode: 0o755 });
  }

  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_") && name !== "NO_COLOR");
  const env = {
    ...Object.fromEntries(inherited),
    JOINERY_CACHE: path(".cache"),
    PATH: path(".bin") + delimiter + process.env.PATH,
  };
  const run = (program, args) => spawnSync(program, args, { cwd: root, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  const elab = (...args) => run(process.execPath, [COMMANDS.elab, ...args]);
  const read = (name) => readFileSync(path(name), "utf8");
  const list = (folder) => (existsSync(path(folder)) ? readdirSync(path(folder)).sort() : []);
  return {
    path, write, read, list, elab,
    json: (...args) => JSON.parse(elab(...args, "--json").stdout),
    kernel: (...args) => run(process.execPath, [COMMANDS.kernel, ...args]),
    shell: (script) => run("sh", ["-ec", script]),
    start: (...args) => spawn(process.execPath, [COMMANDS.elab, ...args], { cwd: root, env }),
    certificates: (folder = "certificates") => Object.fromEntries(list(folder).map((name) => [name, read(`${folder}/${name}`)])),
  };
}

/** The lines of a run's messages that give a place. */
export const headings = ({ stderr }) => stderr.split("\n").filter((line) => /^\S+: (error|warning): /.test(line));
