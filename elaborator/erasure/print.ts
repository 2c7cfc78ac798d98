// Terms in surface syntax, for `elab erasure`: types with their marks, and bodies with only what is left at run time.
import type { Mode } from "../../kernel/bare.js";
import { localName } from "../../kernel/globals.js";
import type { Binder, Branch, Datatype, Definition, Field, Signature, Term } from "../../kernel/terms.js";
import { isOperator } from "../../surface/lexer.js";
import { sourceOf } from "../core.js";
import { outermost, runOf } from "../numerals.js";

/** A text, and how tightly it holds together. */
type Printed = readonly [tightness: number, text: string];
const [OPEN, ARROW, RELATION, INFIX, APPLIED, ATOM] = [0, 1, 2, 3, 4, 5];
const DEEPEST_INDENT = 40;

export const MODE_WORDS = { R: "kept", E: "erased", I: "irrelevant" } as const satisfies Record<Mode, string>;

/** Unlike `join`, this copies nothing, so a deep term prints in linear time. */
const spaced = (texts: readonly string[]) => texts.reduce((a, b) => (a === "" ? b : `${a} ${b}`), "");

function nameOf(global: string): string {
  const name = localName(global);
  return isOperator(name) ? `(${name})` : name;
}

function bracketed(binder: Field, name: string, type: string): string {
  if (binder.mode === "I") return `[${name} : ${type}]`;
  const inside = `${MODE_WORDS[binder.mode]} ${name} : ${type}`;
  return sourceOf(binder)?.inferable ? `{${inside}}` : `(${inside})`;
}

/** The binders of the Πs that a type starts with. One with no name borrows that of the definition's λ. */
export function parametersOf({ type, body }: Signature & { readonly body?: Term }): Binder[] {
  const parameters: Binder[] = [];
  for (; type.kind === "pi"; type = type.body) {
    while (body?.kind === "cast" || body?.kind === "rec" || body?.kind === "ind") body = body.kind === "cast" ? body.subject : body.body;
    parameters.push(type.binder.name === "_" && body?.kind === "lam" ? { ...type.binder, name: body.binder.name } : type.binder);
    body = body?.kind === "lam" ? body.body : undefined;
  }
  return parameters;
}

/** A λ may be erased although callers pass its argument. The leading ones are shown as the signature has them. */
function withModesOf(type: Term, body: Term): Term {
  if (type.kind !== "pi" || body.kind !== "lam") return body;
  return { kind: "lam", binder: { ...body.binder, mode: type.binder.mode }, body: withModesOf(type.body, body.body) };
}

export class Printer {
  readonly #scope: { readonly name: string; used: boolean }[] = [];
  readonly #taken = new Set<string>();
  /** Whether to leave out what does not exist at run time. */
  #erasing = false;
  /** Whether unmarked arrows are partial. */
  #prog = false;
  #indent = 0;

  constructor(readonly fieldsOf: (constructor: string) => readonly Field[]) {}

  signature(member: Signature, isAxiom: boolean): string {
    const parameters = parametersOf(member);
    const isProg = member.effect === "partial" || parameters.at(0)?.effect === "partial";
    const rename = (type: Term, i: number): Term =>
      (type.kind === "pi" ? { kind: "pi", binder: parameters[i], body: rename(type.body, i + 1) } : type);
    this.#prog = isProg;
    const type = this.#at(OPEN, rename(member.type, 0));
    this.#prog = false;
    return spaced([isAxiom ? "axiom" : "", isProg ? "prog" : "", member.mode === "E" ? "erased" : "", nameOf(member.name), ":", type]
      .filter(Boolean));
  }

  datatype({ name, parameters, level, constructors }: Datatype): string {
    const lines = () => constructors.map((con) => {
      const fields = this.#telescope(con.fields, (field, x, type) => (sourceOf(field)?.hidden ? `[${type}]` : bracketed(field, x, type)));
      return `\n  ${nameOf(con.name)}${fields === "" ? "" : ` of${fields}`}`;
    });
    const sort = () => ` : Type${level === 0 ? "" : ` ${level}`} where${lines().join("") || " {}"}`;
    return `data ${nameOf(name)}${this.#telescope(parameters, (_, x, type) => `(${x} : ${type})`, sort)}`;
  }

