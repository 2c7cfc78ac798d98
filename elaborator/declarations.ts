// The declarations of a module, one by one: each is inferred, then certified. An error costs only its own declaration.
import type { Declaration as Core } from "../kernel/terms.js";
import { type Diagnostic, SourceError, type Span, warning } from "../surface/diagnostic.js";
import { isOperator } from "../surface/printer.js";
import type { Broken, Clause, Data, Declaration, Fragment, Member, Name, Option, Signature } from "../surface/syntax.js";
import { certifyBlock, type Pending, type Settings } from "./blocks.js";
import type { DefinitionDraft } from "./certify/definitions.js";
import type { Known } from "./certify/known.js";
import { type Draft, freeze, leading } from "./draft.js";
import { bounded, type Extent } from "./effort.js";
import { namesOf } from "./infer/advice.js";
import { inferDatatypes } from "./infer/datatypes.js";
import { checkType } from "./infer/expressions.js";
import { finish } from "./infer/finish.js";
import { checkClauses, showArrows } from "./infer/functions.js";
import { Scope, Session } from "./infer/scope.js";
import { Abandoned, type Constant, type Namespace } from "./namespace.js";
import { Schedule } from "./schedule.js";

/** A signature that waits for its definition. */
interface Announced {
  readonly syntax: Signature;
  readonly options: readonly Option[];
  readonly entry: Constant;
  readonly type: Draft;
  readonly session: Session;
}

const extentOf = (name: Name, parts: readonly { readonly span: Span }[]): Extent =>
  ({ name, size: parts.reduce((sum, { span }) => sum + span.end - span.start, 0) });

