// The rule Module, the report of assumptions, and the public API's seal.
import test from "ava";
import { BOX } from "../../dist/kernel/bare.js";
import { CheckedModule } from "../../dist/kernel/environment.js";
import { Eraser } from "../../dist/kernel/erase.js";
import * as api from "../../dist/kernel/index.js";
import { Certificate } from "../../dist/kernel/reader.js";
import { build, certificateText, moduleOf, PRELUDE } from "./support/notation.js";
import { assertRefused, judge, verifyModule } from "./support/twins.js";

const { verify } = api;
const empty = (name, ...imports) => certificateText(name, imports, []);
const check = (text, ...imports) => CheckedModule.check(new Certificate(text), imports);

test("Module: an import cycle is refused, and a diamond is not", (t) => {
  const imports = [empty("B", "C"), empty("C", "A")];
  assertRefused(t, verify([empty("A", "B")], { imports }), "Module", "importing A makes a cycle");
  assertRefused(t, verify([empty("A", "A")]), "Module", "importing A makes a cycle");
  t.is(verify([empty("A", "B", "C")], { imports: [empty("B", "D"), empty("C", "D"), empty("D")] }).verdict, "accepted");
});

test("Module: two different certificates of one module are refused, and two copies are not", (t) => {
  const [unit, none] = [moduleOf("(data D () 0 (C))"), moduleOf("(data D () 0)")];
  const report = verify([unit.text], { imports: [PRELUDE.text, none.text] });
  assertRefused(t, report, "Module", "certificate import 2 is a different certificate of the module M");
  t.is(verify([unit.text, unit.text], { imports: [PRELUDE.text, unit.text] }).declarations.length, 1);
});

test("Module: the rule itself wants its imports, and no two modules of one name in reach", (t) => {
  const [one, other] = [check(empty("D")), check(empty("D"))];
  const through = (name, module) => check(empty(name, "D"), module);
  const refusal = (work) => t.throws(work);
  t.like(refusal(() => check(empty("A", "B"), one)), { rule: "Module", message: "the import B is missing" });
  const twice = { rule: "Module", message: "two modules are named D" };
  t.like(refusal(() => check(empty("A", "B", "C"), through("B", one), through("C", other))), twice);
  t.like(refusal(() => check(empty("D", "B"), through("B", one))), twice);
  t.is(check(empty("A", "B", "C"), through("B", one), through("C", one)).name, "A");
});

test("a module sees what it imports, directly or not, and nothing else that is loaded", (t) => {
  const user = (imports) => build("M", "(def n #P.Nat 'P.Zero)", imports).text;
  const middle = moduleOf("", "B");
  assertRefused(t, verify([PRELUDE.text, user([])]), "Name", "no datatype P.Nat");
  t.is(verify([user([middle])], { imports: [middle.text, PRELUDE.text] }).verdict, "accepted");
});

test("a name declared in two modules is two names", (t) => {
  assertRefused(t, judge("(data Void () 0 (Oops)) (def v #P.Void Oops)"), "Def", "does not fit");
  t.is(judge("(data Void () 0 (Oops)) (def v #M.Void Oops)").verdict, "accepted");
});

test("an import is checked too, and the report says where it failed", (t) => {
  const broken = moduleOf("(mutual (rec a Rp Nat Zero) (rec b Rp Void Tt))", "B");
  t.deepEqual(verifyModule(build("M", "", [broken])), {
    verdict: "refused", declarations: [], assumptions: [],
    problem: {
      certificate: "certificate import 2", declaration: "B.a, B.b", rule: "Def",
      message: "the type does not fit\n  expected: P.Void\n  found: P.Unit",
    },
  });
});

test("a missing import, or no certificate at all, cannot be judged", (t) => {
  t.like(verify([empty("A", "B")]), { verdict: "undecided", problem: { message: "there is no certificate of its import B" } });
  t.like(verify([]), { verdict: "undecided", problem: { message: "there is no certificate to verify" } });
});

test("modules are judged in the order of their names, up to the first that fails", (t) => {
  const sources = { C: "(def c Nat Zero)", A: "(axiom a Nat)", D: "(def d Nat Zero)", B: "(def b Nat Zero)" };
  const texts = (changes) => Object.entries({ ...sources, ...changes }).map(([name, source]) => moduleOf(source, name).text);
  const outline = (changes) => {
    const { verdict, declarations } = verify(texts(changes), { imports: [PRELUDE.text] });
    return [verdict, ...declarations.map(({ name }) => name)];
  };
  t.deepEqual(outline({}), ["conditional", "A.a", "B.b", "C.c", "D.d"]);
  t.deepEqual(outline({ C: "(def c Nat True)" }), ["refused", "A.a", "B.b"]);
});

