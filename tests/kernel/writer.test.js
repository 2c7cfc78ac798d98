import test from "ava";
import { writeCertificate } from "../../dist/elaborator/writer.js";
import { APP, make, variable } from "../../dist/kernel/bare.js";
import { EVERYTHING } from "./cases/everything.js";
import { CORPUS, read, rewrite } from "./support/mutations.js";
import { moduleOf } from "./support/notation.js";

/** A run of one constructor may be written in more than one way. */
const speltOut = (_, term) => (term?.kind !== "num" ? term
  : { kind: "con", name: term.name, args: [term.count === 1 ? term.base : { ...term, count: term.count - 1 }] });

test("what the writer writes is read back as the same module, and written as the same bytes", (t) => {
  for (const text of CORPUS) {
    const written = rewrite(text);
    t.is(JSON.stringify(read(written), speltOut), JSON.stringify(read(text), speltOut));
    t.is(rewrite(written), written);
  }
});

test("adding a declaration anywhere adds lines and changes none", (t) => {
  const lines = (source) => rewrite(moduleOf(source).text).split("\n").filter((line) => line !== ",");
  const added = "(def added (-> Nat Nat) (lam (n Nat) (plus n n)))";
  for (const after of [lines(added + EVERYTHING), lines(EVERYTHING + added)]) {
    t.deepEqual(after.filter((line) => !line.includes("added")), lines(EVERYTHING));
  }
});

const declaring = (body) => writeCertificate({
  name: "M", imports: [],
  declarations: [{ kind: "def", optOuts: [], members: [{ name: "M.f", mode: "R", effect: "total", type: body, body }] }],
});
const bodyOf = (text) => read(text).declarations[0].members[0].body;

test("a shared term is written once", (t) => {
  let term = { kind: "var", index: 0 };
  for (let i = 0; i < 200; i++) term = { kind: "eq", left: term, right: term };
  t.true(declaring(term).length < 4000);
});

test("deep terms go through the table, and runs of a constructor become numerals", (t) => {
  const nest = (wrap) => Array.from({ length: 300 }).reduce(wrap, { kind: "var", index: 0 });
  const depth = (json) => (Array.isArray(json) ? 1 + Math.max(0, ...json.map(depth)) : 0);
  t.true(depth(JSON.parse(declaring(nest((type) => ({ kind: "abort", type })))).declarations) < 60);
  t.true(declaring(nest((inner) => ({ kind: "con", name: "M.S", args: [inner] }))).includes('["num",300,'));
});

test("forms that the format has no spelling for are written as their equals", (t) => {
  const x = { kind: "refl", term: variable(3) };
  const proved = (coercion) => bodyOf(declaring({ kind: "proof", coercion })).coercion;
  t.deepEqual(proved({ kind: "red", term: x.term, moves: [0] }), x);
  t.deepEqual(proved({ kind: "red", term: x.term, moves: [x, 2] }).moves, [{ kind: "trans", steps: [x] }, 2]);
  t.deepEqual(bodyOf(declaring({ kind: "app", head: { kind: "var", index: 1 }, args: [] })), { kind: "var", index: 1 });
  const zero = { kind: "con", name: "M.Z" };
  const applied = proved({ kind: "cong", former: APP, parts: [{ kind: "cong", former: zero, parts: [] }, x] });
  t.deepEqual(applied.term, make(APP, [make(zero), x.term]));
});
