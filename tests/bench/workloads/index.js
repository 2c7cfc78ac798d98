// The generated workloads, and their files.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { computation } from "./computation.js";
import { equations, lets, wideCase } from "./large.js";
import { lemmas, modules } from "./lemmas.js";
import { LANGUAGES, makeModule } from "./text.js";

/** Each takes a scale, 1 being the full size, and gives modules with imports before importers. */
export const WORKLOADS = { lemmas, modules, computation, equations, lets, case: wideCase };

const EXTENSIONS = { joinery: "jn", coq: "v", agda: "agda" };

/** Agda takes one file, so several modules get a root that imports them all. */
const AGDA_ROOT = "Everything";

export const agdaRoot = (development) => `${development.length === 1 ? development[0].name : AGDA_ROOT}.agda`;

export function writeSources(development, language, folder) {
  mkdirSync(folder, { recursive: true });
  for (const module of development) writeFileSync(join(folder, `${module.name}.${EXTENSIONS[language]}`), module[language]);
  if (language !== "agda" || development.length === 1) return;
  writeFileSync(join(folder, agdaRoot(development)), makeModule(AGDA_ROOT, [], development.map(({ name }) => name)).agda);
}

/** Writes `folder/WORKLOAD/LANGUAGE/`. */
export function generate(folder, names, scale) {
  for (const name of names) {
    const development = WORKLOADS[name](scale);
    for (const language of LANGUAGES) writeSources(development, language, join(folder, name, language));
  }
}