export class Declarations {
  readonly core: Core[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly #schedule = new Schedule<Pending>((block, recursive) => certifyBlock(this, block, recursive));
  readonly #announced = new Map<string, Announced>();
  readonly #signed = new Set<string>();
  readonly #defined = new Set<string>();
  /** The names that have clauses somewhere, and those that a declaration with a syntax error may have been about. */
  readonly #withClauses = new Set<string>();
  readonly #broken = new Set<string>();
  readonly #moduleOptions: Option[] = [];
  #usually: Fragment = "log";

  constructor(
    readonly namespace: Namespace,
    readonly known: Known,
    readonly fuel: number,
    /** The definitions that need, at run time, a field that an import has erased. */
    readonly recovering: ReadonlySet<string>,
  ) {}

  readAll(written: readonly Declaration[], progress?: (done: number, total: number) => void): void {
    const signed = new Set(written.flatMap((declaration) => (declaration.kind === "signature" ? [declaration.name.text] : [])));
    const declarations = written.map((declaration) => this.#unparenthesised(declaration, signed) ?? declaration);
    for (const declaration of declarations) this.#survey(declaration);
    for (let i = 0; i < declarations.length;) {
      const declaration = declarations[i];
      let end = i + 1;
      if (declaration.kind === "clause") end = this.#clauses(declarations, i, []);
      else if (declaration.kind === "mutual") this.#mutual(declaration.members, declaration.options);
      else if (declaration.kind === "usually") this.#usually = declaration.fragment;
      else if (declaration.kind === "data") this.#datatypes([declaration], declaration.options);
      else if (declaration.kind === "signature") this.#signature(declaration, declaration.options);
      else if (declaration.kind === "broken") this.#skip(declaration.names);
      i = end;
      progress?.(i, declarations.length);
    }
    for (const announced of this.#announced.values()) this.#submit(announced, undefined);
  }

  /** `f x :: xs = …` reads as a clause of `::`, but is meant for `f` if only that has a signature. */
  #unparenthesised(clause: Declaration, signed: ReadonlySet<string>): Broken | undefined {
    if (clause.kind !== "clause" || !isOperator(clause.name.text) || signed.has(clause.name.text)) return undefined;
    const left = clause.parameters.at(0)?.value;
    if (left?.kind !== "named" || left.args.length === 0 || !signed.has(left.head.text)) return undefined;
    const note = `write \`${left.head.text} (… ${clause.name.text} …)\``;
    this.diagnostics.push(new SourceError(clause.name.span, "a pattern with an operator needs parentheses", [note]).diagnostic);
    return { kind: "broken", names: [left.head], span: clause.span };
  }

  /** What holds for the whole module, wherever it is written. */
  #survey(declaration: Declaration): void {
    for (const { text } of namesOf(declaration)) this.namespace.declaredLater.add(text);
    if (declaration.kind === "mutual") declaration.members.forEach((member) => this.#survey(member));
    if (declaration.kind === "clause") this.#withClauses.add(declaration.name.text);
    if (declaration.kind === "broken") for (const { text } of declaration.names) this.#broken.add(text);
    if (declaration.kind === "option") this.#moduleOptions.push(declaration.option);
    if (declaration.kind !== "fixity") return;
    for (const { text, span } of declaration.operators) {
      if (this.namespace.fixities.has(text))
        this.diagnostics.push(new SourceError(span, `\`${text}\` has two fixities`).diagnostic);
      this.namespace.fixities.set(text, declaration.fixity);
    }
  }

  /** Runs `work`, and reports its error, unless that may be the echo of an earlier one. */
  attempt<T>(work: () => T, isEcho = () => false): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof Abandoned)) throw error;
      if (error instanceof SourceError && !isEcho()) this.diagnostics.push(error.diagnostic);
      return undefined;
    }
  }

  #settings(own: readonly Option[]): Settings {
    const fuels = (options: readonly Option[]) => options.flatMap((option) => (option.kind === "fuel" ? [option.amount] : []));
    const fuel = fuels(own).at(-1) ?? fuels(this.#moduleOptions).at(-1) ?? this.fuel;
    return { fuel, own: own.map(({ kind }) => kind), module: this.#moduleOptions.map(({ kind }) => kind) };
  }

  /** Runs inference to its end. Undefined if there was an error or a hole. */
  #infer<T>(extent: Extent, options: readonly Option[], work: (session: Session) => T) {
    const warnings: Diagnostic[] = [];
    const { fuel } = this.#settings(options);
    const session = new Session(this.namespace, this.known.prover(fuel), this.#usually, warnings);
    const done = this.attempt(
      () => bounded(extent, fuel, () => {
        const result = work(session);
        finish(session);
        return { result, session };
      }),
      () => session.metFailure,
    );
    if (session.holes.length + warnings.length === 0) return done;
    const reportHoles = () => session.holes.map((report) => report());
    const holes = this.attempt(() => bounded(extent, fuel, reportHoles), () => done === undefined);
    const reports = [...(holes ?? []), ...warnings];
    // A body that several branches share is read once for each.
    for (const report of new Map(reports.map((one) => [`${one.span.start} ${one.notes}`, one])).values())
      this.diagnostics.push(report);
    return session.holes.length === 0 ? done : undefined;
  }

  /** Later uses of these names are given up in silence. */
  #skip(names: readonly Name[]): void {
    for (const { text } of names) {
      const announced = this.#announced.get(text);
      if (announced !== undefined) this.#submit(announced, undefined);
      else if (!this.#defined.has(text)) this.namespace.unusable.set(text, null);
    }
  }

  #mutual(members: readonly Member[], options: readonly Option[]): void {
    const datatypes = members.filter((member) => member.kind === "data");
    const other = members.find(({ kind }) => kind === "signature" || kind === "clause");
    if (datatypes.length > 0 && other !== undefined) {
      this.diagnostics.push(
        new SourceError(other.span, "a `mutual` block holds datatypes or definitions, but not both").diagnostic,
      );
      return this.#skip(members.flatMap(namesOf));
    }
    for (const member of members) if (member.kind === "signature") this.#signature(member, [...options, ...member.options]);
    for (const member of members) if (member.kind === "broken") this.#skip(member.names);
    if (datatypes.length > 0) this.#datatypes(datatypes, [...options, ...datatypes.flatMap((datatype) => datatype.options)]);
    for (let i = 0; i < members.length;) i = members[i].kind === "clause" ? this.#clauses(members, i, options) : i + 1;
  }

  #datatypes(block: readonly Data[], options: readonly Option[]): void {
    const extent = extentOf(block[0].name, block);
    const inferred = this.#infer(extent, options, (session) => inferDatatypes(session, block));
    if (inferred === undefined) return this.#skip(block.flatMap(namesOf));
    const { result: datatypes, session } = inferred;
    for (const { name } of block) this.#defined.add(name.text);
    const names = datatypes.map(({ name }) => name);
    this.#schedule.submit({
      kind: "data",
      names,
      references: session.references,
      sessions: [session],
      settings: this.#settings(options),
      extent,
      datatypes,
    });
  }

  #signature(syntax: Signature, options: readonly Option[]): void {
    const { name, axiom } = syntax;
    const { namespace } = this;
    const fresh = this.attempt(() => {
      if (this.#signed.has(name.text)) throw new SourceError(name.span, `\`${name.text}\` has two signatures`);
      this.#signed.add(name.text);
      namespace.ensureFresh(name, "constant");
      return true;
    });
    if (!fresh) return;
    const extent = extentOf(name, [syntax]);
    const inferred = this.#infer(extent, options, (session) => {
      session.inSignature = true;
      return checkType(Scope.empty(session), syntax.type, syntax.fragment ?? "log");
    });
    const frozen = inferred && this.attempt(() => bounded(extent, this.#settings(options).fuel, () => freeze(inferred.result)));
    if (inferred === undefined || frozen === undefined) return void namespace.unusable.set(name.text, null);
    const { result: type, session } = inferred;
    const entry: Constant = { kind: "constant", name: namespace.qualify(name), type: frozen };
    if (!axiom && !this.#withClauses.has(name.text) && !this.#broken.has(name.text)) {
      this.diagnostics.push(warning(name.span, `\`${name.text}\` has a signature but no definition`));
      namespace.unusable.set(name.text, "has a signature but no definition");
      return this.#submit({ syntax, options, entry, type, session }, undefined, "unused");
    }
    namespace.unusable.delete(name.text);
    const announced = { syntax, options, entry: namespace.declare(entry), type, session };
    if (axiom) return this.#submit(announced, undefined, "axiom");
    this.#announced.set(name.text, announced);
    this.#schedule.announce(entry.name);
  }

  #submit(announced: Announced, definition: Definition | undefined, otherwise: "axiom" | "unused" | "failed" = "failed"): void {
    const {
      syntax: { name, fragment = "log", pin },
      entry,
      type,
      session,
    } = announced;
    this.#announced.delete(name.text);
    this.#defined.add(name.text);
    const sessions = definition === undefined ? [session] : [session, definition.session];
    const references = definition?.session.references ?? session.references;
    for (const mentioned of session.references) references.add(mentioned);
    const names = [entry.name];
    const settings = this.#settings(announced.options.concat(definition?.options ?? []));
    const { span } = name;
    const extent = definition?.extent ?? extentOf(name, [announced.syntax]);
    if (definition === undefined) {
      const draft = { name: entry.name, span, type, fragment, pin };
      return this.#schedule.submit({ kind: otherwise, names, references, sessions, entry, settings, extent, draft });
    }
    const { body, keyword, arity, unfolded } = definition;
    const draft = { name: entry.name, span, type, fragment, pin, body, keyword, arity, unfolded };
    entry.body = body;
    this.#schedule.submit({ kind: "definition", names, references, sessions, entry, settings, extent, draft });
  }

  /** Reads the run of clauses that starts at `start`, and returns where it ends. */
  #clauses(declarations: readonly Declaration[], start: number, inherited: readonly Option[]): number {
    const clauses: Clause[] = [];
    const { name, keyword } = declarations[start] as Clause;
    for (
      let next = declarations[start];
      next?.kind === "clause" && next.name.text === name.text;
      next = declarations[start + clauses.length]
    ) {
      clauses.push(next);
    }
    const announced = this.#announced.get(name.text);
    if (this.#broken.has(name.text) || this.namespace.unusable.get(name.text) === null) {
      this.#skip([name]);
      return start + clauses.length;
    }
    const options = [...inherited, ...clauses.flatMap((clause) => clause.options)];
    const full = this.namespace.qualify(name);
    let arity: number | undefined;
    const before = this.diagnostics.length;
    const extent = extentOf(name, announced === undefined ? clauses : [announced.syntax, ...clauses]);
    const inferred = this.#infer(extent, [...(announced?.options ?? []), ...options], (session) => {
      this.#checkNew(clauses, announced !== undefined);
      const scope = Scope.empty(session);
      const type = announced?.entry.type ?? scope.unknownType(name.span, `the type of \`${name.text}\``);
      const onArity = (count: number) => keyword === "ind" && session.orders.set(full, (arity = count));
      if (announced === undefined) session.defining = name.text;
      session.recovering = this.recovering.has(full);
      return { type, body: checkClauses(scope, clauses, type, { name: name.text, onArity }) };
    });
    if (inferred === undefined) {
      const reported = this.diagnostics.length - before;
      this.#skip([name]);
      // The signature is certified only now. If it has an error, those of the clauses follow from it.
      if (announced !== undefined && this.namespace.unusable.has(name.text)) this.diagnostics.splice(before, reported);
    } else if (announced !== undefined) {
      const { type, body } = inferred.result;
      const shown = showArrows(Scope.empty(inferred.session), type, leading("lam", body).binders.length);
      const unfolded = shown === type ? undefined : shown;
      this.#submit(announced, { body, session: inferred.session, extent, options, keyword, arity, unfolded });
    } else {
      const {
        result: { type, body },
        session,
      } = inferred;
      const entry = this.namespace.declare<Constant>({ kind: "constant", name: full, type, body });
      const draft = { name: full, span: name.span, type, body };
      this.#defined.add(name.text);
      this.#schedule.submit({
        kind: "definition",
        names: [full],
        references: session.references,
        sessions: [session],
        entry,
        settings: this.#settings(options),
        extent,
        draft,
      });
    }
    return start + clauses.length;
  }

  #checkNew([first, second]: readonly Clause[], hasSignature: boolean): void {
    const { name, parameters } = first;
    const matchesAll = (clause: Clause | undefined) => clause?.parameters.every(
      ({ value }) =>
        value.kind === "wildcard" ||
        (value.kind === "named" &&
          value.args.length === 0 &&
          !value.forced &&
          !this.namespace.candidates(value.head).some(({ entry }) => entry.kind === "constructor")),
    );
    const again = this.#defined.has(name.text) ? first : matchesAll(first) && matchesAll(second) ? second : undefined;
    if (again !== undefined) {
      const notes = again === first && parameters.length > 0 ? ["the clauses of a definition must follow one another"] : [];
      throw new SourceError(again.name.span, `\`${name.text}\` is defined twice`, notes);
    }
    if (!hasSignature) this.namespace.ensureFresh(name, "constant");
  }
}

interface Definition extends Pick<DefinitionDraft, "body" | "keyword" | "arity" | "unfolded"> {
  readonly session: Session;
  readonly extent: Extent;
  readonly options: readonly Option[];
}
