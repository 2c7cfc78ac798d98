// The text of a certificate. It depends on nothing but the module's terms, and each declaration has a line of its own.
import type { Bare, Effect, Former, Mode } from "../kernel/bare.js";
import { moduleOf } from "../kernel/globals.js";
import { FORMAT, VERSION } from "../kernel/reader.js";
import type { Argument, Coercion, Declaration, Module, Term } from "../kernel/terms.js";

export function writeCertificate({ name, imports, declarations }: Module): string {
  const header = JSON.stringify({ format: FORMAT, version: VERSION, module: name, imports: imports.toSorted() });
  // Commas stand alone, so that adding a declaration at either end leaves its neighbour's line as it was.
  const lines = declarations.map((declaration) => `${new Writer(name).declaration(declaration)}\n`).join(",\n");
  return `${header.slice(0, -1)},"declarations":[\n${lines}]}\n`;
}

/** A JSON value. Equal values are one object. */
interface Value {
  readonly id: number;
  /** The text of a number, string or null. */
  readonly atom: string;
  readonly items: readonly Value[] | undefined;
  /** How many places that may hold a table reference hold this value. */
  uses: number;
  /** Set once written: its text, or a reference to it. */
  text: string | undefined;
  height: number;
}

/** An item in a place where the format allows no table reference. */
type Fixed = string | number | { readonly fixed: readonly Item[] };
type Item = Value | Fixed;

/** Deeper nesting goes through the table, for the sake of JSON tools that recurse. */
const GREATEST_HEIGHT = 48;
const SIGILS = { global: "$", data: "#", con: "'" } as const;

const marks = ({ mode, effect }: { mode: Mode; effect: Effect }) => (effect === "partial" ? `${mode}p` : mode);
const fixed = (...items: Item[]): Fixed => ({ fixed: items });
const isValue = (item: Item): item is Value => typeof item === "object" && "id" in item;

class Writer {
  readonly #values = new Map<string, Value>();
  /** Values of the terms met so far, so that a shared term is walked once. */
  readonly #seen = new Map<Term | Bare | Coercion, Value>();
  readonly #table: string[] = [];
  /** Applications of a constructor to one argument, which may be written as a numeral. */
  readonly #successors = new Set<Value>();

  constructor(readonly module: string) {}

  declaration(declaration: Declaration): string {
    const members = this.#write(this.#item({ fixed: this.#members(declaration) }));
    const optOuts = declaration.optOuts.toSorted().map((word) => `,"${word}"`).join("");
    return `["${declaration.kind}",${members},[${this.#table.join(",")}]${optOuts}]`;
  }

  #members({ kind, members }: Declaration): Fixed[] {
    if (kind === "data") {
      return members.map(({ name, parameters, level, constructors }) => fixed(
        this.#local(name),
        { fixed: parameters.map((parameter) => fixed(parameter.name, this.#term(parameter.type))) },
        level,
        {
          fixed: constructors.map((constructor) => ({
            fixed: [this.#local(constructor.name), ...constructor.fields.map((f) => fixed(f.mode, f.name, this.#term(f.type)))],
          })),
        },
      ));
    }
    if (kind === "axiom") return members.map((member) => fixed(this.#local(member.name), marks(member), this.#term(member.type)));
    return members.map((member) => fixed(
      this.#local(member.name), marks(member), this.#term(member.type), this.#term(member.body),
      ...(kind === "ind" ? [member.arity] : []),
    ));
  }

  #local(name: string): string {
    return moduleOf(name) === this.module ? name.slice(this.module.length + 1) : name;
  }

  #intern(key: string, atom: string, items?: readonly Value[]): Value {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = { id: this.#values.size, atom, items, uses: 0, text: undefined, height: 0 };
      this.#values.set(key, value);
      if (items !== undefined) for (const item of items) item.uses++;
    }
    return value;
  }

  #atom(json: string | number | null): Value {
    const text = JSON.stringify(json);
    return this.#intern(text, text);
  }

  /** Fixed items get keys of their own, so their uses are never counted with those of a shareable twin. */
  #item(item: Item): Value {
    if (isValue(item)) return item;
    if (typeof item === "object") return this.#array(item.fixed, "!");
    const text = typeof item === "number" ? String(item) : JSON.stringify(item);
    return this.#intern(`!${text}`, `!${text}`);
  }

