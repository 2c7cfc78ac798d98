// Applications: of functions, constructors and datatypes alike. Inferable arguments become metas.
import { localName } from "../../kernel/globals.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import type { Argument as Written, Expression } from "../../surface/syntax.js";
import {
  type Argument,
  argumentFor,
  type Binder,
  type Draft,
  force,
  hasMetas,
  leading,
  reference,
  strip,
  substitute,
  telescope,
  TOTAL,
  type Variable,
} from "../draft.js";
import type { Constructor, Entry } from "../namespace.js";
import { checkBrackets, isFor } from "./arguments.js";
import { printer } from "./equations.js";
import { check, infer } from "./expressions.js";
import { automatic } from "./finish.js";
import { exposeKind, isRigid, whnf } from "./reduce.js";
import { resolve } from "./resolve.js";
import type { Scope, Typed } from "./scope.js";
import { unify } from "./unify.js";

/** `hint` is the type that the result is likely to have, and `expected` says that it must. */
export function inferApplication(scope: Scope, expression: Expression, hint?: Draft, expected = false): Typed {
  const [head, written] = expression.kind === "apply" ? [expression.head, expression.args] : [expression, []];
  const { span } = expression;
  const goal = expected ? hint : undefined;
  const name = head.kind === "name" ? head : head.kind === "explicit" ? head.target : undefined;
  const target = name === undefined ? infer(scope, head) : resolve(scope, name, hint);
  const spine = new Spine(scope, target.type, span, name?.text, head.kind === "explicit");
  if (!("kind" in target)) {
    const draft = name === undefined ? target.draft : located(target.draft, name.span);
    return spine.call(draft, written, draft.kind === "var" ? draft.variable : undefined, goal);
  }
  if (target.kind === "constant")
    return spine.call({ kind: "global", name: target.name, span: head.span }, written, target.name, goal);
  return spine.construct(target, written, goal);
}

const located = (draft: Draft, span: Span): Draft =>
  draft.kind === "var" ? reference(draft.variable, span) : { ...draft, span };

/** Its check gains from knowing the type, and tells little about it. */
const needsType = ({ kind }: Expression) => kind === "lambda" || kind === "fix" || kind === "case" || kind === "if";

const isOrderProof = (written: Written<Expression> | undefined) =>
  written !== undefined &&
  (written.value.kind === "ordtrans" || (written.value.kind === "tactic" && written.value.keyword === "ord"));

class Spine {
  readonly #args: Argument[] = [];
  /** The arguments that are yet to be substituted into `type`. */
  readonly #values = new Map<Variable, Draft>();
  readonly #firstTask: number;
  #order: Draft | undefined;
  #putOff = false;

  constructor(
    readonly scope: Scope,
    private type: Draft,
    readonly span: Span,
    readonly name: string | undefined,
    readonly explicit: boolean,
  ) {
    this.#firstTask = scope.session.tasks.length;
  }

