// The `kernel` command, as a process.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import { hurkens } from "./cases/hurkens.js";
import { folderWith, kernel, MAIN } from "./support/command.js";
import { build, moduleOf, PRELUDE } from "./support/notation.js";

const LIBRARY = moduleOf("(axiom ä Nat) (def n Nat ä)", "L");
const FILES = {
  "P.cert.json": PRELUDE.text,
  "L.cert.json": LIBRARY.text,
  "M.cert.json": build("M", "(def m #P.Nat n)", [LIBRARY]).text,
  "other/Bad.cert.json": moduleOf("(def v Void Tt)", "Bad").text,
  "other/S.cert.json": moduleOf("(def ä Nat Zero)", "S").text,
};
const run = (t, line) => kernel(folderWith(t, FILES), line);

test("a copy of the built kernel runs with nothing beside it", (t) => {
  const folder = folderWith(t, FILES);
  cpSync(dirname(MAIN), join(folder, "copy"), { recursive: true });
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  for (const copy of [["copy/main.js"], ["copy/command.js"]]) {
    t.deepEqual(kernel(folder, "verify P.cert.json", copy), { status: 0, stdout: "10 declarations: accepted\n", stderr: "" });
    t.deepEqual(kernel(folder, "--version", copy), { status: 0, stdout: `${version}\n`, stderr: "" });
  }
});

test("the public API imports nothing from Node", (t) => {
  const reached = new Set(["./index.js"]);
  for (const file of reached) {
    t.regex(file, /^\.\/\w+\.js$/);
    for (const [, name] of readFileSync(join(dirname(MAIN), file), "utf8").matchAll(/^import .*"(.*)";$/gm)) reached.add(name);
  }
  const unreached = readdirSync(dirname(MAIN)).filter((file) => file.endsWith(".js") && !reached.has(`./${file}`));
  t.deepEqual(unreached.sort(), ["command.js", "files.js", "main.js", "terms.js"]);
});

test("exit 1 names the file, the declaration and the rule", (t) => {
  t.deepEqual(run(t, "verify other/Bad.cert.json -I ."), {
    status: 1, stdout: "",
    stderr: "other/Bad.cert.json: Bad.v: refused by rule Def: the type does not fit\n  expected: P.Void\n  found: P.Unit\n",
  });
});

test("exit 2 says why there is no verdict", (t) => {
  const stderr = "n\\u{f6}: cannot judge: there is no such file or folder\n";
  t.deepEqual(run(t, "verify nö"), { status: 2, stdout: "", stderr });
  t.like(run(t, "verify P.cert.json --max-steps 500"), { status: 2, stdout: "" });
});

test("exit 3 gives a chain to each assumption, until it is allowed", (t) => {
  const chain = "axiom L.\\u{e4}, by M.m -> L.n -> L.\\u{e4}\n1 declaration:";
  t.deepEqual(run(t, "verify M.cert.json"), {
    status: 3, stdout: `NOT ALLOWED: ${chain} well typed, but an assumption is not allowed (see --allow)\n`, stderr: "",
  });
  t.like(run(t, "verify M.cert.json --allow ä --allow x"), { status: 0, stdout: `allowed: ${chain} accepted\n` });
  t.is(run(t, "verify M.cert.json --allow-all").status, 0);
});

test("Hurkens's paradox under type-in-type exits 3", (t) => {
  const folder = folderWith(t, { ...FILES, "H.cert.json": moduleOf(hurkens("Type0", "type-in-type"), "H").text });
  const { status, stdout } = kernel(folder, "verify H.cert.json");
  t.is(status, 3);
  t.regex(stdout, /^NOT ALLOWED: type-in-type H.paradox\n/m);
  t.regex(stdout, /^(NOT ALLOWED: .*\n){13}13 declarations/);
});

test("--json prints the report, with the same exit status", (t) => {
  const { status, stdout, stderr } = run(t, "verify M.cert.json --json");
  t.deepEqual([status, stderr], [3, ""]);
  t.deepEqual(JSON.parse(stdout).declarations, [{ name: "M.m", verdict: "conditional", restsOn: ["L.ä"] }]);
  t.like(JSON.parse(run(t, "verify other -I . --json").stdout), { verdict: "refused", problem: { declaration: "Bad.v" } });
});

test("--spec compares a solution with a challenge", (t) => {
  t.is(run(t, "verify other/S.cert.json --include . --spec L.cert.json").status, 0);
  t.regex(run(t, "verify M.cert.json --spec L.cert.json --jobs 2").stderr, /refused by rule Spec: it is not defined/);
});

test("--jobs changes neither the output nor the verdict", (t) => {
  const folder = folderWith(t, FILES);
  for (const line of ["verify . --json", "verify . other --json"]) {
    t.deepEqual(kernel(folder, `${line} --jobs 3`), kernel(folder, line));
  }
});

test("show prints the named statements, or whole terms, checked or not", (t) => {
  t.deepEqual(run(t, "show P.cert.json Void loop"), {
    status: 0, stdout: "data P.Void : Type 0\nrec P.loop : P.Unit ~> P.Void\n", stderr: "",
  });
  t.like(run(t, "show other/Bad.cert.json -I ."), { status: 1, stdout: "" });
  t.like(run(t, "show other/Bad.cert.json --unchecked --terms"), {
    status: 0, stdout: "-- UNCHECKED: Bad imports [P]\ndef Bad.v : P.Void\n  := 'P.Tt\n",
  });
});

test("--help lists the options", (t) => {
  const { status, stdout, stderr } = run(t, "-h");
  t.deepEqual([status, stderr], [0, ""]);
  t.regex(stdout, /^Usage: kernel verify[^]*--max-steps N +work on one declaration \(default 500000000\)/);
});

for (const [line, message] of [
  ["", "the command must be verify or show"], ["verify", "verify needs a certificate"], ["verify . --fast", "Unknown option"],
  ["verify . --unchecked", "--unchecked is not an option of verify"], ["show . --json", "--json is not an option of show"],
  ["verify . --jobs 0", "--jobs takes a positive whole number"], ["verify . --max-size 1x", "--max-size takes a positive"],
  ["verify . --max-size x1", "--max-size takes a positive"],
]) test(`"kernel ${line}" is a usage error`, (t) => {
  const { status, stdout, stderr } = run(t, line);
  t.deepEqual([status, stdout], [2, ""]);
  t.true(stderr.startsWith(`kernel: ${message}`) && stderr.endsWith("\nSee kernel --help.\n"), stderr);
});
