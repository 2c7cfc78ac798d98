// How certificates are found on disk.
import { join } from "node:path";
import test from "ava";
import { show, verify } from "../../dist/kernel/commands.js";
import { fromFiles } from "../../dist/kernel/files.js";
import { DEFAULT_LIMITS } from "../../dist/kernel/limits.js";
import { combine } from "../../dist/kernel/report.js";
import { folderWith } from "./support/command.js";
import { build, certificateText, moduleOf, PRELUDE } from "./support/notation.js";

const A = moduleOf("(def a Nat Zero)", "A");
const B = build("Std.B", "(def b #P.Nat a)", [A]);
const FILES = { "P.cert.json": PRELUDE.text, "A.cert.json": A.text, "Std.B.cert.json": B.text };
const within = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

/** The verdict, with the number of declarations or else the problem. */
function outcome(t, files, paths, { search = [], size = Infinity, share } = {}) {
  const folder = folderWith(t, files);
  const inFolder = (names) => names.map((name) => join(folder, name));
  const { verdict, declarations, problem } =
    verify(fromFiles(inFolder(paths), size, inFolder(search)), DEFAULT_LIMITS, [], undefined, share);
  const detail = problem ? `${problem.certificate}: ${problem.message}` : declarations.length;
  return `${verdict}: ${detail}`.replaceAll(`${folder}/`, "");
}

test("imports are found beside a certificate, and only the named ones are reported", (t) => {
  t.is(outcome(t, FILES, ["Std.B.cert.json"]), "accepted: 1");
});

test("a folder stands for its certificates, and nothing else in it", (t) => {
  t.is(outcome(t, { ...FILES, "notes.json": "{", "inner/X.cert.json": "{" }, [".", "A.cert.json"]), "accepted: 12");
});

test("an import that is not beside its importer is on the search path, or among the named certificates", (t) => {
  const files = { "copy.tmp": B.text, ...within("lib", FILES) };
  t.is(outcome(t, files, ["copy.tmp"]), "undecided: copy.tmp: there is no certificate of its import A");
  t.is(outcome(t, files, ["copy.tmp"], { search: ["nowhere", "lib"] }), "accepted: 1");
  t.is(outcome(t, files, ["copy.tmp", "lib/A.cert.json"]), "accepted: 2");
});

test("an import beside its importer comes before the search path", (t) => {
  t.is(outcome(t, { ...FILES, "lib/A.cert.json": "{" }, ["Std.B.cert.json"], { search: ["lib"] }), "accepted: 1");
});

test("two folders may hold copies of a module, but not two versions, in whichever order they are named", (t) => {
  const copies = { ...within("x", FILES), ...within("y", FILES) };
  t.is(outcome(t, copies, ["x", "y"]), "accepted: 12");
  const versions = { ...copies, "y/P.cert.json": build("P", "").text };
  for (const paths of [["x/A.cert.json", "y/A.cert.json"], ["y/A.cert.json", "x/A.cert.json"]]) {
    t.is(outcome(t, versions, paths), "refused: y/P.cert.json: x/P.cert.json is a different certificate of the module P");
  }
});

test("an import's file holds that module", (t) => {
  const folder = folderWith(t, { ...FILES, "P.cert.json": build("Q", "").text });
  const { problem } = verify(fromFiles([join(folder, "A.cert.json")], Infinity, []), DEFAULT_LIMITS, []);
  t.deepEqual(problem, { certificate: join(folder, "P.cert.json"), rule: "Module", message: "it holds the module Q, not P" });
});

test("a cycle of files is refused", (t) => {
  t.is(outcome(t, { ...FILES, "P.cert.json": build("P", "", [A]).text }, ["A.cert.json"]),
    "refused: P.cert.json: importing A makes a cycle");
});

test("what is no certificate file is said to be so", (t) => {
  const files = { "empty/x.txt": "", "odd/X.cert.json/x": "", "wide.json": Buffer.from(`\uFEFF${A.text}`, "utf16le") };
  t.is(outcome(t, files, ["missing"]), "undecided: missing: there is no such file or folder");
  t.is(outcome(t, files, ["empty"]), "undecided: empty: the folder holds no *.cert.json");
  t.is(outcome(t, files, ["odd"]), "undecided: odd/X.cert.json: it is not a file");
  t.is(outcome(t, files, ["wide.json"]), "undecided: wide.json: it is not UTF-8 text; run elab to write it again");
});

test("the size limit is on each file", (t) => {
  t.is(outcome(t, FILES, ["."], { size: PRELUDE.text.length }), "accepted: 12");
  t.is(outcome(t, FILES, ["."], { size: PRELUDE.text.length - 1 }), 'undecided: P.cert.json: the limit "size" was reached');
});

test("the shares of a job cover each module once", (t) => {
  const shares = (count) => Array.from({ length: count }, (_, i) => outcome(t, FILES, ["."], { share: [i, count] }));
  t.deepEqual(shares(2), ["accepted: 11", "accepted: 1"]);
  t.deepEqual(shares(4), ["accepted: 1", "accepted: 10", "accepted: 1", "accepted: 0"]);
});

test("the reports of shares combine into that of the whole job, which ends at the first problem", (t) => {
  const folder = folderWith(t, { ...FILES, "A.cert.json": moduleOf("(def a Nat True)", "A").text });
  const report = (share) => verify(fromFiles([folder], Infinity, []), DEFAULT_LIMITS, [], undefined, share);
  t.deepEqual(combine([0, 1, 2].map((i) => report([i, 3]))), report());
});

test("the host is asked for memory before a file is parsed", (t) => {
  const asked = [];
  const limits = { ...DEFAULT_LIMITS, poll: (needed) => asked.push(needed) };
  verify(fromFiles([join(folderWith(t, FILES), "P.cert.json")], Infinity, []), limits, []);
  t.is(asked[0], 32 * PRELUDE.text.length);
});

test("an unchecked case with four billion fields is not printed", (t) => {
  const text = certificateText("M", [], [["axiom", [["a", "R", ["proof", ["match", 0, ["'C", 2 ** 32 - 1, 0]]]]], []]]);
  const { problem } = show(fromFiles([folderWith(t, { "M.cert.json": text })], Infinity), DEFAULT_LIMITS, {}, false);
  t.is(problem.limit, "steps");
});

test("an unchecked certificate is shown without its imports, under a warning", (t) => {
  const folder = folderWith(t, { "copy.tmp": moduleOf("(def число I Void (cast Tt Nat))").text, ...within("lib", FILES) });
  const shown = (path, options) => show(fromFiles([join(folder, path)], Infinity), DEFAULT_LIMITS, options, false);
  const statement = "-- UNCHECKED: M imports [P]\ndef irrelevant M.число : P.Void\n";
  t.is(shown("copy.tmp", {}).text, statement);
  t.is(shown("copy.tmp", { terms: true }).text, `${statement}  := cast 'P.Tt P.Nat\n`);
  t.is(shown("lib", {}).problem.message, "one certificate is expected");
});
