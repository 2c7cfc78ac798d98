import test from "ava";
import { TWINS } from "./cases/all.js";
import { judge, testTwins } from "./support/twins.js";

testTwins(TWINS);

const ABOUT_TERMS = [
  "does not fit", "is expected", "not of a datatype", "arrow is not partial", "not a constructor", "no such", "does not prove",
  "do not meet", "does not start at", "not rigid", "do not clash", "not strictly positive", "takes no step", "head position",
  "different forms", "stated number of steps", "not injective", "different heads", "under a binder", "not a function type",
];

test("a refusal that is about terms prints them", (t) => {
  const samples = new Map(TWINS.map((twin) => [`${twin.rule} ${twin.reason}`, twin]));
  for (const { reason, refused } of samples.values()) {
    t.is(/\n {2}\w+: /.test(judge(refused).problem.message), ABOUT_TERMS.some((words) => reason.includes(words)), reason);
  }
});
