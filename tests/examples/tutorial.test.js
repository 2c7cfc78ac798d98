// Follows docs/tutorial.md to the letter. The sentence before a block of code says where it goes.
import { readFileSync } from "node:fs";
import test from "ava";
import { inRepository, project } from "../cli/project.js";

const AUTHOR = "export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@example.com GIT_COMMITTER_NAME=test " +
  "GIT_COMMITTER_EMAIL=test@example.com GIT_CONFIG_GLOBAL=/dev/null";

/** In the output shown, `…` is any text within a line, or on a line of its own any lines. */
function patternOf(shown) {
  const quote = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown.split("\n").slice(0, -1);
  return new RegExp(`^${lines.map((line) => (line === "…" ? "(.*\n)*" : `${quote(line).replaceAll("…", ".*")}\n`)).join("")}$`);
}

function runSession(t, folder, session) {
  for (const [, command, shown] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { status, stdout } = folder.shell(`${AUTHOR}; ${command} 2>&1`);
    t.regex(stdout, patternOf(shown), command);
    t.is(status, shown.includes(": error: ") ? 1 : 0, command);
  }
}

function edit(t, folder, prose, code) {
  const [, created] = /Put this in `([^`]+)`:$/.exec(prose) ?? [];
  if (created) return folder.write(created, code);
  const [, extended] = /Add to `([^`]+)`:$/.exec(prose) ?? [];
  if (extended) return folder.write(extended, `${folder.read(extended)}\n${code}`);
  const [, changed, old] = /In `([^`]+)`, replace `([^`]+)` with:$/.exec(prose) ?? t.fail(`no place for the code after: ${prose}`);
  const parts = folder.read(changed).split(old);
  t.is(parts.length, 2, `${old} occurs once`);
  folder.write(changed, parts.join(code.trimEnd()));
}

test("every step of the tutorial does what it shows", (t) => {
  const folder = project(t, {});
  const page = readFileSync(inRepository("docs/tutorial.md"), "utf8");
  for (const [, prose, language, code] of page.matchAll(/([^]*?)^```(\w+)\n([^]*?)^```/gm)) {
    if (language === "console") runSession(t, folder, code);
    else edit(t, folder, prose.replace(/\s+/g, " ").trim(), code);
  }
  t.regex(folder.shell("git ls-tree -r --name-only HEAD").stdout, /^certificates\/Sort\.cert\.json$/m);
  t.notRegex(folder.read("generated/Sort.js"), /insertSorted|sortSorted/);
});
