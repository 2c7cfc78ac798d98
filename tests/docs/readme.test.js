import test from "ava";
import { inRepository, project } from "../cli/project.js";
import { blocksOf, readPage } from "./markdown.js";

const blocks = blocksOf(readPage("README.md"));
const proof = blocks.find(({ language }) => language === "jn").code;
const [commands, ...setUps] = blocks.filter(({ language }) => language === "sh").map(({ code }) => code);

test("the proof has ten lines, and the two commands accept it", (t) => {
  t.is(proof.trimEnd().split("\n").length, 10);
  const { status, stdout, stderr } = project(t, { "Reverse.jn": proof }).shell(commands);
  t.is(status, 0, stderr);
  t.regex(stdout, /accepted/);
});

test("the two commands refuse a false statement with the same proof", (t) => {
  const wrong = proof.replace("rev ys ++ rev xs", "rev xs ++ rev ys");
  const { status, stderr } = project(t, { "Reverse.jn": wrong }).shell(commands);
  t.is(status, 1);
  t.regex(stderr, /cannot prove this equation/);
});

test("once built, the command for a fresh clone verifies an example, and writes only where git ignores it", (t) => {
  const install = "npm ci && ";
  const command = setUps.join("").split("\n").find((line) => line.includes("surface/examples"));
  t.true(command.startsWith(install));
  const folder = project(t, {});
  const link = (name) => `ln -s "${inRepository(name)}" ${name}`;
  const { status, stdout, stderr } = folder.shell([link("dist"), link("surface"), command.slice(install.length)].join("\n"));
  t.is(status, 0, stderr);
  t.regex(stdout, /accepted/);
  t.deepEqual(folder.list(".").filter((name) => !name.startsWith(".")), ["dist", "out", "surface"]);
  t.regex(readPage(".gitignore"), /^\/out$/m);
});
