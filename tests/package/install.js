// `npm run test:package`: installs the package in an empty folder, from a tarball and from a git URL, and uses it there.
// It needs the npm registry, so `npm test` leaves it out. The git URL gives the last commit, not the working tree.
import { match, ok } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inRepository } from "../cli/project.js";

const PROOF = "import Std.Nat\n\nfour : 2 + 2 = 4\nfour = _\n\nmain : Nat\nmain = 2 + 3\n";

const CLIENT = `import { elaborate, type Elaboration } from "joinery/elaborator";
import { verify, type Report } from "joinery/kernel";

const result: Elaboration = elaborate({ Main: ${JSON.stringify(PROOF)} });
const report: Report = verify(Object.values(result.certificates));
console.log(result.ok, report.verdict);
`;

const scratch = mkdtempSync(join(tmpdir(), "joinery-install-"));
const env = { ...process.env, JOINERY_CACHE: join(scratch, "cache") };
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8" });

function installAndUse(name, specifier) {
  const folder = join(scratch, name);
  const bin = (command, ...args) => run(folder, join(folder, "node_modules", ".bin", command), ...args);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, "Main.jn"), PROOF);
  writeFileSync(join(folder, "client.ts"), CLIENT);
  run(folder, "npm", "install", "--no-audit", "--no-fund", specifier);

  for (const command of ["elab", "kernel"]) {
    match(bin(command, "--version"), /\d+\.\d+\.\d+/);
    match(bin(command, "--help"), /Examples/);
  }
  bin("elab", "Main.jn", "--jobs", "2");
  ok(readdirSync(join(folder, "certificates")).includes("Std.Nat.cert.json"));
  bin("kernel", "verify", "certificates");
  match(bin("elab", "run", "Main.jn"), /^5\n$/);

  run(folder, process.execPath, inRepository("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "client.ts");
  match(run(folder, process.execPath, "client.js"), /^true accepted\n$/);
  console.log(`${name}: elab, kernel, the API and its types work`);
}

try {
  run(inRepository("."), "npm", "pack", "--silent", "--pack-destination", scratch);
  installAndUse("tarball", join(scratch, readdirSync(scratch).find((file) => file.endsWith(".tgz"))));
  installAndUse("git", `git+${pathToFileURL(inRepository("."))}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