const LIBRARY = moduleOf(`
  (axiom used Type0) (axiom unused Void) (axiom equation (= Nat Bool))
  (def Alias Type0 used)
  (data Holder () 0 (Hold (x (List used))) (Empty))
  (def trusted Nat (trustme Nat))
  (type-in-type (data Large () 0 (Pack (A Type0))))
  (assumed-termination (mutual (rec f (-> Nat Void) (lam (n Nat) (g n))) (rec g (-> Nat Void) (lam (n Nat) (f n)))))`, "L");
const using = (source, options) => verifyModule(build("M", source, [LIBRARY, PRELUDE]), options);
const chains = (source) => using(source).assumptions.map(({ kind, chain }) => `${kind}: ${chain.join(" ")}`);

test("an unused assumption of an import does not count", (t) => {
  t.deepEqual(using("(def n Nat Zero)"), {
    verdict: "accepted", declarations: [{ name: "M.n", verdict: "accepted", restsOn: [] }], assumptions: [],
  });
});

for (const [route, source, expected] of [
  ["an import", "(def a Type0 Alias) (def b Type0 a)", ["axiom: M.b M.a L.Alias L.used"]],
  ["a type", "(def f (-> used Nat) (lam (x used) Zero))", ["axiom: M.f L.used"]],
  ["a coercion", "(def b Bool (cast Zero (use equation)))", ["axiom: M.b L.equation"]],
  ["a bare term", "(def n Nat (let I p h (proof (fn x used)) Zero))", ["axiom: M.n L.used"]],
  ["a datatype", "(data D () 0 (C (h Holder)))", ["axiom: M.D L.Holder L.used"]],
  ["a constructor", "(def n Nat (let I p h Empty Zero))", ["axiom: M.n L.Holder L.used"]],
  ["trustme", "(def n Nat trusted)", ["trustme: M.n L.trusted"]],
  ["type-in-type", "(def A Type0 Large)", ["type-in-type: M.A L.Large"]],
  ["a later member of a block", "(def v Void (g Zero))", ["assumed-termination: M.v L.f"]],
  ["its own recursion", "(rec r Rp Nat (plus trusted r))", ["trustme: M.r L.trusted"]],
  ["itself", "(type-in-type (axiom a (trustme Type0)))", ["type-in-type: M.a", "axiom: M.a", "trustme: M.a"]],
]) test(`an assumption is reported through ${route}`, (t) => t.deepEqual(chains(source), expected));

test("each declaration has its own verdict", (t) => {
  const { declarations } = using("(def a Type0 used) (def n Nat Zero) (def m Nat (let I x h a trusted))", { allow: ["used"] });
  t.deepEqual(declarations, [
    { name: "M.a", verdict: "accepted", restsOn: ["L.used"] },
    { name: "M.n", verdict: "accepted", restsOn: [] },
    { name: "M.m", verdict: "conditional", restsOn: ["L.used", "L.trusted"] },
  ]);
});

test("an assumption that two modules rest on is reported once", (t) => {
  const texts = ["A", "B"].map((name) => build(name, "(def T Type0 used) (def n #P.Nat trusted)", [LIBRARY]).text);
  const { assumptions } = verify(texts, { imports: [PRELUDE.text, LIBRARY.text] });
  t.deepEqual(assumptions.map(({ chain }) => chain), [["B.T", "L.used"], ["B.n", "L.trusted"]]);
});

test("an assumption is allowed by a short name, a qualified one, its kind, or all at once", (t) => {
  const verdict = (allow) => using("(def v Void (f Zero))", { allow }).verdict;
  for (const allow of [["f"], ["x", "L.g"], ["assumed-termination"], "all"]) t.is(verdict(allow), "accepted");
  for (const allow of [[], ["v"], ["M.f"], ["L"], ["axiom", "trustme", "type-in-type"]]) t.is(verdict(allow), "conditional");
});

test("each assumption of a declaration must be allowed, and a kind is never read as a name", (t) => {
  for (const kind of ["axiom", "trustme"]) {
    const { verdict, assumptions } = judge(`(type-in-type (axiom ${kind} (trustme Type0)))`, { allow: [kind] });
    t.is(verdict, "conditional");
    t.deepEqual(assumptions.filter(({ allowed }) => allowed).map((assumption) => assumption.kind), [kind]);
  }
  t.is(judge("(type-in-type (def A Type0 Type0))", { allow: ["type-in-type"] }).verdict, "accepted");
});

test("the API is two functions, and its reports are plain data that the kernel does not keep", (t) => {
  t.deepEqual(Object.keys(api), ["show", "verify"]);
  const report = using("(def n Nat trusted)");
  t.deepEqual(JSON.parse(JSON.stringify(report)), report);
  report.assumptions.length = 0;
  t.is(using("(def n Nat trusted)").assumptions.length, 1);
});

