// The rule Spec. A solution is one source with choices `{refused|accepted}`; the challenge is given beside it.
import test from "ava";
import { verify } from "../../dist/kernel/index.js";
import { build, moduleOf, PRELUDE, PRELUDE_SOURCE, twin } from "./support/notation.js";
import { assertRefused, preludeFor } from "./support/twins.js";

const importsOf = ({ text, imports }) => (imports.length === 1 ? [preludeFor(text)] : imports);
const solve = (challenge, solution, allow) =>
  verify([solution.text], { imports: importsOf(solution), spec: [challenge.text, ...importsOf(challenge)], allow });

function specTwin(title, reason, challenge, solution) {
  const { refused, accepted } = twin(title, "Spec", reason, solution);
  test(title, (t) => {
    assertRefused(t, solve(moduleOf(challenge, "Challenge"), moduleOf(refused), "all"), "Spec", reason);
    t.is(solve(moduleOf(challenge, "Challenge"), moduleOf(accepted), "all").problem, undefined);
  });
}

const STATEMENT = "another statement";
const GOAL = "(axiom goal Nat)";

specTwin("a goal is missing", "not defined", `${GOAL} (axiom more Nat)`, "(def goal Nat Zero) (def {other|more} Nat Zero)");
specTwin("a goal is still an axiom", "not defined", GOAL, "{(axiom goal Nat)|(def goal Nat Zero)}");
specTwin("a goal is a datatype", "not defined", "(axiom goal Type0)", "{(data goal () 0)|(def goal Type0 Nat)}");
specTwin("a goal is partial", "it is partial", "(axiom goal Rp Nat)", "(def goal {Rp|R} Nat Zero)");
specTwin("a kept goal is erased", "it is erased", GOAL, "(def goal {E|R} Nat Zero)");
specTwin("an erased goal may be either", STATEMENT, "(axiom a E Nat) (axiom b E Nat)",
  "(def a E Nat Zero) (def b R {Bool True|Nat Zero})");
specTwin("a stronger premise", STATEMENT, "(axiom goal (-> Unit Nat))",
  "(def goal (-> {Void|Unit} Nat) (lam (x {Void|Unit}) Zero))");
specTwin("a weaker conclusion", STATEMENT, "(axiom goal (-> Nat Nat))", "(def goal (-> Nat {Unit|Nat}) (lam (x Nat) {Tt|x}))");
specTwin("a further premise", STATEMENT, GOAL, "(def goal {(-> Void Nat) (lam (v Void) Zero)|Nat Zero})");
specTwin("a premise less", STATEMENT, "(axiom goal (-> Nat Nat))", "(def goal {Nat Zero|(-> Nat Nat) (plus Zero)})");
specTwin("a partial arrow", STATEMENT, "(axiom goal (-> Nat Nat))", "(def goal ({~>|->} Nat Nat) (lam (x Nat) x))");
specTwin("another variable", STATEMENT, "(axiom goal (pi (x Nat) (y Nat) (= x x)))",
  "(def goal (pi (a Nat) (b Nat) (= {b b|a a})) (lam (a Nat) (b Nat) (proof {b|a})))");
for (const [asked, refused, accepted] of [["R", "I", "E"], ["E", "R", "E"], ["I", "E", "I"]]) {
  specTwin(`a parameter of mode ${asked} may be ${accepted}, but not ${refused}`, STATEMENT,
    `(axiom goal (pi (u Unit) (${asked} x Nat) Nat))`,
    `(def goal (pi (u Unit) ({${refused}|${accepted}} x Nat) Nat) (lam (u Unit) ({${refused}|${accepted}} x Nat) Zero))`);
}
specTwin("a mode inside a premise", STATEMENT, "(axiom goal (-> (-> Nat Nat) Nat))",
  "(def goal (-> (pi ({E|R} x Nat) Nat) Nat) (lam (f (pi ({E|R} x Nat) Nat)) Zero))");

/** The goal mentions `name`, and both sides declare it; the solution's accepted choice is the challenge's. */
function reachedTwin(title, declarations, name = "d", differing = name) {
  const challenge = `${twin("", "", "", declarations).accepted} (axiom goal (= ${name} ${name}))`;
  specTwin(title, `${differing} is not declared as`, challenge, `${declarations} (def goal (= ${name} ${name}) (proof ${name}))`);
}

reachedTwin("another body", "(def d Nat {Zero|(Succ Zero)})");
reachedTwin("another type", "(def d {Type1|Type0} Nat)");
reachedTwin("another mode", "(def d {E|R} Nat Zero)");
reachedTwin("another effect", "(def d {Rp|R} Nat Zero)");
reachedTwin("another opt-out", "({type-in-type|assumed-termination} (def d Nat Zero))");
reachedTwin("trustme for abort", "(def d Rp Nat ({trustme|abort} Nat))");
reachedTwin("an axiom for a definition", "{(axiom d Nat)|(def d Nat Zero)}");
reachedTwin("a difference further down", "(def e Nat {Zero|(Succ Zero)}) (rec d Rp Nat (plus e d))", "d", "e");
reachedTwin("another branch", "(def d Nat (case R True h Nat (True () Zero) (False () {Zero|(Succ Zero)})))");
reachedTwin("a case on another datatype",
  "(def d Rp Nat {(case R (abort Unit) h Nat (Tt () Zero))|(case R (abort Void) h Nat)})");
