// From JSON to the terms and coercions of one declaration. A negative number refers to the declaration's table.
import { ABORT, APP, type Bare, BOX, type Former, make, NONE, variable } from "./bare.js";
import { list, marks, mode, moduleName, natural, simpleName, tuple, wellFormed } from "./json.js";
import { COST, spend } from "./limits.js";
import type { Binder, Coercion, Term } from "./terms.js";

type Global = Readonly<{ kind: "global" | "data" | "con"; name: string }>;

const SIGILS = new Map<string, Global["kind"]>([["$", "global"], ["#", "data"], ["'", "con"]]);

/** How many items a form has, with its tag, if that is fixed. */
const LENGTHS = new Map<unknown, number>(Object.entries({
  "Type": 2, "=": 3, "<": 3, "num": 4,
  "pi": 3, "lam": 3, "let": 6, "rec": 4, "ind": 5, "call": 3, "proof": 2, "ord": 3, "ordtrans": 3, "cast": 3, "absurd": 3,
  "Pi": 4, "fn": 2, "fix": 2, "sym": 2, "use": 2, "join": 4, "nth": 3, "inst": 3,
}));

function form(json: unknown): readonly unknown[] {
  const node = list(json, 2);
  return tuple(node, LENGTHS.get(node[0]) ?? node.length);
}

/** Reads the names of one module, each text once. */
export class Names {
  readonly #globals = new Map<string, Global>();
  readonly #simple = new Set<unknown>();

  constructor(readonly module: string) {}

  simple(json: unknown): string {
    if (!this.#simple.has(json)) this.#simple.add(simpleName(json));
    return json as string;
  }

  /** A sigil and a name, which belongs to this module unless it is qualified. Undefined for anything without a sigil. */
  global(json: unknown): Global | undefined {
    if (typeof json !== "string") return undefined;
    const known = this.#globals.get(json);
    const kind = known === undefined ? SIGILS.get(json[0]) : undefined;
    if (kind === undefined) return known;
    const dot = json.lastIndexOf(".");
    const module = dot < 0 ? this.module : moduleName(json.slice(1, dot));
    const name = `${module}.${this.simple(json.slice(Math.max(dot, 0) + 1))}`;
    return this.#globals.set(json, { kind, name }).get(json);
  }
}

export class Decoder {
  /** How much of the table may be referred to. An entry sees only those before it, so there are no cycles. */
  #visible: number;
  readonly #terms: Term[] = [];
  readonly #coercions: Coercion[] = [];
  readonly #binders: Binder[] = [];
  readonly #telescopes: Binder[][] = [];

  constructor(readonly names: Names, readonly table: readonly unknown[]) {
    this.#visible = table.length;
  }

  finish(): void {
    const isUsed = (_: unknown, i: number) => this.#terms[i] ?? this.#coercions[i] ?? this.#binders[i] ?? this.#telescopes[i];
    wellFormed(this.table.every(isUsed), "a table entry is never used");
  }

  /** Reads `json`, or the entry that it refers to. An entry is read once for each sort that it is used as. */
  #shared<T>(json: unknown, known: T[], read: (this: Decoder, json: unknown) => T): T {
    spend(COST.rule);
    if (typeof json !== "number" || json >= 0) return read.call(this, json);
    const index = -1 - json;
    const visible = this.#visible;
    wellFormed(index < visible, "a reference is not to an earlier table entry");
    this.#visible = index;
    known[index] ??= read.call(this, this.table[index]);
    this.#visible = visible;
    return known[index];
  }

  term(json: unknown): Term {
    return this.#shared(json, this.#terms, this.#term);
  }

  coercion(json: unknown): Coercion {
    return this.#shared(json, this.#coercions, this.#coercion);
  }

  /** A bare term is written as the coercion that proves it equal to itself. */
  bare(json: unknown): Bare {
    const coercion = this.coercion(json);
    wellFormed(coercion.kind === "refl", "a bare term is expected, not a coercion");
    return coercion.term;
  }

