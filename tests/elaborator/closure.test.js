// The congruence closure against a naive one, and its proofs against the kernel.
import test from "ava";
import fc from "fast-check";
import { Graph } from "../../dist/elaborator/equality/graph.js";
import { applied, bound, build, constant } from "../../dist/elaborator/equality/node.js";
import { errorsOf, run } from "./support.js";

// A term is an atom's name or [symbol, part…]. S and P are constructors, and `under` is `h (\z. g z _)`, with a hole
// under a binder.
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    fc.constantFrom("a", "b", "c", "d"),
    fc.tuple(fc.constantFrom("f", "S", "under"), tie("term")),
    fc.tuple(fc.constantFrom("g", "P"), tie("term"), tie("term")),
  ),
}));
const equations = fc.array(fc.tuple(term, term), { maxLength: 6 });
const isConstructor = (t) => t[0] === "S" || t[0] === "P";

/** The least relation closed under the rules, by applying them all until nothing changes. */
function naive(given, others) {
  const terms = new Map();
  const collect = (t) => {
    terms.set(JSON.stringify(t), t);
    if (Array.isArray(t)) t.slice(1).forEach(collect);
  };
  [...given.flat(), ...others].forEach(collect);
  const colours = new Map([...terms.keys()].map((key) => [key, key]));
  const equal = (x, y) => colours.get(JSON.stringify(x)) === colours.get(JSON.stringify(y));
  const merge = (x, y) => {
    const [from, to] = [x, y].map((t) => colours.get(JSON.stringify(t)));
    for (const [key, colour] of colours) if (colour === from) colours.set(key, to);
  };
  for (const [x, y] of given) merge(x, y);
  const compound = [...terms.values()].filter(Array.isArray);
  const pairs = compound.flatMap((x) => compound.map((y) => [x, y]));
  for (let classes = 0; classes !== new Set(colours.values()).size;) {
    classes = new Set(colours.values()).size;
    for (const [x, y] of pairs.filter(([p, q]) => p[0] === q[0])) {
      if (x.slice(1).every((part, i) => equal(part, y[i + 1]))) merge(x, y);
      if (isConstructor(x) && equal(x, y)) x.slice(1).forEach((part, i) => merge(part, y[i + 1]));
    }
  }
  const clash = pairs.some(([x, y]) => isConstructor(x) && isConstructor(y) && x[0] !== y[0] && equal(x, y));
  return { terms: [...terms.values()], equal, clash };
}

function nodeOf(t) {
  if (typeof t === "string") return constant(t);
  const parts = t.slice(1).map(nodeOf);
  if (t[0] === "under") return applied(constant("h"), [build({ kind: "lam" }, [applied(constant("g"), [bound(0), ...parts])])]);
  return isConstructor(t) ? build({ kind: "con", name: t[0] }, parts) : applied(constant(t[0]), parts);
}

function textOf(t) {
  if (typeof t === "string") return t;
  return t[0] === "under" ? `(h (\\z. g z ${textOf(t[1])}))` : `(${t[0]} ${t.slice(1).map(textOf).join(" ")})`;
}

test("the closure is the naive one, also after other equations are assumed and undone", (t) => {
  fc.assert(
    fc.property(equations, equations, equations, (first, undone, second) => {
      const graph = new Graph();
      const assume = (list) => list.forEach(([x, y]) => graph.merge(nodeOf(x), nodeOf(y), () => undefined));
      assume(first);
      const mark = graph.mark();
      assume(undone);
      graph.undoTo(mark);
      assume(second);
      const expected = naive([...first, ...second], undone.flat());
      const agrees = expected.terms.every((x) =>
        expected.terms.every((y) => graph.equal(nodeOf(x), nodeOf(y)) === expected.equal(x, y)),
      );
      return agrees && (graph.clash !== undefined) === expected.clash;
    }),
    { seed: 1, numRuns: 400 },
  );
  t.pass();
});

test("the kernel accepts the proof of every equation that follows, and no other is proved", (t) => {
  const signature = "(a b c d : T) -> (f : T -> T) -> (g : T -> T -> T) -> (h : (T -> T) -> T)";
  const problems = fc.sample(fc.tuple(equations, fc.nat(), fc.nat()), { seed: 2, numRuns: 300 }).flatMap(([given, i, j]) => {
    const { terms, equal, clash } = naive(given, ["a", "b"]);
    const pairs = terms.flatMap((x) => terms.filter((y) => x !== y).map((y) => [x, y]));
    const [follow, others] = [true, false].map((wanted) => pairs.filter(([x, y]) => (clash || equal(x, y)) === wanted));
    return [
      [follow[i % follow.length], true],
      [others[j % others.length], false],
    ]
      .filter(([goal]) => goal !== undefined)
      .map(([goal, holds]) => {
        const statement = [...given, goal].map(([x, y]) => `${textOf(x)} = ${textOf(y)}`).join(" -> ");
        return {
          holds,
          source: (name) => `${name} : ${signature} -> ${statement}\n${name} a b c d f g h ${"_ ".repeat(given.length)}= _\n`,
        };
      });
  });
  const outcome = (holds) => {
    const chosen = problems.filter((problem) => problem.holds === holds);
    t.true(chosen.length > 100);
    return [
      chosen.length,
      run(`data T where\n  S of (T)\n  P of (T) (T)\n${chosen.map(({ source }, i) => source(`p${i}`)).join("")}`),
    ];
  };
  t.deepEqual(outcome(true)[1].diagnostics, []);
  const [count, refused] = outcome(false);
  t.deepEqual(
    errorsOf(refused).map(({ message }) => message),
    Array(count).fill("cannot prove this equation"),
  );
});
