// The bare types and bodies of global names: this module's as they are certified, and the imports' as the kernel has them.
import type { Mode, Pattern } from "../../kernel/bare.js";
import type { CheckedModule } from "../../kernel/environment.js";
import type { Entry, Table } from "../../kernel/globals.js";
import { intern, type Node } from "../equality/node.js";
import { Prover } from "../equality/prover.js";
import { Abandoned } from "../namespace.js";

export interface KnownConstant {
  readonly type: Node;
  readonly partial: boolean;
  readonly body?: Node;
  /** Whether it has no body because its definition has an error. */
  readonly failed?: boolean;
}

export interface KnownDatatype {
  readonly parameters: readonly Node[];
  readonly level: number;
  readonly constructors?: readonly Pattern[];
  readonly positive: readonly boolean[];
}

export interface KnownConstructor {
  readonly datatype: string;
  readonly fields: readonly { readonly mode: Mode; readonly type: Node }[];
}

export class Known {
  readonly constants = new Map<string, KnownConstant>();
  readonly datatypes = new Map<string, KnownDatatype>();
  readonly constructors = new Map<string, KnownConstructor>();
  /** Set when a definition with an error is wanted unfolded. */
  metFailure = false;

  /** Whether some long computation has been left for the kernel alone to run. */
  hasUnchecked = false;
  greatestFuel = 0;
  #prover: Prover | undefined;

  /** With `hopeful`, such computations are not run here first. The kernel has found that of `tooLong` to be so. */
  constructor(
    readonly imports: readonly CheckedModule[],
    readonly hopeful: boolean,
    readonly tooLong?: string,
  ) {}

  #imported(name: string, space: keyof Table): Entry | undefined {
    for (const module of this.imports) {
      const entry = module.lookup(name, space);
      if (entry !== undefined) return entry;
    }
    return undefined;
  }

  #constant(name: string): KnownConstant | undefined {
    const known = this.constants.get(name);
    const entry = known === undefined ? this.#imported(name, "names") : undefined;
    if (entry?.kind !== "constant") return known;
    const constant = { type: intern(entry.type), partial: entry.effect === "partial", body: entry.body && intern(entry.body) };
    this.constants.set(name, constant);
    return constant;
  }

  /** A prover keeps nothing but the facts of its last question, so one serves all the declarations that have the same fuel. */
  prover(fuel: number): Prover {
    this.greatestFuel = Math.max(this.greatestFuel, fuel);
    if (this.#prover?.fuel !== fuel) this.#prover = new Prover(this.bodyOf, fuel, this.#isPartial);
    return this.#prover;
  }

  constant(name: string): KnownConstant {
    return this.#constant(name) ?? abandon();
  }

  readonly bodyOf = (name: string): Node | undefined => {
    const constant = this.constants.get(name) ?? (name.startsWith("?") ? undefined : this.#constant(name));
    if (constant?.failed) this.metFailure = true;
    return constant?.body;
  };

  readonly #isPartial = (name: string): boolean => {
    const constant = this.#constant(name);
    let type = constant?.type;
    while (type?.former.kind === "pi" && type.former.effect === "total") type = type.parts[1];
    return constant?.partial === true || type?.former.kind === "pi";
  };

  datatype(name: string): KnownDatatype {
    const entry = this.datatypes.has(name) ? undefined : this.#imported(name, "names");
    if (entry?.kind === "datatype")
      this.datatypes.set(name, { ...entry, parameters: entry.parameters.map((type) => intern(type)) });
    return this.datatypes.get(name) ?? abandon();
  }

  con(name: string): KnownConstructor {
    const entry = this.constructors.has(name) ? undefined : this.#imported(name, "constructors");
    if (entry?.kind === "constructor") {
      const fields = entry.fields.map(({ mode, type }) => ({ mode: mode === "I" ? mode : ("R" as const), type: intern(type) }));
      this.constructors.set(name, { datatype: entry.datatype, fields });
    }
    return this.constructors.get(name) ?? abandon();
  }
}

/** Inference found the name, so it is missing only if its own declaration has an error. */
function abandon(): never {
  throw new Abandoned();
}
