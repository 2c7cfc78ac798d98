// Inference over a list of declarations, be they a module or a whole program.
import type { CheckedModule } from "../../kernel/environment.js";
import type { Datatype, Declaration, Definition, Field, Signature, Term } from "../../kernel/terms.js";
import type { Diagnostic } from "../../surface/diagnostic.js";
import { sourceOf } from "../core.js";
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
  readonly #misuses: Located<Diagnostic>[] = [];

  constructor(imports: readonly CheckedModule[], readonly policy: Policy) {
    this.marks = new Marks(policy.keepsAll);
    this.environment = new Environment(this.marks, imports);
  }

  /** The declaration with slots for its modes, which `finish` fills. */
  add(declaration: Declaration): Declaration {
    const { optOuts } = declaration;
    switch (declaration.kind) {
      case "data":
        return { kind: "data", optOuts, members: this.#datatypes(declaration.members) };
      case "axiom":
        return { kind: "axiom", optOuts, members: declaration.members.map((member) => this.#signature(member, false)) };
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

  /** Walks one part of a member. Nothing is shared between two walks, so one declaration's marks never lean on another's. */
  #walk<T>(member: { readonly name: string }, work: (typing: Typing) => T): T {
    const source = sourceOf(member);
    const home = (this.marks.home = { name: member.name, source, imported: false });
    const typing = new Typing(this.environment);
    typing.near = source;
    const result = work(typing);
    for (const misuse of typing.misuses) this.#misuses.push(explainMisuse(misuse, home));
    if (this.policy.hasClients) for (const mark of typing.visible) this.prefer(mark, "public");
    return result;
  }

  /** A declared type. It is in an I position, but its bare term is there for all to see. */
  #declared(typing: Typing, type: Term): Term {
    typing.open = typing.depth;
    return typing.erasedly(type, PLAIN);
  }

  #signature<Member extends Signature>(member: Member, hasOwnParameters: boolean): Member {
    return this.#walk(member, (typing) => {
      const { name, effect } = member;
      const source = sourceOf(member);
      const mark = this.marks.fresh("definition", name, source);
      if (effect === "partial") this.marks.imply(KEPT, mark, "partial", source);
      if (this.policy.hasClients && !this.marks.isForbidden(mark)) this.marks.imply(KEPT, mark, "root", source);
      const type = hasOwnParameters && member.type.kind === "pi" ? typing.pi(member.type, true) : this.#declared(typing, member.type);
      this.environment.constants.set(name, { mark, effect, type: typing.eraser.erase(type), body: undefined });
      return this.environment.slot({ ...member, mode: "R", type, mark, source });
    });
  }

  #definitions(written: readonly Definition[]): Definition[] {
    const members: (Omit<Definition, "body"> & { body: Term })[] = written.map((member) => this.#signature(member, true));
    for (const member of members) {
      this.#walk(member, (typing) => {
        const { mark, type } = this.environment.constant(member.name);
        typing.guard = this.marks.within(KEPT, mark);
        member.body = typing.infer(member.body, type);
        fit(this.marks, typing.type, type, undefined);
      });
    }
    for (const { name, body } of members) this.environment.define(name, body);
    return members;
  }

  #datatypes(written: readonly Datatype[]): Datatype[] {
    const headers = written.map((member) => this.#walk(member, (typing) => {
      const types: Marked[] = [];
      const parameters = member.parameters.map((parameter) => {
        const type = this.#declared(typing, parameter.type);
        types.push(typing.eraser.erase(type));
        typing.bind(parameter.name, KEPT, types[types.length - 1]);
        return { ...parameter, type };
      });
      this.environment.datatypes.set(member.name, types);
      return { ...member, parameters, source: sourceOf(member) };
    }));
    return headers.map((header) => ({
      ...header,
      constructors: header.constructors.map((con) => ({ ...con, fields: this.#fields(header, con) })),
    }));
  }

  #fields(datatype: Datatype, con: Datatype["constructors"][number]): Field[] {
    const member = { name: con.name, source: sourceOf(con) ?? sourceOf(datatype) };
    return this.#walk(member, (typing) => {
      const parameters = this.environment.parameters(datatype.name);
      parameters.forEach((type, i) => typing.bind(datatype.parameters[i].name, KEPT, type));
      const marked: MarkedField[] = [];
      const fields = con.fields.map((field) => {
        const { name } = field;
        const source = sourceOf(field);
        const irrelevant = field.mode === "I";
        const type = this.#declared(typing, field.type);
        const mark = typing.markFor(field.mode, "field", name, source);
        if (this.policy.hasClients && !source?.inferable) this.prefer(mark, "public");
        marked.push({ irrelevant, mark, type: typing.eraser.erase(type) });
        typing.bind(name, irrelevant ? undefined : mark, marked[marked.length - 1].type);
        return this.environment.slot({ mode: irrelevant ? "I" : "R", name, type, mark, source });
      });
      this.environment.constructors.set(con.name, {
        former: { kind: "con", name: con.name }, datatype: { kind: "data", name: datatype.name }, parameters, fields: marked,
      });
      return fields;
    });
  }
}
