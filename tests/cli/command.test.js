import test from "ava";
import { mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createInterface } from "node:readline";
import { codeBlocks, headings, inRepository, isInstalled, MAIN, NAT, project } from "./project.js";

test("a module and its import get certificates that the kernel accepts", (t) => {
  const { elab, kernel, list } = project(t);
  t.like(elab("Main.jn"), { status: 0, stderr: "", stdout: "2 modules checked; 2 certificates written to certificates\n" });
  t.deepEqual(list("certificates"), ["Main.cert.json", "Nat.cert.json"]);
  t.is(kernel("verify", "certificates").status, 0);
});

test("a wrong command line or an unusable path exits 2 with its cause", (t) => {
  const { elab } = project(t, { "Nat.jn": NAT, "notes.txt": "", "empty/.keep": "" });
  const cases = [
    [[], /missing required argument/],
    [["Nat.jn", "--chek"], /Did you mean --check/],
    [["Nat.jn", "--jobs", "0"], /above 0/],
    [["Nat.jn", "--fuel", "1e3"], /whole number/],
    [["Nat.jn", "--deps", "--check"], /cannot be used with/],
    [["Gone.jn"], /cannot read Gone.jn: no such file/],
    [["notes.txt"], /must end in .jn or .trellys/],
    [["empty"], /holds no .jn/],
    [["Nat.jn", "-I", "gone"], /cannot search gone/],
    [["Nat.jn", "--out", "notes.txt"], /cannot create notes.txt/],
  ];
  for (const [args, cause] of cases) {
    const { status, stderr } = elab(...args);
    t.is(status, 2, args.join(" "));
    t.regex(stderr, cause);
    t.notRegex(stderr, /^\s+at /m);
  }
});

test("--version is the package's, and the docs have every option of --help", (t) => {
  const { elab } = project(t, {});
  t.is(elab("--version").stdout, `${JSON.parse(readFileSync(inRepository("package.json"), "utf8")).version}\n`);
  const { status, stdout } = elab("--help");
  t.is(status, 0);
  t.regex(stdout, /Examples:/);
  const page = readFileSync(inRepository("docs/commands.md"), "utf8");
  t.deepEqual(stdout.match(/--[a-z-]+/g).filter((option) => !page.includes(`\`${option}`)), []);
});

test("the error in the docs is the one printed", (t) => {
  const { elab, list } = project(t, { "Nat.jn": NAT, "Main.jn": "import Nat\ntwo : Nat\ntwo = Succ (Zero\n" });
  t.like(elab("Main.jn"), { status: 1, stdout: "", stderr: codeBlocks("commands.md", "").at(-1) });
  t.deepEqual(list("certificates"), []);
});

test("syntax and type errors come together, in order, and cause no others", (t) => {
  const source = "import Nat\na : Nat\na = Succ\nb : Nat ->\nb = \\x. x\nc : Nat\nc = b 1\nd : 1 = 2\nd = join\n";
  const result = project(t, { "Nat.jn": NAT, "Main.jn": source }).elab("Main.jn");
  t.deepEqual(headings(result).map((line) => line.split(":")[1]), ["3", "4", "9"]);
});

test("--json gives places, statuses and certificates", (t) => {
  const { json, write } = project(t);
  t.like(json("Main.jn"), {
    ok: true, diagnostics: [], modules: [{ module: "Nat", path: "Nat.jn", status: "elaborated" }, { module: "Main" }],
    certificates: [{ module: "Nat", path: "certificates/Nat.cert.json", state: "written" }, { module: "Main" }],
  });
  write("Nat.jn", `${NAT}𝔹 = missing\n`);
  t.like(json("Main.jn"), {
    ok: false,
    modules: [{ status: "failed" }, { status: "skipped" }],
    certificates: [],
    diagnostics: [
      { severity: "error", module: "Nat", path: "Nat.jn", start: { line: 6, column: 5 }, end: { line: 6, column: 12 } },
    ],
  });
});

test("--check writes nothing, and names what is missing or stale", (t) => {
  const { elab, write, read, certificates, path } = project(t);
  t.deepEqual(headings(elab("Main.jn", "--check")), [
    "certificates/Nat.cert.json: error: the certificate is missing",
    "certificates/Main.cert.json: error: the certificate is missing",
  ]);
  t.deepEqual(certificates(), {});
  elab("Main.jn");
  write("certificates/Nat.cert.json", `\uFEFF${read("certificates/Nat.cert.json").replaceAll("\n", "\r\n")}`);
  t.is(elab("Main.jn", "--check").status, 0);
  write("Main.jn", `${MAIN}one = 1\n`);
  const before = certificates();
  const stale = elab("Main.jn", "--check");
  t.is(stale.status, 1);
  t.deepEqual(headings(stale), ["certificates/Main.cert.json: error: the certificate is stale"]);
  t.deepEqual(certificates(), before);
  rmSync(path("certificates/Main.cert.json"));
  t.is(elab("Main.jn", "--check").status, 1);
});

