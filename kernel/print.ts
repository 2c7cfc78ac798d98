// The kernel's own printer. Global names are always qualified, constructors have a tick, and no variable hides another.
import { type Bare, type Mode } from "./bare.js";
import { COST, spend } from "./limits.js";
import type { Argument, Binder, Coercion, Datatype, Declaration, Term } from "./terms.js";

type Node = Bare | Term | Coercion;

/** A text, and how tightly it holds together. */
type Printed = readonly [tightness: number, text: string];
const [OPEN, RELATION, APPLIED, ATOM] = [0, 1, 2, 3];

const TERM_WORD = /^(Type|erased|fn|fix|let|in|case|of|rec|ind|call|proof|ord|ordtrans|cast|absurd|abort|trustme)$/;
const COERCION_WORD = /^(sym|trans|use|red|join|nth|inst)$/;
const SIGNS = { total: "->", partial: "~>", eq: "=", lt: "<" };
const marked = (mode: Mode, text: string) => (mode === "I" ? `[${text}]` : mode === "E" ? `(erased ${text})` : `(${text})`);
/** Unlike `join`, this copies nothing, so a deep term prints in linear time. */
const concat = (texts: readonly string[], separator: string) => texts.reduce((a, b) => a + separator + b, "");
const applied = (head: string, rest: readonly string[]): Printed => [rest.length === 0 ? ATOM : APPLIED, head + concat(rest, " ")];

/** Letters of different scripts can look alike, and some turn the text around them from right to left. */
export const ascii = (text: string) => text.replace(/[^\n -~]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);

export class Printer {
  readonly #scope: string[] = [];
  /** The names in scope, and whether each has been used. */
  readonly #used = new Map<string, boolean>();
  /** The length of the scope where the current coercion began. A `use` does not count what `cong` has bound since. */
  #typed = 0;

  /** `view` chooses how a declaration's terms are shown: as written, or bare. */
  constructor(readonly view: (term: Term) => Node = (term) => term) {}

  print(node: Node, needed = OPEN): string {
    spend(COST.text);
    const [tightness, text] = "former" in node ? this.#formed(node) : this.#written(node);
    return tightness < needed ? `(${text})` : text;
  }

  declaration({ kind, members, optOuts }: Declaration, bodies: boolean): string {
    const keyword = `${optOuts.map((word) => `{${word}} `).join("")}${kind}`;
    return concat(members.map((member, i) => {
      const start = i === 0 ? keyword : "and";
      if ("constructors" in member) return `${start} ${member.name}${this.#datatype(member)}\n`;
      const marks = `${member.mode === "E" ? "erased " : ""}${member.effect === "partial" ? "partial " : ""}`;
      const decreasing = "arity" in member && member.arity > 0 ? `{on ${member.arity}} ` : "";
      const body = bodies && "body" in member ? `${decreasing}:= ${this.print(member.body)}\n` : "";
      return `${start} ${marks}${member.name} : ${this.print(this.view(member.type))}\n${body && `  ${body}`}`;
    }), "");
  }

