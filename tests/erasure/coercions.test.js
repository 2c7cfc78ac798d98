// Each way in which a coercion ties two arrows together, on terms built without the type checker.
import test from "ava";
import { Inference } from "../../dist/elaborator/erasure/inference.js";
import { inferModule } from "../../dist/elaborator/erasure/module.js";
import { KEPT } from "../../dist/elaborator/erasure/marks.js";
import { DEFAULT_LIMITS } from "../../dist/kernel/limits.js";
import { Certificate } from "../../dist/kernel/reader.js";
import { check } from "./judge.js";

function read(name, declarations, imports = []) {
  const text = JSON.stringify({ format: "joinery-certificate", version: 1, module: name, imports, declarations });
  return { name, imports, declarations: [...Certificate.declarations(new Certificate(text), DEFAULT_LIMITS)] };
}

const NAT = ["data", [["Nat", [], 0, [["Zero"], ["Succ", ["R", "n", "#Nat"]]]]], []];
const define = (name, type, body, marks = "R") => ["def", [[name, marks, type, body]], []];
const pi = (domain, range) => ["pi", [["R", "x", domain]], range];
const lam = (domain, body) => ["lam", [["R", "x", domain]], body];
const ARROW = ["Pi", "R", "#Nat", "#Nat"];
const SYNONYM = define("F", ["Type", 0], pi("#Nat", "#Nat"));

/** The module solved as a program that starts at `f`, which the kernel must accept. */
function solved(core) {
  const inference = new Inference([], { hasClients: false });
  const declarations = core.declarations.map((declaration) => inference.add(declaration));
  inference.marks.imply(KEPT, inference.environment.constant("M.f").mark, "root", undefined);
  if (inference.finish().length > 0) throw new Error("a conflict");
  check({ ...core, declarations });
  return { declarations };
}

/** The mode of the arrow in `F`, when a function with this body is cast to `F`. */
function modeOfSynonym(coercion, body) {
  const { declarations } = solved(read("M", [NAT, SYNONYM, define("f", "$F", ["cast", lam("#Nat", body), coercion])]));
  return declarations[1].members[0].body.binder.mode;
}

const unfold = ["sym", ["red", "$F", 1]];
const coercions = {
  red: unfold,
  join: ["join", 10, ARROW, "$F"],
  trans: ["trans", ARROW, ARROW, unfold],
  cong: ["trans", ["Pi", "R", ["join", 1, "#Nat", "#Nat"], "#Nat"], unfold],
  nth: ["nth", 0, ["Pi", "R", unfold, "#Nat"]],
  inst: ["inst", ["Pi", "R", "#Nat", unfold], "'Zero"],
  use: ["use", ["proof", unfold]],
  "a move of red": ["red", ARROW, unfold],
  "a β-step": ["trans", ["sym", ["red", [["fn", 0], ARROW], 1]], ["join", 10, [["fn", 0], ARROW], "$F"]],
};

for (const [name, coercion] of Object.entries(coercions)) {
  test(`${name} carries a mark from a function to a type synonym`, (t) => {
    t.is(modeOfSynonym(coercion, 0), "R");
    t.is(modeOfSynonym(coercion, "'Zero"), "E");
  });
}

test("a hypothesis carries a mark between the two sides of its equation", (t) => {
  const statement = ["pi", [["R", "T", ["Type", 0]], ["I", "h", ["=", pi("#Nat", "#Nat"), 0]]], 1];
  const proof = (body) => ["lam", statement[1], ["cast", lam("#Nat", body), ["use", 0]]];
  for (const [body, expected] of [[0, "R"], ["'Zero", "E"]]) {
    const { declarations } = solved(read("M", [NAT, define("f", statement, proof(body))]));
    t.is(declarations[1].members[0].type.body.binder.type.left.binder.mode, expected);
  }
});

test("a partial argument for an import's erased parameter is still evaluated", (t) => {
  const library = inferModule(read("L", [NAT, define("zero", pi("#Nat", "#Nat"), lam("#Nat", "'Zero"))]), []).module;
  t.is(library.declarations[1].members[0].type.binder.mode, "E");
  const imports = [check(library)];
  const client = read("C", [define("main", "#L.Nat", ["$L.zero", ["abort", "#L.Nat"]], "Rp")], ["L"]);
  const { module, diagnostics } = inferModule(client, imports);
  t.deepEqual(diagnostics, []);
  t.is(module.declarations[0].members[0].body.args[0].mode, "R");
  check(module, imports);
});

test("a join that cannot meet an arrow is not run again", (t) => {
  const omega = [["fn", [0, 0]], ["fn", [0, 0]]];
  const endless = ["proof", ["join", 2 ** 32 - 1, omega, "$F"]];
  const core = read("M", [NAT, SYNONYM, define("p", ["=", "'Zero", "'Zero"], endless)]);
  t.deepEqual(inferModule(core, []).diagnostics, []);
});

test("shared terms are walked as a graph", (t) => {
  const tree = ["data", [["T", [], 0, [["Leaf"], ["Node", ["R", "l", "#T"], ["R", "r", "#T"]]]]], []];
  const core = read("M", [tree, define("one", pi("#T", "#T"), lam("#T", "'Leaf"))]);
  let body = { kind: "con", name: "M.Leaf", args: [] };
  for (let i = 0; i < 200; i++) {
    const applied = { kind: "app", head: { kind: "global", name: "M.one" }, args: [{ mode: "R", value: body }] };
    body = { kind: "con", name: "M.Node", args: [applied, body] };
  }
  const member = { name: "M.big", mode: "R", effect: "total", type: { kind: "data", name: "M.T", args: [] }, body, arity: 0 };
  const { module } = inferModule({ ...core, declarations: [...core.declarations, { kind: "def", optOuts: [], members: [member] }] }, []);
  t.is(module.declarations[2].members[0].body.args[0].args[0].mode, "E");
});
