import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "ava";
import { judged, time, timeRatio } from "./cells.js";
import { measure } from "./measure.js";
import { elab, verify } from "./tasks.js";
import { WORKLOADS, writeSources } from "./workloads/index.js";

const SETTINGS = { runs: 1, timeout: 60 };

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "joinery-bench-test-"));
  t.teardown(() => rmSync(folder, { recursive: true }));
  return folder;
}

function check(t, development) {
  const [sources, out] = ["sources", "out"].map(() => scratch(t));
  writeSources(development, "joinery", sources);
  return measure({ elab: elab(out, [sources]), verify: { ...verify(out), needs: "elab" } }, SETTINGS);
}

test.serial("every generated workload elaborates and verifies at a tiny size", async (t) => {
  const outcomes = await check(t, Object.values(WORKLOADS).flatMap((workload) => workload(0.002)));
  t.is(outcomes.elab.failure, undefined);
  t.regex(outcomes.verify.stdout, /accepted/);
});

test.serial("a development that does not check gets no time", async (t) => {
  const [module] = WORKLOADS.computation(0.0001);
  const outcomes = await check(t, [{ ...module, joinery: module.joinery.replace("= True\nisEven", "= False\nisEven") }]);
  t.is(time(outcomes.elab), "**failed**");
  t.deepEqual(outcomes.verify, { skipped: true });
});

test.serial("a peer that times out is stopped and not repeated", async (t) => {
  const folder = scratch(t);
  let starts = 0;
  const endless = { folder, peer: true, lines: [[process.execPath, "--eval", "setInterval(() => {}, 1000)"]], prepare: () => starts++ };
  const outcomes = await measure({ endless }, { runs: 3, timeout: 0.05 });
  t.is(time(outcomes.endless), "> 0.05 s");
  t.is(starts, 1);
});

test.serial("tasks take turns", async (t) => {
  const folder = scratch(t);
  const writing = (letter) => ({ folder, lines: [[process.execPath, "--eval", `fs.appendFileSync("log", "${letter}")`]] });
  await measure({ a: writing("a"), b: writing("b") }, { ...SETTINGS, runs: 2 });
  t.is(readFileSync(join(folder, "log"), "utf8"), "abab");
});

test("a target is met only if the figures show it", (t) => {
  t.is(judged(timeRatio({ seconds: 1 }, { seconds: 4 }), 0.5), "0.25× met");
  t.is(judged(timeRatio({ seconds: 3 }, { seconds: 4 }), 0.5), "0.75× **missed**");
  t.is(judged(timeRatio({ seconds: 15 }, { over: 60 }), 0.5), "< 0.25× met");
  t.is(judged(timeRatio({ seconds: 45 }, { over: 60 }), 0.5), "< 0.75× undecided");
  t.is(judged(timeRatio({ failure: "it ended with 1" }, { seconds: 4 }), 0.5), "–");
});
