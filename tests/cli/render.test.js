import test from "ava";
import { renderDiagnostic } from "../../dist/elaborator/cli/render.js";
import { ProgressLine } from "../../dist/elaborator/cli/terminal.js";

/** Renders an error at the part of `marked` between « and ». */
function render(marked, more = {}, sources = []) {
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  const source = { name: "M", path: "M.jn", text: marked.replace(/[«»]/g, "") };
  const diagnostic = { severity: "error", message: "wrong", span, notes: [], related: [], ...more };
  return renderDiagnostic(diagnostic, source, sources, false).trimEnd().split("\n");
}

test("the underline follows tabs, wide letters and combining marks", (t) => {
  t.deepEqual(render("a\r\n\t数 e\u0301 «数x» b\r\n"), [
    "M.jn:2:7: error: wrong",
    "2 |         数 e\u0301 数x b",
    "  |              ^^^",
  ]);
});

test("a long span shows its first lines and its last", (t) => {
  t.deepEqual(render(`${"\n".repeat(7)}f = «a\n  b\n  c\n  d\n  e» g`), [
    "M.jn:8:5: error: wrong", " 8 | f = a", "   |     ^", " 9 |   b", "   |   ^", "   …", "12 |   e g", "   |   ^",
  ]);
});

test("a long line shows only the part around the span", (t) => {
  const [, line, underline] = render(`${"a".repeat(5000)}«X»${"b".repeat(5000)}`);
  t.regex(line, /^1 \| …a{70}Xb{69}…$/);
  t.is(underline.indexOf("^"), line.indexOf("X"));
});

test("no escape sequence or direction character of a source reaches the terminal", (t) => {
  t.is(render("«x» -- \x1b[2J\u202e")[1], "1 | x -- \uFFFD[2J\uFFFD");
});

test("notes and related places follow the excerpt", (t) => {
  const related = [{ message: "declared here", span: { start: 0, end: 3 }, module: "N" }];
  t.deepEqual(render("«»", { notes: ["known:", "  a = b"], related }, [{ name: "N", path: "lib/N.jn", text: "abc" }]), [
    "M.jn:1:1: error: wrong",
    "1 |",
    "  | ^",
    "  = known:",
    "      a = b",
    "lib/N.jn:1:1: note: declared here",
    "1 | abc",
    "  | ---",
  ]);
});

test.serial("progress shows after a second, and is then erased", (t) => {
  let [now, written] = [0, ""];
  performance.now = () => now;
  t.teardown(() => delete performance.now);
  const line = new ProgressLine({ err: (text) => (written += text) }, true);
  const progress = { finished: 1, total: 3, module: "Sort", fraction: 0.5 };
  line.update(progress);
  t.is(written, "");
  now = 1500;
  line.update(progress);
  line.clear();
  t.is(written, "\r\x1b[K[2/3] Sort 50%\r\x1b[K");
});
