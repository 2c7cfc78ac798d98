// The kernel's typing rules, read as a generator of clauses. Each rule returns its term with slots for the modes, and leaves
// the type and the effect in the scope. `expected` has the shape that the type will be compared with: if it holds no Π, the
// type is not computed.
import { BOX, type Mode } from "../../kernel/bare.js";
import type { Argument, Branch, Coercion, Term } from "../../kernel/terms.js";
import { type Source, sourceOf } from "../core.js";
import { Coercions, LEFT, RIGHT } from "./coercions.js";
import type { Slot } from "./environment.js";
import type { MarkedBinder } from "./erase.js";
import { equate, fit } from "./fitting.js";
import { ANY, arrowOf, instantiate, make, type Marked, NO_PARTS, PLAIN, shift, variable } from "./marked.js";
import { ERASED, KEPT, type Mark, type Role } from "./marks.js";
import { mapShared, withItem } from "./memo.js";
import { Scope } from "./scope.js";

/** A node of the result. It keeps what the source says, since a program is solved once more as a whole. */
type Sourced<Node> = Node & { readonly source: Source | undefined };

const equation = (left: Marked, right: Marked) => make({ kind: "eq" }, [left, right]);
const below = (left: Marked, right: Marked) => make({ kind: "lt" }, [left, right]);
const isLeafType = (term: Term) => term.kind === "type" || (term.kind === "data" && term.args.length === 0);
const isPossible = ({ body }: Branch) => body.kind !== "absurd";
const openMode = (mode: Mode): Mode => (mode === "I" ? "I" : "R");

export class Typing extends Scope {
  #coercions: Coercions | undefined;

  override restart(source: Source | undefined): void {
    super.restart(source);
    this.#coercions?.forget();
  }

  get coercions(): Coercions {
    return (this.#coercions ??= new Coercions(this, (proof) => this.irrelevantly(proof, ANY)));
  }

  infer(term: Term, expected: Marked): Term {
    if (isLeafType(term)) return this.#isType(term);
    if (term.kind === "global") return this.#global(term);
    if (term.kind !== "var") return this.visit(term, expected, this.#rule);
    this.use(term.index, sourceOf(term) ?? this.near, expected.arrows === true);
    return term;
  }

  readonly #rule = (term: Term, expected: Marked): Term => {
    switch (term.kind) {
      case "var": case "type": case "global": return this.infer(term, expected);
      case "pi": return this.pi(term, false);
      case "lam": return this.#lambda(term, expected);
      case "app": return this.#application(term, expected);
      case "let": return this.#let(term, expected);
      case "data": return this.#data(term);
      case "con": return this.#construction(term, expected);
      case "num": return this.#numeral(term, expected);
      case "case": return this.#case(term, expected);
      case "rec": case "ind": return this.#fix(term);
      case "call": return this.#call(term, expected);
      case "eq": case "lt": return this.#relation(term);
      case "proof": case "ord": return this.#proof(term, expected);
      case "ordtrans": return this.#ordtrans(term);
      case "cast": return this.#cast(term, expected);
      case "absurd": case "abort": case "trustme": return this.#ofAnyType(term, expected);
    }
  };

  #total(term: Term, type: Marked): Term {
    this.type = type;
    this.effect = "total";
    return term;
  }

