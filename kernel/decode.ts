// From JSON to the terms and coercions of one declaration. A negative number refers to the declaration's table.
import { ABORT, APP, type Bare, type Effect, type Former, make, type Mode } from "./bare.js";
import { list, moduleName, natural, oneOf, simpleName, tuple, wellFormed } from "./json.js";
import { COST, spend } from "./limits.js";
import type { Argument, Binder, Coercion, Term } from "./terms.js";

type Global = Readonly<{ kind: "global" | "data" | "con"; name: string }>;

const SIGILS = new Map<string, Global["kind"]>([["$", "global"], ["#", "data"], ["'", "con"]]);
const MODES = ["R", "E", "I"] as const;
const MARKS = ["R", "E", "I", "Rp", "Ep", "Ip"] as const;

export const mode = (json: unknown) => oneOf(json, MODES);

/** A mode, followed by `p` if the effect is partial. */
export function marks(json: unknown): { mode: Mode; effect: Effect } {
  const text = oneOf(json, MARKS);
  return { mode: mode(text[0]), effect: text.length === 1 ? "total" : "partial" };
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

  /** The full name of something that this module declares. */
  declared(json: unknown): string {
    return `${this.module}.${this.simple(json)}`;
  }

  /** A sigil and a name, which belongs to this module unless it is qualified. Undefined for anything without a sigil. */
  global(json: unknown): Global | undefined {
    if (typeof json !== "string") return undefined;
    const kind = SIGILS.get(json[0]);
    if (kind !== undefined && !this.#globals.has(json)) {
      const dot = json.lastIndexOf(".");
      const name = dot < 0 ? this.declared(json.slice(1)) : `${moduleName(json.slice(1, dot))}.${this.simple(json.slice(dot + 1))}`;
      this.#globals.set(json, { kind, name });
    }
    return this.#globals.get(json);
  }
}

export class Decoder {
  readonly #unused: Set<number>;
  /** How much of the table may be referred to. An entry sees only those before it, so there are no cycles. */
  #visible: number;
  readonly #terms: Term[] = [];
  readonly #coercions: Coercion[] = [];
  readonly #binders: Binder[] = [];
  readonly #telescopes: Binder[][] = [];

  constructor(readonly names: Names, readonly table: readonly unknown[]) {
    this.#unused = new Set(table.keys());
    this.#visible = table.length;
  }

  finish(): void {
    wellFormed(this.#unused.size === 0, "a table entry is never used");
  }

  /** Reads `json`, or the entry that it refers to. An entry is read once for each sort that it is used as. */
  #shared<T>(json: unknown, known: T[], read: (this: Decoder, json: unknown) => T): T {
    spend(COST.rule);
    if (typeof json !== "number" || json >= 0) return read.call(this, json);
    const index = -1 - json;
    const visible = this.#visible;
    wellFormed(index < visible, "a reference is not to an earlier table entry");
    if (known[index] === undefined) {
      this.#unused.delete(index);
      this.#visible = index;
      known[index] = read.call(this, this.table[index]);
      this.#visible = visible;
    }
    return known[index];
  }

