// The text of a certificate. It depends on nothing but the module's terms, and each declaration has a line of its own.
import type { Bare, Effect, Former, Mode } from "../kernel/bare.js";
import { moduleOf } from "../kernel/globals.js";
import { FORMAT, VERSION } from "../kernel/reader.js";
import type { Argument, Coercion, Datatype, Declaration, Definition, Field, Signature, Term } from "../kernel/terms.js";
import type { Module } from "./core.js";
import { foldRun, isSuccessor, outermost, STRIDE } from "./numerals.js";
import { type Value, Values } from "./sharing.js";

export function writeCertificate({ name, imports, declarations }: Module): string {
  const header = JSON.stringify({ format: FORMAT, version: VERSION, module: name, imports: imports.toSorted() });
  const spellings = { global: new Map(), data: new Map(), con: new Map() };
  // Commas stand alone, so that adding a declaration at either end leaves its neighbour's line as it was.
  const lines = declarations.map((declaration) => `${new Writer(name, spellings).declaration(declaration)}\n`).join(",\n");
  return `${header.slice(0, -1)},"declarations":[\n${lines}]}\n`;
}

/** A word or number is a literal. */
type Item = Value | string | number;

const SIGILS = { global: "$", data: "#", con: "'" } as const;

const marks = ({ mode, effect }: { mode: Mode; effect: Effect }) => (effect === "partial" ? `${mode}p` : mode);

/** Writes one declaration. */
class Writer {
  readonly #values = new Values();
  /** Values of the terms met so far, so that a shared term is walked once. */
  readonly #seen = new Map<Term | Bare | Coercion, Value>();

  /** `spellings` has the text of each name written so far in the module, by its kind. */
  constructor(
    readonly module: string,
    readonly spellings: Record<keyof typeof SIGILS, Map<string, string>>,
  ) {}

  declaration(declaration: Declaration): string {
    const members = this.#values.write(this.#fixed(this.#members(declaration)));
    const optOuts = declaration.optOuts
      .toSorted()
      .map((word) => `,"${word}"`)
      .join("");
    return `["${declaration.kind}",${members},[${this.#values.table.join(",")}]${optOuts}]`;
  }

  #members({ kind, members }: Declaration): Value[] {
    if (kind === "data") return members.map((member) => this.#datatype(member));
    return members.map((member: Signature | Definition) =>
      this.#fixed([
        this.#local(member.name),
        marks(member),
        this.#term(member.type),
        ...(kind !== "axiom" && "body" in member ? [this.#term(member.body), ...(kind === "ind" ? [member.arity] : [])] : []),
      ]),
    );
  }

