// Judging sources, and tests of twins.
import test from "ava";
import { verify } from "../../../dist/kernel/index.js";
import { certificateText, moduleOf, PRELUDE } from "./notation.js";

export const verifyModule = ({ text, imports }, options = {}) => verify([text], { imports, ...options });

const DECLARATIONS = JSON.parse(PRELUDE.text).declarations;

/** The part of the prelude that `text` needs. Checking all of it would take longer than the test itself. */
export function preludeFor(text) {
  const needed = [];
  for (const declaration of DECLARATIONS.toReversed()) {
    const [name, , , constructors] = declaration[1][0];
    const names = declaration[0] === "data" ? [name, ...constructors.map(([constructor]) => constructor)] : [name];
    if (!names.some((word) => text.includes(`${word}"`))) continue;
    needed.unshift(declaration);
    text += JSON.stringify(declaration);
  }
  return certificateText("P", [], needed);
}

/** The report on `source`, as a module that imports the prelude. */
export function judge(source, options) {
  const { text } = moduleOf(source);
  return verifyModule({ text, imports: [preludeFor(text)] }, options);
}

export function assertRefused(t, report, rule, reason) {
  t.like(report, { verdict: "refused", problem: { rule } });
  t.true(report.problem.message.split("\n")[0].includes(reason), report.problem.message);
}

export function assertAccepted(t, source) {
  const { problem, verdict } = judge(source);
  t.is(problem, undefined);
  t.is(verdict, /\((axiom|trustme|type-in-type|assumed-termination) /.test(source) ? "conditional" : "accepted");
}

export function testTwins(twins) {
  for (const { title, rule, reason, refused, accepted } of twins) {
    test(`${rule}: ${title}`, (t) => {
      assertRefused(t, judge(refused), rule, reason);
      assertAccepted(t, accepted);
    });
  }
}
