// The sections of the report, and the targets that they judge.
import { cost, count, judged, memoryRatio, NOTHING, quotient, table, time, timeRatio, verdict } from "./cells.js";

const TARGETS = { elab: 0.5, memory: 1, verify: 1, scaling: 12, size: 8, growth: 1.05, startupMilliseconds: 40 };
const GOALS = { elab: 0.25, verify: 0.5, size: 3 };

/** The workloads on which the targets against Coq, and those on size, are set. */
const RACED = ["lemmas", "modules", "computation"];
const SIZED = ["lemmas", "modules", "library"];

const having = (results, ...keys) => results.filter(({ outcomes }) => keys.some((key) => key in outcomes));

function againstPeers(results) {
  const rows = having(results, "coqc", "agda").map(({ name, outcomes: { elab, verify, coqc, coqchk, agda } }) => {
    const [targets, goals] = RACED.includes(name) ? [TARGETS, GOALS] : [{}, {}];
    const [elabRatio, verifyRatio] = [timeRatio(elab, coqc), timeRatio(verify, coqchk)];
    const goal = (ratio, limit) => (limit === undefined ? NOTHING : judged(ratio, limit).split(" ").at(-1));
    return [
      name, judged(elabRatio, targets.elab), goal(elabRatio, goals.elab), judged(memoryRatio(elab, coqc), targets.memory),
      judged(verifyRatio, targets.verify), goal(verifyRatio, goals.verify), judged(timeRatio(elab, agda)),
    ];
  });
  const header = [
    "workload", `elab / coqc (≤ ${TARGETS.elab}×)`, `≤ ${GOALS.elab}×`, `memory (≤ ${TARGETS.memory}×)`,
    `verify / coqchk (≤ ${TARGETS.verify}×)`, `≤ ${GOALS.verify}×`, "elab / agda",
  ];
  return rows.length === 0 ? [] : [table(header, rows)];
}

function speed(results, { runs }) {
  const titles = { elab: "elab", verify: "kernel verify", coqc: "coqc", coqchk: "coqchk -norec", agda: "agda" };
  const keys = Object.keys(titles).filter((key) => having(results, key).length > 0);
  const rows = results.map(({ name, modules, lines, outcomes }) => [
    name, count(modules), count(lines), ...keys.map((key) => cost(outcomes[key], runs)),
  ]);
  const byMachine = having(results, "vm").map(({ outcomes: { elab, vm } }) =>
    `With \`vm_compute\` before \`reflexivity\`, coqc on the computation: ${cost(vm, runs)}; ` +
    `elab / coqc is then ${judged(timeRatio(elab, vm))}.`);
  const header = ["workload", "modules", "lines", ...keys.map((key) => titles[key])];
  return ["## Time and peak memory", table(header, rows), ...againstPeers(results), ...byMachine];
}

function scaling(results) {
  const rows = having(results, "elabTenth").flatMap(({ name, outcomes }) =>
    ["elab", "verify"].map((key) => {
      const [tenth, full] = [outcomes[`${key}Tenth`], outcomes[key]];
      const ratios = [timeRatio(full, tenth), memoryRatio(full, tenth)].map((ratio) => judged(ratio, TARGETS.scaling));
      return [name, key, cost(tenth), cost(full), ...ratios];
    }));
  const header = ["workload", "command", "a tenth", "whole", `time (≤ ${TARGETS.scaling}×)`, `memory (≤ ${TARGETS.scaling}×)`];
  return ["## Ten times the size", table(header, rows)];
}

function size(results) {
  const rows = results.map(({ name, sourceBytes, certificateBytes }) => {
    const ratio = quotient(certificateBytes, sourceBytes);
    const sized = SIZED.includes(name) && ratio !== undefined;
    const goal = sized ? verdict(ratio.value <= GOALS.size) : NOTHING;
    return [name, count(sourceBytes), count(certificateBytes), judged(ratio, sized ? TARGETS.size : undefined), goal];
  });
  const constant = results.filter(({ name }) => name === "computation").map(({ certificateBytes, tenthCertificateBytes }) =>
    `For a tenth of the computation the certificate has ${count(tenthCertificateBytes)} bytes. ` +
    `Constant size (≤ ${TARGETS.growth}×): ${judged(quotient(certificateBytes, tenthCertificateBytes), TARGETS.growth)}.`);
  const header = ["workload", "source bytes", "certificate bytes", `ratio (≤ ${TARGETS.size}×)`, `≤ ${GOALS.size}×`];
  return ["## Certificate size", table(header, rows), ...constant];
}

function parse(results) {
  const rows = results.map(({ name, outcomes }) => [
    name, time(outcomes.parse), time(outcomes.verify), judged(timeRatio(outcomes.verify, outcomes.parse)),
  ]);
  return ["## The kernel against JSON.parse", table(["workload", "JSON.parse", "kernel verify", "ratio"], rows)];
}

function jobs(results) {
  const rows = having(results, "elabJobs").flatMap(({ name, outcomes, identical }) =>
    ["elab", "verify"].map((key) => {
      const [one, two] = [outcomes[key], outcomes[`${key}Jobs`]];
      const same = key in identical ? verdict(identical[key]) : NOTHING;
      return [name, key, cost(one), cost(two), judged(timeRatio(one, two)), same];
    }));
  return ["## Two jobs against one", table(["workload", "command", "--jobs 1", "--jobs 2", "speed-up", "same output"], rows)];
}

/** The sections that report on workloads. Each gives its paragraphs. */
export const WORKLOAD_SECTIONS = { speed, scaling, size, parse, jobs };

export function startup({ outcomes: { node, verify } }) {
  const milliseconds = (seconds) => `${Math.round(seconds * 1000)} ms`;
  const cell = (outcome) => (outcome?.seconds === undefined ? time(outcome) : milliseconds(outcome.seconds));
  const extra = verify?.seconds - node?.seconds;
  const judgement = Number.isNaN(extra) ? NOTHING : `${milliseconds(extra)} ${verdict(extra * 1000 <= TARGETS.startupMilliseconds)}`;
  const header = ["node", "kernel verify", `difference (≤ ${TARGETS.startupMilliseconds} ms)`];
  return ["## Start-up", table(header, [[cell(node), cell(verify), judgement]])];
}

/** What went wrong in one result, a message each. A missed target is not among them. */
export const failures = ({ name, outcomes, identical }) => [
  ...Object.entries(outcomes).flatMap(([key, { failure }]) => (failure ? [`${name}, ${key}: ${failure}`] : [])),
  ...Object.entries(identical).flatMap(([key, same]) => (same ? [] : [`${name}, ${key}: two jobs gave other output than one`])),
];