  #array(items: readonly Item[], tag = ""): Value {
    const values = items.map((item) => this.#item(item));
    // A fixed array is written out at each use, so it is never merged: its items must be counted each time.
    let key = tag === "" ? "[" : `![${this.#values.size}`;
    for (const value of values) key += ` ${value.id}`;
    return this.#intern(key, tag, values);
  }

  #name(kind: keyof typeof SIGILS, name: string): Value {
    return this.#atom(SIGILS[kind] + this.#local(name));
  }

  #applied(kind: "data" | "con", name: string, args: readonly Value[]): Value {
    const head = this.#name(kind, name);
    if (args.length === 0) return head;
    const value = this.#array([head, ...args]);
    if (kind === "con" && args.length === 1) this.#successors.add(value);
    return value;
  }

  #once<Node extends Term | Bare | Coercion>(node: Node, encode: (this: Writer, node: Node) => Value): Value {
    let value = this.#seen.get(node);
    if (value === undefined) this.#seen.set(node, (value = encode.call(this, node)));
    return value;
  }

  #term(term: Term): Value {
    return term.kind === "var" ? this.#atom(term.index) : this.#once(term, this.#encodeTerm);
  }

  #bare(term: Bare): Value {
    return term.parts.length === 0 ? this.#formed(term.former, []) : this.#once(term, this.#encodeBare);
  }

  #coercion(coercion: Coercion): Value {
    return this.#once(coercion, this.#encodeCoercion);
  }

  #application(head: Term, args: readonly Argument[]): Value {
    const items = [this.#term(head), ...args.map(({ value }) => this.#term(value))];
    const plain = args.every(({ mode }) => mode === "R") && head.kind !== "con" && head.kind !== "data";
    return this.#array(plain ? items : [args.map(({ mode }) => mode).join(""), ...items]);
  }

  #encodeTerm(term: Term): Value {
    switch (term.kind) {
      case "type": return this.#array(["Type", term.level]);
      case "var": return this.#atom(term.index);
      case "global": return this.#name("global", term.name);
      case "pi": case "lam": {
        const telescope: Value[] = [];
        let body: Term = term;
        for (; body.kind === term.kind; body = body.body) {
          telescope.push(this.#array([marks(body.binder), body.binder.name, this.#term(body.binder.type)]));
        }
        return this.#array([term.kind, this.#array(telescope), this.#term(body)]);
      }
      case "app": return term.args.length === 0 ? this.#term(term.head) : this.#application(term.head, term.args);
      case "let": return this.#array(["let", term.mode, term.name, term.equation, this.#term(term.value), this.#term(term.body)]);
      case "data": case "con": return this.#applied(term.kind, term.name, term.args.map((arg) => this.#term(arg)));
      case "case": {
        const branches = term.branches.map(({ name, fields, body }) =>
          fixed(this.#name("con", name), { fixed: fields }, this.#term(body)));
        return this.#array(["case", term.mode, this.#term(term.scrutinee), term.equation, this.#term(term.type), ...branches]);
      }
      case "rec": return this.#array(["rec", term.name, this.#term(term.type), this.#term(term.body)]);
      case "ind": return this.#array(["ind", term.name, this.#term(term.type), this.#term(term.body), term.arity]);
      case "call": return this.#array(["call", this.#application(term.head, term.args), this.#term(term.order)]);
      case "eq": case "lt": return this.#array([term.kind === "eq" ? "=" : "<", this.#term(term.left), this.#term(term.right)]);
      case "proof": return this.#array(["proof", this.#coercion(term.coercion)]);
      case "ord": return this.#array(["ord", term.index, this.#coercion(term.coercion)]);
      case "ordtrans": return this.#array(["ordtrans", this.#term(term.first), this.#term(term.second)]);
      case "cast": return this.#array(["cast", this.#term(term.subject), this.#coercion(term.coercion)]);
      case "absurd": return this.#array(["absurd", this.#coercion(term.coercion), this.#term(term.type)]);
      case "abort": case "trustme": return this.#array([term.kind, this.#term(term.type)]);
    }
  }

  #encodeBare(term: Bare): Value {
    if (term.former.kind !== "app") return this.#formed(term.former, term.parts.map((part) => this.#bare(part)));
    return this.#spine({ kind: "refl", term });
  }

  /** Nested applications, bare or under `cong`, as one array. */
  #spine(application: Coercion): Value {
    const items: Value[] = [];
    let head = application;
    for (;;) {
      if (head.kind === "refl" && head.term.former.kind === "app") {
        items.push(this.#bare(head.term.parts[1]));
        head = { kind: "refl", term: head.term.parts[0] };
      } else if (head.kind === "cong" && head.former.kind === "app") {
        items.push(this.#coercion(head.parts[1]));
        head = head.parts[0];
      } else break;
    }
    // A lone datatype or constructor would take the arguments as its own.
    const first = this.#coercion(head);
    return this.#array([...(/^"[#']/.test(first.atom) ? ["app"] : []), first, ...items.reverse()]);
  }

  /** A bare term and a congruence are written alike. */
  #formed(former: Former, parts: readonly Value[]): Value {
    switch (former.kind) {
      case "var": return this.#atom(former.index);
      case "type": return this.#array(["Type", former.level]);
      case "global": return this.#name("global", former.name);
      case "data": case "con": return this.#applied(former.kind, former.name, parts);
      case "pi": return this.#array(["Pi", marks(former), ...parts]);
      case "lam": return this.#array(["fn", ...parts]);
      case "fix": return this.#array(["fix", ...parts]);
      case "app": return this.#array(["app", ...parts]);
      case "eq": case "lt": return this.#array([former.kind === "eq" ? "=" : "<", ...parts]);
      case "case": {
        const branches = former.patterns.map(({ name, arity }, i) => fixed(this.#name("con", name), arity, parts[i + 1]));
        return this.#array(["match", parts[0], ...branches]);
      }
      case "box": return this.#atom(null);
      case "abort": return this.#atom("abort");
    }
  }

  /** A variable alone would be read as a number of steps. */
  #move(move: number | Coercion): Item {
    if (typeof move === "number") return move;
    const value = this.#coercion(move);
    return /^\d/.test(value.atom) ? this.#array(["trans", value]) : value;
  }

  #encodeCoercion(coercion: Coercion): Value {
    switch (coercion.kind) {
      case "refl": return this.#bare(coercion.term);
      case "sym": return this.#array(["sym", this.#coercion(coercion.coercion)]);
      case "trans": return this.#array(["trans", ...coercion.steps.map((step) => this.#coercion(step))]);
      case "use": return this.#array(["use", this.#term(coercion.proof)]);
      case "red": {
        const moves = coercion.moves.filter((move) => move !== 0).map((move) => this.#move(move));
        return moves.length === 0 ? this.#bare(coercion.term) : this.#array(["red", this.#bare(coercion.term), ...moves]);
      }
      case "join": return this.#array(["join", coercion.steps, this.#bare(coercion.left), this.#bare(coercion.right)]);
      case "cong":
        if (coercion.former.kind === "app") return this.#spine(coercion);
        return this.#formed(coercion.former, coercion.parts.map((part) => this.#coercion(part)));
      case "nth": return this.#array(["nth", coercion.index, this.#coercion(coercion.coercion)]);
      case "inst": return this.#array(["inst", this.#coercion(coercion.coercion), this.#bare(coercion.argument)]);
    }
  }

  /** The items of an array, with a run of one constructor whose inner terms have no other use written as a numeral. */
  #abbreviated(value: Value, items: readonly Value[]): readonly Value[] {
    if (!this.#successors.has(value)) return items;
    const [successor] = items;
    let count = 1;
    let base = items[1];
    for (; this.#successors.has(base) && base.uses === 1 && base.items![0] === successor; count++) base = base.items![1];
    return count < 3 ? items : [this.#item("num"), this.#item(count), successor, base];
  }

  /** The text of a value, or a reference to a new table entry if that makes the whole shorter or flatter. */
  #write(value: Value): string {
    if (value.text !== undefined) return value.text;
    const isFixed = value.atom.startsWith("!");
    let text = isFixed ? value.atom.slice(1) : value.atom;
    if (value.items !== undefined) {
      const items = this.#abbreviated(value, value.items);
      text = "[";
      for (let i = 0; i < items.length; i++) {
        text += i === 0 ? this.#write(items[i]) : `,${this.#write(items[i])}`;
        value.height = Math.max(value.height, items[i].height + 1);
      }
      text += "]";
    }
    const reference = String(-1 - this.#table.length);
    const shorter = text.length + 1 + value.uses * reference.length < value.uses * text.length;
    const isNumber = value.items === undefined && !text.startsWith('"');
    if (!isFixed && !isNumber && (shorter || value.height > GREATEST_HEIGHT)) {
      this.#table.push(text);
      text = reference;
      value.height = 0;
    }
    return (value.text = text);
  }
}
