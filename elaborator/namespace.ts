// Global names: what a module offers to its clients, and what a name in the source refers to.
import { distance } from "fastest-levenshtein";
import { localName, moduleOf } from "../kernel/globals.js";
import { SourceError } from "../surface/diagnostic.js";
import { DEFAULT_FIXITY } from "../surface/fixity.js";
import type { Fixity, Name, Reference } from "../surface/syntax.js";
import type { Draft } from "./draft.js";

interface Named {
  /** With its module. */
  readonly name: string;
  type: Draft;
  fixity?: Fixity;
}

export interface Constant extends Named {
  readonly kind: "constant";
  /** Absent for an axiom or a proof, and until the definition is read. */
  body?: Draft;
  /** Whether its definition has an error, so that failing to unfold it is no news. */
  failed?: boolean;
}

export interface Datatype extends Named {
  readonly kind: "datatype";
  /** Absent while it is being declared. */
  constructors?: readonly string[];
  /** For each parameter, whether the declaration uses it as `a@prog`, which makes the arrows in its argument partial. */
  prog: readonly boolean[];
}

/** Its type takes the datatype's parameters, and then the fields. */
export interface Constructor extends Named {
  readonly kind: "constructor";
  readonly datatype: string;
  readonly parameters: number;
}

export type Entry = Constant | Datatype | Constructor;

/** All that elaborating a client needs, besides the certificate. Plain data. */
export interface ModuleInterface {
  readonly name: string;
  readonly entries: readonly Entry[];
}

/** Abandons a declaration that depends on one whose error is already reported. */
export class Abandoned extends Error {}

/** An entry, and how far away it is: 0 in this module, 1 in an import, 2 in an import's import. */
export interface Candidate {
  readonly entry: Entry;
  readonly distance: number;
}

export class Namespace {
  readonly own: Entry[] = [];
  readonly fixities = new Map<string, Fixity>();
  /** Names of this module that cannot be used, with the reason, or null if an error has already said why. */
  readonly unusable = new Map<string, string | null>();
  /** Names that this module declares somewhere. One of them that is unknown is declared further down. */
  readonly declaredLater = new Set<string>();
  readonly #names = new Map<string, Constant | Datatype>();
  readonly #constructors = new Map<string, Constructor>();
  readonly #visible = new Map<string, Candidate[]>();
  readonly #qualifiers = new Map<string, string>();

  constructor(readonly module: string) {
    this.#qualifiers.set(module, module);
  }

  /** With no `distance`, the module's names are offered only with a qualifier. */
  include({ name, entries }: ModuleInterface, distance: number | undefined): void {
    this.#qualifiers.set(name, name);
    for (const entry of entries) this.#add(entry, distance);
  }

  alias(qualifier: string, module: string): void {
    this.#qualifiers.set(qualifier, module);
  }

  qualify(name: Name): string {
    return `${this.module}.${name.text}`;
  }

  /** Throws if declaring `name` would take a name that this module has already given out. */
  ensureFresh(name: Name, kind: Entry["kind"]): void {
    const full = this.qualify(name);
    const taken = kind === "constructor" ? this.#constructors.has(full) : this.#names.has(full);
    if (taken) throw new SourceError(name.span, `\`${name.text}\` is declared twice`);
  }

  declare<E extends Entry>(entry: E): E {
    entry.fixity = this.fixities.get(localName(entry.name));
    this.own.push(entry);
    this.#add(entry, 0);
    return entry;
  }

  #add(entry: Entry, distance: number | undefined): void {
    if (entry.kind === "constructor") this.#constructors.set(entry.name, entry);
    else this.#names.set(entry.name, entry);
    if (distance === undefined) return;
    const short = localName(entry.name);
    this.#visible.set(short, [...(this.#visible.get(short) ?? []), { entry, distance }].sort((a, b) => a.distance - b.distance));
  }

  /** A definition, axiom or datatype, by its full name. */
  named(name: string): Constant | Datatype {
    return this.#names.get(name)!;
  }

  datatype(name: string): Datatype {
    return this.#names.get(name) as Datatype;
  }

  constructorNamed(name: string): Constructor {
    return this.#constructors.get(name)!;
  }

  /** What a reference could mean, the nearest first. */
  candidates({ text, qualifier, span }: Reference): readonly Candidate[] {
    const module = qualifier === undefined ? this.module : this.#qualifiers.get(qualifier);
    if (module === undefined) {
      throw new SourceError(span, `no module \`${qualifier}\` is imported`, suggestion(qualifier!, this.#qualifiers.keys()));
    }
    const reason = module === this.module ? this.unusable.get(text) : undefined;
    if (reason === null) throw new Abandoned();
    if (reason !== undefined) throw new SourceError(span, `\`${text}\` ${reason}`);
    if (qualifier === undefined) return this.#visible.get(text) ?? [];
    const entries = [this.#names.get(`${module}.${text}`), this.#constructors.get(`${module}.${text}`)];
    return entries.flatMap((entry) => (entry === undefined ? [] : [{ entry, distance: 0 }]));
  }

  fixityOf(operator: Reference): Fixity {
    const own = operator.qualifier === undefined ? this.fixities.get(operator.text) : undefined;
    return own ?? this.candidates(operator)[0]?.entry.fixity ?? DEFAULT_FIXITY;
  }

  /** The shortest way to write a full name here. */
  spelling(name: string): { text: string; qualifier?: string } {
    const text = localName(name);
    const [nearest, next] = this.#visible.get(text) ?? [];
    const plain = nearest?.entry.name === name && (next?.distance !== nearest.distance || next.entry.name === name);
    return plain ? { text } : { text, qualifier: moduleOf(name) };
  }

  /** The names on offer, under a qualifier or without one. */
  spellings(qualifier: string | undefined): Iterable<string> {
    if (qualifier === undefined) return this.#visible.keys();
    const module = this.#qualifiers.get(qualifier);
    return [...this.#names.keys(), ...this.#constructors.keys()].filter((name) => moduleOf(name) === module).map(localName);
  }
}

/** A note that suggests the nearest of `names`, if any is near. */
export function suggestion(text: string, names: Iterable<string>): string[] {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(text.length / 3)) + 0.5;
  for (const name of names) {
    if (Math.abs(name.length - text.length) >= least) continue;
    const cost = name.toLowerCase() === text.toLowerCase() ? 0.5 : distance(text, name);
    if (cost < least && cost < text.length / 2) [best, least] = [name, cost];
  }
  return best === undefined ? [] : [`did you mean \`${best}\`?`];
}