  call(
    head: Draft,
    written: readonly Written<Expression>[],
    key: Variable | string | undefined,
    expected: Draft | undefined,
  ): Typed {
    this.#consume(written, key === undefined ? undefined : this.scope.session.orders.get(key));
    // The arguments that were put off gain from the expected type, unless the result is an equation, which need not be that one.
    if (expected !== undefined && this.#putOff && strip(this.type).kind !== "eq") {
      unify(this.scope, substitute(this.type, this.#values), expected);
    }
    const draft: Draft =
      this.#args.length === 0 ? head : { kind: "app", head, args: this.#args, order: this.#order, span: this.span };
    return { draft, type: this.#rest() };
  }

  /** A constructor or datatype that lacks arguments is a λ that takes them. */
  construct(entry: Entry, written: readonly Written<Expression>[], expected: Draft | undefined): Typed {
    if (entry.kind === "constructor" && expected !== undefined && entry.parameters > 0 && !written.some(({ label }) => label)) {
      let known = whnf(this.scope, expected);
      if (known.kind !== "data" && known.kind !== "pi") known = exposeKind(this.scope, known, "data") ?? known;
      if (known.kind === "data" && known.name === entry.datatype) for (const parameter of known.args) this.#push(parameter);
    }
    this.#consume(written, undefined, entry.kind === "datatype" ? entry.prog : []);
    const binders: Binder[] = [];
    let inner = this.scope;
    for (let arrow = force(this.type); arrow.kind === "pi"; arrow = force(this.type)) {
      const type = substitute(arrow.binder.variable.type, this.#values);
      if (arrow.binder.style === "hidden") {
        this.#push(automatic(inner, type, this.span));
        continue;
      }
      const variable = { name: arrow.binder.variable.name, type };
      binders.push({ ...arrow.binder, variable, pin: undefined, span: this.span });
      inner = inner.introduce(variable);
      this.#push(reference(variable));
    }
    const args = this.#args.map(({ value }) => value);
    if (entry.kind === "constructor" && this.scope.session.hasUnsolved) this.#demandIndices(inner, entry);
    const body: Draft = { kind: entry.kind === "datatype" ? "data" : "con", name: entry.name, args, span: this.span };
    return { draft: telescope("lam", binders, body), type: telescope("pi", binders, this.#rest()) };
  }

  /** The type that the constructor's indices give it must be the one that its parameters have come to say. */
  #demandIndices(scope: Scope, entry: Constructor): void {
    const { binders, body } = leading("pi", entry.type);
    const indices = new Map<Variable, Draft>();
    for (const { style, variable: { type } } of binders) {
      if (style === "hidden" && type.kind === "eq" && type.left.kind === "var") indices.set(type.left.variable, type.right);
    }
    if (indices.size === 0) return;
    const values = new Map(binders.map(({ variable }, i) => [variable, this.#args[i].value]));
    const [found, expected] = [substitute(body, indices), body].map((type) => substitute(type, values));
    scope.session.demands.push({ scope, span: this.span, found, expected });
  }

  #rest(): Draft {
    this.scope.session.retry(this.#firstTask);
    return substitute(this.type, this.#values);
  }

  #push(value: Draft): void {
    const { binder, body } = force(this.type) as Draft<"pi">;
    this.#args.push(argumentFor(binder, value));
    this.#values.set(binder.variable, value);
    this.type = body;
  }

  /** An order proof may follow argument number `decreasing`. The arrows in argument `i` are partial if `prog[i]`. */
  #consume(written: readonly Written<Expression>[], decreasing: number | undefined, prog: readonly boolean[] = []): void {
    const { scope } = this;
    let at = 0;
    for (;;) {
      if (this.#args.length === decreasing && this.#order === undefined && written[at]?.brackets === "square") {
        this.#order = check(scope, written[at++].value, this.#orderType());
      }
      const next = written[at];
      if (next?.brackets === "square" && isOrderProof(next) && !this.#takesIrrelevant()) {
        const note = "it is taken only in a function written with `ind`, after the last parameter of that; it can be left out";
        throw new SourceError(next.span, "an order proof is not expected here", [note]);
      }
      const arrow = next === undefined ? force(this.type) : this.#arrow(next);
      if (arrow.kind !== "pi") return;
      const { style, variable } = arrow.binder;
      const forced = this.explicit && style !== "parameter" && style !== "hidden";
      const given =
        next !== undefined &&
        (forced || (isFor(arrow, written, at, "argument") && (style === "explicit" || !isOrderProof(next))));
      if (!given && (forced || style === "explicit")) return;
      const type = substitute(variable.type, this.#values);
      if (given) {
        checkBrackets(arrow.binder, written[at++], "argument");
        const { value } = next;
        this.#push(
          this.#argument(prog[this.#args.length] ? { kind: "at", type: value, fragment: "prog", span: value.span } : value, type),
        );
      } else if (style === "hidden") {
        this.#push(automatic(scope, type, this.span));
      } else {
        const which = variable.name === "_" ? "an argument" : `the argument \`${variable.name}\``;
        const what = `${which} of ${this.name === undefined ? "this function" : `\`${this.name}\``}`;
        this.#push(scope.unknown(type, this.span, what, { name: variable.name, inferable: true }));
      }
    }
  }

  #takesIrrelevant(): boolean {
    const { binders, body } = leading("pi", this.type);
    return binders.length === 0 ? !isRigid(body) : binders[0].irrelevant || binders[0].style !== "explicit";
  }

  /** The upper side is not needed to read the proof, and certification knows it. */
  #orderType(): Draft {
    const { value } = this.#args[this.#args.length - 1];
    return { kind: "lt", left: value, right: { kind: "auto", type: value } };
  }

  /** The function type that `next` is an argument for. */
  #arrow(next: Written<Expression>): Draft<"pi"> {
    const { scope } = this;
    const direct = force(this.type);
    if (direct.kind === "pi") return direct;
    const type = substitute(this.type, this.#values);
    this.#values.clear();
    if (hasMetas(type)) scope.session.retry();
    let arrow = exposeKind(scope, type, "pi");
    if (arrow === undefined && whnf(scope, type).kind === "meta") {
      const variable = { name: "_", type: scope.unknownType(next.span) };
      const binder: Binder = { variable, irrelevant: next.brackets === "square", style: "explicit", effect: TOTAL };
      arrow = { kind: "pi", binder, body: scope.unknownType(this.span) };
      unify(scope, type, arrow);
    }
    if (arrow === undefined) {
      const subject = this.name === undefined ? "this expression" : `\`${localName(this.name)}\``;
      const label = next.label && `${subject} has no inferable parameter \`${next.label.text}\` here`;
      const message = this.#args.some(({ inferable }) => !inferable)
        ? `${subject} is given too many arguments`
        : `${subject} is not a function`;
      throw new SourceError(next.span, label ?? message, [`before this argument, the type is: ${printer(scope)(type)}`]);
    }
    return (this.type = arrow);
  }

  /** Checks an argument, or puts it off until the others have said more about its type. */
  #argument(expression: Expression, type: Draft): Draft {
    const { scope } = this;
    if (!needsType(expression) || !scope.session.hasUnsolved || !hasMetas(type)) return check(scope, expression, type);
    const placeholder = scope.unknown(type, expression.span, "this argument", { opaque: true });
    const run = (insist: boolean) => {
      const { binders, body } = leading("pi", type, 1);
      if (!insist && strip(binders[0]?.variable.type ?? body).kind === "meta") return false;
      scope.session.solve(placeholder.meta, check(scope, expression, type));
      return true;
    };
    scope.session.tasks.push({ run });
    this.#putOff = true;
    return { ...placeholder, span: undefined };
  }
}
