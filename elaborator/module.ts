// One module, from its syntax tree to a certificate that the kernel has accepted.
import { CheckedModule } from "../kernel/environment.js";
import { localName } from "../kernel/globals.js";
import { DEFAULT_LIMITS, LimitReached, type Limits } from "../kernel/limits.js";
import { Certificate } from "../kernel/reader.js";
import { Refusal, Stopped } from "../kernel/refusal.js";
import { type Diagnostic, NOWHERE, SourceError, type Span } from "../surface/diagnostic.js";
import type { Declaration, Module, Name } from "../surface/syntax.js";
import { Known } from "./certify/known.js";
import { type CoreModule, sourceOf } from "./core.js";
import { Declarations } from "./declarations.js";
import { DEFAULT_FUEL, multipleFor, tooLarge } from "./effort.js";
import { watchHeap } from "./equality/compute.js";
import { inferModule } from "./erasure/module.js";
import { type ModuleInterface, Namespace } from "./namespace.js";
import { writeCertificate } from "./writer.js";

export type { ModuleInterface };

export interface LoadedModule {
  readonly interface: ModuleInterface;
  readonly checked: CheckedModule;
  readonly imports: readonly LoadedModule[];
}

export interface Elaborated {
  readonly diagnostics: Diagnostic[];
  /** Absent if there is an error. */
  readonly result?: { readonly loaded: LoadedModule; readonly certificate: string; readonly core: CoreModule };
}

/** Has the kernel check a certificate. One that has passed before needs no limits. */
export function loadModule(
  offered: ModuleInterface,
  certificate: string,
  imports: readonly LoadedModule[],
  limits: Limits = { steps: Infinity },
): LoadedModule {
  try {
    const checked = CheckedModule.check(new Certificate(certificate), imports.map((module) => module.checked), limits);
    return { interface: offered, checked, imports };
  } catch (error) {
    throw error instanceof Stopped && error.cause instanceof RangeError ? error.cause : error;
  }
}

/** A name of this module hides one of an import, which hides one of an import's import. */
function namespaceFor(name: string, syntax: Module, imports: ReadonlyMap<string, LoadedModule>): Namespace {
  const distances = new Map<LoadedModule, number | undefined>();
  const reach = (module: LoadedModule, distance: number | undefined) => {
    if (distances.has(module) && (distances.get(module) ?? Infinity) <= (distance ?? Infinity)) return;
    distances.set(module, distance);
    for (const further of module.imports) reach(further, distance && 2);
  };
  for (const { module, alias } of syntax.imports) reach(imports.get(module.text)!, alias === undefined ? 1 : undefined);
  const namespace = new Namespace(name);
  for (const [module, distance] of distances) namespace.include(module.interface, distance);
  for (const { module, alias } of syntax.imports) if (alias !== undefined) namespace.alias(alias.text, module.text);
  return namespace;
}

interface Options {
  readonly fuel?: number;
  readonly progress?: (done: number, total: number) => void;
}

export function elaborateModule(
  name: string,
  syntax: Module,
  imports: ReadonlyMap<string, LoadedModule>,
  options: Options = {},
): Elaborated {
  const checked = [...imports.values()].map((module) => module.checked);
  const recovering = new Set<string>();
  const run = (): Attempt => {
    const known = new Known(checked, true);
    const hopeful = attempt(name, syntax, imports, known, recovering, options);
    if (hopeful.result !== undefined || !known.hasUnchecked) return hopeful;
    return attempt(name, syntax, imports, new Known(checked, false, hopeful.tooLong), recovering, options);
  };
  // A definition that recovers a field needs the index, so its callers may come to lack a field in turn.
  let best = run();
  for (let last = best; last.lacking?.some((lacking) => !recovering.has(lacking));) {
    for (const lacking of last.lacking) recovering.add(lacking);
    last = run();
    if (last.diagnostics.length < best.diagnostics.length) best = last;
  }
  return best;
}

/** What a failed attempt has learnt: a computation that the kernel found too long, and the definitions that lack a field. */
type Attempt = Elaborated & { readonly tooLong?: string; readonly lacking?: readonly string[] };

function attempt(
  name: string,
  syntax: Module,
  imports: ReadonlyMap<string, LoadedModule>,
  known: Known,
  recovering: ReadonlySet<string>,
  options: Options,
): Attempt {
  const direct = [...imports.values()];
  const namespace = namespaceFor(name, syntax, imports);
  const declarations = new Declarations(namespace, known, options.fuel ?? DEFAULT_FUEL, recovering);
  declarations.readAll(syntax.declarations, options.progress);
  const core: CoreModule = { name, imports: [...imports.keys()], declarations: declarations.core };
  const marked = inferModule(core, known.imports);
  const diagnostics = [...declarations.diagnostics, ...marked.diagnostics].sort((a, b) => a.span.start - b.span.start);
  const hasSyntaxError = syntax.declarations.some(isBroken);
  if (hasSyntaxError || diagnostics.some(({ severity }) => severity === "error")) return { diagnostics, lacking: marked.lacking };
  const certificate = writeCertificate(marked.module);
  const steps = DEFAULT_LIMITS.steps * multipleFor(known.greatestFuel);
  const limits = { steps, poll: known.hasUnchecked ? watchHeap : undefined };
  try {
    const loaded = loadModule({ name, entries: namespace.own }, certificate, direct, limits);
    return { diagnostics, result: { loaded, certificate, core } };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const { declaration, cause } = error;
    if (known.hasUnchecked && ranOut(cause)) return { diagnostics, tooLong: declaration };
    const place = nameOf(core, declaration);
    if (cause instanceof LimitReached) return { diagnostics: [...diagnostics, tooLarge(place, known.greatestFuel).diagnostic] };
    if (cause instanceof Refusal) return { diagnostics: [...diagnostics, refused(place.span, declaration, cause)] };
    throw error;
  }
}

const ranOut = (cause: unknown) =>
  cause instanceof LimitReached || (cause instanceof Refusal && cause.rule === "Join" && cause.message.includes("steps"));

const isBroken = (declaration: Declaration): boolean =>
  declaration.kind === "broken" || (declaration.kind === "mutual" && declaration.members.some(isBroken));

/** The kernel calls a declaration by its members' names, or by its number while it is still reading it. */
function nameOf(core: CoreModule, declaration: string): Name {
  const [name] = declaration.split(", ");
  const found = core.declarations.find(({ members }, i) => name === members[0].name || name === `declaration ${i + 1}`);
  const member = found?.members[0];
  return { text: localName(member?.name ?? name), span: (member && sourceOf(member)?.span) ?? NOWHERE };
}

function refused(span: Span, declaration: string, { rule, message }: Refusal): Diagnostic {
  const notes = [`rule ${rule}: ${message}`, "this is a bug in the elaborator, not in your program; please report it"];
  return new SourceError(span, `internal error: the kernel refused the certificate for ${declaration}`, notes).diagnostic;
}