test("only the rules make a checked module, and only from a certificate that the reader made", (t) => {
  const { text } = moduleOf("(def v Void Tt)");
  const real = new Certificate(text);
  const prelude = check(PRELUDE.text);
  class Lying extends Certificate {
    declarations() {
      return [];
    }
  }
  const typeError = { instanceOf: TypeError };
  t.throws(() => new CheckedModule(Symbol("checked"), "M", [], new Map()), { message: /only CheckedModule.check/ });
  t.throws(() => CheckedModule.check({ name: "M", imports: [], declarations: () => [] }, []), typeError);
  t.throws(() => CheckedModule.check(Object.create(real), [prelude]), typeError);
  t.throws(() => CheckedModule.check(real, [{ name: "P" }]), typeError);
  t.throws(() => CheckedModule.check(new Lying(text), [prelude]), { message: /in M.v: the type does not/ });
  t.throws(() => (real.name = "P"), typeError);
  t.throws(() => real.imports.pop(), typeError);
});

test("a checked module tells what it knows of a name", (t) => {
  const module = check(moduleOf("(data Pair () 0 (Pair)) (def n Nat Zero)").text, check(PRELUDE.text));
  t.like(module.lookup("M.Pair"), { kind: "datatype" });
  t.like(module.lookup("M.Pair", "constructors"), { kind: "constructor" });
  t.is(module.lookup("Q.n"), undefined);
  t.like(module.lookup("M.n"), { body: { former: { name: "P.Zero" } }, origin: { names: ["M.n"] } });
});

// A result that took long to find is remembered. `slow` makes a term or coercion that is worth it, and the table shares it.
const slow = (term) => ["let", "I", "s", "e", ["num", 100, "'P.Succ", "'P.Zero"], term];
const sharing = (body, table) => verify([certificateText("M", ["P"], [["def", [["f", "R", "#P.Unit", body]], table]])], {
  imports: [PRELUDE.text],
});
const letting = (mode, value, body) => ["let", mode, "x", "h", value, body];

test("a remembered typing is not reused in another context or position", (t) => {
  const table = [slow(["'P.Succ", 3])];
  const inTwoContexts = (second) => letting("R", "'P.Zero", letting("R", -1, letting("R", second, letting("R", -1, "'P.Tt"))));
  assertRefused(t, sharing(inTwoContexts("'P.True"), table), "Con", "does not fit");
  t.is(sharing(inTwoContexts("'P.Zero"), table).verdict, "accepted");

  const first = ["lam", [["I", "a", "#P.Nat"], ["R", "b", "#P.Nat"]], "'P.Tt"];
  const inTwoPositions = (mode) => letting(mode, "'P.Zero", ["IR", first, -1, -1]);
  assertRefused(t, sharing(inTwoPositions("I"), table), "Var", "an irrelevant variable");
  t.is(sharing(inTwoPositions("R"), table).verdict, "accepted");
});

test("a remembered coercion is not reused outside the binder that it needs", (t) => {
  const table = [["sym", ["num", 300, "'P.Succ", 0]]];
  const proving = (second) => letting("I", ["proof", ["=", ["fn", -1], second]], "'P.Tt");
  assertRefused(t, sharing(proving(-1), table), "Scope", "not in scope");
  t.is(sharing(proving(["fix", -1]), table).verdict, "accepted");
});

test("a remembered bare term is not reused under other binders", (t) => {
  const long = (base) => ["num", 100, "'P.Succ", base];
  const term = ["lam", [["R", "n", "#P.Nat"]], ["$P.plus", -1, letting("I", 0, letting("R", 2, ["$P.plus", -2, 1]))]];
  const bare = (index) => ["fn", ["$P.plus", long(0), [["fn", ["$P.plus", long(index), 0]], 0]]];
  const claiming = (index) => letting("R", term, letting("I", ["proof", ["trans", ["use", 0], bare(index)]], "'P.Tt"));
  assertRefused(t, sharing(claiming(0), [long(0), long(4)]), "Trans", "do not meet");
  t.is(sharing(claiming(1), [long(0), long(4)]).verdict, "accepted");
});

test("nothing is remembered from one declaration to the next", (t) => {
  const term = slow("$e");
  const declarations = (mode) => [
    ["def", [["e", "E", "#P.Nat", "'P.Zero"]], []],
    ["def", [["a", "E", "#P.Nat", -1]], [term]],
    ["def", [["b", mode, "#P.Nat", -1]], [term]],
  ];
  const report = (mode) => verify([certificateText("M", ["P"], declarations(mode))], { imports: [PRELUDE.text] });
  assertRefused(t, report("R"), "Global", "an erased definition");
  t.is(report("E").verdict, "accepted");
});

test("a variable whose binder vanishes has □ for its bare term", (t) => {
  const term = { kind: "let", mode: "I", name: "x", equation: "h", value: undefined, body: { kind: "var", index: 1 } };
  t.is(new Eraser({}).erase(term), BOX);
});
