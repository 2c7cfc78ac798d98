import test from "ava";
import fc from "fast-check";
import { show, verify } from "../../dist/kernel/index.js";
import { CORPUS, mutated, rewrite, runs } from "./support/mutations.js";
import { normalise, print, step } from "./support/naive.js";
import { parse, PRELUDE } from "./support/notation.js";
import { judge } from "./support/twins.js";

/** An arbitrary from a generator that draws numbers below a bound. */
const drawn = (generate) => fc.noBias(fc.infiniteStream(fc.nat(1_000_000))).map((stream) => {
  const below = (bound) => stream.next().value % bound;
  return generate(below, (...choices) => choices[below(choices.length)]);
});

const bareTerms = drawn((below, oneOf) => {
  const term = (scope, size) => {
    const [x, y] = [oneOf("a", "b", "x"), oneOf("c", "y")];
    const part = (...bound) => term([...scope, ...bound], size - 1 - below(2));
    if (size <= 0) return oneOf(...scope, ...scope.slice(-2), "Nil", "True", "not", "box");
    return oneOf(
      () => ["fn", x, part(x)], () => ["app", part(), part()], () => ["Cons", part(), part()], () => ["=", part(), part()],
      () => ["app", ["fn", x, part(x)], part()], () => ["app", ["app", ["fn", x, ["fn", y, part(x, y)]], part()], part()],
      () => ["app", ["fix", x, ["fn", y, part(x, y)]], part()], () => ["app", "not", part()],
      () => ["match", oneOf(part(), ["Cons", part(), part()]), ["Nil", [], part()], ["Cons", [x, y], part(x, y)]],
    )();
  };
  return [term(["a", "b"], 4), term(["a", "b"], below(2))];
});

const outcome = (coercion) => {
  const { verdict, problem } = judge(`(def c (-> Nat Nat Unit) (lam (a Nat) (b Nat) (let I p g (proof ${coercion}) Tt)))`);
  return problem === undefined ? verdict : problem.message.split("\n")[0];
};

test("red takes the steps of a naive reducer, and stops where it stops", (t) => {
  let taken = 0;
  fc.assert(fc.property(bareTerms, ([start]) => {
    let [term, count] = [start, 0];
    for (; count < 8 && step(term) !== undefined; count++) term = step(term);
    taken += count;
    if (count > 0) t.is(outcome(`(trans (red ${print(start)} ${count}) ${print(term)})`), "accepted");
    if (count < 8) t.is(outcome(`(red ${print(start)} ${count + 1})`), "the term takes no step");
  }), runs(200));
  t.true(taken > 200);
});

test("join accepts two normalising terms exactly if a naive reducer gives them one normal form", (t) => {
  let normalising = 0;
  fc.assert(fc.property(bareTerms, (terms) => {
    const [left, right] = terms.map((term) => normalise(term, 100));
    if (left === undefined || right === undefined) return;
    normalising++;
    t.is(outcome(`(join 100000 ${print(terms[0])} ${print(left)})`), "accepted");
    const expected = print(left) === print(right) ? "accepted" : "the sides evaluate to different forms";
    t.is(outcome(`(join 100000 ${print(terms[0])} ${print(terms[1])})`), expected);
  }), runs(200));
  t.true(normalising > 100);
});

