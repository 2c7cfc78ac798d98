// Judging sources, and tests of twins.
import test from "ava";
import { verify } from "../../../dist/kernel/index.js";
import { moduleOf } from "./notation.js";

export const verifyModule = ({ text, imports }, options = {}) => verify([text], { imports, ...options });

/** The report on `source`, as a module that imports the prelude. */
export const judge = (source, options) => verifyModule(moduleOf(source), options);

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