  #datatype({ parameters, level, constructors }: Datatype): string {
    const telescope = (fields: readonly { mode?: Mode; name: string; type: Term }[], end: () => string, i = 0): string => {
      if (i === fields.length) return end();
      const { mode = "R", name, type } = fields[i];
      const domain = this.print(this.view(type));
      return this.#under([name], ([x]) => ` ${marked(mode, `${x} : ${domain}`)}${telescope(fields, end, i + 1)}`);
    };
    const lines = () => constructors.map(({ name, fields }) => `'${name}${telescope(fields, () => "")}`);
    return telescope(parameters, () => ` : Type ${level}${concat(lines(), "\n  | ")}`);
  }

  /** Prints something under binders. One whose name is taken, reserved or an operator gets a number. */
  #under<T>(hints: readonly string[], print: (names: string[]) => T): T {
    const result = print(hints.map((hint) => {
      const plain = /^[\p{L}_]/u.test(hint) && !TERM_WORD.test(hint) && !COERCION_WORD.test(hint) && !this.#used.has(hint);
      const name = plain ? hint : `${hint}#${this.#used.size}`;
      this.#used.set(name, false);
      this.#scope.push(name);
      return name;
    }));
    for (const name of this.#scope.splice(this.#scope.length - hints.length)) this.#used.delete(name);
    return result;
  }

  /** A variable that is bound outside what is printed shows its index there. */
  #variable(index: number): Printed {
    const name = this.#scope.at(-1 - index);
    if (name !== undefined) this.#used.set(name, true);
    return [ATOM, name ?? `@${index - this.#scope.length}`];
  }

  #arrow(lead: "" | "fn ", { mode, effect }: Pick<Binder, "mode" | "effect">, hint: string, domain: Node, body: Node): Printed {
    const type = this.print(domain, RELATION);
    return this.#under([hint], ([x]) => {
      const rest = this.print(body);
      const named = lead !== "" || mode !== "R" || this.#used.get(x);
      return [OPEN, `${lead}${named ? marked(mode, `${x} : ${type}`) : type} ${SIGNS[effect]} ${rest}`];
    });
  }

  #atoms(nodes: readonly Node[]): string[] {
    return nodes.map((node) => this.print(node, ATOM));
  }

  /** A bare term, or a congruence. */
  #formed({ former, parts }: Bare | Coercion<"cong">): Printed {
    switch (former.kind) {
      case "var": return this.#variable(former.index);
      case "type": return [APPLIED, `Type ${former.level}`];
      case "global": case "data": return applied(former.name, this.#atoms(parts));
      case "con": return this.#construction(former.name, parts);
      case "pi": return this.#arrow("", former, former.hint ?? "x", parts[0], parts[1]);
      case "lam": case "fix": {
        const word = former.kind === "lam" ? "fn" : "fix";
        return this.#under([former.hint ?? "x"], ([x]) => [OPEN, `${word} ${x} => ${this.print(parts[0])}`]);
      }
      case "case": {
        const branches = former.patterns.map(({ name, arity }, i) => {
          spend(COST.text * arity);
          return this.#under(Array(arity).fill("x"), (xs) => `'${name}${concat(xs, " ")} => ${this.print(parts[i + 1])};`);
        });
        return [OPEN, `case ${this.print(parts[0])} of {${concat(branches, " ")} }`];
      }
      case "app": return applied(this.print(parts[0], APPLIED), this.#atoms(parts.slice(1)));
      case "eq": case "lt": return this.#relation(former.kind, parts[0], parts[1]);
      case "box": return [ATOM, "[]"];
      case "abort": return [ATOM, "abort"];
    }
  }

  /** `'C^3 t` is `'C ('C ('C t))`. */
  #construction(name: string, args: readonly Node[]): Printed {
    let count = 1;
    for (; args.length === 1; count++) {
      const [inner] = args;
      const [head, rest] = "former" in inner ? [inner.former, inner.parts] : [inner, inner.kind === "con" ? inner.args : []];
      if (head.kind !== "con" || head.name !== name || rest.length !== 1) break;
      spend(COST.node);
      args = rest;
    }
    return applied(`'${name}${count > 1 ? `^${count}` : ""}`, this.#atoms(args));
  }

  #relation(kind: "eq" | "lt", left: Node, right: Node): Printed {
    return [RELATION, `${this.print(left, APPLIED)} ${SIGNS[kind]} ${this.print(right, APPLIED)}`];
  }

  #arguments(args: readonly Argument[]): string[] {
    return args.map(({ mode, value }) => (mode === "R" ? this.print(value, ATOM) : marked(mode, this.print(value))));
  }

  /** The parts of a term, where one is a coercion. */
  #proving(nodes: readonly Node[]): string[] {
    const outer = this.#typed;
    this.#typed = this.#scope.length;
    const texts = this.#atoms(nodes);
    this.#typed = outer;
    return texts;
  }

  #written(node: Term | Exclude<Coercion, Coercion<"cong">>): Printed {
    switch (node.kind) {
      case "type": return [APPLIED, `Type ${node.level}`];
      case "var": return this.#variable(node.index);
      case "global": return [ATOM, node.name];
      case "pi": case "lam":
        return this.#arrow(node.kind === "pi" ? "" : "fn ", node.binder, node.binder.name, node.binder.type, node.body);
      case "app": return applied(this.print(node.head, APPLIED), this.#arguments(node.args));
      case "call":
        return applied(`call ${this.print(node.head, ATOM)}`, this.#arguments([...node.args, { mode: "I", value: node.order }]));
      case "let": {
        const value = this.print(node.value);
        return this.#under([node.name, node.equation], ([x, h]) =>
          [OPEN, `let ${marked(node.mode, x)} [${h}] = ${value} in\n    ${this.print(node.body)}`]);
      }
      case "data": return applied(node.name, this.#atoms(node.args));
      case "con": return this.#construction(node.name, node.args);
      case "case": {
        const branches = node.branches.map(({ name, fields, body }) => this.#under([...fields, node.equation], (xs) =>
          `'${name}${concat(xs.slice(0, -1), " ")} [${xs.at(-1)}] => ${this.print(body)};`));
        const subject = marked(node.mode, this.print(node.scrutinee));
        return [OPEN, `case ${subject} : ${this.print(node.type)} of {${concat(branches, "\n    ")} }`];
      }
      case "rec": case "ind": {
        const type = `${this.print(node.type)}${node.kind === "ind" ? ` {on ${node.arity}}` : ""}`;
        return this.#under([node.name], ([f]) => [OPEN, `${node.kind} ${f} : ${type} := ${this.print(node.body)}`]);
      }
      case "eq": case "lt": return this.#relation(node.kind, node.left, node.right);
      case "proof": return applied("proof", this.#proving([node.coercion]));
      case "ord": return applied(`ord ${node.index}`, this.#proving([node.coercion]));
      case "ordtrans": return applied("ordtrans", this.#atoms([node.first, node.second]));
      case "cast": return applied("cast", this.#proving([node.subject, node.coercion]));
      case "absurd": return applied("absurd", this.#proving([node.coercion, node.type]));
      case "abort": case "trustme": return applied(node.kind, this.#atoms([node.type]));
      case "refl": return this.#formed(node.term);
      case "sym": return applied("sym", this.#atoms([node.coercion]));
      case "trans": return applied("trans", this.#atoms(node.steps));
      case "use": {
        const hidden = this.#scope.splice(this.#typed);
        const texts = this.#atoms([node.proof]);
        for (const name of hidden) this.#scope.push(name);
        return applied("use", texts);
      }
      case "red":
        return applied("red", [node.term, ...node.moves].map((x) => (typeof x === "number" ? `${x}` : this.print(x, ATOM))));
      case "join": return applied(`join ${node.steps}`, this.#atoms([node.left, node.right]));
      case "nth": return applied(`nth ${node.index}`, this.#atoms([node.coercion]));
      case "inst": return applied("inst", this.#atoms([node.coercion, node.argument]));
    }
  }
}
