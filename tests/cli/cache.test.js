import test from "ava";
import { readFileSync, utimesSync } from "node:fs";
import { prune, readEntry, writeEntry } from "../../dist/elaborator/project/cache.js";
import { MAIN, NAT, project } from "./project.js";

const statuses = ({ modules }) => modules.map(({ status }) => status).join(" ");
const entries = (list) => list(".cache").filter((name) => name.endsWith(".entry"));

test("a module is elaborated again only when it, an import or the fuel changes", (t) => {
  const { json, write } = project(t);
  t.is(statuses(json("Main.jn")), "elaborated elaborated");
  t.is(statuses(json("Main.jn")), "cached cached");
  t.is(statuses(json("Main.jn", "--no-cache")), "elaborated elaborated");
  t.is(statuses(json("Main.jn", "--fuel", "123456")), "elaborated elaborated");
  write("Main.jn", `${MAIN}one = 1\n`);
  t.is(statuses(json("Main.jn")), "cached elaborated");
  t.true(json("Main.jn", "--no-cache", "--check").ok);
  write("Nat.jn", `${NAT}zero = Zero\n`);
  t.is(statuses(json("Main.jn")), "elaborated elaborated");
});

test("another checkout shares the cache, and gets the warnings with its own paths", (t) => {
  const source = `${NAT}undefined : Nat\n`;
  const { json } = project(t, { "a/Nat.jn": source, "b/Nat.jn": source });
  const { diagnostics } = json("a");
  t.like(diagnostics, [{ severity: "warning" }]);
  const second = json("b");
  t.is(statuses(second), "cached");
  t.deepEqual(second.diagnostics, diagnostics.map((found) => ({ ...found, path: "b/Nat.jn" })));
});

test("a damaged entry is ignored and replaced, and so is a cache that cannot be used", (t) => {
  const { json, list, write, path } = project(t);
  json("Main.jn");
  const [first, second] = entries(list).map((name) => `.cache/${name}`);
  write(first, readFileSync(path(second)));
  write(second, readFileSync(path(second)).subarray(0, 50));
  t.is(statuses(json("Main.jn")), "elaborated elaborated");
  t.is(statuses(json("Main.jn", "--check")), "cached cached");
  t.true(json("Main.jn", "--check", "--cache", "Nat.jn").ok);
});

test("the kernel checks a cached certificate, even one with a good checksum", (t) => {
  const { json, list, path } = project(t);
  json("Main.jn");
  for (const key of entries(list).map((name) => name.replace(".entry", ""))) {
    const entry = readEntry(path(".cache"), key);
    if (!entry.certificate.includes("double")) continue;
    const forged = entry.certificate.replace("Nat.Zero", "Nat.Succ");
    t.not(forged, entry.certificate);
    writeEntry(path(".cache"), key, { ...entry, certificate: forged });
  }
  const result = json("Main.jn", "--check");
  t.is(statuses(result), "cached elaborated");
  t.true(result.ok);
});

test("pruning removes the entries used longest ago, and no other file", (t) => {
  const [old, recent] = ["0", "1"].map((digit) => `${digit.repeat(64)}.entry`);
  const { list, path } = project(t, {
    [`.cache/${old}`]: "12345",
    [`.cache/${recent}`]: "12345",
    ".cache/mine.txt": "123456789",
  });
  utimesSync(path(`.cache/${old}`), 1, 1);
  prune(path(".cache"), 8);
  t.deepEqual(list(".cache"), [recent, "last-pruned", "mine.txt"]);
});

test("--check leaves the cache as it is", (t) => {
  const { elab, list } = project(t);
  t.is(elab("Main.jn", "--check").status, 1);
  t.deepEqual(list(".cache"), []);
});

test("a cache or output folder that cannot be made is no hang", (t) => {
  const { shell, path } = project(t);
  const fromDeletedFolder = (options) => shell(`mkdir gone; cd gone; rmdir ../gone; elab ${path("Main.jn")} ${options}`);
  t.is(fromDeletedFolder(`--cache a/b --out ${path("out")}`).status, 0);
  t.is(fromDeletedFolder("--out a/b").status, 2);
});
