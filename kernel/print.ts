// The kernel's own printer. Global names are always qualified, constructors have a tick, and no variable hides another.
import type { Bare, Former, Mode } from "./bare.js";
import { COST, spend } from "./limits.js";
import type { Argument, Coercion, Datatype, Declaration, Term } from "./terms.js";

type Node = Bare | Term | Coercion;

/** A text, and how tightly it holds together. */
type Printed = readonly [tightness: number, text: string];
const [OPEN, RELATION, APPLIED, ATOM] = [0, 1, 2, 3];

const TERM_WORD = /^(Type|erased|fn|fix|let|in|case|of|rec|ind|call|proof|ord|ordtrans|cast|absurd|abort|trustme)$/;
const COERCION_WORD = /^(refl|sym|trans|use|red|join|cong|nth|inst)$/;
const SIGNS = { total: "->", partial: "~>", eq: "=", lt: "<", lam: "fn", fix: "fix" };
const marked = (mode: Mode, text: string) => (mode === "I" ? `[${text}]` : mode === "E" ? `(erased ${text})` : `(${text})`);
/** Each text with `lead` before it. Unlike `join`, this copies nothing, so a deep term prints in linear time. */
const concat = (texts: readonly string[], lead = " ") => texts.reduce((before, text) => before + lead + text, "");
const applied = (head: string, rest: readonly string[]): Printed => [rest.length === 0 ? ATOM : APPLIED, head + concat(rest)];

/** Letters of different scripts can look alike, and some turn the text around them from right to left. */
export const ascii = (text: string) => text.replace(/[^\n -~]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);

export class Printer {
  readonly #scope: string[] = [];
  /** The names in scope, and whether each has been used. */
  readonly #used = new Map<string, boolean>();
  /** The length of the scope at the nearest annotated term. A `use` does not count what `cong` has bound since. */
  #typed = 0;

  /** `view` chooses how the types of a declaration are shown: as written, or bare. */
  constructor(readonly view: (term: Term) => Node = (term) => term) {}

  print(node: Node, needed = OPEN): string {
    spend(COST.text);
    const outer = this.#typed;
    if ("kind" in node && !COERCION_WORD.test(node.kind)) this.#typed = this.#scope.length;
    const [tightness, text] = "former" in node ? this.#formed(node.former, node.parts) : this.#written(node);
    this.#typed = outer;
    return tightness < needed ? `(${text})` : text;
  }

