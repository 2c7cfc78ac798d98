// One case on one subject: the step that matching and the search for impossible cases share.
import type { Map as PersistentMap } from "immutable";
import { localName } from "../../kernel/globals.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import {
  type Binder, type Branch, type Draft, equated, FALSE, hasMetas, leading, reference, substitute, type Variable,
} from "../draft.js";
import { EFFORT, exert } from "../effort.js";
import type { Constructor } from "../namespace.js";
import { recover } from "./recover.js";
import { exposeKind, whnf } from "./reduce.js";
import type { Scope, Typed } from "./scope.js";
import { unify } from "./unify.js";

/** Something to match: a scrutinee, or the parameter or field that `binder` declares. */
export interface Subject extends Typed {
  readonly binder?: Binder;
  readonly equation?: string;
}

/** What the cases on the way to a branch have found a subject to be. */
export interface Split {
  readonly constructor: Constructor;
  readonly parameters: readonly Draft[];
  readonly fields: readonly Subject[];
}

export type Splits = PersistentMap<Subject, Split>;

/** The datatype of a subject. If its type is unknown, a constructor that it is matched with says what it is. */
export function datatypeOf(scope: Scope, { type }: Subject, span: Span, constructor?: Constructor): Draft<"data"> | undefined {
  if (hasMetas(type)) scope.session.retry();
  if (constructor !== undefined && whnf(scope, type).kind === "meta") {
    const values = new Map<Variable, Draft>();
    for (const { variable } of leading("pi", constructor.type, constructor.parameters).binders) {
      values.set(variable, scope.unknown(substitute(variable.type, values), span, "the type of the scrutinee"));
    }
    unify(scope, type, { kind: "data", name: constructor.datatype, args: [...values.values()] });
  }
  return exposeKind(scope, type, "data");
}

/** A case on `subject`. `nameFields` may suggest names for a constructor's fields, and `branch` gives each body. */
export function split(
  scope: Scope,
  subject: Subject,
  datatype: Draft<"data">,
  goal: Draft,
  span: Span,
  branch: (inner: Scope, found: Split) => Draft | undefined,
  nameFields?: (constructor: Constructor) => readonly (string | undefined)[],
): Draft | undefined {
  const { namespace, recovering } = scope.session;
  const { constructors } = namespace.datatype(datatype.name);
  if (constructors === undefined)
    throw new SourceError(span, `\`${localName(datatype.name)}\` cannot be matched inside its own declaration`);
  const branches: Branch[] = [];
  for (const name of constructors) {
    exert(EFFORT.branch);
    const constructor = namespace.constructorNamed(name);
    const { binders } = leading("pi", constructor.type);
    const values = new Map(datatype.args.map((parameter, i) => [binders[i].variable, parameter]));
    const names = nameFields?.(constructor) ?? [];
    const variables: Variable[] = [];
    let inner = scope;
    let fields = binders.slice(constructor.parameters).map((binder, i): Subject => {
      const variable = { name: names[i] ?? binder.variable.name, type: substitute(binder.variable.type, values) };
      values.set(binder.variable, reference(variable));
      variables.push(variable);
      inner = inner.introduce(variable);
      return { draft: reference(variable, span), type: variable.type, binder };
    });
    inner = inner.assume(equated(subject.draft, { kind: "con", name, args: [...values.values()] }));
    const recovery = recovering && goal !== FALSE ? recover(inner, constructor, datatype, goal, span) : undefined;
    if (recovery !== undefined) {
      const seen = new Map([...values, ...recovery.values]);
      fields = fields.map(({ binder, draft }) =>
        ({ binder, draft: recovery.values.get(binder!.variable) ?? draft, type: substitute(binder!.variable.type, seen) }));
    }
    const body = branch(recovery?.scope ?? inner, { constructor, parameters: datatype.args, fields });
    if (body === undefined) return undefined;
    branches.push({ name, fields: variables, body: recovery?.around(body) ?? body });
  }
  return { kind: "case", scrutinee: subject.draft, equation: subject.equation ?? "_", type: goal, branches, span };
}

/** A subject, spelt out as far as it has been matched. */
export function valueOf(subject: Subject, splits: Splits): Draft {
  const found = splits.get(subject);
  if (found === undefined) return subject.draft;
  return {
    kind: "con",
    name: found.constructor.name,
    args: [...found.parameters, ...found.fields.map((field) => valueOf(field, splits))],
  };
}
