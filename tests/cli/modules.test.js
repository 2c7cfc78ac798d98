import test from "ava";
import { symlinkSync } from "node:fs";
import { codeBlocks, headings, isInstalled, MAIN, NAT, project } from "./project.js";

const paths = ({ modules }) => Object.fromEntries(modules.map(({ module, path }) => [module, path]));

test("imports are found from the root, then among the arguments, then by -I", (t) => {
  const { json } = project(t, {
    "src/App/Main.jn": "module App.Main where\nimport App.Util\nimport Flat.Name\nimport Old\nimport Given\nimport Far\n",
    "src/App/Util.jn": "", "src/Flat.Name.jn": "", "src/Old.trellys": "", "other/Given.jn": "",
    "lib/Old.jn": "", "lib/Given.jn": "", "lib/Far.jn": "", "later/Far.jn": "",
  });
  t.deepEqual(paths(json("src/App/Main.jn", "other/Given.jn", "-I", "lib", "-I", "later")), {
    "App.Main": "src/App/Main.jn", "App.Util": "src/App/Util.jn", "Flat.Name": "src/Flat.Name.jn", "Old": "src/Old.trellys",
    "Given": "other/Given.jn", "Far": "lib/Far.jn",
  });
});

test("a folder gives each source once, whatever links and hidden files it has", (t) => {
  const { json, path } = project(t, {
    "src/Main.jn": "import A.B\n", "src/A/B.jn": "import Été\n", ["src/Été.jn".normalize("NFD")]: "",
    "src/.#Main.jn": "(", "src/node_modules/X.jn": "(",
  });
  symlinkSync("..", path("src/A/loop"));
  const result = json("src", "./src/Main.jn");
  t.true(result.ok);
  t.deepEqual(result.modules.map(({ module }) => module), ["Été", "A.B", "Main"]);
});

test("the standard library needs no set-up", (t) => {
  const { elab, list } = project(t, { "Main.jn": "import Std.Nat\ntwo : Nat\ntwo = 2\n" });
  t.is(elab("Main.jn").status, 0);
  t.true(list("certificates").includes("Std.Nat.cert.json"));
});

const FAULTS = {
  "a missing module": [{ "A.jn": "import B\nx = fromB\n" }, "A.jn:1:8: error: cannot find the module `B`"],
  "a cycle": [
    { "A.jn": "import B\n", "B.jn": "import C\n", "C.jn": "\nimport A\n" },
    "C.jn:2:8: error: this import closes a cycle",
  ],
  "a module that imports itself": [{ "A.jn": "import A\n" }, "A.jn:1:8: error: this import closes a cycle"],
  "two files for an import": [
    { "A.jn": "import B\n", "B.jn": "", "B.trellys": "" },
    "A.jn:1:8: error: two modules are named `B`",
  ],
  "an import under another name": [
    { "A.jn": "import B\n", "B.jn": "module C where\n" },
    "A.jn:1:8: error: cannot find the module `B`",
  ],
  "an import that does not parse": [
    { "A.jn": "import B (x)\ny = x\n" },
    "A.jn:1:10: error: expected the end of the declaration, found `(`",
  ],
  "an error in an import": [
    { "A.jn": "import B\ny = x\n", "B.jn": "x = )\n" },
    "B.jn:1:5: error: expected an expression, found `)`",
  ],
};

for (const [title, [files, heading]] of Object.entries(FAULTS)) {
  test(`${title} is one error`, (t) => {
    const result = project(t, files).elab("A.jn");
    t.is(result.status, 1);
    t.deepEqual(headings(result), [heading]);
  });
}

test("two modules of one name are an error that names both files", (t) => {
  const result = project(t, { "a/M.jn": "", "b/M.jn": "" }).elab("b", "a");
  t.deepEqual(headings(result), ["b/M.jn:1:1: error: two modules are named `M`"]);
  t.regex(result.stderr, /the other is a\/M.jn/);
});

test("the header names the certificate, and a file needs one if its own name will not do", (t) => {
  const { elab, list } = project(t, { "draft-2.JN": NAT, "draft-3.jn": "x = Type\n" });
  const named = elab("draft-2.JN");
  t.is(named.status, 0);
  t.deepEqual(headings(named), ["draft-2.JN:1:8: warning: the module is named `Nat`, but its file is named `draft-2`"]);
  t.deepEqual(list("certificates"), ["Nat.cert.json"]);
  t.deepEqual(headings(elab("draft-3.jn")), ["draft-3.jn:1:1: error: `draft-3` cannot be the name of a module"]);
});

test("--deps prints a rule for each certificate, escaped for Make", (t) => {
  const { elab, list } = project(t, { "my $rc/Nat.jn": NAT, "my $rc/Main.jn": MAIN, "Lost.jn": "import Gone\n" });
  t.is(
    elab("my $rc", "--deps", "--out", "o").stdout,
    "o/Nat.cert.json: my\\ $$rc/Nat.jn\no/Main.cert.json: my\\ $$rc/Main.jn o/Nat.cert.json\n",
  );
  t.deepEqual(list("o"), []);
  t.like(elab("Lost.jn", "--deps"), { status: 1, stdout: "" });
});

(isInstalled("make") ? test : test.skip)("the Makefile in the docs builds what is out of date", (t) => {
  const { shell, elab } = project(t, { "src/Nat.jn": NAT, "src/Main.jn": MAIN, Makefile: codeBlocks("commands.md", "make")[0] });
  const built = (before = "") => shell(`${before}\nmake -j2`).stdout.match(/^elab \S+/gm);
  t.deepEqual(built(), ["elab src/Nat.jn", "elab src/Main.jn"]);
  t.is(elab("src", "--check").status, 0);
  t.is(built(), null);
  t.deepEqual(built("touch -t 200001010000 certificates/Main.cert.json"), ["elab src/Main.jn"]);
});