reachedTwin("a case for another term", "(def d Rp Nat {Zero|(case R (abort Void) h Nat)})");
reachedTwin("another term for a case", "(def d Rp Nat {(case R (abort Void) h Nat)|Zero})");
reachedTwin("a datatype that only a case reaches",
  "(data B () 0 (L) ({X|Y})) (def d Rp Nat (case R (abort B) h Nat (L () Zero) ({X|Y} () Zero)))", "d", "B");
reachedTwin("a constructor more", "(data d () 0 (C) {(K)|})");
reachedTwin("a constructor less", "(data d () 0 (C) {|(K)})");
reachedTwin("constructors in another order", "(data d () 0 {(K) (C)|(C) (K)})");
reachedTwin("another universe", "(data d () {1|0})");
reachedTwin("another field", "(data d () 0 (C) (K (x Nat) (y {Void|Nat})))", "d", "K");
reachedTwin("a field more", "(data d () 0 (C (x Nat) {(v Void)|}))", "d", "C");
reachedTwin("another mode of a field", "(data d () 0 (C ({I|R} x Nat)))", "d", "C");
reachedTwin("a datatype that only its constructor reaches", "(data D () 0 (C) {(K)|})", "C", "D");
reachedTwin("another parameter", "(data D ((A {Type1|Type0})) 0) (def d Type0 (D Nat))", "d", "D");
reachedTwin("a parameter more", "(data D ((A Type0) {(B Type0)|}) 0) (def d Type0 (D Nat {Nat|}))", "d", "D");

specTwin("a constant for a datatype of the same name", STATEMENT, "(data T () 0 (C)) (axiom goal (-> T T))",
  "{(def T Type0 Nat)|(data T () 0 (C))} (def goal (-> T T) (lam (x T) x))");
specTwin("a variable for a name", STATEMENT, "(axiom goal (pi (A Type0) (= Nat Nat)))",
  "(def goal (pi (A Type0) (= {A A|Nat Nat})) (lam (A Type0) (proof {A|Nat})))");
specTwin("one name of the challenge for two", STATEMENT, "(axiom goal (-> Unit Unit))",
  "(data Unit () 0 (Tt)) (def goal (-> {#P.Unit|Unit} Unit) (lam (x {#P.Unit|Unit}) Tt))");
specTwin("two names of the challenge for one", STATEMENT, "(data Unit () 0 (Tt)) (axiom goal (-> #P.Unit Unit))",
  "(data Unit () 0 (Tt)) (def goal (-> {Unit|#P.Unit} Unit) (lam (x {Unit|#P.Unit}) Tt))");

test("a solution may keep its own copy of what the statement reaches, but may not redefine plus or Nat", (t) => {
  const statement = "(= (plus (Succ Zero) Zero) (Succ Zero))";
  const challenge = moduleOf(`(axiom goal ${statement})`, "M");
  const proof = "(proof (join 99 (plus (Succ Zero) Zero) (Succ Zero)))";
  const alone = (prelude) => build("M", `${prelude} (def goal ${statement} ${proof})`);
  t.is(solve(challenge, alone(PRELUDE_SOURCE)).verdict, "accepted");
  const constant = PRELUDE_SOURCE.replace("(lam (m Nat) m)", "(lam (m Nat) Zero)");
  assertRefused(t, solve(challenge, alone(constant)), "Spec", "M.plus is not declared as P.plus is");
  const larger = PRELUDE_SOURCE.replace("(data Nat () 0 (Zero) (Succ (n Nat)))", "(data Nat () 0 (Zero) (Succ (n Nat)) (Big))")
    .replace(" m))))))\n", " m)))) (Big () (lam (m Nat) m))))\n");
  assertRefused(t, solve(challenge, alone(larger)), "Spec", "M.Nat is not declared as P.Nat is");
});

const TWO_GOALS = moduleOf("(axiom n Nat) (axiom same (= n n))", "Challenge");
const importing = (source) => build("M", source, [TWO_GOALS, PRELUDE]);

test("a goal that mentions another is about the solution's answer to that one", (t) => {
  t.is(solve(TWO_GOALS, importing("(def n Nat Zero) (def same (= n n) (proof n))")).verdict, "accepted");
  const other = importing("(def n Nat Zero) (def same (= $Challenge.n $Challenge.n) (proof $Challenge.n))");
  const { problem } = solve(TWO_GOALS, other, "all");
  t.like(problem, { certificate: "certificate 1", declaration: "M.same", rule: "Spec" });
  t.is(problem.message, "it has another statement\n  asked: Challenge.n = Challenge.n\n  given: Challenge.n = Challenge.n");
});