/** Mostly well-typed programs, with now and then a wrong type, a wrong mark or a loop for the kernel to catch. */
const programs = drawn((below, oneOf) => {
  const anyType = () => oneOf("Nat", "Bool", "(-> Nat Nat)");
  let names = 0;
  const term = (wanted, scope, size) => {
    const type = below(40) === 0 ? anyType() : wanted;
    const [x, other, mode] = [`x${names++}`, anyType(), oneOf("R", "R", "R", "E", "I")];
    const part = (partType, ...bound) => term(partType, [...scope, ...bound], size - 1);
    const variables = scope.filter(([, bound]) => bound === type).map(([name]) => name);
    if (below(60) === 0) return oneOf(`(abort ${type})`, `(case R (loop Tt) h ${type})`);
    if (size <= 0 && variables.length > 0) return oneOf(...variables);
    if (type === "(-> Nat Nat)" && (size <= 0 || below(2) === 0)) {
      const step = `(Succ (call (${x}f ${oneOf("k", "k", "k", x)}) (ord 0 (use h))))`;
      const cases = `(case R ${x} h Nat (Zero () ${part("Nat")}) (Succ (k) ${step}))`;
      return oneOf(`(lam (${x} Nat) ${part("Nat", [x, "Nat"])})`, `(ind ${x}f ${type} (lam (${x} Nat) ${cases}) 1)`);
    }
    if (size <= 0) return type === "Nat" ? oneOf("Zero", "(Succ (Succ Zero))") : oneOf("True", "False");
    return oneOf(
      () => `((lam (${mode} ${x} ${other}) ${part(type, [x, other])}) (${mode} ${part(other)}))`,
      () => `(let ${mode} ${x} h ${part(other)} ${part(type, [x, other])})`,
      () => `(case R ${part("Nat")} h ${type} (Zero () ${part(type)}) (Succ (${x}) ${part(type, [x, "Nat"])}))`,
      () => `(case R ${part("Bool")} h ${type} (True () ${part(type)}) (False () ${part(type)}))`,
      () => (type === "Nat" ? `(${part("(-> Nat Nat)")} ${part("Nat")})` : part(type)),
    )();
  };
  const type = anyType();
  return { type, body: term(type, [], 3) };
});

/** Runs a program by value. What is erased or irrelevant is not computed, and to look at it is to get stuck. */
function run(term, values) {
  if (!Array.isArray(term)) return values.has(term) ? values.get(term) : [term];
  const [tag, a, b, , d, e] = term;
  const withValue = (name, value) => new Map([...values, [name, value]]);
  switch (tag) {
    case "lam": return (value) => run(b, withValue(a.at(-2), value));
    case "ind": {
      const self = (value) => run(term[3], withValue(a, self))(value);
      return self;
    }
    case "call": return run(a, values);
    case "let": return run(e, withValue(b, a === "R" ? run(d, values) : null));
    case "case": {
      const [head, field] = run(b, values);
      const [, [name], body] = term.slice(5).find(([C]) => C === head);
      return run(body, withValue(name, field));
    }
    case "Succ": return [tag, run(a, values)];
    case "R": return run(a, values);
    case "E": case "I": return null;
    default: return run(tag, values)(run(a, values));
  }
}

function hasShape(value, type) {
  if (type === "Bool") return value[0] === "True" || value[0] === "False";
  if (type === "Nat") return value[0] === "Zero" || (value[0] === "Succ" && hasShape(value[1], type));
  return hasShape(value(["Zero"]), "Nat") && hasShape(value(["Succ", ["Succ", ["Zero"]]]), "Nat");
}

test("an accepted closed total term runs, with its erased parts gone, to a value of its type's shape", (t) => {
  const seen = { accepted: 0, refused: 0 };
  fc.assert(fc.property(programs, ({ type, body }) => {
    const { verdict } = judge(`(def main ${type} ${body})`);
    seen[verdict]++;
    if (verdict === "accepted") t.true(hasShape(run(parse(body)[0], new Map()), type), body);
  }), runs(300));
  t.true(seen.accepted > 60 && seen.refused > 60, JSON.stringify(seen));
});

test("no mutation of a certificate crashes the kernel or proves Void", (t) => {
  const options = { imports: [PRELUDE.text], maxSteps: 300_000 };
  const nearVoid = CORPUS.filter((text) => /"Rp?","#P.Void"/.test(text));
  fc.assert(fc.property(fc.oneof(mutated(CORPUS), mutated(nearVoid), mutated(CORPUS.slice(-2).map(rewrite))), (text) => {
    const { verdict, problem, declarations } = verify([text], options);
    t.true(verdict !== "undecided" || problem.limit !== undefined, problem?.message);
    for (const { name } of declarations.filter(({ restsOn }) => restsOn.length === 0)) {
      const statements = show(text, { ...options, names: [name] }).text.split("\n");
      t.false(statements.some((line) => line.endsWith(` ${name} : P.Void`) && !line.includes("partial")), text);
    }
  }), runs(1500));
});
