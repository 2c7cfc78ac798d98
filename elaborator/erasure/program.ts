// Programs are solved whole: link what the entry points reach, solve every mark afresh, and have the kernel accept the result.
import type { Bare } from "../../kernel/bare.js";
import { CheckedModule } from "../../kernel/environment.js";
import type { ConstantEntry, Origin } from "../../kernel/globals.js";
import { DEFAULT_LIMITS } from "../../kernel/limits.js";
import { Certificate } from "../../kernel/reader.js";
import { step } from "../../kernel/reduce.js";
import type { Datatype, Declaration } from "../../kernel/terms.js";
import type { Diagnostic } from "../../surface/diagnostic.js";
import type { CoreModule, Module } from "../core.js";
import { writeCertificate } from "../writer.js";
import { Boundary } from "./boundary.js";
import type { Located } from "./explain.js";
import { Inference } from "./inference.js";
import type { Marks } from "./marks.js";
import { solveModule } from "./module.js";

/** A module with its own marks and what the source says about its nodes, and the same as the kernel accepted it. */
export interface Unit {
  readonly module: Module;
  readonly marks: Marks;
  readonly checked: CheckedModule;
}

/** `modules` lists imports before their importers. */
export function unitsOf(modules: readonly { readonly core: CoreModule; readonly checked: CheckedModule }[]): Unit[] {
  return modules.map(({ core, checked }, i) => {
    const { module, marks } = solveModule(core, modules.slice(0, i).map((imported) => imported.checked));
    return { module, marks, checked };
  });
}

/** The user asked for something that the program does not offer. */
export class ProgramError extends Error {}

/** The marks that the user wrote leave the program as a whole no solution. */
export class ProgramConflict extends Error {
  constructor(readonly diagnostics: readonly Located<Diagnostic>[]) {
    super(diagnostics[0].message);
  }
}

export interface Program {
  readonly entries: readonly string[];
  /** The linked modules with their new marks, the one with the entry points last. */
  readonly modules: readonly Module[];
  /** The same declarations, as the kernel read them from their certificates. Code is generated from these alone. */
  readonly declarations: readonly Declaration[];
  readonly checked: CheckedModule;
  readonly marks: Marks;
  /** Whether values of a datatype can be seen from outside the program. */
  readonly isSeen: (datatype: string) => boolean;
}

const HEAD_STEPS = 10_000;

/** The weak-head form of a type, or as far towards it as a few steps go. */
export function headOf(checked: CheckedModule, type: Bare): Bare {
  const bodyOf = (name: string) => constantOf(checked, name)?.body;
  for (let i = 0; i < HEAD_STEPS; i++) {
    const next = step(type, bodyOf);
    if (next === undefined) break;
    type = next;
  }
  return type;
}

export function constantOf(checked: CheckedModule, name: string): ConstantEntry | undefined {
  const entry = checked.lookup(name);
  return entry?.kind === "constant" ? entry : undefined;
}

/** The name of the module's `main`, if it has one that can be run. */
export function mainOf({ checked }: Unit): string | undefined {
  const name = `${checked.name}.main`;
  return constantOf(checked, name)?.mode === "R" ? name : undefined;
}

/** A type, a total proof of an equation or an inequality, or a total function to either: it computes nothing. */
function isStatic(checked: CheckedModule, { type, effect }: ConstantEntry): boolean {
  if (effect === "partial") return false;
  let { former, parts } = headOf(checked, type);
  for (let arrows = 0; former.kind === "pi" && former.effect === "total" && arrows < HEAD_STEPS; arrows++) {
    ({ former, parts } = headOf(checked, parts[1]));
  }
  return former.kind === "type" || former.kind === "eq" || former.kind === "lt";
}

/** The definitions that a module offers to JavaScript. */
export function exportsOf({ module, checked }: Unit): string[] {
  return module.declarations
    .flatMap(({ kind, members }) => (kind === "data" || kind === "axiom" ? [] : members))
    .filter(({ name, mode }) => mode === "R" && !isStatic(checked, constantOf(checked, name)!))
    .map(({ name }) => name);
}

/** The declarations that the entry points rest on, in their types and proofs too. */
function link(units: readonly Unit[], entries: readonly string[]): Module[] {
  const root = units[units.length - 1].checked;
  const reached = new Set<Origin>(entries.map((name) => root.lookup(name)!.origin));
  for (const origin of reached) for (const used of origin.uses) reached.add(used);
  return units.map(({ module, checked }) =>
    ({ ...module, declarations: module.declarations.filter((_, i) => reached.has(checked.origins[i])) }));
}

function certify(modules: readonly Module[]): { checked: CheckedModule; declarations: Declaration[] } {
  const certificates = modules.map((module) => new Certificate(writeCertificate(module)));
  const checked: CheckedModule[] = [];
  for (const certificate of certificates) checked.push(CheckedModule.check(certificate, checked));
  const declarations = certificates.flatMap((certificate) => [...Certificate.declarations(certificate, DEFAULT_LIMITS)]);
  return { checked: checked[checked.length - 1], declarations };
}

/**
 * `units` lists imports before their importers, and ends with the module that declares `entries`.
 * @throws ProgramConflict
 */
export function solveProgram(units: readonly Unit[], entries: readonly string[], { erase = true } = {}): Program {
  const inference = new Inference([], { hasClients: false, keepsAll: !erase });
  const datatypes = new Map<string, Datatype>();
  const modules = link(units, entries).map((module) => ({ ...module, declarations: module.declarations.map((declaration) => {
    if (declaration.kind === "data") for (const member of declaration.members) datatypes.set(member.name, member);
    return inference.add(declaration);
  }) }));
  const boundary = new Boundary(inference, datatypes);
  for (const name of entries) boundary.enter(name);
  const diagnostics = inference.finish();
  if (diagnostics.length > 0) throw new ProgramConflict(diagnostics);
  return {
    entries,
    modules,
    ...certify(modules),
    marks: inference.marks,
    isSeen: (datatype) => boundary.isSeen(datatype),
  };
}