  /** The definition as it is run. */
  erased({ name, type, body }: Definition): string {
    this.#erasing = true;
    const text = `${nameOf(name)} = ${this.#at(OPEN, withModesOf(type, body))}`;
    this.#erasing = false;
    return text;
  }

  #telescope<T extends { name: string; type: Term }>(
    items: readonly T[], show: (item: T, name: string, type: string) => string, end = () => "", i = 0,
  ): string {
    if (i === items.length) return end();
    const type = this.#at(OPEN, items[i].type);
    const { names, text } = this.#under([items[i].name], () => this.#telescope(items, show, end, i + 1));
    return ` ${show(items[i], names[0], type)}${text}`;
  }

  /** Prints under binders. A variable never hides another, and one with no name gets one if it is used. */
  #under(written: readonly string[], print: () => string): { names: string[]; text: string } {
    for (const wanted of written) {
      const stem = wanted === "_" ? "x" : wanted;
      let name = wanted === "_" ? `x${this.#scope.length}` : wanted;
      for (let n = this.#scope.length; this.#taken.has(name); n++) name = `${stem}${n}`;
      this.#taken.add(name);
      this.#scope.push({ name, used: wanted !== "_" });
    }
    const text = print();
    const bound = this.#scope.splice(this.#scope.length - written.length);
    for (const { name } of bound) this.#taken.delete(name);
    return { names: bound.map(({ name, used }) => (used ? name : "_")), text };
  }

  #at(needed: number, term: Term): string {
    const [tightness, text] = this.#print(term);
    return tightness < needed ? `(${text})` : text;
  }

  /** Prints a body whose binders are not shown. */
  #through(names: readonly string[], body: Term): Printed {
    let tightness = OPEN;
    const { text } = this.#under(names, () => {
      const printed = this.#print(body);
      tightness = printed[0];
      return printed[1];
    });
    return [tightness, text];
  }

  #isShown(node: { readonly mode: Mode }): boolean {
    return this.#erasing ? node.mode === "R" : !sourceOf(node)?.inferable && !sourceOf(node)?.hidden;
  }

  #print(term: Term): Printed {
    switch (term.kind) {
      case "var": {
        const variable = this.#scope[this.#scope.length - 1 - term.index];
        variable.used = true;
        return [ATOM, variable.name];
      }
      case "global": return [ATOM, nameOf(term.name)];
      case "cast": return this.#print(term.subject);
      case "type": case "pi": case "data": case "eq": case "lt": return this.#erasing ? [ATOM, "_"] : this.#type(term);
      case "lam": return this.#lambda(term);
      case "app": case "call": return this.#applied(term.head, term.args.filter((arg) => this.#isShown(arg)));
      case "con": return this.#construction(term);
      case "num": return this.#construction(outermost(term));
      case "let": {
        if (this.#erasing && term.mode !== "R") return this.#through(["_", "_"], term.body);
        const value = this.#at(OPEN, term.value);
        const { names, text } = this.#under([term.name, "_"], () => this.#at(OPEN, term.body));
        return [OPEN, `let ${names[0]} = ${value} in ${text}`];
      }
      case "case": return this.#case(term);
      case "rec": case "ind": {
        const { names, text } = this.#under([term.name], () => this.#at(OPEN, term.body));
        return [OPEN, `${term.kind} ${names[0]} = ${text}`];
      }
      case "proof": case "ord": case "ordtrans": case "absurd": return [ATOM, "_"];
      case "abort": return [ATOM, "abort"];
      case "trustme": return [ATOM, "TRUSTME"];
    }
  }

  #type(term: Term<"type" | "pi" | "data" | "eq" | "lt">): Printed {
    switch (term.kind) {
      case "type": return term.level === 0 ? [ATOM, "Type"] : [APPLIED, `Type ${term.level}`];
      case "data": return this.#applied({ kind: "global", name: term.name }, term.args.map((value) => ({ mode: "R", value })));
      case "eq": case "lt":
        return [RELATION, `${this.#at(INFIX, term.left)} ${term.kind === "eq" ? "=" : "<"} ${this.#at(INFIX, term.right)}`];
      case "pi": {
        const { binder } = term;
        const outer = this.#prog;
        this.#prog = false;
        const domain = this.#at(OPEN, binder.type);
        this.#prog = binder.effect === "partial";
        const { names, text } = this.#under([binder.name], () => this.#at(ARROW, term.body));
        const arrow = `${bracketed(binder, names[0], domain)} ${binder.mode === "I" && sourceOf(binder)?.inferable ? "=>" : "->"} ${text}`;
        this.#prog = outer;
        return (binder.effect === "partial") === outer ? [ARROW, arrow] : [OPEN, `(${arrow})@${outer ? "log" : "prog"}`];
      }
    }
  }

  #lambda({ binder, body }: Term<"lam">): Printed {
    if (this.#erasing && binder.mode !== "R") return this.#through(["_"], body);
    const { names, text } = this.#under([binder.name], () => this.#at(OPEN, body));
    const parameter = binder.mode === "I" ? `[${names[0]}]` : names[0];
    return [OPEN, text.startsWith("\\") ? `\\${parameter} ${text.slice(1)}` : `\\${parameter}. ${text}`];
  }

  #applied(head: Term, args: readonly { readonly mode: Mode; readonly value: Term }[]): Printed {
    if (args.length === 0) return this.#print(head);
    if (head.kind === "global" && isOperator(localName(head.name)) && args.length === 2 && args.every(({ mode }) => mode !== "I")) {
      return [INFIX, `${this.#at(APPLIED, args[0].value)} ${localName(head.name)} ${this.#at(APPLIED, args[1].value)}`];
    }
    const outer = this.#prog;
    this.#prog = false;
    const texts = args.map(({ mode, value }) => (mode === "I" ? `[${this.#at(OPEN, value)}]` : this.#at(ATOM, value)));
    this.#prog = outer;
    return [APPLIED, spaced([this.#at(APPLIED, head), ...texts])];
  }

  #construction(term: Term<"con">): Printed {
    let rest: Term = term;
    let count = 0;
    for (let run = runOf(rest); run && localName(run.name) === "Succ"; run = runOf(rest)) {
      if (!this.fieldsOf(run.name).some((field) => this.#isShown(field))) break;
      count += run.count;
      rest = run.base;
    }
    if (rest.kind === "con" && rest.args.length === 0 && localName(rest.name) === "Zero") return [ATOM, String(count)];
    if (count > 0) return [APPLIED, `${"Succ (".repeat(count - 1)}Succ ${this.#at(ATOM, rest)}${")".repeat(count - 1)}`];
    const fields = this.fieldsOf(term.name);
    const values = term.args.slice(term.args.length - fields.length);
    const args = fields.flatMap((field, i) => (this.#isShown(field) ? [{ mode: field.mode, value: values[i] }] : []));
    return this.#applied({ kind: "global", name: term.name }, args);
  }

  #case({ mode, scrutinee, branches }: Term<"case">): Printed {
    const live = branches.filter(({ body }) => body.kind !== "absurd");
    if (this.#erasing && mode !== "R") {
      return live.length === 0 ? [ATOM, "_"] : this.#through([...live[0].fields.map(() => "_"), "_"], live[0].body);
    }
    const subject = this.#at(ARROW, scrutinee);
    this.#indent++;
    const rows = live.map((branch) => this.#branch(branch));
    const start = `\n${"  ".repeat(Math.min(this.#indent--, DEEPEST_INDENT))}`;
    const inline = !this.#erasing || rows.length === 0;
    return [OPEN, `case ${subject} of${inline ? ` { ${rows.join("; ")} }` : rows.reduce((text, row) => text + start + row, "")}`];
  }

  #branch({ name, fields, body }: Branch): string {
    const declared = this.fieldsOf(name);
    const { names, text } = this.#under([...fields, "_"], () => this.#at(OPEN, body));
    return `${spaced([nameOf(name), ...names.filter((_, i) => i < fields.length && this.#isShown(declared[i]))])} -> ${text}`;
  }
}