  /** The datatype or constructor that `json` names, directly or through the table; undefined if it is something else. */
  #rigid(json: unknown): Term<"data" | "con"> | undefined {
    const global = this.names.global(typeof json === "number" && json < 0 ? this.table[-1 - json] : json);
    return global === undefined || global.kind === "global" ? undefined : (this.term(json) as Term<"data" | "con">);
  }

  #constructorName(json: unknown): string {
    const rigid = this.#rigid(json);
    wellFormed(rigid?.kind === "con", "a constructor is expected");
    return rigid.name;
  }

  #binder(json: unknown): Binder {
    const node = tuple(json, 3);
    const { mode, effect } = marks(node[0]);
    return { mode, effect, name: this.names.simple(node[1]), type: this.term(node[2]) };
  }

  #telescope(json: unknown): Binder[] {
    return list(json, 1).map((binder) => this.#shared(binder, this.#binders, this.#binder));
  }

  #term(json: unknown): Term {
    if (typeof json === "number") return { kind: "var", index: natural(json) };
    const global = this.names.global(json);
    if (global?.kind === "global") return { kind: global.kind, name: global.name };
    if (global !== undefined) return { kind: global.kind, name: global.name, args: NONE };
    const node = form(json);
    const kind = node[0];
    const name = (i: number) => this.names.simple(node[i]);
    const term = (i: number) => this.term(node[i]);
    switch (kind) {
      case "Type": return { kind: "type", level: natural(node[1]) };
      case "pi": case "lam": {
        const binders = this.#shared(node[1], this.#telescopes, this.#telescope);
        spend(COST.rule * binders.length);
        return binders.reduceRight<Term>((body, binder) => ({ kind, binder, body }), term(2));
      }
      case "let": return { kind, mode: mode(node[1]), name: name(2), equation: name(3), value: term(4), body: term(5) };
      case "case": {
        const branches = list(node, 5).slice(5).map((branch) => tuple(branch, 3)).map((branch) => ({
          name: this.#constructorName(branch[0]),
          fields: list(branch[1]).map((field) => this.names.simple(field)),
          body: this.term(branch[2]),
        }));
        return { kind, mode: mode(node[1]), scrutinee: term(2), equation: name(3), type: term(4), branches };
      }
      case "rec": return { kind, name: name(1), type: term(2), body: term(3) };
      case "ind": return { kind, name: name(1), type: term(2), body: term(3), arity: natural(node[4], 1) };
      case "call": {
        const callee = term(1);
        wellFormed(callee.kind === "app", "a call does not hold an application");
        return { kind, head: callee.head, args: callee.args, order: term(2) };
      }
      case "=": case "<": return { kind: kind === "=" ? "eq" : "lt", left: term(1), right: term(2) };
      case "proof": return { kind, coercion: this.coercion(node[1]) };
      case "ord": return { kind, index: natural(node[1]), coercion: this.coercion(node[2]) };
      case "ordtrans": return { kind, first: term(1), second: term(2) };
      case "cast": return { kind, subject: term(1), coercion: this.coercion(node[2]) };
      case "absurd": return { kind, coercion: this.coercion(node[1]), type: term(2) };
      case "abort": case "trustme": return { kind, type: this.term(tuple(node, 2)[1]) };
      case "num": return { kind, count: natural(node[1], 1), name: this.#constructorName(node[2]), base: term(3) };
    }
    const rigid = this.#rigid(kind);
    if (rigid !== undefined) return { kind: rigid.kind, name: rigid.name, args: node.slice(1).map((arg) => this.term(arg)) };
    // `[f, a…]`, all of mode R, or `[modes, f, a…]`.
    const modes = typeof kind === "string" && /^[REI]+$/.test(kind) ? kind : undefined;
    const values = modes === undefined ? node.slice(1) : tuple(node, modes.length + 2).slice(2);
    const args = values.map((value, i) => ({ mode: mode(modes?.[i] ?? "R"), value: this.term(value) }));
    return { kind: "app", head: term(modes === undefined ? 0 : 1), args };
  }

  #coercion(json: unknown): Coercion {
    if (typeof json === "number") return { kind: "refl", term: variable(natural(json)) };
    if (json === null || json === "abort") return { kind: "refl", term: json === null ? BOX : ABORT };
    const global = this.names.global(json);
    if (global !== undefined) return { kind: "refl", term: make(global) };
    const node = form(json);
    const kind = node[0];
    const from = (start: number) => node.slice(start).map((part) => this.coercion(part));
    switch (kind) {
      case "sym": return { kind, coercion: this.coercion(node[1]) };
      case "trans": return { kind, steps: from(1) };
      case "use": return { kind, proof: this.term(node[1]) };
      case "red": {
        const read = (move: unknown) => (typeof move === "number" && move >= 0 ? natural(move, 1) : this.coercion(move));
        return { kind, term: this.bare(node[1]), moves: list(node, 3).slice(2).map(read) };
      }
      case "join": return { kind, steps: natural(node[1]), left: this.bare(node[2]), right: this.bare(node[3]) };
      case "nth": return { kind, index: natural(node[1]), coercion: this.coercion(node[2]) };
      case "inst": return { kind, coercion: this.coercion(node[1]), argument: this.bare(node[2]) };
      case "Type": return cong({ kind: "type", level: natural(node[1]) }, NONE);
      case "Pi": return cong({ kind: "pi", ...marks(node[1]) }, from(2));
      case "fn": case "fix": return cong({ kind: kind === "fn" ? "lam" : "fix" }, from(1));
      case "=": case "<": return cong({ kind: kind === "=" ? "eq" : "lt" }, from(1));
      case "match": {
        const branches = node.slice(2).map((branch) => tuple(branch, 3));
        const patterns = branches.map((branch) => ({ name: this.#constructorName(branch[0]), arity: natural(branch[1]) }));
        return cong({ kind: "case", patterns }, [this.coercion(node[1]), ...branches.map((branch) => this.coercion(branch[2]))]);
      }
      case "app": return list(node, 3) && from(1).reduce(apply);
      case "num": {
        const former: Former = { kind: "con", name: this.#constructorName(node[2]) };
        let inner = this.coercion(node[3]);
        for (let left = natural(node[1], 1); left > 0; left--, inner = cong(former, [inner])) spend(COST.rule);
        return inner;
      }
    }
    const rigid = this.#rigid(kind);
    return rigid === undefined ? from(0).reduce(apply) : cong({ kind: rigid.kind, name: rigid.name }, from(1));
  }
}

/** A congruence whose parts are all `refl` is `refl`. */
function cong(former: Former, parts: readonly Coercion[]): Coercion {
  if (!parts.every((part) => part.kind === "refl")) return { kind: "cong", former, parts };
  return { kind: "refl", term: make(former, parts.map(({ term }) => term)) };
}

const apply = (head: Coercion, argument: Coercion) => cong(APP, [head, argument]);
