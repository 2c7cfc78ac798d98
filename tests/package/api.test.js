import test from "ava";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { elaborate } from "joinery/elaborator";
import { verify } from "joinery/kernel";
import { codeBlocks, inRepository, MAIN, NAT, project } from "../cli/project.js";

test("the example in the docs runs", (t) => {
  const input = codeBlocks("api.md", "js")[0];
  const result = spawnSync(process.execPath, ["--input-type=module"], { input, cwd: inRepository("."), encoding: "utf8" });
  t.like(result, { stderr: "", stdout: "accepted\n" });
});

test("the certificates are those that the command writes", (t) => {
  const { elab, read } = project(t);
  elab("Main.jn");
  t.deepEqual(elaborate({ Main: `\uFEFF${MAIN}`, Nat: NAT }), {
    ok: true,
    diagnostics: [],
    certificates: { Nat: read("certificates/Nat.cert.json"), Main: read("certificates/Main.cert.json") },
  });
});

test("the standard library is built in", (t) => {
  const { ok, certificates } = elaborate({ Main: "import Std.Nat\ntwo : Nat\ntwo = 2" });
  t.true(ok);
  t.is(verify(Object.values(certificates)).verdict, "accepted");
});

test("faults are diagnostics, and the sound modules still get certificates", (t) => {
  const { ok, certificates, diagnostics } = elaborate({
    Nat: NAT,
    Bad: "import Nat\nx : Nat\nx = Type",
    Lost: "import toString",
  });
  t.false(ok);
  t.deepEqual(Object.keys(certificates), ["Nat"]);
  t.like(diagnostics, [
    { severity: "error", module: "Bad", start: { line: 3, column: 5 }, end: { line: 3, column: 9 } },
    { module: "Lost", message: "cannot find the module `toString`" },
  ]);
});

test("a term too deep for the caller's stack is a diagnostic, and harms no later call", (t) => {
  const deep = `import Nat\nx : Nat\nx = ${"Succ (".repeat(20_000)}Zero${")".repeat(20_000)}`;
  t.regex(elaborate({ Nat: NAT, Deep: deep }).diagnostics[0].message, /nested too deeply/);
  t.true(elaborate({ Nat: NAT, Main: MAIN }).ok);
});

test("arguments of the wrong type throw", (t) => {
  for (const args of [["x = Type"], [new Map()], [{ M: Buffer.from("") }], [{}, { fuel: -1 }]]) {
    t.throws(() => elaborate(...args), { instanceOf: TypeError });
  }
});

test("the entry points import only declared dependencies, and no module of Node", (t) => {
  const files = new Set(["elaborator", "kernel"].map((entry) => import.meta.resolve(`joinery/${entry}`)));
  const packages = new Set();
  for (const file of files) {
    for (const [, specifier] of readFileSync(new URL(file), "utf8").matchAll(/^(?:import|export) (?:.* from )?"(.+)";$/gm)) {
      if (specifier.startsWith(".")) files.add(new URL(specifier, file).href);
      else packages.add(specifier);
    }
  }
  const { dependencies } = JSON.parse(readFileSync(inRepository("package.json"), "utf8"));
  t.true(packages.has("nearley"));
  t.deepEqual([...packages].filter((name) => !Object.hasOwn(dependencies, name)), []);
});
