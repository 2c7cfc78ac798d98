// Inference over a list of declarations, be they a module or a whole program.
import type { CheckedModule } from "../../kernel/environment.js";
import type { Datatype, Declaration, Definition, Field, Signature, Term } from "../../kernel/terms.js";
import type { Diagnostic } from "../../surface/diagnostic.js";
import { type Source, sourceOf } from "../core.js";
import { Environment, type MarkedField } from "./environment.js";
import { explainConflicts, explainMisuse, type Located } from "./explain.js";
import { fit } from "./fitting.js";
import { type Marked, PLAIN } from "./marked.js";
import { KEPT, type Mark, Marks } from "./marks.js";
import { Typing } from "./typing.js";

export interface Policy {
  /** Whether unseen clients may use the declarations, so that whatever they could supply or inspect is kept. */
  readonly hasClients: boolean;
  /** Keeps all that is not irrelevant. */
  readonly keepsAll?: boolean;
}

export class Inference {
  readonly marks: Marks;
  readonly environment: Environment;
  readonly #typing: Typing;
  readonly #misuses: Located<Diagnostic>[] = [];

  constructor(imports: readonly CheckedModule[], readonly policy: Policy) {
    this.marks = new Marks(policy.keepsAll);
    this.environment = new Environment(this.marks, imports);
    this.#typing = new Typing(this.environment);
  }

  /** The declaration with slots for its modes, which `finish` fills. */
  add(declaration: Declaration): Declaration {
    const { optOuts } = declaration;
    switch (declaration.kind) {
      case "data":
        return { kind: "data", optOuts, members: this.#datatypes(declaration.members) };
      case "axiom":
        return { kind: "axiom", optOuts, members: declaration.members.map((member) => this.#axiom(member)) };
      case "def": case "rec": case "ind":
        return { kind: declaration.kind, optOuts, members: this.#definitions(declaration.members) };
    }
  }

  /** Writes the least solution into the declarations, and returns the errors. */
  finish(): Located<Diagnostic>[] {
    this.environment.writeModes();
    return [...this.#misuses, ...explainConflicts(this.marks)];
  }

  /** Keeps a mark if `guard` holds, unless the user has erased it or an arrow that it must fit. */
  prefer(mark: Mark, reason: "public" | "boundary", guard = KEPT): void {
    if (this.marks.isKept(mark) || this.marks.isDoomed(mark)) return;
    const { source, home } = this.marks.owner(mark)!;
    this.marks.home = home;
    this.marks.imply(guard, mark, reason, source);
  }

  /** Starts on a member, or a part of one. Nothing is remembered, so one declaration's marks never lean on another's. */
  #start(name: string, source: Source | undefined): Typing {
    this.marks.home = { name, source, imported: false };
    this.#typing.restart(source);
    return this.#typing;
  }

  #end(): void {
    const { misuses, visible } = this.#typing;
    if (misuses.length > 0) for (const misuse of misuses.splice(0)) this.#misuses.push(explainMisuse(misuse, this.marks.home));
    for (let mark = visible.pop(); mark !== undefined; mark = visible.pop()) {
      if (this.policy.hasClients) this.prefer(mark, "public");
    }
  }

  /** A declared type. It is in an I position, but its bare term is there for all to see. */
  #declared(type: Term): Term {
    this.#typing.open = this.#typing.depth;
    return this.#typing.erasedly(type, PLAIN);
  }

  /** Declares the member, and returns its type. An axiom has no parameters of its own: whoever gives it a value chooses them. */
  #signature(member: Signature, isAxiom: boolean): Term {
    const { name, effect } = member;
    const source = sourceOf(member);
    const typing = this.#start(name, source);
    const mark = this.marks.fresh("definition", name, source);
    if (effect === "partial") this.marks.imply(KEPT, mark, "partial", source);
    if (this.policy.hasClients && !this.marks.isForbidden(mark)) this.marks.imply(KEPT, mark, "root", source);
    const type = !isAxiom && member.type.kind === "pi" ? typing.pi(member.type, true) : this.#declared(member.type);
    this.environment.constants.set(name, { mark, effect, type: typing.eraser.erase(type), body: undefined });
    this.#end();
    return type;
  }

  #axiom(member: Signature): Signature {
    const { name, effect } = member;
    const type = this.#signature(member, true);
    const { mark } = this.environment.constant(name);
    return this.environment.slot({ name, mode: "R", effect, type, mark, source: sourceOf(member) });
  }

  #definitions(written: readonly Definition[]): Definition[] {
    const types = written.map((member) => this.#signature(member, false));
    const members = written.map((member, i): Definition => {
      const { name, effect, arity } = member;
      const source = sourceOf(member);
      const typing = this.#start(name, source);
      const { mark, type } = this.environment.constant(name);
      typing.guard = this.marks.within(KEPT, mark);
      const body = typing.infer(member.body, type);
      fit(this.marks, typing.type, type, undefined);
      this.#end();
      return this.environment.slot({ name, mode: "R", effect, type: types[i], body, arity, mark, source });
    });
    for (const { name, body } of members) this.environment.constant(name).body = body;
    return members;
  }

  #datatypes(written: readonly Datatype[]): Datatype[] {
    const parameters = written.map((member) => this.#parameters(member));
    return written.map((member, i) => {
      const constructors = member.constructors.map((con) => ({ name: con.name, fields: this.#fields(member, con) }));
      return { name: member.name, parameters: parameters[i], level: member.level, constructors };
    });
  }

  #parameters(datatype: Datatype): Datatype["parameters"] {
    const typing = this.#start(datatype.name, sourceOf(datatype));
    const types: Marked[] = [];
    const parameters = datatype.parameters.map(({ name, type: written }, i) => {
      const type = this.#declared(written);
      types.push(typing.eraser.erase(type));
      typing.bind(name, KEPT, types[i]);
      return { name, type };
    });
    this.environment.datatypes.set(datatype.name, types);
    this.#end();
    return parameters;
  }

  #fields(datatype: Datatype, con: Datatype["constructors"][number]): Field[] {
    const typing = this.#start(con.name, sourceOf(con) ?? sourceOf(datatype));
    const parameters = this.environment.parameters(datatype.name);
    parameters.forEach((type, i) => typing.bind(datatype.parameters[i].name, KEPT, type));
    const marked: MarkedField[] = [];
    const fields = con.fields.map((field, i): Field => {
      const { name } = field;
      const source = sourceOf(field);
      const irrelevant = field.mode === "I";
      const type = this.#declared(field.type);
      const mark = typing.markFor(field.mode, "field", name, source);
      if (this.policy.hasClients && !source?.inferable) this.prefer(mark, "public");
      marked.push({ irrelevant, mark, type: typing.eraser.erase(type) });
      typing.bind(name, irrelevant ? undefined : mark, marked[i].type);
      return this.environment.slot({ mode: irrelevant ? "I" : "R", name, type, mark, source });
    });
    this.environment.constructors.set(con.name, {
      former: { kind: "con", name: con.name }, datatype: { kind: "data", name: datatype.name }, parameters, fields: marked,
    });
    this.#end();
    return fields;
  }
}
