// A test runner for Stryker. It loads the tests once, and stops at the first that fails, so most mutants cost milliseconds.
import { readFileSync, writeFileSync } from "node:fs";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { tests } from "./ava.js";

// Tests that start the command as a process, or are large, are left out. So main.js, which only they reach, is not mutated.
const FILES = ["rules", "format", "modules", "spec", "files", "papers", "show", "limits"];
const isQuick = ({ title }) => !/^(process|large):/.test(title);
const COVERAGE = "coverage.json";
const [PASSED, FAILED] = [0, 1];

const stryker = (globalThis.__stryker__ ??= {});

async function load() {
  if (tests.length > 0) return;
  const substitute = JSON.stringify(new URL("ava.js", import.meta.url).href);
  const hook = `export const resolve = (name, context, next) => next(name === "ava" ? ${substitute} : name, context)`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  for (const file of FILES) await import(pathToFileURL(`tests/kernel/${file}.test.js`));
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
    const results = tests.filter(isQuick).map((test) => {
      const start = performance.now();
      const failureMessage = failureOf(test);
      const timeSpentMs = performance.now() - start;
      return { id: test.id, name: test.title, status: failureMessage ? FAILED : PASSED, failureMessage, timeSpentMs };
    });
    writeFileSync(COVERAGE, JSON.stringify(stryker.mutantCoverage.perTest));
    return { status: "complete", tests: results, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit, mutantActivation }) {
    const { id } = activeMutant;
    Object.assign(stryker, { activeMutant: mutantActivation === "static" ? id : undefined, hitCount: 0, hitLimit: undefined });
    try {
      await load();
    } catch (error) {
      return { status: "killed", killedBy: [], failureMessage: String(error), nrOfTests: 0 };
    }
    Object.assign(stryker, { activeMutant: id, hitLimit });
    this.#hits ??= JSON.parse(readFileSync(COVERAGE, "utf8"));
    const chosen = this.#ordered(id, testFilter?.map((test) => tests[test]) ?? tests.filter(isQuick));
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
