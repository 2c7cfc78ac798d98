// Certifies the declarations that the schedule releases, and keeps the module usable after one that has an error.
import { localName } from "../kernel/globals.js";
import type { Declaration } from "../kernel/terms.js";
import { SourceError } from "../surface/diagnostic.js";
import type { Option } from "../surface/syntax.js";
import { Job, Restart } from "./certify/context.js";
import { certifyDatatypes } from "./certify/datatypes.js";
import {
  certifyAxiom,
  certifyDefinitions,
  certifySignature,
  type DefinitionDraft,
  type SignatureDraft,
} from "./certify/definitions.js";
import type { Declarations } from "./declarations.js";
import { freeze } from "./draft.js";
import { bounded, type Extent } from "./effort.js";
import { BOX, type Node } from "./equality/node.js";
import type { DatatypeDraft } from "./infer/datatypes.js";
import type { Session } from "./infer/scope.js";
import type { Constant } from "./namespace.js";
import { redraft } from "./redraft.js";
import type { Unit } from "./schedule.js";

export interface Settings {
  readonly fuel: number;
  /** The options on the declaration, which it always carries, and those on the module, which it carries if it needs them. */
  readonly own: readonly Option["kind"][];
  readonly module: readonly Option["kind"][];
}

/** A declaration after inference. An "unused" signature has no definition, and a "failed" one has a definition with an error. */
export type Pending = Unit & Readonly<{ sessions: readonly Session[]; settings: Settings; extent: Extent }> & (
    | { readonly kind: "data"; readonly datatypes: readonly DatatypeDraft[] }
    | { readonly kind: "definition"; readonly entry: Constant; readonly draft: DefinitionDraft }
    | { readonly kind: "axiom" | "unused" | "failed"; readonly entry: Constant; readonly draft: SignatureDraft }
  );

/** Runs `work` with a fresh job, and again each time that it raises a flexible effect. */
function run<T>({ known, namespace, diagnostics }: Declarations, block: readonly Pending[], work: (job: Job) => T): T {
  const has = (kind: Option["kind"], where: "own" | "module") => block.some(({ settings }) => settings[where].includes(kind));
  const allows = (kind: Option["kind"]) => has(kind, "own") || has(kind, "module");
  const sessions = block.flatMap((unit) => unit.sessions);
  const fuel = Math.max(...block.map((unit) => unit.settings.fuel), ...sessions.map((session) => session.leastFuel));
  const effects = sessions.flatMap((session) => session.effects);
  const program = block.every((unit) => unit.kind !== "data" && unit.draft.fragment === "prog");
  const extent = { name: block[0].extent.name, size: block.reduce((sum, unit) => sum + unit.extent.size, 0) };
  for (;;) {
    const rising = () => effects.find(([lower, upper]) => lower.partial && !upper.partial);
    for (let edge = rising(); edge !== undefined; edge = rising()) edge[1].partial = true;
    const permissions = { typeInType: allows("type-in-type"), assumeTermination: allows("assume-termination"), program };
    const job = new Job(known, namespace, known.prover(fuel), permissions, redraft);
    job.used.typeInType = has("type-in-type", "own");
    job.used.assumeTermination = has("assume-termination", "own");
    try {
      const result = bounded(extent, fuel, () => work(job));
      for (const error of job.errors) diagnostics.push(error.diagnostic);
      return result;
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}

const isProof = (body: Node): boolean => (body.former.kind === "lam" ? isProof(body.parts[0]) : body === BOX);

function certify(job: Job, block: readonly Pending[], recursive: boolean): Declaration | undefined {
  const [unit] = block;
  for (const member of recursive ? block : []) {
    const inType =
      member.kind === "data" ? block.length > 1 : block.some(({ names }) => member.sessions[0].references.has(names[0]));
    if (!inType) continue;
    const { span } = member.kind === "data" ? member.datatypes[0].syntax.name : member.draft;
    throw new SourceError(span, `the type of \`${localName(member.names[0])}\` mentions a definition that depends on it`);
  }
  switch (unit.kind) {
    case "data":
      return certifyDatatypes(job, unit.datatypes);
    case "axiom":
    case "failed":
      return certifyAxiom(job, unit.draft, unit.kind === "failed");
    case "unused":
      return void certifySignature(job, unit.draft);
    case "definition":
      return certifyDefinitions(
        job,
        block.flatMap((member) => (member.kind === "definition" ? [member.draft] : [])),
        recursive,
      );
  }
}

export function certifyBlock(module: Declarations, block: readonly Pending[], recursive: boolean): void {
  const { known, namespace, core } = module;
  const outcome = module.attempt(() => ({ declaration: run(module, block, (job) => certify(job, block, recursive)) }));
  if (outcome?.declaration !== undefined) core.push(outcome.declaration);
  for (const unit of block) {
    if (unit.kind === "unused") continue;
    if (outcome === undefined) {
      for (const name of unit.names) known.constants.delete(name);
      // The signature may be sound though the body is not. If it is not, that is the error just reported.
      const standIn =
        unit.kind === "definition"
          ? module.attempt(
              () => run(module, [unit], (job) => certifyAxiom(job, unit.draft, true)),
              () => true,
            )
          : undefined;
      if (standIn !== undefined) core.push(standIn);
      else for (const name of namesIn(unit)) namespace.unusable.set(localName(name), null);
    }
    if (unit.kind === "data") {
      if (outcome === undefined) for (const name of unit.names) known.datatypes.delete(name);
      continue;
    }
    const { entry } = unit;
    const { body, failed } = known.constants.get(entry.name) ?? { failed: true };
    entry.failed = failed;
    entry.body = unit.kind === "definition" && body !== undefined && !isProof(body) ? freeze(unit.draft.body) : undefined;
    if (entry.type === unit.draft.type) entry.type = freeze(entry.type);
  }
}

function namesIn(unit: Pending): readonly string[] {
  return unit.kind === "data"
    ? unit.datatypes.flatMap(({ name, constructors }) => [name, ...constructors.map((one) => one.name)])
    : unit.names;
}
