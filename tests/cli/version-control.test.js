import test from "ava";
import { codeBlocks, isInstalled, MAIN, NAT, project } from "./project.js";

test("comments, line ends, encoding, path and argument order leave the bytes alone", (t) => {
  const commented = (text) => `-- café\n\n${text.replaceAll("\n", " {- note -}\r\n\r\n")}`;
  const { elab, certificates } = project(t, {
    "clean/Nat.jn": NAT,
    "clean/Main.jn": MAIN,
    "else where/Nat.jn": Buffer.from(commented(NAT), "latin1"),
    "else where/Main.jn": Buffer.from(
      `\uFEFF${commented(MAIN).replaceAll("  ", "\t").replaceAll(" = ", "\u00A0= ").trimEnd()}`,
      "utf16le",
    ),
  });
  t.is(elab("clean/Nat.jn", "clean/Main.jn", "--out", "first").status, 0);
  t.is(elab("else where/Main.jn", "else where/Nat.jn", "--out", "second").status, 0);
  t.deepEqual(certificates("second"), certificates("first"));
});

test("a new definition adds its own lines, and changes no other", (t) => {
  const { elab, read, write } = project(t);
  const lines = () => read("certificates/Main.cert.json").split("\n").filter((line) => line !== ",");
  elab("Main.jn");
  const before = lines();
  write("Main.jn", MAIN.replace("four :", "three : Nat\nthree = Succ (double 1)\n\nfour :"));
  elab("Main.jn");
  t.deepEqual(lines().filter((line) => before.includes(line)), before);
  t.regex(lines().filter((line) => !before.includes(line)).join(), /three/);
});

test("a reformatted certificate verifies but is stale, and a conflict in one is named and mended", (t) => {
  const { elab, kernel, read, write } = project(t);
  const file = "certificates/Main.cert.json";
  elab("Main.jn");
  const text = read(file);
  write(file, JSON.stringify(JSON.parse(text), null, 4));
  t.deepEqual([kernel("verify", file).status, elab("Main.jn", "--check").status], [0, 1]);
  write(file, `<<<<<<< HEAD\n${text}=======\n${text}>>>>>>> theirs\n`);
  const { stdout, stderr } = kernel("verify", file);
  t.regex(stdout + stderr, /conflict/);
  elab("Main.jn");
  t.is(read(file), text);
});

(isInstalled("git") ? test : test.skip)("the recipes in the docs work", (t) => {
  const [ci, diffs] = codeBlocks("version-control.md", "sh");
  const { shell, write } = project(t, { "src/Nat.jn": NAT, "src/Main.jn": MAIN });
  t.is(shell(`git init -q\n${diffs}\nelab src\n${ci}\ngit add src certificates`).status, 0);
  write("src/Main.jn", `${MAIN}\nthree : Nat\nthree = 3\n`);
  t.is(shell(ci).status, 1);
  const added = shell("elab src\ngit diff --no-color certificates")
    .stdout.split("\n")
    .filter((line) => /^[-+](?![-+])/.test(line));
  t.regex(added.join("\n"), /^\+.*three : .*Nat/m);
  t.notRegex(added.join("\n"), /^-|"|double/m);
  t.regex(shell("echo '<<<<<<< HEAD' >> certificates/Nat.cert.json; git diff certificates").stdout, /^\+<{7} HEAD/m);
});

test("rewriting a certificate keeps its link and its permissions", (t) => {
  const { shell } = project(t);
  const script = `elab Nat.jn --out kept; chmod 600 kept/Nat.cert.json; mkdir certificates
    ln -s ../kept/Nat.cert.json certificates; echo "zero = Zero" >> Nat.jn; elab Nat.jn
    test -L certificates/Nat.cert.json; grep -q zero kept/Nat.cert.json; ls -l kept/Nat.cert.json`;
  t.regex(shell(script).stdout, /^-rw-------/m);
});