test("a solution that leans on the challenge's axioms is refused, whatever is allowed", (t) => {
  const source = "(def copy Nat (plus $Challenge.n (trustme Nat))) (def n Nat copy) (def same (= n n) (proof n))";
  assertRefused(t, solve(TWO_GOALS, importing(source), "all"), "Spec", "rests on an axiom of the challenge");
});

test("a solution's own assumptions are reported as ever, also under the challenge's module name", (t) => {
  const challenge = moduleOf(GOAL);
  t.is(solve(challenge, moduleOf("(axiom cheat Nat) (def goal Nat cheat)")).verdict, "conditional");
  t.is(solve(challenge, moduleOf("(def goal Nat (trustme Nat))")).verdict, "conditional");
});

test("an axiom that the challenge imports is no goal, and stays an axiom", (t) => {
  const library = (source) => moduleOf(source, "L");
  const challenge = build("Challenge", "(axiom goal (= a a))", [library("(axiom a Nat)")]);
  const solution = (source) => build("M", "(def goal (= a a) (proof a))", [library(source)]);
  t.is(solve(challenge, solution("(axiom a Nat)"), ["L.a"]).verdict, "accepted");
  assertRefused(t, solve(challenge, solution("(def a Nat Zero)")), "Spec", "L.a is not declared as");
  assertRefused(t, solve(challenge, solution("(axiom a Void)"), ["L.a"]), "Spec", "L.a is not declared as");
});

const withBase = (source, base) => build("M", source, [moduleOf(base, "Base"), PRELUDE]);
const ASKING = build("Challenge", "(axiom goal Nat)", [moduleOf("(axiom choice Nat)", "Base"), PRELUDE]);

test("an allowed name must be declared as in the challenge, though no goal mentions it", (t) => {
  t.is(solve(ASKING, withBase("(def goal Nat choice)", "(axiom choice Nat)"), ["Base.choice"]).verdict, "accepted");
  const forged = withBase("(def goal Nat (case R choice h Nat))", "(axiom choice Void)");
  assertRefused(t, solve(ASKING, forged, ["Base.choice"]), "Spec", "Base.choice is not declared as");
  t.is(solve(ASKING, moduleOf("(def goal Nat Zero)"), ["Base.choice", "trustme"]).verdict, "accepted");
});

test("an allowed name cannot bring more members into its block", (t) => {
  const member = (name) => `(rec ${name} (-> Nat Nat) (lam (n Nat) (${name} n)))`;
  const base = (members) => `(assumed-termination (mutual ${members.map(member).join(" ")}))`;
  const challenge = build("Challenge", "(axiom goal Nat)", [moduleOf(base(["spin"]), "Base"), PRELUDE]);
  const solution = (members) => withBase("(def goal Nat (spin Zero))", base(members));
  t.is(solve(challenge, solution(["spin"]), ["Base.spin"]).verdict, "accepted");
  assertRefused(t, solve(challenge, solution(["spin", "more"]), ["Base.spin"]), "Spec", "the block of Base.spin");
});

test("a goal cannot hide in the block of an allowed name", (t) => {
  const helper = "(ind helper (-> Nat Nat) (lam (n Nat) (trustme Nat)) 1)";
  const challenge = moduleOf(`${helper} (axiom goal (-> Nat Void))`);
  const solution = moduleOf(`(mutual ${helper} (ind goal (-> Nat Void) (lam (n Nat) (trustme Void)) 1))`);
  assertRefused(t, solve(challenge, solution, ["M.helper"]), "Spec", "the block of M.helper");
  const apart = moduleOf(`${helper} (ind goal (-> Nat Void) (lam (n Nat) (trustme Void)) 1)`);
  t.is(solve(challenge, apart, ["M.helper"]).verdict, "conditional");
});

test("a name that the challenge does not reach cannot be allowed", (t) => {
  const solution = moduleOf("(axiom choice Void) (def goal Nat (case R choice h Nat))");
  for (const name of ["choice", "M.choice"]) t.regex(solve(ASKING, solution, [name]).problem.message, /cannot be allowed/);
});

test("the order of opt-outs does not matter", (t) => {
  const challenge = moduleOf("(type-in-type (assumed-termination (def d Nat Zero))) (axiom goal (= d d))");
  const solution = moduleOf("(assumed-termination (type-in-type (def d Nat Zero))) (def goal (= d d) (proof d))");
  t.is(solve(challenge, solution, "all").verdict, "accepted");
});

test("a challenge must be well typed, ask for something, and have one solution", (t) => {
  const solution = moduleOf("(def goal Nat Zero)");
  t.like(solve(moduleOf("(axiom goal Zero)"), solution).problem, { certificate: "challenge 1", rule: "Signature" });
  t.regex(solve(solution, solution).problem.message, /challenge M has no axiom/);
  const expected = { verdict: "undecided", problem: { message: "one solution and one challenge are expected" } };
  t.like(verify([solution.text, PRELUDE.text], { spec: [moduleOf(GOAL).text, PRELUDE.text] }), expected);
  t.like(verify([PRELUDE.text], { spec: [] }), expected);
});
