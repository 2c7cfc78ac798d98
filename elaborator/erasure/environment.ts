// Global names with their marks: evars for the declarations being solved, settled marks for those of imports.
import type { Bare, Effect, Former, Mode } from "../../kernel/bare.js";
import type { CheckedModule } from "../../kernel/environment.js";
import type { Entry } from "../../kernel/globals.js";
import type { Term } from "../../kernel/terms.js";
import { Eraser } from "./erase.js";
import { type Arrow, arrowSearch, type Marked, marker } from "./marked.js";
import { ERASED, type Home, type Mark, type Marks, type Role } from "./marks.js";

export interface Constant {
  readonly mark: Mark;
  readonly effect: Effect;
  readonly type: Marked;
  /** Converted when it is first unfolded. Undefined for an axiom, and for a member while its block is walked. */
  body: Marked | Term | (() => Marked) | undefined;
}

export interface MarkedField {
  readonly irrelevant: boolean;
  readonly mark: Mark;
  readonly type: Marked;
}

export interface Constructor {
  readonly former: Former;
  readonly datatype: Former;
  readonly parameters: readonly Marked[];
  readonly fields: readonly MarkedField[];
}

/** A node of the result whose mode is written once the marks are solved. */
export interface Slot {
  mode: Mode;
  readonly mark: Mark;
}

export class Environment {
  readonly constants = new Map<string, Constant>();
  /** The types of each datatype's parameters. */
  readonly datatypes = new Map<string, readonly Marked[]>();
  readonly constructors = new Map<string, Constructor>();
  readonly #slots: Slot[] = [];
  /** For a definition: whether a Π can turn up when it is unfolded. */
  readonly #yields = new Map<string, boolean>();

  constructor(readonly marks: Marks, readonly imports: readonly CheckedModule[]) {}

  /** Has `node`, whose mode is I or R, become E if its mark is not kept in the end. */
  slot<Node extends Slot>(node: Node): Node {
    if (node.mode !== "I" && !this.marks.isKept(node.mark)) this.#slots.push(node);
    return node;
  }

  writeModes(): void {
    for (const slot of this.#slots) if (!this.marks.isKept(slot.mark)) slot.mode = "E";
  }

  arrow(mode: Mode, effect: Effect, hint: string | undefined, mark: Mark): Arrow {
    return this.slot({ kind: "pi", mode: mode === "I" ? "I" : "R", effect, hint, mark });
  }

  readonly bodyOf = (name: string): Marked | undefined => {
    const constant = this.constant(name);
    if (typeof constant.body === "function") constant.body = constant.body();
    else if (constant.body !== undefined && "kind" in constant.body) constant.body = new Eraser(this).erase(constant.body);
    return constant.body;
  };

  constant(name: string): Constant {
    let constant = this.constants.get(name);
    if (constant === undefined) {
      const { mode, effect, type, body } = this.#imported(name, "constant");
      const convert = this.#converter(name);
      const mark = this.#settled(mode, "definition", name, name);
      constant = { mark, effect, type: convert(type), body: body && (() => convert(body)) };
      this.constants.set(name, constant);
    }
    return constant;
  }

  parameters(name: string): readonly Marked[] {
    let parameters = this.datatypes.get(name);
    if (parameters === undefined) {
      parameters = this.#imported(name, "datatype").parameters.map(this.#converter(name));
      this.datatypes.set(name, parameters);
    }
    return parameters;
  }

  con(name: string): Constructor {
    let con = this.constructors.get(name);
    if (con === undefined) {
      const { datatype, fields } = this.#imported(name, "constructor");
      const convert = this.#converter(name);
      con = {
        former: { kind: "con", name },
        datatype: { kind: "data", name: datatype },
        parameters: this.parameters(datatype),
        fields: fields.map(({ mode, type }, i) =>
          ({ irrelevant: mode === "I", mark: this.#settled(mode, "field", `${i + 1}`, name), type: convert(type) })),
      };
      this.constructors.set(name, con);
    }
    return con;
  }

  #searchFrom(name: string): boolean {
    const entered = new Set<string>();
    const search = (next: string): boolean => {
      const known = this.#yields.get(next);
      if (known !== undefined) return known;
      const body = entered.has(next) ? undefined : this.bodyOf(next);
      if (body === undefined) return false;
      entered.add(next);
      if (!inTerm(body)) return false;
      this.#yields.set(next, true);
      return true;
    };
    const inTerm = arrowSearch(search);
    if (search(name)) return true;
    // Only now is a "no" final: within a cycle, it assumed a "no" for the definitions that were still being searched.
    for (const searched of entered) this.#yields.set(searched, false);
    return false;
  }

  /** False only if no Π can turn up when `name` is unfolded. */
  readonly mayYieldArrow = (name: string): boolean => this.#yields.get(name) ?? this.#searchFrom(name);

  #imported<Kind extends Entry["kind"]>(name: string, kind: Kind): Extract<Entry, { kind: Kind }> {
    for (const module of this.imports) {
      const entry = module.lookup(name, kind === "constructor" ? "constructors" : "names");
      if (entry?.kind === kind) return entry as Extract<Entry, { kind: Kind }>;
    }
    throw new Error(`erasure inference met the undeclared ${kind} ${name}`);
  }

  #settled(mode: Mode, role: Role, name: string, owner: string): Mark {
    const home: Home = { name: owner, source: undefined, imported: true };
    return mode === "I" ? ERASED : this.marks.settled(mode === "R", role, name, home);
  }

  #converter(owner: string): (term: Bare) => Marked {
    return marker(({ mode, effect, hint }) => this.arrow(mode, effect, hint, this.#settled(mode, "arrow", hint ?? "_", owner)));
  }
}
