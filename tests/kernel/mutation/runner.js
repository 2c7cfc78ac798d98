// A test runner for Stryker. It loads the tests once, and stops at the first that fails, so most mutants cost milliseconds.
import { readFileSync, writeFileSync } from "node:fs";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { tests } from "./ava.js";

const FILES = ["rules", "format", "modules", "spec", "files", "papers", "show", "command", "limits"];
const MAIN = "dist/kernel/main.js";
const COVERAGE = "coverage.json";
const [PASSED, FAILED] = [0, 1];

const stryker = (globalThis.__stryker__ ??= {});
/** The tests that start the command. They are for the mutants of main.js, which no other test loads. */
const spawning = new Set();

async function load() {
  if (tests.length > 0) return;
  const substitute = JSON.stringify(new URL("ava.js", import.meta.url).href);
  const hook = `export const resolve = (name, context, next) => next(name === "ava" ? ${substitute} : name, context)`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  for (const file of FILES) {
    const first = tests.length;
    await import(pathToFileURL(`tests/kernel/${file}.test.js`));
    for (const test of tests.slice(first)) if (file === "command" || test.title.startsWith("process:")) spawning.add(test);
  }
}

function failureOf({ id, run }) {
  stryker.currentTestId = id;
  try {
    run();
    return undefined;
  } catch (error) {
    return String(error).slice(0, 200);
  }
}

class Runner {
  #hits;

  capabilities() {
    return { reloadEnvironment: false };
  }

  async dryRun() {
    await load();
    const inMain = [...readFileSync(MAIN, "utf8").matchAll(/stryMutAct_\w+\("(\d+)"\)/g)].map(([, id]) => [id, 1]);
    const wanted = (test) => !test.title.startsWith("large:") && (inMain.length > 0 || !spawning.has(test));
    const results = tests.filter(wanted).map((test) => {
      const start = performance.now();
      const failureMessage = failureOf(test);
      if (spawning.has(test)) stryker.mutantCoverage.perTest[test.id] = Object.fromEntries(inMain);
      const timeSpentMs = performance.now() - start;
      return { id: test.id, name: test.title, status: failureMessage ? FAILED : PASSED, failureMessage, timeSpentMs };
    });
    writeFileSync(COVERAGE, JSON.stringify(stryker.mutantCoverage.perTest));
    return { status: "complete", tests: results, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit, mutantActivation }) {
    const { id, fileName } = activeMutant;
    const isMain = fileName.endsWith(MAIN);
    Object.assign(stryker, { activeMutant: mutantActivation === "static" ? id : undefined, hitCount: 0, hitLimit: undefined });
    try {
      await load();
    } catch (error) {
      return { status: "killed", killedBy: [], failureMessage: String(error), nrOfTests: 0 };
    }
    Object.assign(stryker, { activeMutant: id, hitLimit });
    // The commands that tests start read the mutant from here.
    if (isMain) process.env.__STRYKER_ACTIVE_MUTANT__ = id;
    this.#hits ??= JSON.parse(readFileSync(COVERAGE, "utf8"));
    const covering = testFilter?.map((test) => tests[test]) ?? tests.filter((test) => test.id in this.#hits);
    const chosen = this.#ordered(id, covering.filter((test) => spawning.has(test) === isMain));
    for (const [i, test] of chosen.entries()) {
      const failureMessage = failureOf(test);
      if (failureMessage !== undefined) return { status: "killed", killedBy: [test.id], failureMessage, nrOfTests: i + 1 };
    }
    return { status: "survived", nrOfTests: chosen.length };
  }

  /** Most tests reach a mutant only through the prelude, and so equally often. The others come first. */
  #ordered(mutant, chosen) {
    const hits = (test) => this.#hits[test.id]?.[mutant];
    const sharing = new Map();
    for (const test of chosen) sharing.set(hits(test), (sharing.get(hits(test)) ?? 0) + 1);
    const isUsual = (test) => Number(sharing.get(hits(test)) > chosen.length / 4);
    return chosen.toSorted((a, b) => isUsual(a) - isUsual(b));
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "in-process", injectableClass: Runner }];
