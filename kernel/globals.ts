// What is known of global names, and the view of them that the rules have while they check one declaration.
import type { Bare, Effect, Mode, Pattern } from "./bare.js";
import { Memo } from "./limits.js";
import { ensure, Refusal } from "./refusal.js";
import type { OptOut } from "./terms.js";

export type Assumption = OptOut | "axiom" | "trustme";

/** A declaration, with the assumptions that it makes itself and the declarations that it mentions. */
export class Origin {
  readonly uses = new Set<Origin>();
  /** Each declaration that makes an assumption and that this one rests on, with the next declaration on the way there. */
  readonly restsOn = new Map<Origin, Origin>();

  constructor(readonly names: readonly string[], readonly assumptions: Set<Assumption>) {}
}

/**
 * An axiom has no `body`, and neither has a member while its block is checked.
 * A member of an `ind` block has an `arity` during that time, when it may be used by `call` alone.
 */
export type ConstantEntry =
  Readonly<{ kind: "constant"; origin: Origin; mode: Mode; effect: Effect; type: Bare; body?: Bare; arity?: number }>;

/** `positive` says of each parameter whether it is. A datatype has no `constructors` while its block is checked. */
export type DatatypeEntry = Readonly<{ kind: "datatype"; origin: Origin; parameters: readonly Bare[]; level: number }>
  & Readonly<{ positive: readonly boolean[]; constructors?: readonly Pattern[] }>;

export type ConstructorEntry =
  Readonly<{ kind: "constructor"; origin: Origin; datatype: string; fields: readonly Readonly<{ mode: Mode; type: Bare }>[] }>;

export type Entry = ConstantEntry | DatatypeEntry | ConstructorEntry;

/** Constructors have a name space of their own, so that `Pair` can build a `Pair`. */
export type Table = Readonly<Record<"names" | "constructors", Map<string, Entry>>>;

export const moduleOf = (name: string) => name.slice(0, name.lastIndexOf("."));
export const localName = (name: string) => name.slice(name.lastIndexOf(".") + 1);
export const isCalled = (name: string, word: string) => word === name || word === localName(name);
const spaceOf = (kind: Entry["kind"]) => (kind === "constructor" ? "constructors" : "names");

/** Every look-up goes through here, and is recorded, so no assumption escapes the report. */
export class Globals {
  /** Bare terms whose shape has been checked. Names are only ever added, so a good shape stays good. */
  readonly shaped = new Memo<Bare, true>();
  /** The bodies unfolded so far. A body never changes once it is known. */
  readonly #bodies = new Map<string, Bare | undefined>();

  constructor(readonly origin: Origin, readonly own: Table, readonly imported: ReadonlyMap<string, Table>) {}

  readonly constant = (name: string) => this.#find("constant", name);
  readonly datatype = (name: string) => this.#find("datatype", name);
  readonly con = (name: string) => this.#find("constructor", name);
  readonly bodyOf = (name: string) => this.#bodies.get(name) ?? this.#bodies.set(name, this.constant(name).body).get(name);

  #find<Kind extends Entry["kind"]>(kind: Kind, name: string): Entry & { kind: Kind } {
    const space = spaceOf(kind);
    const entry = this.own[space].get(name) ?? this.imported.get(moduleOf(name))?.[space].get(name);
    if (entry?.kind !== kind) throw new Refusal("Name", `no ${kind} ${name} is in scope`);
    this.origin.uses.add(entry.origin);
    return entry as Entry & { kind: Kind };
  }

  declare(name: string, entry: Entry): void {
    ensure(!this.own[spaceOf(entry.kind)].has(name), "Fresh", `${name} is declared twice`);
    this.complete(name, entry);
  }

  /** Replaces the provisional entry of a member whose block has been checked. */
  complete(name: string, entry: Entry): void {
    this.own[spaceOf(entry.kind)].set(name, entry);
  }
}