  /** `Type ℓ` holds no Π and is never taken apart, so the type of a type is always left as `PLAIN`. */
  #isType(term: Term): Term {
    return this.#total(term, PLAIN);
  }

  markFor(mode: Mode, role: Role, name: string, source: Source | undefined): Mark {
    return mode === "I" ? ERASED : this.marks.fresh(role, name, source);
  }

  /** A term in an I position. */
  irrelevantly(term: Term, expected: Marked): Term {
    const { irrelevant, open } = this;
    this.irrelevant = true;
    this.open = this.depth;
    const result = this.erasedly(term, expected);
    this.irrelevant = irrelevant;
    this.open = open;
    return result;
  }

  /** A term in a position that is E whatever the marks are. */
  erasedly(term: Term, expected: Marked): Term {
    const { guard } = this;
    this.guard = ERASED;
    const result = this.infer(term, expected);
    this.guard = guard;
    if (this.effect === "partial") this.misuses.push({ kind: "partial", source: sourceOf(term) ?? this.near });
    return result;
  }

  /** A term in a position whose mode is I, or else `mark`. The caller keeps the mark if the term is partial. */
  #marked(irrelevant: boolean, mark: Mark, term: Term, expected: Marked): Term {
    if (irrelevant) return this.irrelevantly(term, expected);
    const { guard } = this;
    this.guard = this.marks.within(guard, mark);
    const result = this.infer(term, expected);
    this.guard = guard;
    return result;
  }

  #keepIfPartial(mark: Mark, source: Source | undefined): boolean {
    if (this.effect === "total") return false;
    if (mark !== ERASED) this.marks.imply(KEPT, mark, "partial", source ?? this.near);
    return true;
  }

  #global(term: Term<"global">): Term {
    const { mark, type, effect } = this.environment.constant(term.name);
    this.marks.imply(this.guard, mark, "use", sourceOf(term) ?? this.near);
    this.type = type;
    this.effect = effect;
    return term;
  }

  #binder({ binder }: Term<"pi" | "lam">, role: Role, type: Term, isPinnedElsewhere = false): Sourced<MarkedBinder> {
    const { name, effect } = binder;
    const source = sourceOf(binder);
    const mark = this.markFor(binder.mode, role, name, isPinnedElsewhere && source ? { span: source.span } : source);
    const arrow = this.environment.arrow(binder.mode, effect, name, mark);
    return this.environment.slot({ mode: openMode(binder.mode), name, type, effect, mark, arrow, source });
  }

  /** With `own`, the Π and those in its range are a definition's own parameters, which no client supplies. */
  pi(term: Term<"pi">, own: boolean): Term {
    const binder = this.#binder(term, "arrow", this.erasedly(term.binder.type, PLAIN));
    if (!own && !this.irrelevant && binder.mode !== "I") this.visible.push(binder.arrow.mark);
    this.arrows++;
    this.bind(binder.name, KEPT, binder.type);
    const body = own && term.body.kind === "pi" ? this.pi(term.body, true) : this.erasedly(term.body, PLAIN);
    this.unbind(1);
    return this.#isType({ kind: "pi", binder, body });
  }

  #lambda(term: Term<"lam">, expected: Marked): Term {
    // A λ inherits the pin of the arrow that it is checked against, and a conflict should point at the one that the user wrote.
    const inherits = sourceOf(term.binder)?.pin === "erased" && this.marks.isForbidden(arrowOf(expected)?.mark ?? KEPT);
    const binder = this.#binder(term, "lambda", this.irrelevantly(term.binder.type, PLAIN), inherits);
    const domain = expected === ANY || expected.parts.at(0)?.arrows ? this.eraser.erase(binder.type) : PLAIN;
    this.bind(binder.name, binder.mode === "I" ? undefined : binder.arrow.mark, domain === PLAIN ? binder.type : domain);
    const body = this.infer(term.body, arrowOf(expected) ? expected.parts[1] : expected);
    this.unbind(1);
    return this.#total({ kind: "lam", binder, body }, make(binder.arrow, [domain, this.type]));
  }

  #application(term: Term<"app">, expected: Marked): Term {
    const head = this.infer(term.head, ANY);
    const applied = this.#spine(head, term.args, expected);
    return applied.head === term.head && applied.args === term.args ? term : applied;
  }

  /** Applies `head`, whose typing is in the scope. Arguments are substituted together, and only where that can matter. */
  #spine(head: Term, written: readonly Argument[], expected: Marked): Term<"app"> {
    const { near, arrows } = this;
    let { type, effect } = this;
    let args = written;
    // `type` is under the binders of the arguments from `first`, and those before `applied` have become part of `head`.
    let first = 0;
    let applied = 0;
    for (let i = 0; i < written.length; i++) {
      const argument = written[i];
      if (type.former.kind !== "pi") {
        type = this.#close(type, args, first, i);
        first = i;
      }
      const arrow = arrowOf(type)!;
      const source = sourceOf(argument);
      this.near = source ?? near;
      const domain = type.parts[0].arrows || this.arrows !== arrows ? this.#close(type.parts[0], args, first, i) : PLAIN;
      // An import's erased parameter cannot change, so the argument gets a mark of its own, which only a partial one needs.
      const isFixed = arrow.mode !== "I" && this.marks.isForbidden(arrow.mark) && this.marks.owner(arrow.mark)!.home.imported;
      const mark = isFixed ? this.marks.fresh("arrow", arrow.hint ?? "_", undefined) : arrow.mark;
      const value = this.#marked(arrow.mode === "I", mark, argument.value, domain);
      fit(this.marks, this.type, domain, this.near);
      if (isFixed && this.effect === "partial") {
        type = make(this.environment.arrow("R", arrow.effect, arrow.hint, mark), this.#close(type, args, first, i).parts);
        const subject: Term = i === applied ? head : { kind: "app", head, args: args.slice(applied, i) };
        head = { kind: "cast", subject, coercion: { kind: "refl", term: type } };
        first = applied = i;
      }
      args = withItem(written, args, i, this.#argument(argument, value, mark));
      if (this.#keepIfPartial(mark, source) || arrow.effect === "partial") effect = "partial";
      type = type.parts[1];
    }
    this.near = near;
    this.type = expected.arrows ? this.#close(type, args, first, args.length) : PLAIN;
    this.effect = effect;
    return { kind: "app", head, args: applied === 0 ? args : args.slice(applied) };
  }

  #close(type: Marked, args: readonly Argument[], first: number, end: number): Marked {
    return instantiate(type, end - first, (i) => this.eraser.erase(args[first + i].value));
  }

  #argument(written: Argument, value: Term, mark: Mark): Argument {
    const settled = written.mode === "I" || (written.mode === "R" && this.marks.isKept(mark));
    if (settled && value === written.value) return written;
    const source = sourceOf(written);
    return this.environment.slot<Sourced<Argument & Slot>>({ mode: openMode(written.mode), value, mark, source });
  }

  #call(term: Term<"call">, expected: Marked): Term {
    const before = this.arrows;
    const { args } = this.#spine(this.infer(term.head, ANY), term.args, expected);
    const { type, effect } = this;
    const proved = this.arrows === before ? PLAIN : below(this.eraser.erase(args[args.length - 1].value), PLAIN);
    const order = this.irrelevantly(term.order, proved);
    fit(this.marks, this.type, proved, this.near);
    this.type = type;
    this.effect = effect;
    return args === term.args && order === term.order ? term : { kind: "call", head: term.head, args, order };
  }

  #let(term: Term<"let">, expected: Marked): Term {
    const { name, equation: hypothesis } = term;
    const source = sourceOf(term);
    const irrelevant = term.mode === "I";
    const mark = this.markFor(term.mode, "let", name, source);
    const value = this.#marked(irrelevant, mark, term.value, ANY);
    const partial = this.#keepIfPartial(mark, sourceOf(term.value) ?? source);
    this.bind(name, irrelevant ? undefined : mark, this.type);
    this.bind(hypothesis, undefined, () => equation(variable(0), shift(this.eraser.erase(value), 1)));
    const body = this.infer(term.body, expected.arrows ? ANY : PLAIN);
    this.unbind(2);
    this.type = expected.arrows ? instantiate(this.type, 2, (i) => (i === 0 ? this.eraser.erase(value) : BOX)) : PLAIN;
    if (partial) this.effect = "partial";
    return this.environment.slot<Sourced<Term<"let"> & Slot>>(
      { kind: "let", mode: openMode(term.mode), name, equation: hypothesis, value, body, mark, source },
    );
  }

  /** A type from a telescope, at the first `count` arguments. */
  #atArguments(type: Marked, args: readonly Term[], count: number): Marked {
    return instantiate(type, count, (i) => this.eraser.erase(args[i]));
  }

  #data(term: Term<"data">): Term {
    const parameters = this.environment.parameters(term.name);
    const { arrows } = this;
    let { args } = term;
    for (let i = 0; i < args.length; i++) {
      const type = parameters[i].arrows || this.arrows !== arrows ? this.#atArguments(parameters[i], args, i) : PLAIN;
      args = withItem(term.args, args, i, this.erasedly(args[i], type));
      fit(this.marks, this.type, type, this.near);
    }
    return this.#isType(args === term.args ? term : { kind: "data", name: term.name, args });
  }

  #construction(term: Term<"con">, expected: Marked): Term {
    const { datatype, parameters, fields } = this.environment.con(term.name);
    const { arrows } = this;
    let { args } = term;
    let partial = false;
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      const field = i < parameters.length ? undefined : fields[i - parameters.length];
      const declared = field?.type ?? parameters[i];
      const type = declared.arrows || this.arrows !== arrows ? this.#atArguments(declared, args, i) : PLAIN;
      const mark = field?.mark ?? ERASED;
      args = withItem(term.args, args, i, this.#marked(field?.irrelevant ?? true, mark, argument, type));
      fit(this.marks, this.type, type, this.near);
      if (this.#keepIfPartial(mark, sourceOf(argument))) partial = true;
    }
    this.type = expected.arrows ? make(datatype, this.#eraseAll(args, parameters.length)) : PLAIN;
    this.effect = partial ? "partial" : "total";
    return args === term.args ? term : { kind: "con", name: term.name, args };
  }

  #eraseAll(terms: readonly Term[], count: number): readonly Marked[] {
    return count === 0 ? NO_PARTS : terms.slice(0, count).map((term) => this.eraser.erase(term));
  }

  /** Each further constructor would give the clauses of the first. */
  #numeral(term: Term<"num">, expected: Marked): Term {
    const [base] = (this.#construction({ kind: "con", name: term.name, args: [term.base] }, expected) as Term<"con">).args;
    return base === term.base ? term : { ...term, base };
  }

  #case(term: Term<"case">, expected: Marked): Term {
    const { near } = this;
    const source = sourceOf(term);
    this.near = source ?? near;
    const mark = this.marks.fresh("case", "_", source);
    const chooses = term.branches.findIndex(isPossible) !== term.branches.findLastIndex(isPossible);
    if (chooses) this.marks.imply(KEPT, mark, "match", this.near);
    const scrutinee = this.#marked(false, mark, term.scrutinee, ANY);
    const parameters = this.type.parts;
    let partial = this.#keepIfPartial(mark, sourceOf(term.scrutinee));
    const { arrows } = this;
    const annotation = this.irrelevantly(term.type, PLAIN);
    const type = expected.arrows || this.arrows !== arrows ? this.eraser.erase(annotation) : PLAIN;
    const branches = mapShared(term.branches, (branch) => {
      this.#bindFields(branch, mark, parameters, scrutinee, term.equation);
      const result = type.arrows ? shift(type, branch.fields.length + 1) : PLAIN;
      const body = this.infer(branch.body, result);
      fit(this.marks, this.type, result, undefined);
      this.unbind(branch.fields.length + 1);
      if (this.effect === "partial") partial = true;
      return body === branch.body ? branch : { name: branch.name, fields: branch.fields, body };
    });
    this.near = near;
    this.type = type;
    this.effect = partial ? "partial" : "total";
    return this.environment.slot<Sourced<Term<"case"> & Slot>>(
      { kind: "case", mode: "R", scrutinee, equation: term.equation, type: annotation, branches, mark, source },
    );
  }

  /** A pattern variable exists at run time only if both its field and the scrutinee do. */
  #bindFields(branch: Branch, scrutineeMark: Mark, parameters: readonly Marked[], scrutinee: Term, hypothesis: string): void {
    const { name, fields: names } = branch;
    const { former, fields } = this.environment.con(name);
    fields.forEach((field, j) => {
      let mark: Mark | undefined = field.irrelevant ? undefined : KEPT;
      if (mark !== undefined && !(this.marks.isKept(field.mark) && this.marks.isKept(scrutineeMark))) {
        mark = this.marks.fresh("pattern", names[j], undefined);
        this.marks.imply(mark, field.mark, "binds", this.near);
        this.marks.imply(mark, scrutineeMark, "binds", this.near);
      }
      const value = (k: number) => (k < parameters.length ? shift(parameters[k], j) : variable(parameters.length + j - 1 - k));
      this.bind(names[j], mark, () => instantiate(field.type, parameters.length + j, value));
    });
    this.bind(hypothesis, undefined, () => equation(
      shift(this.eraser.erase(scrutinee), fields.length),
      make(former, fields.map(({ irrelevant }, j) => (irrelevant ? BOX : variable(fields.length - 1 - j)))),
    ));
  }

  #fix(term: Term<"rec" | "ind">): Term {
    const annotation = this.irrelevantly(term.type, PLAIN);
    const type = this.eraser.erase(annotation);
    this.bind(term.name, KEPT, type);
    const body = this.infer(term.body, type);
    fit(this.marks, this.type, shift(type, 1), undefined);
    this.unbind(1);
    return this.#total({ ...term, type: annotation, body }, type);
  }

  /** The sides may be partial, and are never run. */
  #relation(term: Term<"eq" | "lt">): Term {
    const { guard } = this;
    this.guard = ERASED;
    const left = this.infer(term.left, PLAIN);
    const right = this.infer(term.right, PLAIN);
    this.guard = guard;
    return this.#isType(left === term.left && right === term.right ? term : { kind: term.kind, left, right });
  }

  /** A coercion stays out of the bare term, so its Πs do not count as those of the term around it. */
  #coercion(written: Coercion): { coercion: Coercion; hasArrows: boolean } {
    const { arrows, guard } = this;
    this.guard = ERASED;
    const coercion = this.coercions.walk(written);
    const hasArrows = this.arrows !== arrows;
    this.arrows = arrows;
    this.guard = guard;
    return { coercion, hasArrows };
  }

  #proof(term: Term<"proof" | "ord">, expected: Marked): Term {
    const { coercion } = this.#coercion(term.coercion);
    const result: Term = term.kind === "proof" ? { kind: "proof", coercion } : { kind: "ord", index: term.index, coercion };
    if (!expected.arrows) return this.#total(result, PLAIN);
    const [left, right] = [this.coercions.side(coercion, LEFT), this.coercions.side(coercion, RIGHT)];
    return this.#total(result, term.kind === "proof" ? equation(left, right) : below(right.parts[term.index], left));
  }

  #ordtrans(term: Term<"ordtrans">): Term {
    const first = this.irrelevantly(term.first, ANY);
    const lower = this.type;
    const second = this.irrelevantly(term.second, ANY);
    equate(this.marks, lower.parts[1], this.type.parts[0], this.near);
    return this.#total({ kind: "ordtrans", first, second }, below(lower.parts[0], this.type.parts[1]));
  }

  #cast(term: Term<"cast">, expected: Marked): Term {
    const { near } = this;
    const source = sourceOf(term);
    this.near = source ?? near;
    const { coercion, hasArrows } = this.#coercion(term.coercion);
    const start = hasArrows ? this.coercions.side(coercion, LEFT) : PLAIN;
    const subject = this.infer(term.subject, start);
    fit(this.marks, this.type, start, this.near, true);
    this.near = near;
    this.type = expected.arrows ? this.coercions.side(coercion, RIGHT) : PLAIN;
    const result: Sourced<Term<"cast">> = { kind: "cast", subject, coercion, source };
    return subject === term.subject && coercion === term.coercion ? term : result;
  }

  #ofAnyType(term: Term<"absurd" | "abort" | "trustme">, expected: Marked): Term {
    const type = this.irrelevantly(term.type, PLAIN);
    const result: Term = term.kind === "absurd"
      ? { kind: "absurd", coercion: this.#coercion(term.coercion).coercion, type }
      : { kind: term.kind, type };
    this.type = expected.arrows ? this.eraser.erase(type) : PLAIN;
    this.effect = term.kind === "abort" ? "partial" : "total";
    return result;
  }
}