test("an unchanged certificate is not rewritten, and a failed run changes none", (t) => {
  const { elab, write, path, read, list, certificates } = project(t);
  const identity = () => statSync(path("certificates/Nat.cert.json"), { bigint: true });
  elab("Main.jn");
  const { ino, mtimeNs } = identity();
  write("Main.jn", `${MAIN}one = 1\n`);
  t.regex(elab("Main.jn").stdout, /1 certificate written/);
  t.like(identity(), { ino, mtimeNs });

  const before = certificates();
  write("Nat.jn", `${NAT}zero = Zero\n`);
  write("Main.jn", `${MAIN}one = missing\n`);
  t.is(elab("Main.jn").status, 1);
  t.deepEqual(certificates(), before);

  write("Main.jn", MAIN);
  rmSync(path("certificates/Main.cert.json"));
  mkdirSync(path("certificates/Main.cert.json"));
  t.is(elab("Main.jn").status, 2);
  t.is(read("certificates/Nat.cert.json"), before["Nat.cert.json"]);
  t.deepEqual(list("certificates"), Object.keys(before));
});

test("a signal during the writing takes effect once every file is in place", (t) => {
  const { shell, write, certificates } = project(t);
  write("interrupt.cjs", `
    const fs = require("node:fs");
    const rename = fs.renameSync;
    fs.renameSync = (from, to) => (process.kill(process.pid, "SIGTERM"), rename(from, to));
    require("node:module").syncBuiltinESMExports();
  `);
  t.regex(shell("NODE_OPTIONS='--require ./interrupt.cjs' elab Main.jn --no-cache || echo status $?").stdout, /status 143/);
  t.deepEqual(Object.keys(certificates()), ["Main.cert.json", "Nat.cert.json"]);
});

test("--jobs changes neither the output nor the certificates", (t) => {
  const middle = ["A", "B", "C", "D"];
  const { elab, write, certificates } = project(t, {
    "Nat.jn": NAT, "Main.jn": MAIN,
    ...Object.fromEntries(middle.map((name) => [`${name}.jn`, `import Nat\nimport Main\nin${name} = double 1\n`])),
    "Top.jn": `${middle.map((name) => `import ${name}\n`).join("")}same : inA = inD\nsame = join\n`,
  });
  t.is(elab(".", "--no-cache", "--out", "one").status, 0);
  t.is(elab(".", "--jobs", "3", "--out", "three").status, 0);
  t.regex(elab(".", "--jobs", "2", "--out", "cached").stdout, /7 cached/);
  t.deepEqual(certificates("three"), certificates("one"));
  t.deepEqual(certificates("cached"), certificates("one"));
  write("B.jn", "b = missing\n");
  write("D.jn", "d = (\n");
  const { status, stderr } = elab(".");
  t.is(status, 1);
  t.like(elab(".", "--jobs", "3"), { status, stderr });
});

test("a term too deep for Node's stack elaborates, also from the cache", (t) => {
  const depth = 20_000;
  const long = `${"Cons 1 (".repeat(depth)}Nil${")".repeat(depth)}`;
  const list = `data List : Type where\n  Nil\n  Cons of (Nat) (List)\nlong : List\nlong = ${long}\n`;
  const { elab, kernel } = project(t, { "Nat.jn": NAT, "Long.jn": `import Nat\n${list}` });
  t.like(elab("Long.jn"), { status: 0, stderr: "" });
  t.regex(elab("Long.jn").stdout, /2 cached/);
  t.is(kernel("verify", "certificates").status, 0);
});

test("--watch follows edits, a missing import that appears, and new files", async (t) => {
  const { start, write } = project(t, { "src/Main.jn": MAIN });
  const watcher = start("src", "--watch", "--json");
  t.teardown(() => watcher.kill());
  const rounds = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  // A round may see a file half saved.
  const until = async (condition) => {
    while (!condition(JSON.parse((await rounds.next()).value)));
    t.pass();
  };
  await until(({ diagnostics }) => diagnostics[0]?.message === "cannot find the module `Nat`");
  write("src/Nat.jn", NAT);
  await until(({ ok }) => ok);
  write("src/more/New.jn", "x = missing\n");
  await until(({ diagnostics }) => diagnostics[0]?.module === "New");
  write("src/more/New.jn", "x = Type\n");
  await until(({ ok, modules }) => ok && modules.length === 3);
});

(process.platform === "linux" && isInstalled("script") ? test : test.skip)("colour needs a terminal, and no NO_COLOR", (t) => {
  const { shell, elab } = project(t, { "Bad.jn": "x = (\n" });
  const onTerminal = (settings) => shell(`TERM=xterm ${settings} script -qc 'elab Bad.jn' /dev/null`).stdout;
  t.true(onTerminal("").includes("\x1b[1;31merror:"));
  t.true(onTerminal("NO_COLOR=1").includes("Bad.jn:1:6: error: "));
  t.false(elab("Bad.jn").stderr.includes("\x1b"));
});