  /** The datatype or constructor that `json` names, directly or through the table; undefined if it is something else. */
  #rigid(json: unknown): Global | undefined {
    const global = this.names.global(typeof json === "number" && json < 0 ? this.table[-1 - json] : json);
    if (global === undefined || global.kind === "global") return undefined;
    this.term(json);
    return global;
  }

  #constructorName(json: unknown): string {
    const global = this.#rigid(json);
    wellFormed(global?.kind === "con", "a constructor is expected");
    return global.name;
  }

  /** `["num", n, C, t]` is C applied n times to t. */
  #numeral<T>(node: readonly unknown[], read: (json: unknown) => T, wrap: (name: string, inner: T) => T): T {
    const [, count, successor, base] = tuple(node, 4);
    const name = this.#constructorName(successor);
    let result = read(base);
    for (let left = natural(count, 1); left > 0; left--) {
      spend(COST.rule);
      result = wrap(name, result);
    }
    return result;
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

  #binder(json: unknown): Binder {
    const [marked, name, type] = tuple(json, 3);
    const { mode, effect } = marks(marked);
    return { mode, effect, name: this.names.simple(name), type: this.term(type) };
  }

  #telescope(json: unknown): Binder[] {
    return list(json, 1).map((binder) => this.#shared(binder, this.#binders, this.#binder));
  }

  /** `[f, a…]`, all of mode R, or `[modes, f, a…]`. */
  #application(node: readonly unknown[]): Term<"app"> {
    const [first] = node;
    const modes = typeof first === "string" && /^[REI]+$/.test(first) ? first : undefined;
    const [head, ...values] = modes === undefined ? list(node, 2) : tuple(node, modes.length + 2).slice(1);
    const args = values.map((value, i): Argument => ({ mode: mode(modes?.[i] ?? "R"), value: this.term(value) }));
    return { kind: "app", head: this.term(head), args };
  }

  #term(json: unknown): Term {
    if (typeof json === "number") return { kind: "var", index: natural(json) };
    const global = this.names.global(json);
    if (global !== undefined) return global.kind === "global" ? { kind: "global", name: global.name } : { kind: global.kind, name: global.name, args: [] };
    const node = list(json, 2);
    const [tag, a, b, c, d, e] = node;
    const sized = <T>(length: number, read: () => T) => tuple(node, length) && read();
    switch (tag) {
      case "Type":
        return sized(2, () => ({ kind: "type", level: natural(a) }));
      case "pi": case "lam":
        return sized(3, () => this.#shared(a, this.#telescopes, this.#telescope).reduceRight<Term>((body, binder) => {
          spend(COST.rule);
          return { kind: tag, binder, body };
        }, this.term(b)));
      case "let":
        return sized(6, () => ({
          kind: tag, mode: mode(a), name: this.names.simple(b), equation: this.names.simple(c), value: this.term(d), body: this.term(e),
        }));
      case "case": {
        const branches = list(node, 5).slice(5).map((branch) => {
          const [name, fields, body] = tuple(branch, 3);
          return { name: this.#constructorName(name), fields: list(fields).map((x) => this.names.simple(x)), body: this.term(body) };
        });
        return { kind: tag, mode: mode(a), scrutinee: this.term(b), equation: this.names.simple(c), type: this.term(d), branches };
      }
      case "rec":
        return sized(4, () => ({ kind: tag, name: this.names.simple(a), type: this.term(b), body: this.term(c) }));
      case "ind":
        return sized(5, () => ({ kind: tag, name: this.names.simple(a), type: this.term(b), body: this.term(c), arity: natural(d, 1) }));
      case "call": {
        const callee = sized(3, () => this.term(a));
        wellFormed(callee.kind === "app", "a call does not hold an application");
        return { kind: tag, head: callee.head, args: callee.args, order: this.term(b) };
      }
      case "=": case "<":
        return sized(3, () => ({ kind: tag === "=" ? "eq" : "lt", left: this.term(a), right: this.term(b) }));
      case "proof":
        return sized(2, () => ({ kind: tag, coercion: this.coercion(a) }));
      case "ord":
        return sized(3, () => ({ kind: tag, index: natural(a), coercion: this.coercion(b) }));
      case "ordtrans":
        return sized(3, () => ({ kind: tag, first: this.term(a), second: this.term(b) }));
      case "cast":
        return sized(3, () => ({ kind: tag, subject: this.term(a), coercion: this.coercion(b) }));
      case "absurd":
        return sized(3, () => ({ kind: tag, coercion: this.coercion(a), type: this.term(b) }));
      case "abort": case "trustme":
        return sized(2, () => ({ kind: tag, type: this.term(a) }));
      case "num":
        return this.#numeral(node, (base) => this.term(base), (name, inner): Term => ({ kind: "con", name, args: [inner] }));
      default: {
        const rigid = this.#rigid(tag);
        if (rigid === undefined) return this.#application(node);
        return { kind: rigid.kind === "data" ? "data" : "con", name: rigid.name, args: node.slice(1).map((arg) => this.term(arg)) };
      }
    }
  }

  #coercion(json: unknown): Coercion {
    if (typeof json === "number") return cong({ kind: "var", index: natural(json) }, []);
    if (json === null) return cong({ kind: "box" }, []);
    if (json === "abort") return { kind: "refl", term: ABORT };
    const global = this.names.global(json);
    if (global !== undefined) return cong(global, []);
    const node = list(json, 2);
    const [tag, a, b, c] = node;
    const sized = <T>(length: number, read: () => T) => tuple(node, length) && read();
    const from = (start: number) => node.slice(start).map((part) => this.coercion(part));
    switch (tag) {
      case "sym":
        return sized(2, () => ({ kind: tag, coercion: this.coercion(a) }));
      case "trans":
        return { kind: tag, steps: from(1) };
      case "use":
        return sized(2, () => ({ kind: tag, proof: this.term(a) }));
      case "red": {
        const moves = list(node, 3).slice(2).map((move) => (typeof move === "number" && move >= 0 ? natural(move, 1) : this.coercion(move)));
        return { kind: tag, term: this.bare(a), moves };
      }
      case "join":
        return sized(4, () => ({ kind: tag, steps: natural(a), left: this.bare(b), right: this.bare(c) }));
      case "nth":
        return sized(3, () => ({ kind: tag, index: natural(a), coercion: this.coercion(b) }));
      case "inst":
        return sized(3, () => ({ kind: tag, coercion: this.coercion(a), argument: this.bare(b) }));
      case "Type":
        return sized(2, () => cong({ kind: "type", level: natural(a) }, []));
      case "Pi":
        return sized(4, () => cong({ kind: "pi", ...marks(a) }, from(2)));
      case "fn": case "fix":
        return sized(2, () => cong({ kind: tag === "fn" ? "lam" : "fix" }, from(1)));
      case "=": case "<":
        return sized(3, () => cong({ kind: tag === "=" ? "eq" : "lt" }, from(1)));
      case "match": {
        const branches = node.slice(2).map((branch) => tuple(branch, 3));
        const patterns = branches.map(([name, arity]) => ({ name: this.#constructorName(name), arity: natural(arity) }));
        return cong({ kind: "case", patterns }, [this.coercion(a), ...branches.map(([, , body]) => this.coercion(body))]);
      }
      case "app":
        return list(node, 3) && from(1).reduce(apply);
      case "num":
        return this.#numeral(node, (base) => this.coercion(base), (name, inner) => cong({ kind: "con", name }, [inner]));
      default: {
        const rigid = this.#rigid(tag);
        if (rigid !== undefined) return cong(rigid, from(1));
        return from(0).reduce(apply);
      }
    }
  }
}

/** A congruence whose parts are all `refl` is `refl`. */
function cong(former: Former, parts: readonly Coercion[]): Coercion {
  if (!parts.every((part) => part.kind === "refl")) return { kind: "cong", former, parts };
  return { kind: "refl", term: make(former, parts.map(({ term }) => term)) };
}

const apply = (head: Coercion, argument: Coercion) => cong(APP, [head, argument]);
