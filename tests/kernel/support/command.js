import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../../dist/kernel/command.js", import.meta.url));

/** A temporary folder with `files`, by their paths. */
export function folderWith(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "kernel-"));
  t.teardown(() => rmSync(folder, { recursive: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Runs the command in `cwd`. `line` is its arguments, and `node` what goes before them. */
export function kernel(cwd, line, node = [MAIN]) {
  const args = [...node, ...line.split(" ").filter((word) => word !== "")];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, stdout, stderr };
}