  declaration({ kind, members, optOuts }: Declaration, bodies: boolean): string {
    return concat(members.map((member, i) => {
      const start = i === 0 ? [...optOuts.map((word) => `{${word}}`), kind].join(" ") : "and";
      if ("constructors" in member) return `${start} ${member.name}${this.#datatype(member)}\n`;
      const marks = `${{ R: "", E: "erased ", I: "irrelevant " }[member.mode]}${member.effect === "partial" ? "partial " : ""}`;
      const body = bodies && "body" in member ? `  ${on(member)}:= ${this.print(member.body)}\n` : "";
      return `${start} ${marks}${member.name} : ${this.print(this.view(member.type))}\n${body}`;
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

  /** A former with its parts, which are bare terms, coercions or annotated terms. `lead` turns a Π into a λ. */
  #formed(former: Former, parts: readonly Node[], lead = ""): Printed {
    const atoms = (nodes: readonly Node[]) => nodes.map((node) => this.print(node, ATOM));
    switch (former.kind) {
      case "var": {
        const name = this.#scope.at(-1 - former.index);
        if (name !== undefined) this.#used.set(name, true);
        return [ATOM, name ?? `@${former.index - this.#scope.length}`];
      }
      case "type": return [APPLIED, `Type ${former.level}`];
      case "global": case "data": return applied(former.name, atoms(parts));
      case "con": {
        let count = 1;
        for (; parts.length === 1 && isSuccessor(former.name, parts[0]); count++) parts = parts[0].parts;
        spend(COST.node * count);
        return applied(`'${former.name}${count > 1 ? `^${count}` : ""}`, atoms(parts));
      }
      case "pi": {
        const domain = this.print(parts[0], RELATION);
        return this.#under([former.hint ?? "x"], ([x]) => {
          const range = this.print(parts[1]);
          const named = lead !== "" || former.mode !== "R" || this.#used.get(x);
          return [OPEN, `${lead}${named ? marked(former.mode, `${x} : ${domain}`) : domain} ${SIGNS[former.effect]} ${range}`];
        });
      }
      case "lam": case "fix":
        return this.#under([former.hint ?? "x"], ([x]) => [OPEN, `${SIGNS[former.kind]} ${x} => ${this.print(parts[0])}`]);
      case "case": {
        spend(former.patterns.reduce((sum, { arity }) => sum + COST.text * arity, 0));
        const branches = former.patterns.map(({ name, arity }, i) =>
          this.#under(Array(arity).fill("x"), (xs) => `'${name}${concat(xs)} => ${this.print(parts[i + 1])};`));
        return [OPEN, `case ${this.print(parts[0])} of {${concat(branches)} }`];
      }
      case "app": return applied(this.print(parts[0], APPLIED), atoms(parts.slice(1)));
      case "eq": case "lt":
        return [RELATION, `${this.print(parts[0], APPLIED)} ${SIGNS[former.kind]} ${this.print(parts[1], APPLIED)}`];
      case "box": case "abort": return [ATOM, former.kind === "box" ? "[]" : "abort"];
    }
  }

  #written(node: Term | Exclude<Coercion, Coercion<"cong">>): Printed {
    const argument = ({ mode, value }: Argument) => (mode === "R" ? this.print(value, ATOM) : marked(mode, this.print(value)));
    switch (node.kind) {
      case "type": case "var": case "global": return this.#formed(node, []);
      case "data": case "con": return this.#formed(node, node.args);
      case "num": return applied(`'${node.name}^${node.count}`, [this.print(node.base, ATOM)]);
      case "eq": case "lt": return this.#formed(node, [node.left, node.right]);
      case "refl": return this.#formed(node.term.former, node.term.parts);
      case "pi": case "lam": {
        const { mode, effect, name: hint, type } = node.binder;
        return this.#formed({ kind: "pi", mode, effect, hint }, [type, node.body], node.kind === "lam" ? "fn " : "");
      }
      case "app": return applied(this.print(node.head, APPLIED), node.args.map(argument));
      case "call":
        return applied(`call ${this.print(node.head, ATOM)}`, [...node.args.map(argument), `[${this.print(node.order)}]`]);
      case "let": {
        const value = this.print(node.value);
        return this.#under([node.name, node.equation], ([x, h]) =>
          [OPEN, `let ${marked(node.mode, x)} [${h}] = ${value} in\n    ${this.print(node.body)}`]);
      }
      case "case": {
        const branches = node.branches.map(({ name, fields, body }) => this.#under([...fields, node.equation], (xs) =>
          `'${name}${concat(xs.slice(0, -1))} [${xs.at(-1)}] => ${this.print(body)};`));
        const subject = marked(node.mode, this.print(node.scrutinee));
        return [OPEN, `case ${subject} : ${this.print(node.type)} of {${concat(branches, "\n    ")} }`];
      }
      case "rec": case "ind": {
        const type = this.print(node.type);
        return [OPEN, this.#under([node.name], ([f]) => `${node.kind} ${f} : ${type} ${on(node)}:= ${this.print(node.body)}`)];
      }
      default: {
        // The other forms bind nothing. Each is its tag and then its parts, in the order of the certificate.
        const { kind, ...rest } = node;
        const hidden = kind === "use" ? this.#scope.splice(this.#typed) : [];
        const parts = Object.values<Node | number | readonly (Node | number)[]>(rest).flat();
        const texts = parts.map((part) => (typeof part === "number" ? `${part}` : this.print(part, ATOM)));
        for (const name of hidden) this.#scope.push(name);
        return applied(kind, texts);
      }
    }
  }
}

/** The position of the decreasing argument, if there is one. */
const on = ({ arity }: { name: string; arity?: number }) => (arity ? `{on ${arity}} ` : "");

/** Whether `node` is the constructor `name` with one argument. A run of n of them prints as `'C^n`. */
const isSuccessor = (name: string, node: Node): node is Bare =>
  "former" in node && node.former.kind === "con" && node.former.name === name && node.parts.length === 1;
