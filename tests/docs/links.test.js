import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import test from "ava";
import { inRepository } from "../cli/project.js";
import { proseOf, readPage } from "./markdown.js";

const pages = readdirSync(inRepository("docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`);

function linksOf(path) {
  const prose = proseOf(readPage(path)).replace(/`[^`]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((target) => !/^\w+:/.test(target));
}

/** The anchors of a page's headings, spelt as GitHub spells them. */
function anchorsOf(path) {
  const headings = [...proseOf(readPage(path)).matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, heading]) => heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function resolves(from, link) {
  const [file, anchor] = link.split("#");
  const path = file === "" ? from : posix.join(posix.dirname(from), file);
  return existsSync(inRepository(path)) && (anchor === undefined || anchorsOf(path).includes(anchor));
}

for (const path of ["README.md", ...pages]) {
  test(`every relative link in ${path} leads to a file and a heading`, (t) => {
    t.deepEqual(linksOf(path).filter((link) => !resolves(path, link)), []);
  });
}

test("the README links to every page", (t) => {
  const links = linksOf("README.md");
  t.deepEqual(pages.filter((path) => !links.includes(path)), []);
});
