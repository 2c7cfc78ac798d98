// What is known of global names, and the view of them that the rules have while they check one declaration.
import { type Bare, type Effect, type Mode, type Pattern } from "./bare.js";
import { Memo } from "./limits.js";
import { ensure } from "./refusal.js";
import type { Declaration, OptOut } from "./terms.js";

export type Assumption = OptOut | "axiom" | "trustme";

/** A declaration, with the assumptions that it makes itself and the declarations that it mentions. */
export interface Origin {
  readonly declaration: Declaration;
  readonly assumptions: ReadonlySet<Assumption>;
  readonly uses: ReadonlySet<Origin>;
}

export interface ConstantEntry {
  readonly kind: "constant";
  readonly origin: Origin;
  readonly mode: Mode;
  readonly effect: Effect;
  readonly type: Bare;
  /** Absent for an axiom, and for a member while its block is checked. */
  readonly body?: Bare;
  /** Present only while its `ind` block is checked, when it may be used by `call` alone. */
  readonly arity?: number;
}

export interface DatatypeEntry {
  readonly kind: "datatype";
  readonly origin: Origin;
  readonly parameters: readonly Bare[];
  readonly level: number;
  /** Absent while its block is checked. */
  readonly constructors?: readonly Pattern[];
  /** For each parameter, whether it is positive. */
  readonly positive: readonly boolean[];
}

export interface ConstructorEntry {
  readonly kind: "constructor";
  readonly origin: Origin;
  readonly datatype: string;
  readonly fields: readonly { readonly mode: Mode; readonly type: Bare }[];
}

export type Entry = ConstantEntry | DatatypeEntry | ConstructorEntry;

/** Constructors have a name space of their own, so that `Pair` can build a `Pair`. */
export interface Table {
  readonly names: Map<string, ConstantEntry | DatatypeEntry>;
  readonly constructors: Map<string, ConstructorEntry>;
}

export const moduleOf = (name: string) => name.slice(0, name.lastIndexOf("."));

/** Every look-up goes through here, and is recorded, so no assumption escapes the report. */
export class Globals {
  readonly assumptions: Set<Assumption>;
  readonly origin: Origin;
  /** Bare terms whose shape has been checked. Names are only ever added, so a good shape stays good. */
  readonly shaped = new Memo<Bare, true>();
  readonly #uses = new Set<Origin>();

  constructor(declaration: Declaration, readonly own: Table, readonly imported: ReadonlyMap<string, Table>) {
    this.assumptions = new Set(declaration.optOuts);
    this.origin = { declaration, assumptions: this.assumptions, uses: this.#uses };
  }

  constant(name: string): ConstantEntry {
    const entry = this.own.names.get(name) ?? this.imported.get(moduleOf(name))?.names.get(name);
    ensure(entry?.kind === "constant", "Name", `no definition or axiom ${name} is in scope`);
    return this.#used(entry);
  }

  datatype(name: string): DatatypeEntry {
    const entry = this.own.names.get(name) ?? this.imported.get(moduleOf(name))?.names.get(name);
    ensure(entry?.kind === "datatype", "Name", `no datatype ${name} is in scope`);
    return this.#used(entry);
  }

  con(name: string): ConstructorEntry {
    const entry = this.own.constructors.get(name) ?? this.imported.get(moduleOf(name))?.constructors.get(name);
    ensure(entry !== undefined, "Name", `no constructor ${name} is in scope`);
    return this.#used(entry);
  }

  readonly bodyOf = (name: string) => this.constant(name).body;

  declare(name: string, entry: Entry): void {
    const taken = entry.kind === "constructor" ? this.own.constructors.has(name) : this.own.names.has(name);
    ensure(!taken, "Fresh", `${name} is declared twice`);
    if (entry.kind === "constructor") this.own.constructors.set(name, entry);
    else this.own.names.set(name, entry);
  }

  /** Replaces the provisional entry of a member whose block has been checked. */
  complete(name: string, entry: ConstantEntry | DatatypeEntry): void {
    this.own.names.set(name, entry);
  }

  #used<E extends Entry>(entry: E): E {
    this.#uses.add(entry.origin);
    return entry;
  }
}
