import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { verify } from "../../dist/kernel/index.js";
import { TWINS } from "./cases/all.js";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const sources = readdirSync(new URL("kernel/", root)).filter((file) => file.endsWith(".ts"));

test("the example of a certificate verifies", (t) => {
  const [, text] = read("docs/certificates.md").match(/```json\r?\n([^`]*)```/);
  t.like(verify([text]), { verdict: "accepted", problem: undefined });
});

test("each rule is stated once, under the name that its code and its tests use", (t) => {
  const stated = [...read("docs/rules.md").matchAll(/^\| \*\*(\w+)\*\* \|/gm)].map(([, name]) => name);
  const code = sources.map((file) => read(`kernel/${file}`)).join("\n");
  t.is(new Set(stated).size, stated.length);
  for (const { rule } of TWINS) t.true(stated.includes(rule), rule);
  for (const rule of stated) t.regex(code, new RegExp(`\\b${rule}\\b`));
});

test("the audit guide lists every file of the kernel, with its size", (t) => {
  const listed = [...read("docs/audit.md").matchAll(/^\| `(\w+\.ts)` \| (\d+) \|/gm)].map(([, file, size]) => `${file} ${size}`);
  const sizeOf = (file) => read(`kernel/${file}`).split("\n").filter((line) => !/^\s*(\/\/|\/\*|\*|$)/.test(line)).length;
  t.deepEqual(listed.sort(), sources.map((file) => `${file} ${sizeOf(file)}`).sort());
});
