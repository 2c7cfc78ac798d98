// From the terms of a checked program to erased code.
import type { Binder, Branch, Definition, Signature, Term } from "../../kernel/terms.js";
import { outermost } from "../numerals.js";
import {
  applyAll, applyKnown, type Arm, type Code, define, isAtom, isImpossible, isVariable, type Known, NOTHING, number, reference,
  sum, type Variable, withAtoms,
} from "./code.js";
import type { Layouts } from "./layout.js";
import { nameAfter } from "./names.js";
import { optimise, rebuilds } from "./optimise.js";

/** What a variable of the term stands for: an atom, or a known function. */
type Meaning = Code | Known;

/** An argument that a function waits for. */
interface Awaited extends Variable {
  readonly kept: boolean;
}

const isLive = ({ body }: Branch) => body.kind !== "absurd";
const withoutCasts = (term: Term): Term => (term.kind === "cast" ? withoutCasts(term.subject) : term);
const isLocal = (term: Term) => withoutCasts(term).kind === "var";

function nameOf({ name, type }: Binder): string {
  if (name !== "_") return name;
  return type.kind === "data" ? nameAfter(type.name) : type.kind === "pi" ? "f" : name;
}

/** The kept definitions and axioms of a program, each as a known function or constant. */
export function lowerProgram(layouts: Layouts): Map<string, Known> {
  const lowering = new Lowering(layouts);
  for (const { kind, members } of layouts.program.declarations) {
    if (kind === "axiom") members.forEach((member) => lowering.axiom(member));
    else if (kind !== "data") lowering.block(members.filter(({ mode }) => mode === "R"));
  }
  return lowering.globals;
}

class Lowering {
  readonly globals = new Map<string, Known>();
  readonly #scope: Meaning[] = [];
  /** What the enclosing matches have found out about their subjects. */
  readonly #facts = new Map<Variable, Omit<Arm, "body">>();
  /** The subject of a match, by the first field that it binds. */
  readonly #subjects = new Map<Variable, Variable>();
  /** The values of numerals, which share their predecessors. */
  readonly #numerals = new Map<Term, Code>();
  #definition = "";

  constructor(readonly layouts: Layouts) {}

  /** An axiom fails once it has all its arguments. */
  axiom({ name, type }: Signature): void {
    const keeps: boolean[] = [];
    for (let rest = type; rest.kind === "pi"; rest = rest.body) keeps.push(false);
    const body: Code = { kind: "fail", message: `the axiom ${name} was reached, and has no value`, cause: "assumption" };
    this.globals.set(name, { name, keeps, parameters: [], body });
  }

  block(members: readonly Definition[]): void {
    const functions = members.map(({ name, body }) => this.#declare(name, this.#awaited(body)));
    for (const known of functions) this.globals.set(known.name, known);
    members.forEach(({ name, body }, i) => {
      this.#definition = name;
      this.#define(functions[i], body);
    });
  }

  /**
   * The arguments that a term can be made to wait for. It reaches their λs with no work but choosing a branch, so nothing that
   * can fail or take time is delayed or repeated.
   */
  #awaited(term: Term): Awaited[] {
    switch (term.kind) {
      case "lam": {
        const { type, mode } = term.binder;
        const isNumber = type.kind === "data" && this.layouts.representationOf(type.name) === "number";
        return [{ name: nameOf(term.binder), isNumber, kept: mode === "R" }, ...this.#awaited(term.body)];
      }
      case "cast": return this.#awaited(term.subject);
      case "rec": case "ind": return this.#awaited(term.body);
      case "let": return term.mode !== "R" || isLocal(term.value) ? this.#awaited(term.body) : [];
      case "case": return term.mode !== "R" || isLocal(term.scrutinee) ? this.#awaitedByAll(term.branches.filter(isLive)) : [];
      case "global": {
        const { keeps = [], parameters = [] } = this.globals.get(term.name) ?? {};
        let next = 0;
        return keeps.map((kept) => ({ ...(kept ? parameters[next++] : { name: "_" }), kept }));
      }
      case "app": {
        const isCheap = term.args.every(({ mode, value }) => mode !== "R" || isLocal(value));
        return isCheap ? this.#awaited(term.head).slice(term.args.length) : [];
      }
      default: return [];
    }
  }

  #awaitedByAll(branches: readonly Branch[]): Awaited[] {
    let common: Awaited[] | undefined;
    for (const { body } of branches) {
      const own = this.#awaited(body);
      common = (common ?? own).slice(0, own.length)
        .map(({ name, isNumber, kept }, i) => ({ name, isNumber: isNumber && own[i].isNumber, kept: kept || own[i].kept }));
      if (common.length === 0) break;
    }
    return common ?? [];
  }