  #datatype({ name, parameters, level, constructors }: Datatype): Value {
    const field = ({ mode, name, type }: Field) => this.#fixed([mode, name, this.#term(type)]);
    return this.#fixed([
      this.#local(name),
      this.#fixed(parameters.map((parameter) => this.#fixed([parameter.name, this.#term(parameter.type)]))),
      level,
      this.#fixed(
        constructors.map((constructor) => this.#fixed([this.#local(constructor.name), ...constructor.fields.map(field)])),
      ),
    ]);
  }

  #local(name: string): string {
    return moduleOf(name) === this.module ? name.slice(this.module.length + 1) : name;
  }

  #items(items: readonly Item[]): Value[] {
    const values = new Array<Value>(items.length);
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      values[i] = typeof item === "object" ? item : this.#values.literal(item);
    }
    return values;
  }

  #array(items: readonly Item[]): Value {
    return this.#values.array(this.#items(items));
  }

  #fixed(items: readonly Item[]): Value {
    return this.#values.fixed(this.#items(items));
  }

  #name(kind: keyof typeof SIGILS, name: string): Value {
    let text = this.spellings[kind].get(name);
    if (text === undefined) this.spellings[kind].set(name, (text = SIGILS[kind] + this.#local(name)));
    return this.#values.string(text);
  }

  #applied(kind: "data" | "con", name: string, args: readonly Value[]): Value {
    const head = this.#name(kind, name);
    if (args.length === 0) return head;
    return this.#values.array([head, ...args], kind === "con" && args.length === 1 ? 1 : 0);
  }

  #once<Node extends Term | Bare | Coercion>(node: Node, encode: (this: Writer, node: Node) => Value): Value {
    let value = this.#seen.get(node);
    if (value === undefined) this.#seen.set(node, (value = encode.call(this, node)));
    return value;
  }

  #term(term: Term): Value {
    return term.kind === "var" || term.kind === "global" ? this.#encodeTerm(term) : this.#once(term, this.#encodeTerm);
  }

  #bare(term: Bare): Value {
    return term.parts.length === 0 ? this.#formed(term.former, []) : this.#once(term, this.#encodeBare);
  }

  #coercion(coercion: Coercion): Value {
    return coercion.kind === "refl" ? this.#bare(coercion.term) : this.#once(coercion, this.#encodeCoercion);
  }

  #application(head: Term, args: readonly Argument[]): Value {
    const items = [this.#term(head), ...args.map(({ value }) => this.#term(value))];
    const plain = args.every(({ mode }) => mode === "R") && head.kind !== "con" && head.kind !== "data";
    return this.#array(plain ? items : [args.map(({ mode }) => mode).join(""), ...items]);
  }

  #encodeTerm(term: Term): Value {
    switch (term.kind) {
      case "type":
        return this.#array(["Type", term.level]);
      case "var":
        return this.#values.literal(term.index);
      case "global":
        return this.#name("global", term.name);
      case "pi":
      case "lam": {
        const telescope: Value[] = [];
        let body: Term = term;
        for (; body.kind === term.kind; body = body.body) {
          telescope.push(this.#array([marks(body.binder), body.binder.name, this.#term(body.binder.type)]));
        }
        return this.#array([term.kind, this.#array(telescope), this.#term(body)]);
      }
      case "app":
        return term.args.length === 0 ? this.#term(term.head) : this.#application(term.head, term.args);
      case "let":
        return this.#array(["let", term.mode, term.name, term.equation, this.#term(term.value), this.#term(term.body)]);
      case "data":
      case "con":
        return this.#applied(
          term.kind,
          term.name,
          term.args.map((arg) => this.#term(arg)),
        );
      case "num":
        // A short run is spelt out, so that it is shared with the same numeral in a coercion.
        if (term.count < STRIDE) return this.#term(outermost(term));
        return this.#values.array([this.#name("con", term.name), this.#term(term.base)], term.count);
      case "case": {
        const branches = term.branches.map(({ name, fields, body }) =>
          this.#fixed([this.#name("con", name), this.#fixed(fields), this.#term(body)]),
        );
        return this.#array(["case", term.mode, this.#term(term.scrutinee), term.equation, this.#term(term.type), ...branches]);
      }
      case "rec":
        return this.#array(["rec", term.name, this.#term(term.type), this.#term(term.body)]);
      case "ind":
        return this.#array(["ind", term.name, this.#term(term.type), this.#term(term.body), term.arity]);
      case "call":
        return this.#array(["call", this.#application(term.head, term.args), this.#term(term.order)]);
      case "eq":
      case "lt":
        return this.#array([term.kind === "eq" ? "=" : "<", this.#term(term.left), this.#term(term.right)]);
      case "proof":
        return this.#array(["proof", this.#coercion(term.coercion)]);
      case "ord":
        return this.#array(["ord", term.index, this.#coercion(term.coercion)]);
      case "ordtrans":
        return this.#array(["ordtrans", this.#term(term.first), this.#term(term.second)]);
      case "cast":
        return this.#array(["cast", this.#term(term.subject), this.#coercion(term.coercion)]);
      case "absurd":
        return this.#array(["absurd", this.#coercion(term.coercion), this.#term(term.type)]);
      case "abort":
      case "trustme":
        return this.#array([term.kind, this.#term(term.type)]);
    }
  }

  #encodeBare(term: Bare): Value {
    if (isSuccessor(term)) {
      const wrap = (inner: Value, part: Bare) => this.#once(part, () => this.#formed(part.former, [inner]));
      return foldRun(term, (part) => this.#seen.has(part), (base) => this.#bare(base), wrap);
    }
    if (term.former.kind !== "app")
      return this.#formed(
        term.former,
        term.parts.map((part) => this.#bare(part)),
      );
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
    return this.#array([...(/^"[#']/.test(first.text) ? ["app"] : []), first, ...items.reverse()]);
  }

  /** A bare term and a congruence are written alike. */
  #formed(former: Former, parts: readonly Value[]): Value {
    switch (former.kind) {
      case "var":
        return this.#values.literal(former.index);
      case "type":
        return this.#array(["Type", former.level]);
      case "global":
        return this.#name("global", former.name);
      case "data":
      case "con":
        return this.#applied(former.kind, former.name, parts);
      case "pi":
        return this.#array(["Pi", marks(former), ...parts]);
      case "lam":
        return this.#array(["fn", ...parts]);
      case "fix":
        return this.#array(["fix", ...parts]);
      case "app":
        return this.#array(["app", ...parts]);
      case "eq":
      case "lt":
        return this.#array([former.kind === "eq" ? "=" : "<", ...parts]);
      case "case": {
        const branches = former.patterns.map(({ name, arity }, i) => this.#fixed([this.#name("con", name), arity, parts[i + 1]]));
        return this.#array(["match", parts[0], ...branches]);
      }
      case "box":
        return this.#values.literal(null);
      case "abort":
        return this.#values.string("abort");
    }
  }

  /** A variable alone would be read as a number of steps. */
  #move(move: number | Coercion): Item {
    if (typeof move === "number") return move;
    const value = this.#coercion(move);
    return /^\d/.test(value.text) ? this.#array(["trans", value]) : value;
  }

  #encodeCoercion(coercion: Coercion): Value {
    switch (coercion.kind) {
      case "refl":
        return this.#bare(coercion.term);
      case "sym":
        return this.#array(["sym", this.#coercion(coercion.coercion)]);
      case "trans":
        return this.#array(["trans", ...coercion.steps.map((step) => this.#coercion(step))]);
      case "use":
        return this.#array(["use", this.#term(coercion.proof)]);
      case "red": {
        const moves = coercion.moves.filter((move) => move !== 0).map((move) => this.#move(move));
        return moves.length === 0 ? this.#bare(coercion.term) : this.#array(["red", this.#bare(coercion.term), ...moves]);
      }
      case "join":
        return this.#array(["join", coercion.steps, this.#bare(coercion.left), this.#bare(coercion.right)]);
      case "cong":
        if (coercion.former.kind === "app") return this.#spine(coercion);
        return this.#formed(
          coercion.former,
          coercion.parts.map((part) => this.#coercion(part)),
        );
      case "nth":
        return this.#array(["nth", coercion.index, this.#coercion(coercion.coercion)]);
      case "inst":
        return this.#array(["inst", this.#coercion(coercion.coercion), this.#bare(coercion.argument)]);
    }
  }
}
