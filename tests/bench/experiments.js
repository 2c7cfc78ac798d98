// Which tasks the chosen sections need. The tasks of a workload share its rounds, so a ratio is between neighbours in time.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { measure } from "./measure.js";
import { agda, coqc, coqchk, elab, inRepository, parse, readCertificates, readSources, verify } from "./tasks.js";
import { computation } from "./workloads/computation.js";
import { WORKLOADS, writeSources } from "./workloads/index.js";
import { countLines } from "./workloads/text.js";

export const LIBRARY = "library";
const LIBRARY_FOLDERS = ["surface/library", "surface/examples"].map(inRepository);

/** Start-up is short and noisy, so it is run this many times as often as the rest. */
const STARTUP_REPEATS = 10;

/** No target compares these with the peers, which often cannot finish them, so a peer gets a third of the timeout. */
const LARGE_PROOFS = ["equations", "lets", "case"];

const bytes = (files) => files.reduce((total, [, text]) => total + Buffer.byteLength(text), 0);

const after = (needs, task) => ({ ...task, needs });

function sourcesOf(name, scale, folder) {
  if (name === LIBRARY) return LIBRARY_FOLDERS;
  writeSources(WORKLOADS[name](scale), "joinery", folder);
  return [folder];
}

function peerTasks(name, at, { scale, peers }) {
  const development = WORKLOADS[name](scale);
  const tasks = {};
  if (peers.coq) {
    tasks.coqc = coqc(at("coq"), development);
    tasks.coqchk = after("coqc", coqchk(at("coq"), development));
    if (name === "computation") tasks.vm = coqc(at("vm"), computation(scale, "vm_compute; reflexivity"));
  }
  if (peers.agda) tasks.agda = agda(at("agda"), development);
  return tasks;
}

/** The report in JSON has a verdict for each declaration, which the timed one does not. */
async function sameVerdicts(folder, flags, settings) {
  const withJobs = (jobs) => ({ ...verify(folder, [...flags, "--json", "--jobs", jobs]), check: undefined });
  const { one, two } = await measure({ one: withJobs("1"), two: withJobs("2") }, { ...settings, runs: 1, progress: undefined });
  return one.stdout !== undefined && one.stdout === two.stdout;
}

/** Whether two jobs gave what one did, for each command that succeeded both ways. */
async function compareJobs(outcomes, at, flags, settings) {
  const identical = {};
  const ran = (key) => outcomes[key]?.stdout !== undefined && outcomes[`${key}Jobs`]?.stdout !== undefined;
  const printedSame = (key) => outcomes[key].stdout === outcomes[`${key}Jobs`].stdout;
  if (ran("elab")) {
    identical.elab = printedSame("elab") && isDeepStrictEqual(readCertificates(at("full")), readCertificates(at("jobs")));
  }
  if (ran("verify")) identical.verify = printedSame("verify") && (await sameVerdicts(at("full"), flags, settings));
  return identical;
}

export async function runWorkload(name, settings) {
  const { sections, scale } = settings;
  const at = (part) => join(settings.scratch, name, part);
  const generated = name !== LIBRARY;
  const sources = sourcesOf(name, scale, at("sources"));
  // Some examples show axioms and opt-outs. The generated workloads must rest on none.
  const flags = generated ? [] : ["--allow-all"];

  const tasks = { elab: elab(at("full"), sources), verify: after("elab", verify(at("full"), flags)) };
  if (sections.includes("parse")) tasks.parse = after("elab", parse(at("full")));
  if (sections.includes("jobs") && (name === "modules" || !generated)) {
    tasks.elabJobs = elab(at("jobs"), sources, ["--jobs", "2"]);
    tasks.verifyJobs = after("elab", verify(at("full"), [...flags, "--jobs", "2"]));
  }
  if (generated && (sections.includes("scaling") || (sections.includes("size") && name === "computation"))) {
    tasks.elabTenth = elab(at("tenth"), sourcesOf(name, scale / 10, at("tenth-sources")));
    tasks.verifyTenth = after("elabTenth", verify(at("tenth")));
  }
  if (generated && sections.includes("speed")) Object.assign(tasks, peerTasks(name, at, settings));

  const timeout = LARGE_PROOFS.includes(name) ? Math.ceil(settings.timeout / 3) : settings.timeout;
  const outcomes = await measure(tasks, { ...settings, timeout });
  const files = readSources(sources);
  const certificateBytes = (key, part) => (outcomes[key]?.runs ? bytes(readCertificates(at(part))) : undefined);
  return {
    name,
    outcomes,
    identical: await compareJobs(outcomes, at, flags, settings),
    modules: files.length,
    lines: files.reduce((total, [, text]) => total + countLines(text), 0),
    sourceBytes: bytes(files),
    certificateBytes: certificateBytes("elab", "full"),
    tenthCertificateBytes: certificateBytes("elabTenth", "tenth"),
  };
}

/** The kernel on a certificate of one datatype, against Node on an empty file. */
export async function runStartup(settings) {
  const at = (part) => join(settings.scratch, "startup", part);
  writeSources([{ name: "Unit", joinery: "data Unit : Type where\n  One : Unit\n" }], "joinery", at("sources"));
  writeFileSync(at("empty.js"), "");
  const built = await measure({ elab: elab(at("full"), [at("sources")]) }, { ...settings, runs: 1 });
  const tasks = { node: { folder: at("."), lines: [[process.execPath, "empty.js"]] }, verify: verify(at("full")) };
  const timed = built.elab.failure ? {} : await measure(tasks, { ...settings, runs: settings.runs * STARTUP_REPEATS });
  return { name: "startup", outcomes: { ...built, ...timed }, identical: {} };
}