  #declare(name: string, awaited: readonly Awaited[]): Known {
    const parameters = awaited.filter(({ kept }) => kept).map((parameter) => ({ ...parameter }));
    return { name, keeps: awaited.map(({ kept }) => kept), parameters, body: NOTHING };
  }

  #define(known: Known, body: Term): void {
    let next = 0;
    known.body = this.#lower(body, known.keeps.map((kept) => (kept ? reference(known.parameters[next++]) : NOTHING)));
    optimise(known);
  }

  #under(meanings: readonly Meaning[], lower: () => Code): Code {
    for (const meaning of meanings) this.#scope.push(meaning);
    const code = lower();
    this.#scope.length -= meanings.length;
    return code;
  }

  /** `term` applied to `args`, which are atoms. */
  #lower(term: Term, args: readonly Code[] = []): Code {
    switch (term.kind) {
      case "type": case "pi": case "data": case "eq": case "lt": case "proof": case "ord": case "ordtrans": return NOTHING;
      case "var": case "global": return this.#apply(term, args);
      case "cast": return this.#lower(term.subject, args);
      case "lam": return this.#lambda(term, args);
      case "app": case "call":
        return this.#apply(term.head, [...term.args.map(({ mode, value }) => (mode === "R" ? this.#lower(value) : NOTHING)), ...args]);
      case "let": return this.#let(term, args);
      case "con": return this.#construction(term);
      case "num": return this.#run(term);
      case "case": return this.#case(term, args);
      case "rec": case "ind": {
        const callee = this.#declare(term.name, this.#awaited(term));
        this.#scope.push(callee);
        this.#define(callee, term.body);
        this.#scope.pop();
        return define(callee, applyKnown(callee, args));
      }
      case "absurd": return this.#impossible();
      case "abort": return { kind: "fail", message: `abort was reached in ${this.#definition}`, cause: "abort" };
      case "trustme": return { kind: "fail", message: `TRUSTME was reached in ${this.#definition}`, cause: "assumption" };
    }
  }

  #impossible(): Code {
    return { kind: "fail", message: `a case that the types rule out was reached in ${this.#definition}`, cause: "impossible" };
  }

  /** `head` applied to any code. */
  #apply(written: Term, args: readonly Code[]): Code {
    const head = withoutCasts(written);
    if (head.kind === "var" || head.kind === "global") {
      const meaning = head.kind === "var" ? this.#scope[this.#scope.length - 1 - head.index] : this.globals.get(head.name)!;
      return "kind" in meaning ? applyAll(meaning, args) : applyKnown(meaning, args);
    }
    if (head.kind === "app" || head.kind === "call") {
      const earlier = head.args.map(({ mode, value }) => (mode === "R" ? this.#lower(value) : NOTHING));
      return this.#apply(head.head, [...earlier, ...args]);
    }
    if (args.every(isAtom)) return this.#lower(head, args);
    const count = this.#awaited(head).length;
    return applyAll(withAtoms(args.slice(0, count), (atoms) => this.#lower(head, atoms)), args.slice(count));
  }

  #lambda({ binder, body }: Term<"lam">, args: readonly Code[]): Code {
    if (args.length > 0) return this.#under([args[0]], () => this.#lower(body, args.slice(1)));
    const parameter = { name: nameOf(binder) };
    return { kind: "lambda", parameter, body: this.#under([reference(parameter)], () => this.#lower(body)) };
  }

  #let({ mode, name, value, body }: Term<"let">, args: readonly Code[]): Code {
    const rest = (meaning: Meaning) => this.#under([meaning, NOTHING], () => this.#lower(body, args));
    if (mode !== "R") return rest(NOTHING);
    const bound = withoutCasts(value);
    if (bound.kind === "var") return rest(this.#scope[this.#scope.length - 1 - bound.index]);
    const awaited = this.#awaited(value);
    if (awaited.length === 0) return withAtoms([this.#lower(value)], ([atom]) => rest(atom), name);
    const callee = this.#declare(name, awaited);
    this.#define(callee, value);
    return define(callee, rest(callee));
  }

  #construction(term: Term<"con">): Code {
    const layout = this.layouts.of(term.name);
    const numeral = this.#numerals.get(term);
    if (numeral !== undefined) return numeral;
    const fields = layout.kept.map((i) => term.args[term.args.length - layout.arity + i]);
    const args = fields.map((field) => this.#lower(field));
    if (layout.representation !== "number") return this.#reused({ kind: "construct", layout, args });
    const code = args.length === 0 ? number(0) : sum(args[0], number(1));
    if (fields.every((field) => this.#numerals.has(field))) this.#numerals.set(term, code);
    return code;
  }

  #run(term: Term<"num">): Code {
    const { representation, kept } = this.layouts.of(term.name);
    if (representation !== "number" || kept.length === 0) return this.#construction(outermost(term));
    const code = this.#numerals.get(term) ?? sum(this.#lower(term.base), number(term.count));
    if (this.#numerals.has(term.base)) this.#numerals.set(term, code);
    return code;
  }

  /** An object that has just been taken apart is not built again. */
  #reused(code: Code<"construct">): Code {
    const first = code.args.at(0);
    const subject = first?.kind === "variable" ? this.#subjects.get(first.variable) : undefined;
    const fact = subject && this.#facts.get(subject);
    return fact && returns(subject, { ...fact, body: code }) ? reference(subject) : code;
  }

  #case({ mode, scrutinee, branches }: Term<"case">, args: readonly Code[]): Code {
    const enter = ({ name, fields, body }: Branch, kept: readonly Variable[]) => {
      const meanings = [...fields.map(() => NOTHING), NOTHING];
      kept.forEach((variable, i) => (meanings[this.layouts.of(name).kept[i]] = reference(variable)));
      return this.#under(meanings, () => this.#lower(body, args));
    };
    if (mode !== "R") {
      const only = branches.find(isLive);
      return only === undefined ? this.#impossible() : enter(only, []);
    }
    const value = this.#lower(scrutinee);
    const datatype = branches.length === 0 ? "_" : this.layouts.of(branches[0].name).datatype;
    const subject = value.kind === "variable" ? value.variable : { name: nameAfter(datatype) };
    const fact = this.#facts.get(subject);
    const decided = fact && branches.find(({ name }) => name === fact.layout.name);
    if (decided) return enter(decided, fact.fields);
    const arms = branches.map((branch): Arm => {
      const layout = this.layouts.of(branch.name);
      const fields = layout.kept.map((i) => ({ name: branch.fields[i] }));
      this.#facts.set(subject, { layout, fields });
      if (fields.length > 0) this.#subjects.set(fields[0], subject);
      const body = enter(branch, fields);
      this.#facts.delete(subject);
      return { layout, fields, body };
    });
    const live = arms.filter(({ body }) => !isImpossible(body));
    if (live.length > 0 && live.every((arm) => returns(subject, arm))) return value;
    const match: Code = arms.length === 0 ? this.#impossible() : { kind: "match", subject, arms };
    return value.kind === "variable" ? match : { kind: "let", variable: subject, value, body: match };
  }
}

/** Whether an arm gives back the value that was matched, as it is or rebuilt. */
function returns(subject: Variable, { layout, fields, body }: Arm): boolean {
  return isVariable(body, subject) || rebuilds(body, layout, (part, i) => isVariable(part, fields[i]));
}
