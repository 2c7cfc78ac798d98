import test from "ava";
import { decodeSource } from "../../dist/surface/source.js";
import { errors, module } from "./helpers.js";

const CLEAN = "module M where\n-- déjà vu\nété x = case x ≠ 한 of A -> a\n                      B -> b\ng = été\n";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const utf32le = (text) => Buffer.from(new Uint32Array([...text].map((character) => character.codePointAt(0))).buffer);

const SAVED = {
  "UTF-8 with a byte-order mark": Buffer.from(`\uFEFF${CLEAN}`),
  "UTF-16 LE": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
  "UTF-16 BE": utf16be(`\uFEFF${CLEAN}`),
  "UTF-16 LE with no mark": Buffer.from(CLEAN, "utf16le"),
  "UTF-16 BE with no mark": utf16be(CLEAN),
  "UTF-32": utf32le(`\uFEFF${CLEAN}`),
  "Latin-1 in comments": Buffer.concat([Buffer.from("{- é-}\n-- café\n", "latin1"), Buffer.from(CLEAN)]),
  "CRLF": Buffer.from(CLEAN.replaceAll("\n", "\r\n")),
  "CR": Buffer.from(CLEAN.replaceAll("\n", "\r")),
  "tabs": Buffer.from(CLEAN.replaceAll(" ".repeat(8), "\t")),
  "no last newline": Buffer.from(CLEAN.trimEnd()),
  "a last Ctrl-Z": Buffer.from(`${CLEAN}\x1A`),
  "non-breaking spaces": Buffer.from(CLEAN.replaceAll(" ", "\u00A0")),
  "NFD": Buffer.from(CLEAN.normalize("NFD")),
};

for (const [title, bytes] of Object.entries(SAVED)) {
  test(`${title} reads as the clean file`, (t) => t.deepEqual(module(decodeSource(bytes)), module(CLEAN)));
}

test("the clean file has both alternatives", (t) => t.is(module(CLEAN).declarations[0].body.alternatives.length, 2));

test("Latin-1 in a name is refused, not guessed", (t) => {
  t.deepEqual(errors(decodeSource(Buffer.from("f = a\ncafé = b", "latin1"))),
    ["2: this is not valid UTF-8; outside comments, a source file must be UTF-8 or UTF-16"]);
});
